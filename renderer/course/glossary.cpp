#include "course/glossary.hpp"

#include <algorithm>
#include <set>

#include "base/names.hpp"
#include "base/text_scan.hpp"
#include "platform/data_folder.hpp"
#include "settings/toml_table.hpp"

namespace doflab {
namespace {

struct Spelling {
    std::string text;
    const Term* term;
    bool any_case;
};

/// Longest first, so that "depth buffer" is found before "depth".
std::vector<Spelling> all_spellings() {
    std::vector<Spelling> spellings;
    for (const Term& term : glossary()) {
        std::vector<std::string> forms = term.also;
        forms.push_back(term.name);
        for (const std::string& form : forms) {
            for (const char* ending : {"", "s", "es"})
                spellings.push_back({form + ending, &term, form == lower_case(form)});
        }
    }
    std::ranges::stable_sort(spellings, std::greater(), [](const Spelling& spelling) { return spelling.text.size(); });
    return spellings;
}

/// That with which both the text and its lower-case copy begin.
const Spelling* spelling_at_start(std::string_view text, std::string_view lowered) {
    static const std::vector<Spelling> spellings = all_spellings();
    const auto found = std::ranges::find_if(spellings, [&](const Spelling& spelling) {
        const std::size_t end = spelling.text.size();
        return (spelling.any_case ? lowered : text).starts_with(spelling.text) &&
               (end == text.size() || !is_name_letter(text[end]));
    });
    return found == spellings.end() ? nullptr : &*found;
}

}  // namespace

const std::vector<Term>& glossary() {
    static const std::vector<Term> terms = [] {
        const TomlNode root = read_toml(data_folder() / "assets/glossary.toml");
        std::vector<Term> read;
        for (const TomlNode& term : root.list("terms", TomlNode::Kind::array))
            read.push_back({term.at("name").as_text(), term.texts("also"), term.at("meaning").as_text()});
        std::ranges::sort(read, {}, [](const Term& term) { return lower_case(term.name); });
        return read;
    }();
    return terms;
}

std::vector<Phrase> phrases_of(std::string_view text) {
    const std::string lowered = lower_case(text);
    std::vector<Phrase> phrases;
    std::set<const Term*> used;
    const auto add_plain = [&](std::string_view part) {
        if (phrases.empty() || phrases.back().term != nullptr || phrases.back().is_code) phrases.emplace_back();
        phrases.back().text += part;
    };
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t close = text[at] == '`' ? text.find_first_of("`\n", at + 1) : std::string_view::npos;
        if (close != std::string_view::npos && text[close] == '`' && close > at + 1) {
            phrases.push_back({.text = std::string(text.substr(at + 1, close - at - 1)), .is_code = true});
            at = close + 1;
            continue;
        }
        const bool starts_word = is_name_letter(text[at]) && (at == 0 || !is_name_letter(text[at - 1]));
        const Spelling* found =
            starts_word ? spelling_at_start(text.substr(at), std::string_view(lowered).substr(at)) : nullptr;
        const std::string_view part = text.substr(at, found != nullptr ? found->text.size() : 1);
        if (found != nullptr && used.insert(found->term).second) {
            phrases.push_back({std::string(part), found->term});
        } else {
            add_plain(part);
        }
        at += part.size();
    }
    return phrases;
}

}  // namespace doflab
