#include "editor/model/actions.hpp"
#include "editor/model/navigation.hpp"
#include "editor/panels/panels.hpp"

namespace doflab::editor {
namespace {

void set_pixel_view(Settings& settings, double zoom, glm::dvec2 center) {
    center = glm::clamp(center, 0.5 / zoom, 1 - 0.5 / zoom);
    settings.set(key::view::zoom, zoom);
    settings.set(key::view::center_x, center.x);
    settings.set(key::view::center_y, center.y);
}

/// The point under the pointer stays under it.
void zoom_pixels(Editor& editor, const Tile& tile, vec2 pointer, float steps) {
    const Interval limits = core_schema().at(key::view::zoom).limits;
    const double zoom = std::clamp(editor.get(key::view::zoom) * std::pow(1.3, steps), limits.low, limits.high);
    const glm::dvec2 from_middle = (pointer - tile.window.center()) / tile.window.size();
    set_pixel_view(editor.settings(), zoom, glm::dvec2(tile.uv_at(pointer)) - from_middle / zoom);
}

void click(Editor& editor, std::size_t pane, vec2 uv, bool twice) {
    const bool picking = editor.picking != Editor::Picking::nothing;
    if (editor.get(key::view::probe) && !picking) {
        editor.settings().set(key::view::probe_x, double{uv.x});
        editor.settings().set(key::view::probe_y, double{uv.y});
        return;
    }
    const View& view = editor.shown().view();
    const Pipeline* pipeline = editor.shown().pipeline(pane);
    const gl::Texture& depth =
        *(pipeline != nullptr ? pipeline->frame() : editor.shown().lab().shot().frame()).depth.texture;
    const float seen_m = depth.read_texel(vec2(uv.x, 1 - uv.y) * vec2(depth.size())).r;
    // A pane with its own focal length has its own camera, and the focus is measured from the shared one.
    View own = view;
    if (pipeline != nullptr)
        own.setup.camera = editor.shown().view_of(editor.session.document.panes[pane]).setup.camera;
    const glm::dvec3 step = own.setup.camera.position - view.setup.camera.position;
    const glm::dvec3 point = point_at(own, uv, seen_m) + step;
    const double z_m =
        std::max(seen_m - glm::dot(step, glm::dvec3(view.setup.camera.axes()[2])), double{view.setup.camera.near_m});
    focus_on_point(editor, point, z_m);
    if (twice && editor.has_geometry() && !picking && seen_m < view.setup.camera.far_m)
        aim_at(editor.settings(), view, point);
}

/// From where the button went down, in the tile that was under it.
void drag_region(Editor& editor, const std::vector<Tile>& tiles) {
    const vec2 start = from_im(ImGui::GetIO().MouseClickedPos[0]);
    const auto tile = std::ranges::find_if(tiles, [&](const Tile& one) { return one.clip.contains(start); });
    if (tile == tiles.end() || !ImGui::IsMouseDragging(0, px(4))) return;
    const glm::dvec2 from = glm::clamp(tile->uv_at(start), 0.0F, 1.0F);
    const glm::dvec2 to = glm::clamp(tile->uv_at(from_im(ImGui::GetIO().MousePos)), 0.0F, 1.0F);
    set_region(editor.settings(), {glm::min(from, to), glm::abs(to - from)});
}

}  // namespace

/// On a slow machine the first click's redrawing delays the second, so few frames between them count as little time.
bool Pointer::is_double_click(const Editor& editor, vec2 pointer) {
    const Click last = std::exchange(last_click_, {pointer, editor.now_s(), ImGui::GetFrameCount()});
    const double patience_s = last_click_.frame - last.frame <= 3 ? 1.5 : 0.4;
    const bool twice = glm::distance(pointer, last.pointer) < px(5) && last_click_.time_s - last.time_s < patience_s;
    if (twice) last_click_ = {};
    return twice;
}

void Pointer::drag(Ui& ui, const Tile& first) {
    Editor& editor = ui.editor;
    const ImGuiIO& io = ImGui::GetIO();
    vec2 moved = from_im(io.MouseDelta);
    if (drag_ == Drag::undecided) {
        const int button = ImGui::IsMouseDown(0) ? 0 : ImGui::IsMouseDown(1) ? 1 : 2;
        if (!ImGui::IsMouseDragging(button, px(4))) return;
        drag_ = button == 2 || io.KeyCtrl || !editor.has_geometry() ? Drag::pixels : Drag::camera;
        moved = from_im(ImGui::GetMouseDragDelta(button, 0));
    }
    if (drag_ == Drag::wipe) {
        editor.settings().set(
            key::view::wipe,
            std::clamp(double{(io.MousePos.x - first.window.min.x) / first.window.size().x}, 0.0, 1.0));
    }
    if (moved == vec2(0)) return;
    if (drag_ == Drag::pixels)
        set_pixel_view(editor.settings(), editor.get(key::view::zoom), first.uv_at(first.window.center() - moved));
    if (drag_ != Drag::camera) return;
    editor.leave_move();
    const auto move = !ImGui::IsMouseDown(0) ? pan : ui.walking.on ? look_round : orbit;
    move(editor.settings(), editor.shown().view(), moved / first.frame.size().y);
}

std::optional<Hover> Pointer::navigate(Ui& ui, const std::vector<Tile>& tiles, vec2& loupe_uv) {
    Editor& editor = ui.editor;
    const ImGuiIO& io = ImGui::GetIO();
    const vec2 pointer = from_im(io.MousePos);
    const auto under = std::ranges::find_if(tiles, [&](const Tile& tile) { return tile.clip.contains(pointer); });
    const bool hovered = ImGui::IsItemHovered() && under != tiles.end();
    const bool on_wipe = ImGui::IsItemHovered() && editor.get(key::view::layout) == "wipe" &&
                         std::abs(pointer.x - tiles[0].clip.max.x) < px(10);
    if (on_wipe || drag_ == Drag::wipe) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);

