#include "output/web_page.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "platform/data_folder.hpp"

namespace doflab {

std::string data_url(std::string_view type, std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string url = fmt::format("data:image/{};base64,", type);
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        unsigned group = 0;
        for (std::size_t i = at; i < at + 3; ++i)
            group = group << 8U | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
        for (std::size_t i = 0; i < 4; ++i) url += at + i <= bytes.size() ? digits[group >> (18 - 6 * i) & 63U] : '=';
    }
    return url;
}

std::string web_page(std::string_view name, const Json& data) {
    std::string json;
    for (const char letter : data.dump(-1, ' ', false, Json::error_handler_t::replace)) {
        if (letter == '<') {
            json += "\\u003c";  // so that no name can end the block
        } else {
            json += letter;
        }
    }
    const Path pages = data_folder() / "assets/pages";
    std::string html = read_text(pages / name);
    const auto fill = [&](std::string_view marker, const std::string& text) {
        html.replace(html.find(marker), marker.size(), text);
    };
    fill("{{HEAD}}", read_text(pages / "head.html"));
    fill("{{DATA}}", json);  // last, since it holds users' text
    return html;
}

}  // namespace doflab
