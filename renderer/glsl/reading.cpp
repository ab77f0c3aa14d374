#include "glsl/reading.hpp"

#include <utility>

#include "glsl/dialect.hpp"
#include "glsl/translator.hpp"

namespace doflab::glsl {

Reading reading_of(Preprocessed shader) {
    settle_words(shader.tokens);
    Translator translator(std::move(shader), Stage::fragment, {});
    try {
        translator.translate();
    } catch (const Rejection& rejection) {
        translator.reading.stop = rejection;
    }
    return std::move(translator.reading);
}

std::string as_written(const std::vector<Token>& tokens, std::size_t first, std::size_t last) {
    std::string text;
    for (std::size_t at = first; at <= last; ++at) {
        const Token& token = tokens[at];
        if (at > first && token.begin > tokens[at - 1].end) text += ' ';
        // A macro that stands for one name, as OUTPUT does, is the name that its user knows.
        const bool is_alias = !token.macros.empty() && at > 0 && tokens[at - 1].begin != token.begin &&
                              tokens.at(at + 1).begin != token.begin;
        text += is_alias ? token.macros.front() : token.text;
    }
    return text;
}

}  // namespace doflab::glsl
