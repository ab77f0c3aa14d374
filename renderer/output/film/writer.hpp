#pragma once

#include <memory>

#include "base/files.hpp"
#include "image/image.hpp"

namespace doflab {

/// Writes a film frame by frame, and keeps at most one. If it is destroyed before finish(), it leaves nothing behind.
class FilmWriter {
public:
    FilmWriter() = default;
    virtual ~FilmWriter() = default;
    FilmWriter(const FilmWriter&) = delete;
    FilmWriter& operator=(const FilmWriter&) = delete;

    /// RGB, all of one size.
    virtual void add(const Image8& frame) = 0;
    virtual void finish() = 0;
};

/// Throws if no film can be written there.
void check_film_output(const Path& path);

/// By the name: .gif, .webp, .mp4, or a folder for 0001.png and so on. Throws at once if it cannot be written.
/// `overwrite` is as for an OutputFolder.
std::unique_ptr<FilmWriter> open_film(const Path& path, double fps, int frames, bool overwrite);

std::unique_ptr<FilmWriter> open_gif(const Path& file, double fps);
std::unique_ptr<FilmWriter> open_webp(const Path& file, double fps);
std::unique_ptr<FilmWriter> open_mp4(const Path& file, double fps);
std::unique_ptr<FilmWriter> open_frames(const Path& folder, int frames, bool overwrite);

/// How long a frame lasts, in a format's whole ticks. The roundings do not add up.
int frame_ticks(int frame, double fps, int ticks_per_second);

}  // namespace doflab
