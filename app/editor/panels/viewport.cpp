#include <array>

#include "base/names.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/panels/panels.hpp"
#include "gl/context.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {
namespace {

/// A software renderer is too slow for a large window's pixels.
bool frame_follows_pane() {
    static const std::string forced = platform::environment("DOFLAB_FOLLOW_PANE");
    return forced.empty() ? !gl::is_software_renderer() : forced != "0";
}

Rect zoomed_frame(const Rect& window, float zoom, vec2 center) {
    center = glm::clamp(center, 0.5F / zoom, 1 - 0.5F / zoom);
    const vec2 corner = window.center() - center * window.size() * zoom;
    return {corner, corner + window.size() * zoom};
}

vec2 view_center(const Editor& editor) {
    return {editor.get(key::view::center_x), editor.get(key::view::center_y)};
}

/// Marks on a pane the part that its loupe shows.
void draw_loupe_outline(const Tile& pane, const Tile& loupe) {
    const Rect shown{pane.frame.at(loupe.uv_at(loupe.window.min)), pane.frame.at(loupe.uv_at(loupe.window.max))};
    Painter(pane.clip).outline(shown, with_alpha(colors::text, 0.7F));
}

void draw_wipe_handle(const Tile& left) {
    const Painter painter(left.window);
    const float x = left.clip.max.x;
    const vec2 middle(x, left.window.max.y - px(22));
    painter.line({x, left.window.min.y}, {x, left.window.max.y}, with_alpha(colors::text, 0.85F));
    painter.disc(middle, px(11), colors::text);
    for (const float side : {-1.0F, 1.0F}) {
        painter.triangle(middle + vec2(side * px(8), 0), middle + vec2(side * px(2), side * px(4)),
                         middle + vec2(side * px(2), -side * px(4)), colors::well);
    }
}

void draw_focus_point(const View& view, const Tile& tile) {
    if (!view.settings.contains(key::lens::focus_point)) return;
    const glm::vec4 clip =
        clip_from_world(view.setup.camera) * glm::vec4(view.settings.get(key::lens::focus_point) - view.origin, 1);
    if (clip.w <= 0) return;
    const vec2 at = tile.frame.at(vec2(clip.x, -clip.y) / (2 * clip.w) + 0.5F);
    Painter(tile.clip).outline({at - px(9), at + px(9)}, colors::well);
    Painter(tile.clip).outline({at - px(8), at + px(8)}, colors::sharp);
}

void draw_region(const Region& region, const Tile& tile) {
    if (region == Region()) return;
    const Rect marked{tile.frame.at(region.corner), tile.frame.at(region.corner + region.size)};
    Painter(tile.clip).outline(marked.inset(-px(1)), colors::well);
    Painter(tile.clip).outline(marked, colors::accent);
}

void draw_messages(Ui& ui, const Rect& area) {
    Editor& editor = ui.editor;
    const Painter painter(area);
    const float width = area.size().x - px(60);
    vec2 at = area.at({0.5, 0}) + vec2(0, px(44));
    const auto say = [&](const std::string& text, ImU32 color, Face face) {
        at.y = painter.plate(text, at, {0.5, 0}, color, face, width).max.y + px(4);
    };
    for (const auto& technique : editor.catalog.techniques()) {
        const auto problem = editor.catalog.problems().find(technique->manifest.folder);
        const auto shows_it = [&](std::size_t pane) {
            return std::ranges::count(split(editor.session.document.panes[pane].technique, '+'),
                                      technique->manifest.id) > 0;
        };
        // A stand-in's pane gives its error, and so does the code pane.
        if (problem == editor.catalog.problems().end() || technique->is_stand_in ||
            std::ranges::none_of(visible_panes(editor.settings()), shows_it) ||
            (ui.tab == SideTab::code && !ui.sidebar_hidden && selected_technique(editor) == technique))
            continue;
        say(problem->second + "\nThe last good version keeps running.", colors::error, Face::code);
    }
    constexpr std::array requests{"", "Click where the focus starts", "Click where it ends",
                                  "Drag over what is to be scored"};
    if (editor.picking != Editor::Picking::nothing)
        say(requests.at(static_cast<std::size_t>(editor.picking)), colors::accent, Face::regular);
    if (ui.walking.on) say(Walking::keys, colors::accent, Face::regular);
    if (!editor.notice.empty()) say(editor.notice, colors::text, Face::regular);
}

std::vector<Tile> lay_out_tiles(const Ui& ui, const Rect& area, vec2 loupe_uv) {
    using Content = Tile::Content;
    const Editor& editor = ui.editor;
    const std::string layout = editor.get(key::view::layout);
    const std::vector<std::size_t> panes = visible_panes(editor.session.document.settings);
    const vec2 size = editor.viewport.pane_px && !has_own_size(editor.session.document.settings)
                          ? Camera().size_px
                          : editor.shown().view().setup.camera.size_px;
    const auto zoom = static_cast<float>(editor.get(key::view::zoom));
    const vec2 center = view_center(editor);

    std::vector<Tile> tiles;
    tiles.reserve(4);
    for (const std::size_t pane : panes) tiles.push_back({.pane = pane});
    if (layout == "side_by_side") tiles.insert(tiles.end(), {{.pane = 0, .loupe = true}, {.pane = 1, .loupe = true}});
    if (layout == "error") {
        if (tiles.size() == 1) tiles.push_back({Content::reference, panes[0]});
        tiles.insert(tiles.end(), {{Content::heat_map, panes[0]}, {Content::difference, panes[0]}});
    }
    const Rect whole = area.fitted(size);
    const vec2 quarter = glm::max(glm::floor(0.5F * whole.size()) - 1.0F, 1.0F);
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        Tile& tile = tiles[i];
        const vec2 corner = whole.min + vec2(i & 1U, i >> 1U) * (quarter + 2.0F);
        tile.clip = tile.window = tiles.size() > 2 ? Rect{corner, corner + quarter} : whole;
        tile.frame =
            tile.loupe ? zoomed_frame(tile.window, 5 * zoom, loupe_uv) : zoomed_frame(tile.window, zoom, center);
    }
    if (layout == "wipe") {
        tiles[0].clip.max.x = tiles[1].clip.min.x =
            std::round(whole.at(vec2(static_cast<float>(editor.get(key::view::wipe)))).x);
        tiles[1].right_aligned = true;
    }
    return tiles;
}

}  // namespace

