#include "glsl/reads.hpp"

#include "glsl/declarations.hpp"

namespace doflab::glsl {
namespace {

constexpr std::string_view filtered_reads = "texture textureLod textureOffset textureLodOffset textureGrad";
constexpr std::string_view other_reads =
    "texelFetch texelFetchOffset textureGather textureGatherOffset textureGatherOffsets textureGradOffset textureProj "
    "textureProjOffset textureProjLod textureProjLodOffset textureProjGrad textureProjGradOffset";

/// Not the definition of a function that has the same name.
bool is_call(const std::vector<Token>& tokens, std::size_t at, std::string_view names) {
    const Token& before = tokens[at - 1];
    return tokens[at + 1].text == "(" && is_among(tokens[at].text, names) &&
           (before.kind != Token::Kind::name || is_among(before.text, "return else do"));
}

}  // namespace

std::string with_reads_counted(std::string_view text, const std::string& output, const std::string& type) {
    Preprocessed shader(text);
    std::vector<Token>& tokens = shader.tokens;
    for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
        if (tokens[at].text == "main") tokens[at].replace("doflab_counted");
        if (!is_call(tokens, at, filtered_reads) && !is_call(tokens, at, other_reads)) continue;
        tokens[at].before += "(doflab_reads += 1.0, ";
        tokens[closing(tokens, at + 1)].after += ")";
    }
    return fmt::format("float doflab_reads = 0.0;\n{}void main() {{ doflab_counted(); {} = {}(doflab_reads); }}\n",
                       shader.without_macros(), output, type);
}

std::string with_filtering_by_hand(std::string_view text, const std::set<std::string>& filtered_by_device) {
    Preprocessed shader(text);
    std::vector<Token>& tokens = shader.tokens;
    std::set<std::string> samplers;  // a function's parameter may stand for any
    for (std::size_t at = 1; at + 2 < tokens.size(); ++at) {
        if (tokens[at - 1].text == "sampler2D" && !filtered_by_device.contains(tokens[at].text))
            samplers.insert(tokens[at].text);
        if (is_call(tokens, at, filtered_reads) && samplers.contains(tokens[at + 2].text))
            tokens[at].replace("doflab_" + tokens[at].text);
    }
    return shader.without_macros();
}

}  // namespace doflab::glsl
