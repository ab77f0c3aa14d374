#pragma once

#include <string_view>
#include <vector>

namespace doflab {

/// Whether it belongs to Chinese or Japanese, which have no spaces between words.
bool is_unspaced_script(char32_t character);

/// UTF-8 text, cut wherever a line may end. Spaces stay with the part before them, and each "\n" is a part by itself.
std::vector<std::string_view> unbreakable_parts(std::string_view text);

}  // namespace doflab
