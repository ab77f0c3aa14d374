// libwebp encodes each frame. Its own animation encoder holds them all until the end, so the container is written
// here, after the WebP Container Specification (RFC 9649).
#include <cstdint>

#include "base/error.hpp"
#include "image/write.hpp"
#include "output/film/writer.hpp"

namespace doflab {
namespace {

std::string little_endian(std::size_t value, int bytes) {
    std::string text;
    for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> (8 * i) & 0xFFU);
    return text;
}

/// Every payload here has an even size, so none is padded.
std::string chunk(const char* name, const std::string& payload) {
    return name + little_endian(payload.size(), 4) + payload;
}

class WebP : public FilmWriter {
public:
    WebP(const Path& file, double fps) : file_(file), fps_(fps) {}

    void add(const Image8& frame) override {
        constexpr float quality = 88;
        constexpr std::size_t header_bytes = 12;  // of a still, before its one chunk
        constexpr std::size_t animated = 2;
        constexpr std::size_t replaces_canvas = 2;
        const std::string size = little_endian(frame.width - 1, 3) + little_endian(frame.height - 1, 3);
        if (count_ == 0) {
            append("RIFF" + little_endian(0, 4) + "WEBP" + chunk("VP8X", little_endian(animated, 4) + size) +
                   chunk("ANIM", std::string(6, '\0')));  // no background, and endless repeats
        }
        append(chunk("ANMF", std::string(6, '\0') + size + little_endian(frame_ticks(count_++, fps_, 1000), 3) +
                                 little_endian(replaces_canvas, 1) + encode_webp(frame, quality).substr(header_bytes)));
    }

    void finish() override {
        file_.overwrite(4, little_endian(bytes_ - 8, 4));
        file_.finish();
    }

private:
    void append(const std::string& bytes) {
        bytes_ += bytes.size();
        if (bytes_ > UINT32_MAX) file_.refuse("a WebP can hold 4 GiB at most");
        file_.append(bytes);
    }

    PartialFile file_;
    double fps_;
    int count_ = 0;
    std::size_t bytes_ = 0;
};

}  // namespace

std::unique_ptr<FilmWriter> open_webp(const Path& file, double fps) {
    // Browsers show a frame of 10 ms or less for 100 ms.
    if (fps > 90) fail<UsageError>("a WebP can have 90 frames a second at most; write an .mp4");
    return std::make_unique<WebP>(file, fps);
}

}  // namespace doflab
