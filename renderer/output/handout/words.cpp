#include "output/handout/words.hpp"

#include <algorithm>
#include <array>

#include "base/names.hpp"
#include "base/text_scan.hpp"
#include "course/markdown.hpp"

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

Json phrase_json(const Phrase& phrase, const std::vector<std::string>& explained) {
    const bool is_explained = phrase.term != nullptr && std::ranges::count(explained, phrase.term->name) > 0;
    Json json{{"text", phrase.text}};
    if (phrase.is_code) json["code"] = true;
    if (phrase.is_strong || is_explained) json["strong"] = true;
    if (phrase.is_emphasised) json["emphasised"] = true;
    if (phrase.term != nullptr) json["meaning"] = phrase.term->meaning;
    if (!phrase.link.empty()) json[is_web_address(phrase.link) ? "address" : "lesson"] = phrase.link;
    return json;
}

Json blocks_json(std::string_view text, const Lesson& lesson, const std::vector<std::string>& explained,
                 const std::function<std::size_t(Image8)>& keep) {
    constexpr std::array kinds{"paragraph", "heading", "code", "picture", "choice"};
    Json blocks = Json::array();
    for (const TextBlock& block : read_markdown(text, *lesson.glossary)) {
        Json& json = blocks.emplace_back(Json{{"kind", kinds.at(static_cast<std::size_t>(block.kind))},
                                              {"depth", block.depth},
                                              {"marker", block.marker},
                                              {"right", block.is_right},
                                              {"phrases", Json::array()}});
        for (const Phrase& phrase : block.phrases) json["phrases"].push_back(phrase_json(phrase, explained));
        if (block.kind == TextBlock::Kind::picture)
            json["picture"] = keep(read_illustration(lesson.file.parent_path() / to_path(block.picture)));
    }
    return blocks;
}

}  // namespace

std::string invitation_on_page(const LessonStep& step) {
    if (step.invitation_on_page) return *step.invitation_on_page;
    // What follows such a sentence tells what it would have done, and so goes with it.
    const std::string text = replaced(step.invitation, "\n", " ");
    std::size_t kept = 0;
    while (kept < text.size()) {
        const std::size_t end = std::min({text.find(". ", kept), text.find("? ", kept), text.size() - 1}) + 1;
        if (needs_editor(text.substr(kept, end - kept))) break;
        kept = end;
    }
    return step.invitation.substr(0, kept);
}

Json words_json(const Lesson& lesson, const LessonStep& step, const std::function<std::size_t(Image8)>& keep) {
    Json json;
    json["title"] = step.title;
    json["text"] = blocks_json(step.text, lesson, step.explains, keep);
    const std::string invitation = invitation_on_page(step);
    json["try"] = blocks_json(invitation.empty() ? "" : "Try: " + invitation, lesson, {}, keep);
    if (!step.code.lines.empty())
        json["code"] = {{"file", step.code.file}, {"first", step.code.first_line}, {"lines", step.code.lines}};
    return json;
}

}  // namespace doflab
