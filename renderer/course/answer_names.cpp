#include "course/answer_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"

namespace doflab {
namespace {

constexpr std::string_view superseded_words =
    " old older backup bak copy draft starter original orig template previous broken wip test ";
constexpr std::string_view purpose_words =
    " week wk lab labs hw homework assignment assignments exercise exercises ex task tasks part problem question q "
    "pset "
    "ps project class course submission submissions filesubmission handin handins upload uploads download downloads "
    "answer "
    "answers solution solutions work file files code src source shader shaders glsl frag main common helper helpers "
    "utils lib docs doflab my new final latest fixed done late attempt try version ver v rev ";
constexpr std::string_view group_words = " group section team cohort tutorial ";

bool is_numeral(char letter) {
    return letter >= '0' && letter <= '9';
}

/// A longer number may be a student's.
bool is_count(const std::string& word) {
    return is_numeral(word[0]) && word.size() <= 4;
}

/// Its words, as parts of it.
std::vector<std::string_view> word_spans(std::string_view name) {
    const auto is_small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    std::vector<std::string_view> spans;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= name.size(); ++at) {
        const char letter = at < name.size() ? name[at] : ' ';
        const bool is_sign = (letter & 0x80) == 0 && !is_numeral(letter) && !is_small(letter) && !is_capital(letter);
        const bool parts =
            at > start && (is_sign || is_numeral(letter) != is_numeral(name[at - 1]) ||
                           (is_capital(letter) && is_small(name[at - 1])) || (letter & 0x80) != (name[at - 1] & 0x80));
        if (parts) spans.push_back(name.substr(start, at - start));
        if (parts || is_sign) start = is_sign ? at + 1 : at;
    }
    return spans;
}

std::string_view without_signs(std::string_view text) {
    constexpr std::string_view signs = "_- .";
    text.remove_prefix(std::min(text.find_first_not_of(signs), text.size()));
    return text.substr(0, text.find_last_not_of(signs) + 1);
}

/// Takes "-1" or " (2)" off the end.
int take_copy_number(std::string& name) {
    const bool bracketed = name.ends_with(')');
    const std::size_t end = name.size() - (bracketed ? 1 : 0);
    const std::size_t mark = name.find_last_not_of("0123456789", end - 1);
    if (end == 0 || mark == std::string::npos || mark + 1 == end || end - mark > 3 ||
        name[mark] != (bracketed ? '(' : '-'))
        return 0;
    const int copy = std::atoi(name.c_str() + mark + 1);
    name = trimmed(name.substr(0, mark));
    return copy;
}

bool take_ending(std::string& name, std::initializer_list<std::string_view> endings) {
    const std::string lower = lower_case(name);
    const auto* found = std::ranges::find_if(endings, [&](std::string_view ending) { return lower.ends_with(ending); });
    if (found != endings.end()) name.resize(name.size() - found->size());
    return found != endings.end();
}

}  // namespace

std::optional<ShaderName> shader_name(std::string_view file_name) {
    ShaderName name{std::string(file_name)};
    // Editors add .txt, and Canvas puts a copy's number before that.
    if (take_ending(name.stem, {".txt"})) name.copy = take_copy_number(name.stem);
    bool is_shader = false;
    while (take_ending(name.stem, {".frag", ".glsl", ".fs", ".fsh"})) is_shader = true;
    name.is_fragment = !take_ending(name.stem, {".vert", ".comp"});
    if (!is_shader && name.is_fragment) return std::nullopt;
    name.copy = std::max(name.copy, take_copy_number(name.stem));
    return name;
}

std::vector<std::string> words_of_name(std::string_view name) {
    std::vector<std::string> words;
    for (const std::string_view span : word_spans(name)) words.push_back(fold_case(span));
    return words;
}

NameReading read_name(std::string_view name, const std::vector<std::string>& exercises) {
    const std::vector<std::string_view> spans = word_spans(name);
    const std::vector<std::string> words = words_of_name(name);
    NameReading best{.rest = std::string(name)};
    std::size_t longest = 0;
    for (const std::string& id : exercises) {
        std::string wanted = id;
        std::erase(wanted, '_');
        for (std::size_t first = 0; first < words.size() && wanted.size() > longest; ++first) {
            std::string run;
            std::size_t end = first;
            while (end < words.size() && run.size() < wanted.size()) run += words[end++];
            if (run != wanted) continue;
            const std::string before(without_signs(name.substr(0, spans[first].data() - name.data())));
            const std::string after(
                without_signs(name.substr(spans[end - 1].data() + spans[end - 1].size() - name.data())));
            best = {id, fmt::format("{}{}{}", before, before.empty() || after.empty() ? "" : "_", after), after};
            longest = wanted.size();
        }
    }
    return best;
}

bool names_nobody(const NameReading& name) {
    const std::vector<std::string> words = words_of_name(name.rest);
    const auto tells_purpose = [](const std::string& word) {
        return is_among(word, purpose_words) || is_among(word, superseded_words);
    };
    // Moodle calls a quiz's folders "Q1 - its title".
    if (words.size() > 2 && words[0] == "q" && is_count(words[1]) && name.rest.find(" - ") != std::string::npos)
        return true;
    return (!name.exercise.empty() || std::ranges::any_of(words, tells_purpose)) &&
           std::ranges::all_of(words, [&](const std::string& word) { return tells_purpose(word) || is_count(word); });
}

bool names_a_group(const NameReading& name) {
    return std::ranges::any_of(words_of_name(name.rest),
                               [](const std::string& word) { return is_among(word, group_words); });
}

bool is_superseded(std::string_view name) {
    return std::ranges::any_of(words_of_name(name),
                               [](const std::string& word) { return is_among(word, superseded_words); });
}

int attempt_in(std::string_view name) {
    const std::vector<std::string> words = words_of_name(name);
    const auto found = std::ranges::adjacent_find(
        words, [](const std::string& word, const std::string& next) { return word == "attempt" && is_count(next); });
    return found == words.end() ? 0 : std::atoi((found + 1)->c_str());
}

}  // namespace doflab
