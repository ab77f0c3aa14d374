#include "base/plain_text.hpp"

namespace doflab {

std::string as_markdown(std::string_view text) {
    constexpr std::string_view signs = "\\`*_[]<>&#+-=~.)!";
    std::string markdown;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t close = text[at] == '`' ? text.find('`', at + 1) : std::string_view::npos;
        if (close != std::string_view::npos && close > at + 1 && close < text.find("\n\n", at)) {
            markdown += text.substr(at, close + 1 - at);
            at = close;
            continue;
        }
        if (signs.find(text[at]) != std::string_view::npos) markdown += '\\';
        markdown += text[at];
    }
    return markdown;
}

}  // namespace doflab
