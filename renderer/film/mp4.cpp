#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "film/writer.hpp"
#include "image/write.hpp"
#include "platform/piped_program.hpp"

namespace doflab {
namespace {

class Mp4 : public FilmWriter {
public:
    Mp4(Path ffmpeg, const Path& file, double fps) : ffmpeg_(std::move(ffmpeg)), file_(file), fps_(fps) {}

    void add(const Image8& frame) override {
        if (!encoder_) {
            // It runs in the film's folder and writes under our own name, so no text of the user's reaches it.
            // Players want even sides and 4:2:0, and take HD video's colours for granted.
            const Path partial = std::filesystem::absolute(file_.hand_over());
            const std::string arguments = fmt::format(
                "-loglevel error -y -f rawvideo -pixel_format rgb24 -video_size {}x{} -framerate {} -i pipe:0 "
                "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p -colorspace bt709 "
                "-color_primaries bt709 -color_trc iec61966-2-1 -crf 16 -movflags +faststart -f mp4 {}",
                frame.width, frame.height, fps_, to_text(partial.filename()));
            encoder_.emplace(ffmpeg_, split(arguments, ' '), partial.parent_path());
        }
        const Image8 rows = top_row_first(frame);
        if (!encoder_->feed({reinterpret_cast<const char*>(rows.values.data()), rows.values.size()}))
            refuse(encoder_->complaints());
    }

    void finish() override {
        // It may report a full disk and still end with success.
        if (const std::string complaints = encoder_.value().complaints(); !complaints.empty()) refuse(complaints);
        file_.finish();
    }

private:
    void refuse(const std::string& complaints) const {
        file_.refuse(
            fmt::format("ffmpeg failed: {:.400}", complaints.empty() ? "it stopped reading" : trimmed(complaints)));
    }

    Path ffmpeg_;
    PartialFile file_;
    double fps_;
    std::optional<platform::PipedProgram> encoder_;  // last, so that it has ended when the file is removed
};

}  // namespace

std::unique_ptr<FilmWriter> open_mp4(const Path& file, double fps) {
    Path ffmpeg = platform::find_program("ffmpeg");
    if (ffmpeg.empty())
        fail(
            "{}: an MP4 needs the program ffmpeg, which is not on the PATH. Install it, or write a .webp, a .gif or a "
            "folder of frames",
            to_text(file));
    return std::make_unique<Mp4>(std::move(ffmpeg), file, fps);
}

}  // namespace doflab
