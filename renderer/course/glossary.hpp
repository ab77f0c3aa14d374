#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace doflab {

struct Term {
    std::string name;
    std::vector<std::string> also;  // other ways to write it, besides its plural
    std::string meaning;
};

/// All of assets/glossary.toml, in alphabetical order.
const std::vector<Term>& glossary();

/// A stretch of text that is shown in one way.
struct Phrase {
    std::string text;
    const Term* term = nullptr;  // on that term's first use only
    bool is_code = false;        // it stood between backticks, which are left out
};

/// Terms count as whole words, the longest first, and never inside code. One with a capital in it must match exactly.
std::vector<Phrase> phrases_of(std::string_view text);

}  // namespace doflab
