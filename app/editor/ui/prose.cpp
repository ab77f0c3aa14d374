#include "editor/ui/prose.hpp"

#include <algorithm>
#include <cmath>

#include "base/line_breaks.hpp"
#include "base/names.hpp"
#include "base/plain_text.hpp"
#include "base/text.hpp"
#include "course/course.hpp"
#include "editor/ui/widgets.hpp"
#include "input/own_picture.hpp"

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
    Typesetter(const Rect& area, Face face, ImU32 color)
        : area_(area),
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
    /// A term or a link.
    const Phrase* pointed_at() const { return pointed_at_; }

private:
    static std::string_view ink_of(const Run& run) { return run.text.substr(0, run.text.find_last_not_of(' ') + 1); }

    /// An empty line is half as high.
    void end_line() {
        pen_ = {area_.min.x, pen_.y + (pen_.x > area_.min.x ? line_height_ : std::round(0.5F * line_height_))};
    }

    void draw(const Run& run) {
        const Painter painter({area_.min - px(2), {area_.max.x + px(2), pen_.y + line_height_}});
        const Phrase& phrase = *run.phrase;
        const ImU32 color = !phrase.link.empty() ? colors::far : phrase.is_code ? colors::code : color_;
        const int first_vertex = ImGui::GetWindowDrawList()->VtxBuffer.Size;
        const Rect box = painter.text(run.text, pen_ + vec2(0, 0.5F * text_height_), {0, 0.5}, color, run.face);
        pen_.x = box.max.x;
        if (phrase.is_emphasised) slant_from(first_vertex, box.center().y);
        if (phrase.term == nullptr && phrase.link.empty()) return;
        painter.fill({{box.min.x, box.max.y - px(1)}, box.max}, with_alpha(color, phrase.link.empty() ? 0.35F : 1));
        if (ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(im(box.min), im(box.max))) pointed_at_ = &phrase;
    }

    /// This saves loading an italic font.
    static void slant_from(int first_vertex, float middle_y) {
        ImVector<ImDrawVert>& vertices = ImGui::GetWindowDrawList()->VtxBuffer;
        for (int i = first_vertex; i < vertices.Size; ++i) vertices[i].pos.x += 0.2F * (middle_y - vertices[i].pos.y);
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
    const Phrase* pointed_at_ = nullptr;
};

Face face_of(const Phrase& phrase, const TextBlock& block, const ProseStyle& style) {
    const bool large = style.face == Face::lesson;
    if (phrase.is_code) return large ? Face::lesson_code : Face::code;
    const bool is_bold = phrase.is_strong || block.kind == TextBlock::Kind::heading ||
                         (phrase.term != nullptr && std::ranges::count(style.explained, phrase.term->name) > 0);
    return !is_bold ? style.face : large ? Face::lesson_bold : Face::bold;
}

/// Returns the height that it has taken.
float set_text(const TextBlock& block, const Rect& area, const ProseStyle& style, ProseOutcome& outcome) {
    std::string shown;
    for (const Phrase& phrase : block.phrases) shown += phrase.text;
    Typesetter typesetter(area, style.face, style.color);
    auto phrase = block.phrases.begin();
    std::size_t used = 0;  // bytes of that phrase
    for (std::string_view part : unbreakable_parts(shown)) {
        std::vector<Run> runs;
        while (!part.empty()) {
            if (used == phrase->text.size()) {
                ++phrase;
                used = 0;
            }
            runs.push_back({part.substr(0, phrase->text.size() - used), &*phrase, face_of(*phrase, block, style)});
            used += runs.back().text.size();
            part.remove_prefix(runs.back().text.size());
        }
        typesetter.set(runs);
    }
    const Phrase* pointed_at = typesetter.pointed_at();
    if (pointed_at != nullptr && pointed_at->term != nullptr)
        explain(pointed_at->term->name, pointed_at->term->meaning);
    if (pointed_at != nullptr && !pointed_at->link.empty()) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        if (is_web_address(pointed_at->link)) explain("Opens in your browser", pointed_at->link);
        if (ImGui::IsMouseClicked(0)) outcome.link = pointed_at->link;
    }
    return shown.empty() ? 0 : typesetter.size().y;
}

