#include "output/handout/words.hpp"

#include <algorithm>
#include <array>

#include "base/names.hpp"
#include "base/text_scan.hpp"
#include "course/glossary.hpp"

namespace doflab {
namespace {

bool needs_editor(std::string_view sentence) {
    constexpr std::array actions{"click", "press", "hold",     "shift",      "ctrl",           "key",
                                 "orbit", "drop",  "point at", "status bar", "in the diagram", "in the picture"};
    std::string words = " " + lower_case(sentence) + " ";
    std::ranges::replace_if(
        words, [](char letter) { return !is_name_letter(letter); }, ' ');
    return std::ranges::any_of(
        actions, [&](const std::string& action) { return words.find(" " + action + " ") != std::string::npos; });
}

Json phrases_json(std::string_view text, const std::vector<std::string>& explained) {
    Json phrases = Json::array();
    for (const Phrase& phrase : phrases_of(text)) {
        Json& json = phrases.emplace_back();
        json["text"] = phrase.text;
        if (phrase.is_code) json["code"] = true;
        if (phrase.term == nullptr) continue;
        json["meaning"] = phrase.term->meaning;
        json["explained"] = std::ranges::count(explained, phrase.term->name) > 0;
    }
    return phrases;
}

}  // namespace

std::string invitation_on_page(const LessonStep& step) {
    if (step.invitation_on_page) return *step.invitation_on_page;
    // What follows such a sentence tells what it would have done, and so goes with it.
    const std::string_view text = step.invitation;
    std::size_t kept = 0;
    while (kept < text.size()) {
        const std::size_t end = std::min({text.find(". ", kept), text.find("? ", kept), text.size() - 1}) + 1;
        if (needs_editor(text.substr(kept, end - kept))) break;
        kept = end;
    }
    return std::string(text.substr(0, kept));
}

Json words_json(const LessonStep& step) {
    Json json;
    json["title"] = step.title;
    json["text"] = phrases_json(step.text, step.explains);
    json["try"] = phrases_json(invitation_on_page(step), {});
    if (!step.code.lines.empty())
        json["code"] = {{"file", step.code.file}, {"first", step.code.first_line}, {"lines", step.code.lines}};
    return json;
}

}  // namespace doflab