    if (ImGui::IsItemActivated()) drag_ = on_wipe && ImGui::IsMouseDown(0) ? Drag::wipe : Drag::undecided;
    if (ImGui::IsItemActivated() && editor.picking == Editor::Picking::region) drag_ = Drag::region;
    if (ImGui::IsItemActive()) {
        drag_ == Drag::region ? drag_region(editor, tiles) : drag(ui, tiles[0]);
    } else if (drag_ == Drag::region) {
        drag_ = Drag::none;
        editor.picking = Editor::Picking::nothing;
        if (region_of(editor.settings()) != Region()) editor.settings().set(key::view::scores, true);
    } else if (std::exchange(drag_, Drag::none) == Drag::undecided && hovered && ImGui::IsMouseReleased(0)) {
        const vec2 uv = under->uv_at(pointer);
        const bool inspects = !editor.inspector.file.empty() && editor.picking == Editor::Picking::nothing;
        if (inspects || editor.get(key::view::probe)) select_pane(ui, under->pane);
        if (inspects) editor.inspector.chosen_uv = vec2(uv.x, 1 - uv.y);
        if (!inspects || editor.get(key::view::probe)) click(editor, under->pane, uv, is_double_click(editor, pointer));
    }
    if (!hovered) return {};

    const Hover hover{under->uv_at(pointer), under->pane};
    if (hover.pane == editor.pane_index() && !ImGui::IsItemActive())
        editor.inspector.pointed_uv = vec2(hover.uv.x, 1 - hover.uv.y);
    if (!under->loupe && from_im(io.MouseDelta) != vec2(0)) loupe_uv = under->uv_at(pointer);
    if (io.MouseWheel == 0) return hover;
    if (io.KeyCtrl || !editor.has_geometry()) {
        zoom_pixels(editor, *under, pointer, io.MouseWheel);
    } else {
        editor.leave_move();
        dolly(editor.settings(), editor.shown().view(), io.MouseWheel);
        last_wheel_s_ = editor.now_s();
    }
    return hover;
}

}  // namespace doflab::editor
