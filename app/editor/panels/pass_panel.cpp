#include "base/names.hpp"
#include "editor/panels/panels.hpp"
#include "output/score_text.hpp"

namespace doflab::editor {
namespace {

std::optional<Shown> shown_buffer(Editor& editor) {
    const Pipeline* pipeline = editor.ready() ? editor.shown().pipeline(editor.pane_index()) : nullptr;
    return pipeline != nullptr ? std::optional(pipeline->shown()) : std::nullopt;
}

const char* frame_buffer_text(const std::string& name) {
    for (const FrameBuffer& buffer : frame_buffers()) {
        if (buffer.declaration.name == name) return buffer.explain;
    }
    return "No pass makes this picture.";
}

/// Chooses a repeat and a channel, which make the "blur:2.r" of the pane's buffer.
void part_pickers(Pane& pane, const Shown& shown) {
    const std::vector<std::string> parts = split(without_channel(pane.buffer), ':');
    const int repeats = shown.source.repeats;
    int repeat = parts.size() > 1 ? static_cast<int>(parse_number(parts[1]).value_or(repeats)) : repeats;
    int channel = shown.channel;
    bool changed = false;
    if (repeats > 1) {
        begin_row("Repeat", "This pass runs several times, each on the last one's result.");
        changed = ImGui::SliderInt("##repeat", &repeat, 1, repeats, fmt::format("%d of {}", repeats).c_str(),
                                   ImGuiSliderFlags_AlwaysClamp);
    }
    if (const int channels = shown.source.declaration->channels(); channels > 1) {
        begin_row("Channel", "Shows one channel alone. Alpha often carries the CoC or the cover.");
        for (int i = -1; i < channels; ++i) {
            if (i >= 0) ImGui::SameLine(0, px(2));
            if (!toggle(i < 0 ? "all" : std::string(1, "rgba"[i]), i == shown.channel, px(i < 0 ? 34 : 27))) continue;
            channel = i;
            changed = true;
        }
    }
    if (!changed) return;
    pane.buffer = shown.source.name + (repeat < repeats ? fmt::format(":{}", repeat) : "") +
                  (channel >= 0 ? std::string{'.', "rgba"[channel]} : "");
    if (pane.buffer == "result") pane.buffer.clear();
}

std::string facts(Editor& editor, const NamedBuffer& buffer) {
    const glm::ivec2 size = buffer.buffer.texture->size();
    std::string text = fmt::format("{} · {} × {} · {}", buffer.name, size.x, size.y, buffer.declaration->format);
    const Timing* timing = buffer.pass != nullptr ? editor.scorer.timing(editor.pane()) : nullptr;
    if (timing == nullptr) return text;
    const auto found = std::find_if(timing->passes.rbegin(), timing->passes.rend(),
                                    [&](const auto& pass) { return pass.first == buffer.pass->name; });
    return found == timing->passes.rend() ? text : text + " · " + time_text(found->second);
}

}  // namespace

void pass_panel(Ui& ui) {
    Editor& editor = ui.editor;
    const std::optional<Shown> shown = shown_buffer(editor);
    if (!shown) return;
    const NamedBuffer& buffer = shown->source;
    paragraph(pane_letter(editor.pane_index()) + "  " + editor.catalog.title(editor.pane().technique), Face::small,
              colors::dim);
    paragraph(buffer.pass != nullptr    ? buffer.pass->name
              : buffer.name == "result" ? "The result"
                                        : "From the scene",
              Face::heading);
    paragraph(facts(editor, buffer), Face::small, colors::dim);
    paragraph(buffer.pass != nullptr ? buffer.pass->explain : frame_buffer_text(buffer.name));
    if (buffer.pass != nullptr && !buffer.pass->formula.empty())
        paragraph(buffer.pass->formula, Face::regular, colors::accent);
    part_pickers(editor.pane(), *shown);
    if (buffer.source != nullptr && ImGui::Button("Show its code", {-1, 0})) ui.tab = SideTab::code;
}

}  // namespace doflab::editor
