#include "glsl/outline.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "glsl/declarations.hpp"

namespace doflab::glsl {
namespace {

/// The comment that ends the line, or else the comment lines straight above it.
std::string comment_at(std::string_view text, std::size_t offset) {
    std::size_t start = text.rfind('\n', offset) + 1;
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (line.find("//") != std::string_view::npos) return std::string(trimmed(line.substr(line.find("//") + 2)));
    std::string comment;
    while (start > 1) {
        const std::size_t end = start - 1;
        start = text.rfind('\n', end - 1) + 1;
        const std::string_view above = trimmed(text.substr(start, end - start));
        if (!above.starts_with("//")) break;
        comment.insert(0, std::string(trimmed(above.substr(2))) + " ");
    }
    return std::string(trimmed(comment));
}

}  // namespace

std::vector<Name> declared_names(std::string_view text, bool locals_too) {
    std::vector<Name> names;
    const auto add = [&](const Token& type, const Token& name, std::size_t end) {
        if (name.text == "main" || name.text.starts_with("doflab_")) return;
        const std::string_view declarator = text.substr(name.begin, std::min<std::size_t>(end - name.begin, 200));
        names.push_back({name.text, fmt::format("{} {}", type.text, declarator), comment_at(text, type.begin)});
    };
    const std::vector<Token> all = scan(text);
    std::vector<Token> code;
    bool in_directive = false;
    for (std::size_t at = 0; at < all.size(); ++at) {
        if (all[at].starts_line) in_directive = all[at].text == "#";
        if (!in_directive) code.push_back(all[at]);
        if (in_directive && all[at].text == "define") add(all[at], all[at + 1], all[at + 1].end);
    }
    try {
        for (const Declaration& declared : declarations_in(code)) {
            if (!declared.is_global && !locals_too) continue;
            const bool is_function = declared.kind == Declaration::Kind::function;
            const Token& type = code[declared.type];
            if (declared.defines_struct) add({.text = "struct", .begin = type.begin}, type, type.end);
            for (const Declarator& one : declared.names)
                add(type, code[one.name], code[is_function ? closing(code, one.name + 1) : one.name].end);
            for (const Declaration& part : declared.parts) {
                if (locals_too && !part.names.empty())
                    add(code[part.type], code[part.names[0].name], code[part.names[0].name].end);
            }
        }
    } catch (const Rejection&) {
        return names;  // compiling it says what is wrong
    }
    return names;
}

}  // namespace doflab::glsl
