#include "glsl/dialect.hpp"

#include <algorithm>

#include "glsl/declarations.hpp"

namespace doflab::glsl {
namespace {

// From section 3.6 of the GLSL 4.50 specification, and 3.8 of GLSL ES 3.00.
constexpr std::string_view reserved_by_both =
    "active asm cast class common enum extern external filter fixed fvec2 fvec3 fvec4 goto half hvec2 hvec3 hvec4 "
    "inline input interface long namespace noinline output partition public resource short sizeof static superp "
    "template this typedef union unsigned using";
// Mesa also keeps the last two, which the specifications leave free.
constexpr std::string_view reserved_by_desktops = "buffer precise shared packed row_major";

void keep_to_own_things(const std::vector<Token>& tokens, std::size_t own_from) {
    for (const Token& token : tokens) {
        // In a replay, doflab's own macros turn the student's gl_FragCoord and main into such names.
        const bool is_ours = token.text.starts_with("doflab_replayed");
        if (token.begin >= own_from && token.text.starts_with("doflab_") && !is_ours)
            reject(token, fmt::format("Names that start with doflab_ are doflab's own. Give {} another.", token.text));
    }
    std::string output;
    for (const Declaration& declared : declarations_in(tokens)) {
        if (!declared.is_global || !declared.has("out")) continue;
        if (tokens[declared.type].begin >= own_from)
            reject(tokens[declared.type], fmt::format("doflab declares the outputs. Delete this one, and write to {}.",
                                                      output.empty() ? "OUTPUT" : output));
        if (output.empty() && !declared.names.empty()) output = tokens[declared.names[0].name].text;
    }
}

}  // namespace

void settle_words(std::vector<Token>& tokens) {
    const auto defines_texture2d = [](const Token& type, const Token& name) {
        return name.text == "texture2D" && type.kind == Token::Kind::name && type.text != "return";
    };
    const bool has_own_texture2d = std::ranges::adjacent_find(tokens, defines_texture2d) != tokens.end();
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
        Token& word = tokens[at];
        if (word.kind != Token::Kind::name) continue;
        if (word.text == "layout" && tokens[at + 1].text == "(") {
            at = closing(tokens, at + 1);
            continue;
        }
        // A qualifier is followed by a type or another qualifier, and a name never is.
        const bool is_name = tokens[at + 1].kind != Token::Kind::name;
        if (word.text == "texture2D") {
            word.replace(has_own_texture2d ? "own_texture2D" : "texture");
        } else if (is_name && is_among(word.text, reserved_by_desktops)) {
            word.replace("own_" + word.text);
        } else if (is_among(word.text, reserved_by_both) ||
                   (is_name && is_qualifier_word(word.text) && !is_among(word.text, "in out inout uniform const"))) {
            reject(word, fmt::format("The word {0} is reserved in GLSL, and cannot be used.{1}", word.text,
                                     is_name ? " Choose another name, such as my_" + word.text + "." : ""));
        }
    }
}

void apply_dialect(Preprocessed& shader, const Surroundings& surroundings) {
    settle_words(shader.tokens);
    if (surroundings.is_answer) keep_to_own_things(shader.tokens, surroundings.own_from);
    refuse_unset_uniforms(shader.tokens, surroundings);
    start_at_zero(shader.tokens);
}

}  // namespace doflab::glsl
