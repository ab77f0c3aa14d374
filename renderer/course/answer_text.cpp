#include "course/answer_text.hpp"

#include <vector>

#include "base/error.hpp"
#include "base/glsl_tokens.hpp"
#include "base/names.hpp"
#include "course/examiner.hpp"

namespace doflab {

void check_answer_text(const std::string& answer, const std::string& file_name) {
    if (answer.size() > most_answer_bytes) fail("{}: it is over the limit of {} bytes", file_name, most_answer_bytes);
    int number = 0;
    for (const std::string& line : split(answer, '\n')) {
        ++number;
        const std::optional<std::string> included = gl::included_name(line);
        if (included && *included != "common/math.glsl" && *included != "common/texels.glsl")
            fail("{}:{}: an answer may include only \"common/math.glsl\" and \"common/texels.glsl\"", file_name,
                 number);
    }
}

std::string counting_reads(std::string_view glsl) {
    const auto is_read = [](std::string_view name) {
        return name.starts_with("texelFetch") || name == "texture" || name.starts_with("textureLod") ||
               name.starts_with("textureG") || name.starts_with("textureProj") || name == "textureOffset" ||
               name.starts_with("texture2D");
    };
    std::string counting = "float doflab_reads = 0.0;\n#define main doflab_answer\n";
    std::vector<bool> brackets;  // that are open: whether each is a read's
    const std::vector<GlslToken> tokens = glsl_tokens(glsl);
    const char* copied = glsl.data();
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string_view word = tokens[i].text;
        const std::string_view next = i + 1 < tokens.size() ? tokens[i + 1].text : "";
        if ((is_read(word) && next != "(") || (word == "#" && next == "#") || word == "\\" ||
            word.starts_with("doflab_"))
            fail("its reads cannot be counted, because of the {} in it. Call texture() and the like by their own names",
                 word);
        counting.append(copied, word.data());
        copied = word.data() + word.size();
        if (is_read(word)) counting += "(doflab_reads += 1.0, ";
        counting += word;
        if (word == "(") brackets.push_back(i > 0 && is_read(tokens[i - 1].text));
        if (word != ")" || brackets.empty()) continue;
        if (brackets.back()) counting += ')';
        brackets.pop_back();
    }
    return counting + "\n#undef main\nvoid main() { doflab_answer(); OUTPUT = vec4(doflab_reads); }\n";
}

}  // namespace doflab
