#include "editor/panels/inspection.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/names.hpp"

namespace doflab::editor {
namespace {

constexpr double pointing_delay_s = 0.35;  // so that the picture does not flash as the pointer crosses the code

CodeMark mark_of(const Trace& trace, int site) {
    auto [file, line] = trace.run()->program().source().line_of(trace.sites()[site].line);
    return {std::move(file), line};
}

Inspector::Variable variable_of(const Trace& trace, int site) {
    return {mark_of(trace, site).line, trace.sites()[site].column, trace.sites()[site].label, true};
}

std::string title_of_run(const PassRun& run) {
    return run.pass().repeats() ? fmt::format("{}, repeat {}", run.pass().name, run.repeat + 1) : run.pass().name;
}

void show_trouble(Inspector& inspector, const Trace& trace, int site) {
    const auto trouble = std::ranges::find(trace.troubles(), site, &Trace::Trouble::site);
    for (const auto& [place, choice] : trouble->path) inspector.choices[place] = choice;
}

std::optional<CodeMark> press_chip(Inspector& inspector, const Trace& trace, const Chip& chip) {
    using enum Chip::Kind;
    if (chip.kind == value) {
        const Inspector::Variable variable = variable_of(trace, chip.site);
        inspector.pinned = inspector.pinned == variable ? std::nullopt : std::optional(variable);
    } else if (chip.kind == trouble) {
        show_trouble(inspector, trace, chip.site);
    } else if (chip.kind == enter) {
        inspector.choices[trace.sites()[chip.site].callee] = chip.site;
        return mark_of(trace, trace.sites()[chip.site].callee);
    } else if (chip.kind == leave) {
        return mark_of(trace, chip.site);
    } else {
        const float turns = trace.value(chip.site).value_or(glm::vec4(1)).x;
        inspector.choices[chip.site] = chip.kind == turn
                                           ? 1 + static_cast<int>(std::lround(chip.share * (turns - 1)))
                                           : std::max(trace.choice(chip.site) + (chip.kind == next_turn ? 1 : -1), 1);
    }
    return std::nullopt;
}

const char* help_for(const Chip& chip) {
    using enum Chip::Kind;
    return chip.kind == value     ? "Click to keep its picture, and again to let it go."
           : chip.kind == trouble ? "Click to see the turn and the call in which it happens."
           : chip.kind == enter   ? "Goes into this call."
           : chip.kind == leave   ? "Goes back to the call."
                                  : "Chooses which turn of the loop is shown.";
}

}  // namespace

std::optional<CodeMark> ValuesBesideCode::draw_bar(Ui& ui) {
    Inspector& inspector = ui.editor.inspector;
    const Trace* trace = inspector.trace();
    const Rect area = remaining_area();
    const Rect bar{area.min, {area.max.x, area.min.y + ImGui::GetFrameHeight()}};
    ImGui::AlignTextToFramePadding();
    if (trace == nullptr) {
        const bool has_cause = inspector.chosen_uv && !inspector.why_not().empty();
        paragraph(has_cause ? inspector.why_not()
                            : "Click a pixel to see what each line works out. Point at a variable to see its picture.",
                  Face::small, has_cause ? colors::accent : colors::dim);
        ImGui::SetCursorScreenPos(
            {bar.min.x, std::max(ImGui::GetCursorScreenPos().y, bar.max.y + ImGui::GetStyle().ItemSpacing.y)});
        return std::nullopt;
    }
    if (ImGui::Button("Hide values")) inspector.switch_off();
    ImGui::SameLine();
    if (ImGui::Button("Copy")) ImGui::SetClipboardText(with_values(*trace, inspector.file).c_str());
    ui.offers_copy = true;
    tooltip("Copies the code, with the values as comments.");
    if (inspector.runs().size() > 1) {
        std::vector<std::string> names;
        for (const auto& run : inspector.runs()) names.push_back(title_of_run(*run));
        ImGui::SameLine();
        ImGui::SetNextItemWidth(px(150));
        if (const auto picked = pick("##pass", title_of_run(*trace->run()), names))
            inspector.pass = inspector.runs()[*picked]->pass().name;
        tooltip("Several passes run this code. The values are of this one.");
    }
    std::optional<CodeMark> wanted;
    if (!trace->troubles().empty()) {
        const Trace::Trouble& trouble = trace->troubles()[0];
        const CodeMark mark = mark_of(*trace, trouble.site);
        ImGui::SameLine();
        ImGui::PushStyleColor(ImGuiCol_Text, colors::error);
        const bool is_pressed = ImGui::Button(
            label(fmt::format("{}: {}, line {}", trouble.words(), to_text(mark.file.filename()), mark.line)).c_str());
        ImGui::PopStyleColor();
        if (is_pressed) {
            show_trouble(inspector, *trace, trouble.site);
            wanted = mark;
        }
    }
    ImGui::SameLine();
    ImGui::TextColored(ImColor(colors::dim), "pixel %d, %d", trace->pixel().x, trace->pixel().y);
    return wanted;
}

void ValuesBesideCode::fill(CodeView::Margins& margins, const Inspector& inspector, const TextBuffer& text,
                            bool stays_in_file) {
    const Trace* trace = inspector.trace();
    if (trace == nullptr) return;
    margins.values = values_in(*trace, inspector.file);
    for (auto& [number, line] : margins.values) {
        std::erase_if(line.chips, [&](const Chip& chip) {
            return stays_in_file && chip.kind == Chip::Kind::enter &&
                   mark_of(*trace, trace->sites()[chip.site].callee).file != inspector.file;
        });
    }
    margins.lit_site = inspector.watched() != nullptr ? inspector.watched()->site : 0;
    const std::string& traced = traced_text(*trace, inspector.file);
    margins.values_are_old = traced != text.text();
    if (margins.values_are_old) margins.values = carried_over(margins.values, traced, text.text());
}

std::optional<CodeMark> ValuesBesideCode::follow(Ui& ui, const CodeView::Use& use, const TextBuffer& text) {
    Inspector& inspector = ui.editor.inspector;
    const Trace* trace = inspector.trace();
    pointer_has_moved_ = std::exchange(text_version_, text.version()) == text.version() && !use.clicked_text &&
                         (pointer_has_moved_ || from_im(ImGui::GetIO().MouseDelta) != vec2(0));

    std::optional<Inspector::Variable> variable;
    if (use.pointed_name) {
        const TextBuffer::Span word = text.word_at(*use.pointed_name);
        const int line = text.line_of(word.start);
        variable = {line + 1, static_cast<int>(word.start - text.line_start(line)), std::string(text.text_of(word))};
    }
    if (trace != nullptr && use.pointed_chip) {
        tooltip(help_for(*use.pointed_chip));
        if (use.pointed_chip->kind == Chip::Kind::value) variable = variable_of(*trace, use.pointed_chip->site);
    }
    if (!pointer_has_moved_) variable.reset();
    if (std::exchange(under_pointer_, variable) != variable) pointed_since_s_ = ui.editor.now_s();
    const bool has_waited = ui.editor.now_s() - pointed_since_s_ > pointing_delay_s;
    const auto pointed = has_waited ? variable : std::nullopt;
    ui.wants_frames = std::exchange(inspector.pointed, pointed) != pointed || (variable && !has_waited);
    return trace != nullptr && use.pressed_chip ? press_chip(inspector, *trace, *use.pressed_chip) : std::nullopt;
}

bool draw_watched(const Inspector& inspector, const Rect& frame, const Rect& clip) {
    const Inspector::Watched* watched = inspector.watched();
    if (watched == nullptr) return false;
    const Painter painter(clip);
    painter.picture(watched->picture, frame);
    const glsl::Site& site = inspector.watched_site();
    painter.plate(fmt::format("{} {}", site.type.text(), site.label.empty() ? "condition" : site.label),
                  clip.min + px(6), {0, 0}, colors::code, Face::bold);
    const ValuePicture& scale = watched->scale;
    const Rect legend = draw_scale(painter, clip.max - px(6), {1, 1}, scale.low, scale.high,
                                   [&](float share) { return scale.color_at(share); });
    if (!scale.key.empty()) painter.plate(scale.key, legend.at({1, 0}) - vec2(0, px(3)), {1, 1});
    return true;
}

void draw_inspected_pixel(const Inspector& inspector, const Rect& frame, const Rect& clip) {
    const Trace* trace = inspector.trace();
    if (trace == nullptr) return;
    const Painter painter(clip);
    const auto place = [&](vec2 uv) { return frame.at({uv.x, 1 - uv.y}); };
    const auto ring = [&](vec2 at, float radius, ImU32 color) {
        painter.ring(at, radius, colors::well, 4);
        painter.ring(at, radius, color, 2);
    };
    const vec2 center = place((vec2(trace->pixel()) + 0.5F) / vec2(trace->run()->size));
    if (inspector.chosen_uv && inspector.pointed_uv) ring(place(*inspector.chosen_uv), px(4), colors::dim);
    ring(center, px(7), colors::text);
    for (const vec2 tap : trace->taps()) {
        if (!(glm::length(tap) < 100)) continue;  // it may be NaN
        painter.line(center, place(tap), colors::accent);
        painter.disc(place(tap), px(4.5F), colors::well);
        painter.disc(place(tap), px(3), colors::accent);
    }
}

}  // namespace doflab::editor
