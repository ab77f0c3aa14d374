#include "course/answer_text.hpp"

#include "base/error.hpp"
#include "glsl/source.hpp"

namespace doflab {

void check_answer_text(const std::string& answer, const std::string& file_name) {
    if (answer.size() > most_answer_bytes) fail("{}: it is over the limit of {} bytes", file_name, most_answer_bytes);
    int number = 0;
    for (const std::string& line : glsl::code_lines(answer)) {
        ++number;
        const std::optional<std::string> included = glsl::included_name(line);
        if (included && *included != "common/math.glsl" && *included != "common/texels.glsl")
            fail("{}:{}: an answer may include only \"common/math.glsl\" and \"common/texels.glsl\", in quotes",
                 file_name, number);
    }
}

}  // namespace doflab
