#include "output/film/writer.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/outputs.hpp"

namespace doflab {
namespace {

bool is_for_frames(const Path& path) {
    std::error_code ignored;
    return !path.has_extension() || std::filesystem::is_directory(path, ignored);
}

}  // namespace

void check_film_output(const Path& path) {
    check_writable(is_for_frames(path) ? path / "0001.png" : path);
}

std::unique_ptr<FilmWriter> open_film(const Path& path, double fps, int frames, bool overwrite) {
    const std::string extension = extension_of(path);
    if (is_for_frames(path)) return open_frames(path, frames, overwrite);
    if (extension == ".gif") return open_gif(path, fps);
    if (extension == ".webp") return open_webp(path, fps);
    if (extension == ".mp4") return open_mp4(path, fps);
    fail<UsageError>("{}: a film's name must end in .gif, .webp or .mp4, or be a folder's", to_text(path));
}

int frame_ticks(int frame, double fps, int ticks_per_second) {
    return static_cast<int>(std::round((frame + 1) / fps * ticks_per_second) -
                            std::round(frame / fps * ticks_per_second));
}

}  // namespace doflab
