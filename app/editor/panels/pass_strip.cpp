#include "base/names.hpp"
#include "editor/panels/panels.hpp"

namespace doflab::editor {

void PassStrip::draw(Ui& ui) {
    Editor& editor = ui.editor;
    const Pipeline* pipeline = editor.shown().pipeline(editor.pane_index());
    if (pipeline == nullptr) return;
    std::vector<NamedBuffer> buffers = pipeline->result().buffers;
    const bool reads_motion = pipeline->result().has_history ||
                              extras_of(editor.catalog.chain(editor.pane().technique), editor.pane()).motion;
    std::erase_if(buffers, [&](const NamedBuffer& buffer) { return buffer.name == "motion" && !reads_motion; });
    std::stable_partition(buffers.begin(), buffers.end(),
                          [](const NamedBuffer& buffer) { return buffer.name != "result"; });
    std::erase_if(thumbnails_,
                  [&](const auto& entry) { return std::ranges::count(buffers, entry.first, &NamedBuffer::name) == 0; });

    ImGui::BeginChild("strip", {0, 0}, false, ImGuiWindowFlags_HorizontalScrollbar);
    const float gap = px(6);
    const auto count = static_cast<float>(buffers.size());
    const vec2 room = remaining_area().size();
    // As large as the drawer lets them be, but smaller by a little if that shows more of them.
    // The scrollbar's height is left in, or it would come and go with the sizes that it causes.
    const float fills = std::max(ImGui::GetWindowHeight() - px(28), px(20)) * 16 / 9;
    const float width = std::floor(std::clamp((room.x - gap * (count - 1)) / count, 0.4F * fills, fills));
    const std::string shown = pipeline->shown().source.name;
    const std::string choice = editor.pane().technique + " " + shown;
    const bool newly_chosen = std::exchange(chosen_, choice) != choice;
    const float left = ImGui::GetWindowPos().x;
    if (ImGui::IsWindowHovered() && ImGui::GetIO().MouseWheel != 0)
        ImGui::SetScrollX(ImGui::GetScrollX() - ImGui::GetIO().MouseWheel * width);
    for (const NamedBuffer& buffer : buffers) {
        const vec2 corner = from_im(ImGui::GetCursorScreenPos());
        const std::vector<std::string> path = split(buffer.name, '/');
        const std::string& name = path.back() == "result" ? path.front() : path.back();
        const Rect cell{corner,
                        corner + glm::max(vec2(width, room.y), vec2(Painter::text_size(name).x + px(6), px(30)))};
        if (ImGui::InvisibleButton(buffer.name.c_str(), im(cell.size())))
            editor.pane().buffer = buffer.name == "result" ? "" : buffer.name;
        tooltip(buffer.pass != nullptr
                    ? fmt::format("{} › {}\n{}", buffer.pass->name, buffer.name, buffer.pass->explain)
                    : "");
        const bool chosen = buffer.name == shown;
        if (chosen && newly_chosen && (cell.min.x < left || cell.max.x > left + room.x)) ImGui::SetScrollHereX();
        if (!ImGui::IsItemVisible()) {
            ImGui::SameLine(0, gap);
            continue;
        }
        const vec2 margin(0.5F * (cell.size().x - width), 0);
        const Rect frame = Rect{cell.min + margin, cell.max - margin - vec2(0, px(18))}.fitted(
            editor.shown().view().setup.camera.size_px);
        Displayed& thumbnail = thumbnails_[buffer.name];
        // Drawn at twice its size, so that showing it averages four texels.
        editor.shown().lab().display().update(thumbnail, {buffer}, editor.shown().view(),
                                              {.size = glm::ivec2(2.0F * frame.size())});
        const Painter painter(cell);
        painter.picture(thumbnail.texture, frame);
        painter.outline(frame,
                        chosen                   ? colors::accent
                        : ImGui::IsItemHovered() ? colors::text
                                                 : colors::line,
                        chosen ? 2 : 1);
        painter.text(name, frame.at({0.5, 1}) + vec2(0, px(2)), {0.5, 0}, chosen ? colors::accent : colors::dim);
        ImGui::SameLine(0, gap);
    }
    ImGui::EndChild();
}

}  // namespace doflab::editor
