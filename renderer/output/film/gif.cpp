#include <gif_lib.h>

#include <array>
#include <optional>

#include "base/error.hpp"
#include "image/write.hpp"
#include "output/film/palette.hpp"
#include "output/film/writer.hpp"

namespace doflab {
namespace {

constexpr int unchanged = 255;  // the transparent index

class Gif : public FilmWriter {
public:
    Gif(const Path& file, double fps) : file_(file), fps_(fps) {
        const OutputFunc collect = [](GifFileType* gif, const GifByteType* data, int size) {
            static_cast<std::string*>(gif->UserData)->append(data, data + size);
            return size;
        };
        int ignored = 0;
        gif_.reset(EGifOpen(&pending_, collect, &ignored));
        if (!gif_) throw std::bad_alloc();
    }

    void add(const Image8& frame) override {
        if (count_ == 0) begin(frame);
        // A new palette changes every pixel a little, which would look like flicker. So one stays while it serves.
        if (!palette_ || palette_->error(frame) > tolerated_error_) {
            tolerated_error_ = 1.5 * palette_.emplace(frame, unchanged).error(frame) + 4;
            shown_ = {};
        }
        const Image8 indices = top_row_first(palette_->indices(frame));
        Image8 changes = indices;
        for (std::size_t i = 0; i < shown_.values.size(); ++i) {
            if (indices.values[i] == shown_.values[i]) changes.values[i] = unchanged;
        }
        shown_ = indices;

        const GraphicsControlBlock control{DISPOSE_DO_NOT, false, frame_ticks(count_++, fps_, 100), unchanged};
        std::array<GifByteType, 4> control_bytes{};
        EGifGCBToExtension(&control, control_bytes.data());
        check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, control_bytes.size(), control_bytes.data()));
        std::array<GifColorType, 256> colors{};
        for (std::size_t i = 0; i < palette_->colors().size(); ++i) {
            const glm::u8vec3 color = palette_->colors()[i];
            colors.at(i) = {color.r, color.g, color.b};
        }
        const ColorMapObject map{colors.size(), 8, false, colors.data()};
        check(EGifPutImageDesc(gif_.get(), 0, 0, frame.width, frame.height, false, &map));
        for (int y = 0; y < frame.height; ++y) check(EGifPutLine(gif_.get(), changes.at(0, y), frame.width));
        file_.append(pending_);
        pending_.clear();
    }

    void finish() override {
        gif_.reset();
        file_.append(pending_);
        file_.finish();
    }

private:
    struct Closer {
        void operator()(GifFileType* gif) const {
            int ignored = 0;
            EGifCloseFile(gif, &ignored);
        }
    };

    void begin(const Image8& frame) {
        constexpr std::array<GifByteType, 3> endless{1, 0, 0};
        EGifSetGifVersion(gif_.get(), true);
        check(EGifPutScreenDesc(gif_.get(), frame.width, frame.height, 8, 0, nullptr));
        check(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(gif_.get(), 11, "NETSCAPE2.0"));
        check(EGifPutExtensionBlock(gif_.get(), endless.size(), endless.data()));
        check(EGifPutExtensionTrailer(gif_.get()));
    }

    void check(int result) const {
        if (result == GIF_ERROR) file_.refuse(fmt::format("giflib failed with its error {}", gif_->Error));
    }

    PartialFile file_;
    double fps_;
    std::string pending_;
    std::unique_ptr<GifFileType, Closer> gif_;
    std::optional<Palette> palette_;
    double tolerated_error_ = 0;
    Image8 shown_;
    int count_ = 0;
};

}  // namespace

std::unique_ptr<FilmWriter> open_gif(const Path& file, double fps) {
    // Its delays are whole hundredths of a second, and browsers take one of those for ten.
    if (fps > 50) fail<UsageError>("a GIF can have 50 frames a second at most; write a .webp or an .mp4");
    return std::make_unique<Gif>(file, fps);
}

}  // namespace doflab
