#include "scene/obj/statements.hpp"

#include <limits>

#include "base/names.hpp"
#include "base/text_scan.hpp"

namespace doflab::obj {
namespace {

/// Only lists of numbers go on in the next line: a name may end in a backslash, or in a letter whose last byte is one.
bool can_continue(std::string_view keyword) {
    return keyword == "f" || keyword == "v" || keyword == "vt" || keyword == "vn" || keyword == "l";
}

}  // namespace

bool Statements::next() {
    while (!rest_.empty()) {
        std::string_view text = take_line(rest_);
        ++line_;
        // Files that were joined end to end keep their byte-order marks.
        if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
        keyword_ = take_word(text);
        if (keyword_.empty() || keyword_.starts_with('#')) continue;
        arguments_ = trimmed(text);
        if (!arguments_.ends_with('\\') || !can_continue(keyword_)) return true;

        joined_ = arguments_;
        while (joined_.ends_with('\\')) {
            joined_.back() = ' ';
            joined_ += trimmed(take_line(rest_));
            ++line_;
        }
        arguments_ = trimmed(joined_);
        return true;
    }
    return false;
}

std::string_view without_comment(std::string_view arguments) {
    for (std::size_t at = arguments.find('#'); at != std::string_view::npos; at = arguments.find('#', at + 1)) {
        if (at == 0 || is_space(arguments[at - 1])) return trimmed(arguments.substr(0, at));
    }
    return arguments;
}

std::optional<double> to_precise_real(std::string_view word) {
    std::optional<double> number = to_number<double>(word);
    if (!number) {
        if (word.find("1.#") != std::string_view::npos) return std::numeric_limits<double>::quiet_NaN();
        std::string pointed(word.substr(0, word.find('#')));
        if (pointed.ends_with(',')) pointed.pop_back();
        std::ranges::replace(pointed, ',', '.');
        number = to_number<double>(pointed);
    }
    return number;
}

std::optional<float> to_real(std::string_view word) {
    const std::optional<double> number = to_precise_real(word);
    return number ? std::optional(static_cast<float>(*number)) : std::nullopt;
}

}  // namespace doflab::obj