std::optional<std::size_t> Viewport::pane_at(vec2 point) const {
    const auto tile = std::ranges::find_if(tiles_, [&](const Tile& one) { return one.clip.contains(point); });
    return tile == tiles_.end() ? std::nullopt : std::optional(tile->pane);
}

std::optional<Hover> Viewport::draw(Ui& ui) {
    Editor& editor = ui.editor;
    const Rect area = remaining_area();
    // While a step's scene loads, the last step's picture would stand under its labels.
    if (!editor.can_show() || (editor.lesson() && editor.loader.busy())) return {};
    const std::pair placement(view_center(editor), editor.session.opening_number());
    if (std::exchange(loupe_placed_for_, placement) != placement) loupe_uv_ = placement.first;
    const std::vector<Tile>& tiles = tiles_ = lay_out_tiles(ui, area, loupe_uv_);
    if (frame_follows_pane())
        ui.viewport.pane_px = glm::round(tiles[0].window.size() * from_im(ImGui::GetIO().DisplayFramebufferScale));
    ui.viewport.minified = tiles[0].window.size().x * ImGui::GetIO().DisplayFramebufferScale.x <
                           0.5F * static_cast<float>(editor.shown().view().setup.camera.size_px.x);

    bool on_title = false;
    for (const Tile& tile : tiles) {
        const Rect title = draw_tile(ui, tile);
        if (tile.loupe) draw_loupe_outline(tiles[tile.pane], tile);
        draw_focus_point(editor.shown().view_of(editor.session.document.panes[tile.pane]), tile);
        draw_region(region_of(editor.settings()), tile);
        if (title.size().x <= 0 || title.size().y <= 0) continue;
        ImGui::SetCursorScreenPos(im(title.min));
        if (ImGui::InvisibleButton(pane_letter(tile.pane).c_str(), im(title.size()))) {
            select_pane(ui, tile.pane);
            ImGui::OpenPopup("techniques");
        }
        on_title = on_title || ImGui::IsItemHovered();
    }
    if (editor.get(key::view::layout) == "wipe") draw_wipe_handle(tiles[0]);
    draw_messages(ui, area);

    ImGui::SetCursorScreenPos(im(area.min));
    ImGui::InvisibleButton(
        "picture", im(area.size()),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    const std::optional<Hover> hover =
        editor.ready() && !on_title ? pointer_.navigate(ui, tiles, loupe_uv_) : std::nullopt;
    if (ImGui::BeginPopup("techniques")) {
        technique_items(ui);
        ImGui::EndPopup();
    }
    return hover;
}

}  // namespace doflab::editor
