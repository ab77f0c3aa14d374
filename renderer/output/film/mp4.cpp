#include <algorithm>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "image/write.hpp"
#include "output/film/writer.hpp"
#include "platform/piped_program.hpp"

namespace doflab {
namespace {

class Mp4 : public FilmWriter {
public:
    Mp4(Path ffmpeg, const Path& file, double fps) : ffmpeg_(std::move(ffmpeg)), file_(file), fps_(fps) {}

    void add(const Image8& frame) override {
        const Image8 rows = top_row_first(frame);
        const std::string_view bytes(reinterpret_cast<const char*>(rows.values.data()), rows.values.size());
        if (!encoder_) {
            // It runs in the film's folder and writes under our own name, so no text of the user's reaches it.
            const Path partial = std::filesystem::absolute(file_.hand_over());
            const std::string arguments =
                fmt::format("{} -movflags +faststart -f mp4 {}", working_arguments(frame, bytes, partial.parent_path()),
                            to_text(partial.filename()));
            encoder_.emplace(ffmpeg_, split(arguments, ' '), partial.parent_path());
        }
        if (!encoder_->feed(bytes)) refuse(encoder_->complaints());
    }

    void finish() override {
        // It may report a full disk and still end with success.
        if (const std::string complaints = encoder_.value().complaints(); !complaints.empty()) refuse(complaints);
        file_.finish();
    }

private:
    /// Not every ffmpeg has x264, so each encoder is tried on the first frame. The last, which all have, is no H.264.
    std::string working_arguments(const Image8& frame, std::string_view bytes, const Path& folder) const {
        // Players want even sides and 4:2:0. From 7.1 on, ffmpeg keeps only the colour tags that the frames carry.
        const std::string input = fmt::format(
            "-loglevel error -y -f rawvideo -pixel_format rgb24 -video_size {}x{} -framerate {} -i pipe:0 "
            "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p,"
            "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1",
            frame.width, frame.height, fps_);
        constexpr double bits_per_pixel = 0.6;
        const std::string rate =
            fmt::format("-b:v {:.0f}", std::clamp(bits_per_pixel * frame.width * frame.height * fps_, 1e6, 2e8));
        std::string complaints;
        for (const std::string& encoder :
             std::vector<std::string>{"libx264 -crf 16", "libopenh264 " + rate, "h264_mf " + rate, "mpeg4 -q:v 2"}) {
            std::string arguments = fmt::format("{} -c:v {}", input, encoder);
            platform::PipedProgram trial(ffmpeg_, split(arguments + " -f null -", ' '), folder);
            trial.feed(bytes);
            complaints = trial.complaints();
            if (complaints.empty()) return arguments;
        }
        refuse(complaints);
    }

    [[noreturn]] void refuse(const std::string& complaints) const {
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
