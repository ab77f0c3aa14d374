#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "settings/toml_table.hpp"

namespace doflab {

struct Term {
    std::string name;
    std::vector<std::string> also;  // other ways to write it, besides its plural
    std::string meaning;
};

/// Where a text uses a term.
struct TermUse {
    std::size_t begin = 0;
    std::size_t end = 0;
    const Term* term = nullptr;
};

class Glossary {
public:
    /// Takes the table's `terms`. Each replaces any that has its name.
    void add(const TomlNode& table);

    /// In alphabetical order.
    const std::vector<Term>& terms() const { return terms_; }
    /// Null if there is none.
    const Term* find(std::string_view name) const;
    /// Those whose names or meanings hold the words, the former first.
    std::vector<const Term*> search(std::string_view words) const;
    /// Terms count as whole words, the longest first. One with a capital in it must match exactly.
    std::vector<TermUse> uses_in(std::string_view text) const;

private:
    struct Spelling {
        std::string text;
        std::size_t term;
        bool any_case;
    };

    std::vector<Term> terms_;
    std::vector<Spelling> spellings_;  // longest first, so that "depth buffer" is found before "depth"
};

}  // namespace doflab
