#include "glsl/prune.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "base/names.hpp"
#include "glsl/tokens.hpp"
#include "glsl/types.hpp"

namespace doflab::glsl {
namespace {

/// A function, or a declaration outside any.
struct Global {
    std::span<const Token> tokens;
    std::vector<std::string> declares;
    bool needed = false;
};

/// Takes it from the front of `rest`, which ends with a token of Kind::end.
Global take_global(std::span<const Token>& rest) {
    Global global;
    bool in_value = false;
    bool is_struct = false;
    std::size_t count = 0;
    for (int open = 0; count + 1 < rest.size();) {
        const Token& token = rest[count++];
        const std::string& word = token.text;
        open += word == "(" || word == "[" || word == "{" ? 1 : word == ")" || word == "]" || word == "}" ? -1 : 0;
        if (open > 0) continue;
        if (word == ";" || (word == "}" && !in_value && !is_struct)) break;
        in_value = word == "=" || (in_value && word != ",");
        is_struct = is_struct || word == "struct";
        // Another stage may count on an input or an output, and a variable's first value may do more than it seems to.
        global.needed = global.needed || word == "in" || word == "out" || (word == "=" && rest[0].text != "const");
        if (token.kind == Token::Kind::name && !in_value && word != "layout" && !built_in_type(word) &&
            rest[count].kind != Token::Kind::name)
            global.declares.push_back(word);
    }
    global.tokens = rest.first(count);
    global.needed = global.needed || global.declares.empty();
    rest = rest.subspan(count);
    return global;
}

/// A name must be declared before its use, but a function may be defined after it. So one sweep is not enough.
void mark_needed(std::vector<Global>& globals) {
    std::set<std::string> used{"main"};
    for (std::size_t before = 0; std::exchange(before, used.size()) != used.size();) {
        // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile the reverse view that it asks for.
        for (auto global = globals.rbegin(); global != globals.rend(); ++global) {
            const auto is_used = [&](const std::string& name) { return used.contains(name); };
            global->needed = global->needed || std::ranges::any_of(global->declares, is_used);
            if (!global->needed) continue;
            for (const Token& token : global->tokens) used.insert(token.text);
        }
    }
}

/// Its whole lines, with the comments above and beside it. One that shares a line, or holds a directive, has none.
std::string_view lines_of(const Global& global, std::string_view text) {
    const auto line_start = [&](std::size_t at) { return at == 0 ? 0 : text.rfind('\n', at - 1) + 1; };
    const auto part = [&](std::size_t from, std::size_t to) { return trimmed(text.substr(from, to - from)); };
    const Token& first = global.tokens.front();
    const Token& last = global.tokens.back();
    std::size_t begin = line_start(first.begin);
    const std::size_t end = std::min(text.find('\n', last.end), text.size() - 1) + 1;
    const std::string_view beside = part(last.end, end);
    if (!part(begin, first.begin).empty() || !(beside.empty() || beside.starts_with("//")) || !last.macros.empty() ||
        !first.macros.empty() || part(begin, last.end).find('#') != std::string_view::npos)
        return {};
    for (; begin > 0; begin = line_start(begin - 1)) {
        const std::string_view above = part(line_start(begin - 1), begin);
        if (!above.starts_with("//") || above.find("*/") != std::string_view::npos) break;
    }
    return text.substr(begin, end - begin);
}

}  // namespace

std::string pruned(std::string_view text) {
    const std::string active = Preprocessed(text).text(false);
    const Preprocessed source(active);
    std::vector<Global> globals;
    for (std::span<const Token> rest = source.tokens; rest.size() > 1;) {
        Global& global = globals.emplace_back(take_global(rest));
        global.needed = global.needed || lines_of(global, active).empty();
    }
    mark_needed(globals);

    std::string kept = active;
    // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile the reverse view that it asks for.
    for (auto global = globals.rbegin(); global != globals.rend(); ++global) {
        if (global->needed) continue;
        const std::string_view lines = lines_of(*global, active);
        kept.erase(lines.data() - active.data(), lines.size());
    }
    for (std::size_t at = kept.find("\n\n\n"); at != std::string::npos; at = kept.find("\n\n\n", at)) kept.erase(at, 1);
    return kept;
}

}  // namespace doflab::glsl
