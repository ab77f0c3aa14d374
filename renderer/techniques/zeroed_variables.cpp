#include "techniques/zeroed_variables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/glsl_tokens.hpp"

namespace doflab {
namespace {

using Words = std::vector<std::string_view>;

bool is_one_of(std::string_view word, std::string_view marks) {
    return word.size() == 1 && marks.find(word[0]) != std::string_view::npos;
}

/// The tokens, less comments, directives and precision. An empty word stands at each end.
Words code_words(std::string_view text) {
    Words words{""};
    std::size_t directive_end = 0;
    for (const GlslToken& token : glsl_tokens(text)) {
        const auto offset = static_cast<std::size_t>(token.text.data() - text.data());
        if (token.text == "#") directive_end = text.find('\n', offset);
        if (token.text == "\\" && offset + 1 == directive_end) directive_end = text.find('\n', directive_end + 1);
        const bool is_precision = token.text == "highp" || token.text == "mediump" || token.text == "lowp";
        if (offset >= directive_end && token.kind != GlslToken::Kind::comment && !is_precision)
            words.push_back(token.text);
    }
    words.emplace_back("");
    return words;
}

/// After a qualifier such as uniform, and among parameters, a value is not the shader's to give.
bool starts_plain_declaration(const Words& words, std::size_t at) {
    const std::string_view type = words[at];
    const std::string_view before = words[at - 1];
    return is_glsl_type(type) && type != "void" && !type.ends_with("2D") &&
           (before.empty() || is_one_of(before, ";{}:") || (before == "(" && words[at - 2] == "for"));
}

/// The names without a value, in the declaration whose type is at `at`.
Words bare_names(const Words& words, std::size_t at) {
    Words names;
    for (++at; !words[at].empty() && is_name_letter(words[at][0]) && words[at + 1] != "("; ++at) {
        if (is_one_of(words[at + 1], ",;")) names.push_back(words[at]);
        for (int depth = 0; !words[at].empty() && words[at] != ";" && (depth > 0 || words[at] != ","); ++at)
            depth += is_one_of(words[at], "([{") ? 1 : is_one_of(words[at], ")]}") ? -1 : 0;
        if (words[at] != ",") break;
    }
    return names;
}

}  // namespace

std::string with_zeroed_variables(std::string_view glsl) {
    const Words words = code_words(glsl);
    std::string made;
    const char* copied = glsl.data();
    bool among_members = false;  // of a struct or a block
    for (std::size_t at = 1; at + 1 < words.size(); ++at) {
        const std::string_view before = words[at - 1];
        if (is_one_of(words[at], "{}")) {
            among_members =
                words[at] == "{" && !before.empty() && is_name_letter(before[0]) && before != "else" && before != "do";
        }
        if (among_members || !starts_plain_declaration(words, at)) continue;
        for (const std::string_view name : bare_names(words, at)) {
            const char* end = name.data() + name.size();
            if (end < copied) continue;  // in a malformed shader, declarations may overlap
            made.append(copied, end).append(fmt::format(" = {}(0)", words[at]));
            copied = end;
        }
    }
    return made.append(copied, glsl.data() + glsl.size());
}

}  // namespace doflab
