#include "editor/ui/prose.hpp"

#include <algorithm>
#include <cmath>

#include "base/line_breaks.hpp"
#include "base/text.hpp"
#include "course/glossary.hpp"
#include "editor/ui/widgets.hpp"

namespace doflab::editor {
namespace {

/// Text that lies in one phrase and on one line.
struct Run {
    std::string_view text;
    const Phrase* phrase;
    Face face;
};

/// Sets runs one after another, from the cursor on, and starts a new line wherever one is full.
class Typesetter {
public:
    Typesetter(Face face, ImU32 color)
        : area_(remaining_area()),
          pen_(area_.min),
          text_height_(Painter::text_size("x", face).y),
          line_height_(std::round(1.15F * text_height_)),
          color_(color) {}

    /// Keeps them on one line, unless no line could hold them.
    void set(const std::vector<Run>& runs) {
        if (runs[0].text == "\n") return end_line();
        float width = 0;
        for (const Run& run : runs) width += Painter::text_size(ink_of(run), run.face).x;
        if (pen_.x > area_.min.x && pen_.x + width > area_.max.x) end_line();
        for (const Run& run : runs) width > area_.size().x ? draw_by_letter(run) : draw(run);
    }

    vec2 size() const { return {area_.size().x, pen_.y - area_.min.y + line_height_}; }
    const Term* pointed_at() const { return pointed_at_; }

private:
    static std::string_view ink_of(const Run& run) { return run.text.substr(0, run.text.find_last_not_of(' ') + 1); }

    /// An empty line, between paragraphs, is half as high.
    void end_line() {
        pen_ = {area_.min.x, pen_.y + (pen_.x > area_.min.x ? line_height_ : std::round(0.5F * line_height_))};
    }

    void draw(const Run& run) {
        const Painter painter({area_.min - px(2), {area_.max.x + px(2), pen_.y + line_height_}});
        const Rect box = painter.text(run.text, pen_ + vec2(0, 0.5F * text_height_), {0, 0.5},
                                      run.phrase->is_code ? colors::code : color_, run.face);
        pen_.x = box.max.x;
        if (run.phrase->term == nullptr) return;
        painter.fill({{box.min.x, box.max.y - px(1)}, box.max}, with_alpha(color_, 0.35F));
        if (ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(im(box.min), im(box.max)))
            pointed_at_ = run.phrase->term;
    }

    void draw_by_letter(Run run) {
        for (std::string_view rest = run.text; !rest.empty(); rest.remove_prefix(run.text.size())) {
            run.text = first_character(rest);
            if (pen_.x + Painter::text_size(run.text, run.face).x > area_.max.x) end_line();
            draw(run);
        }
    }

    Rect area_;
    vec2 pen_;
    float text_height_;
    float line_height_;
    ImU32 color_;
    const Term* pointed_at_ = nullptr;
};

}  // namespace

void prose(std::string_view text, Face face, ImU32 color, const std::vector<std::string>& explained) {
    const std::vector<Phrase> phrases = phrases_of(text);
    const bool large = face == Face::lesson;
    const auto face_of = [&](const Phrase& phrase) {
        if (phrase.is_code) return large ? Face::lesson_code : Face::code;
        const bool bold = phrase.term != nullptr && std::ranges::count(explained, phrase.term->name) > 0;
        return !bold ? face : large ? Face::lesson_bold : Face::bold;
    };
    std::string shown;
    for (const Phrase& phrase : phrases) shown += phrase.text;

    Typesetter typesetter(face, color);
    auto phrase = phrases.begin();
    std::size_t used = 0;  // bytes of that phrase
    for (std::string_view part : unbreakable_parts(shown)) {
        std::vector<Run> runs;
        while (!part.empty()) {
            if (used == phrase->text.size()) {
                ++phrase;
                used = 0;
            }
            runs.push_back({part.substr(0, phrase->text.size() - used), &*phrase, face_of(*phrase)});
            used += runs.back().text.size();
            part.remove_prefix(runs.back().text.size());
        }
        typesetter.set(runs);
    }
    ImGui::Dummy(im(typesetter.size()));
    if (const Term* term = typesetter.pointed_at()) explain(term->name, term->meaning);
}

void explain(std::string_view name, std::string_view meaning, Face name_face) {
    ImGui::SetNextWindowSize({px(320), 0});
    ImGui::BeginTooltip();
    paragraph(name, name_face, colors::accent);
    paragraph(meaning);
    ImGui::EndTooltip();
}

}  // namespace doflab::editor
