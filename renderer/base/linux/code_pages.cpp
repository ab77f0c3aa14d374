#include "base/code_pages.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

namespace doflab {

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding, std::size_t skip_bytes) {
    iconv_t opened = iconv_open("UTF-8", encoding);
    if (opened == reinterpret_cast<iconv_t>(-1)) return std::nullopt;
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

    std::string text;
    std::array<char, 4096> block{};
    char* input = const_cast<char*>(bytes.data());
    std::size_t input_left = bytes.size();
    while (input_left > 0) {
        char* output = block.data();
        std::size_t output_left = block.size();
        const bool stopped = iconv(opened, &input, &input_left, &output, &output_left) == static_cast<std::size_t>(-1);
        const bool misfit = stopped && errno != E2BIG;
        text.append(block.data(), output);
        if (!misfit) continue;
        if (skip_bytes == 0) return std::nullopt;
        text += "\uFFFD";
        const std::size_t skipped = std::min(skip_bytes, input_left);
        input += skipped;
        input_left -= skipped;
    }
    return text;
}

}  // namespace doflab