void draw_picture(const TextBlock& block, const ProseStyle& style, ProseOutcome& outcome) {
    const gl::SharedTexture& texture = style.illustrations->of(style.folder / to_path(block.picture));
    const Rect area = remaining_area();
    const vec2 own_size = vec2(texture->size()) * lesson_px(100) / 100.0F;
    const vec2 size = glm::round(own_size * std::min(1.0F, area.size().x / own_size.x));
    Painter({area.min, area.min + size}).picture(texture, {area.min, area.min + size});
    ImGui::Dummy(im(size));
    ImGui::Dummy({1, set_text(block, remaining_area(), {Face::small, colors::dim}, outcome)});
}

void draw_block(const TextBlock& block, const ProseStyle& style, ProseOutcome& outcome) {
    if (block.kind == TextBlock::Kind::picture) return draw_picture(block, style, outcome);
    Rect area = remaining_area();
    const vec2 marker_size = Painter::text_size("00.", style.face);
    area.min.x += std::min(0.8F * marker_size.x * static_cast<float>(block.depth), 0.5F * area.size().x);
    Painter({area.min - vec2(2 * marker_size.x, 0), area.min + marker_size})
        .text(block.marker, area.min - vec2(px(6), 0), {1, 0}, colors::accent, style.face);
    ImGui::Dummy({1, set_text(block, area, style, outcome)});
}

/// `chosen` is null until the question has been answered. Returns whether this one was clicked.
bool draw_choice(const TextBlock& block, const TextBlock* chosen, const ProseStyle& style) {
    const Rect area = remaining_area();
    const vec2 padding(px(10), px(6));
    ProseOutcome unused;
    TextBlock plain = block;
    for (Phrase& phrase : plain.phrases) phrase.term = nullptr;
    const float height = set_text(plain, {area.min + padding, area.max - padding}, style, unused);
    const Rect box{area.min, {area.max.x, area.min.y + height + 2 * padding.y}};
    const bool pressed = ImGui::InvisibleButton("choice", im(glm::max(box.size(), 1.0F)));
    const ImU32 color = chosen != nullptr && block.is_right ? colors::sharp
                        : chosen == &block                  ? colors::error
                        : ImGui::IsItemHovered()            ? colors::accent
                                                            : colors::line;
    Painter(box).outline(box.inset(px(1)), color, 2);
    return pressed;
}

}  // namespace

const gl::SharedTexture& Illustrations::of(const Path& file) {
    constexpr std::size_t most_kept = 24;
    const std::pair key(file, file_stamp(to_text(file)));
    if (!textures_.contains(key)) {
        if (textures_.size() >= most_kept) textures_.clear();
        textures_.emplace(key, gl::make_texture(read_illustration(file), gl::Format::rgba8, true));
    }
    return textures_.at(key);
}

ProseOutcome prose(const std::vector<TextBlock>& blocks, const ProseStyle& style) {
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID answer_id = ImGui::GetID("answer");
    const auto answer = static_cast<std::size_t>(storage.GetInt(answer_id, -1));
    const TextBlock* chosen = answer < blocks.size() ? &blocks[answer] : nullptr;
    ProseOutcome outcome;
    for (std::size_t i = 0; i < blocks.size() && !outcome.awaits_answer; ++i) {
        const bool is_followed = i + 1 < blocks.size();
        if (blocks[i].kind != TextBlock::Kind::choice) {
            draw_block(blocks[i], style, outcome);
            if (is_followed && (blocks[i].depth == 0 || blocks[i + 1].depth == 0)) ImGui::Spacing();
            continue;
        }
        ImGui::PushID(static_cast<int>(i));
        if (draw_choice(blocks[i], chosen, style)) storage.SetInt(answer_id, static_cast<int>(i));
        ImGui::PopID();
        if (is_followed && blocks[i + 1].kind == TextBlock::Kind::choice) continue;
        outcome.awaits_answer = chosen == nullptr;
        if (chosen != nullptr)
            paragraph(chosen->is_right ? "Right." : "Not so. The right answer is marked in green.", style.face,
                      chosen->is_right ? colors::sharp : colors::error);
    }
    return outcome;
}

void prose(std::string_view text, Face face, ImU32 color) {
    prose(read_markdown(as_markdown(replaced(std::string(text), "\n", "\n\n")), bundled_course()->glossary),
          {face, color});
}

void explain(std::string_view name, std::string_view meaning, Face name_face) {
    ImGui::SetNextWindowSize({px(320), 0});
    ImGui::BeginTooltip();
    paragraph(name, name_face, colors::accent);
    paragraph(meaning);
    ImGui::EndTooltip();
}

}  // namespace doflab::editor
