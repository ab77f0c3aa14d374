#include "course/glossary.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "base/text_scan.hpp"

namespace doflab {

void Glossary::add(const TomlNode& table) {
    for (const TomlNode& entry : table.list("terms", TomlNode::Kind::array)) {
        entry.allow_only({"name", "also", "meaning"});
        Term term{std::string(trimmed(entry.at("name").as_text())), entry.texts("also"), entry.at("meaning").as_text()};
        if (term.name.empty() || std::ranges::count(term.also, "") > 0) entry.reject("a term's name cannot be empty");
        std::erase_if(terms_, [&](const Term& other) { return lower_case(other.name) == lower_case(term.name); });
        terms_.push_back(std::move(term));
    }
    std::ranges::sort(terms_, {}, [](const Term& term) { return lower_case(term.name); });
    spellings_.clear();
    for (std::size_t index = 0; index < terms_.size(); ++index) {
        std::vector<std::string> forms = terms_[index].also;
        forms.push_back(terms_[index].name);
        for (const std::string& form : forms) {
            for (const char* ending : {"", "s", "es"})
                spellings_.push_back({form + ending, index, form == lower_case(form)});
        }
    }
    std::ranges::stable_sort(spellings_, std::greater(), [](const Spelling& spelling) { return spelling.text.size(); });
}

const Term* Glossary::find(std::string_view name) const {
    const auto found =
        std::ranges::find(terms_, lower_case(name), [](const Term& term) { return lower_case(term.name); });
    return found == terms_.end() ? nullptr : &*found;
}

std::vector<const Term*> Glossary::search(std::string_view words) const {
    const std::string wanted = lower_case(trimmed(words));
    const auto holds = [&](const std::string& text) { return lower_case(text).find(wanted) != std::string::npos; };
    const auto is_named = [&](const Term* term) { return holds(term->name) || std::ranges::any_of(term->also, holds); };
    std::vector<const Term*> found;
    for (const Term& term : terms_) {
        if (is_named(&term) || holds(term.meaning)) found.push_back(&term);
    }
    std::stable_partition(found.begin(), found.end(), is_named);
    return found;
}

std::vector<TermUse> Glossary::uses_in(std::string_view text) const {
    const std::string lowered = lower_case(text);
    std::vector<TermUse> uses;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == ' ' || (at > 0 && is_name_letter(text[at - 1]))) continue;
        const auto found = std::ranges::find_if(spellings_, [&](const Spelling& spelling) {
            const std::size_t end = at + spelling.text.size();
            return (spelling.any_case ? std::string_view(lowered) : text).substr(at).starts_with(spelling.text) &&
                   (end == text.size() || !is_name_letter(text[end]));
        });
        if (found == spellings_.end()) continue;
        uses.push_back({at, at + found->text.size(), &terms_[found->term]});
        at = uses.back().end - 1;
    }
    return uses;
}

}  // namespace doflab
