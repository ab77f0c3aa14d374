// The two panels that show what becomes of a point of light: its radius at every depth, and its picture at one.
#include "base/hash.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/axes.hpp"
#include "pipeline/panes.hpp"

namespace doflab::editor {
namespace {

/// Whether a technique spreads the light to the edge of its picture, so that some may be missing from the figures.
bool overflows(const SpreadCache& cache) {
    return std::ranges::any_of(cache.by_pane, [](const std::vector<Spread>& spreads) {
        return std::ranges::any_of(spreads,
                                   [](const Spread& spread) { return spread.radius_px > 0.46 * spread.picture.width; });
    });
}

/// Measures the visible panes unless that has been done, or a drag is changing the view. Returns whether it did.
bool refresh(Ui& ui, SpreadCache& cache, const std::vector<double>& depths_m, int side, vec2 uv = vec2(0.5)) {
    Editor& editor = ui.editor;
    const View& view = editor.shown().view();
    const std::vector<std::size_t> visible = visible_panes(editor.settings());
    Hash hash;
    hash.add(editor.catalog.generation(), side, uv, depths_m[0], visible.front(), visible.size());
    hash.add_text(document_text({frame_settings(view.settings), editor.session.document.panes}, {}));
    if (editor.shown().previewing() || std::exchange(cache.signature, hash.value()) == hash.value()) return false;
    for (cache.side = side;; cache.side *= 2) {
        cache.by_pane.assign(max_panes, {});
        for (const std::size_t index : visible) {
            if (editor.shown().pipeline(index) != nullptr)
                cache.by_pane[index] = measure_spreads(editor.catalog, view, editor.session.document.panes[index],
                                                       depths_m, cache.side, uv);
        }
        if (!overflows(cache) || 2 * cache.side > view.setup.camera.size_px.y) break;
    }
    return true;
}

}  // namespace

void BlurPlot::draw(Ui& ui) {
    Editor& editor = ui.editor;
    const CameraSetup setup = selected_view(ui).setup;
    const Rect area = remaining_area();
    const Rect plot{area.min + vec2(px(52), px(10)), area.max - vec2(std::min(px(190), 0.3F * area.size().x), px(20))};
    const double top_px = 1.6 * setup.blur_at_infinity_px();
    const std::vector<double> depths = plot_depths(axis_.metres(editor));
    const Axis x{depths.front(), depths.back(), plot.min.x, plot.max.x, true};
    const Axis y{0, top_px, plot.max.y, plot.min.y};
    refresh(ui, cache_, depths, spread_side(top_px));

    const Painter painter(area);
    draw_grid(painter, x, y, " m", " px");
    vec2 legend(plot.max.x + px(14), plot.min.y);
    const auto curve = [&](const std::string& name, ImU32 color, int count, const std::function<vec2(int)>& point) {
        for (int i = 1; i < count; ++i) Painter(plot.inset(-2)).line(point(i - 1), point(i), color, 2);
        legend.y = painter.text(name, legend, {0, 0}, color, Face::regular, area.max.x - legend.x).max.y + px(2);
    };
    curve("Real lens", colors::text, 400, [&](int i) {
        const double z = x.value(glm::mix(x.from, x.to, static_cast<float>(i) / 399));
        return vec2(x.place(z), y.place(std::abs(setup.coc_px(z))));
    });
    for (std::size_t index = 0; index < cache_.by_pane.size(); ++index) {
        const std::vector<Spread>& spreads = cache_.by_pane[index];
        if (spreads.empty()) continue;
        curve(pane_letter(index) + "  " + editor.catalog.title(editor.session.document.panes[index].technique),
              pane_color(index), static_cast<int>(depths.size()),
              [&](int i) { return vec2(x.place(depths[i]), y.place(spreads[i].radius_px)); });
    }
    painter.text("Measured from the shaders: the radius of an even disc that spreads light as far.",
                 legend + vec2(0, px(6)), {0, 0}, colors::dim, Face::small, area.max.x - legend.x);
}

void PointSpreadPanel::draw(Ui& ui) {
    Editor& editor = ui.editor;
    const CameraSetup setup = selected_view(ui).setup;
    ImGui::BeginChild("depth", {std::min(px(260), 0.3F * ImGui::GetContentRegionAvail().x), 0});
    ImGui::Spacing();
    for (const std::string& key : names_of(key::view::subject, key::view::off_centre)) setting_control(ui, key);
    paragraph(
        "One point of light on a black wall. The real lens spreads it over its aperture's shape, and keeps all its "
        "light.",
        Face::small, colors::dim);
    ImGui::EndChild();
    ImGui::SameLine(0, px(16));

    SpreadCache& cache = cache_;
    const double z = editor.get(key::view::subject);
    const vec2 uv(0.5 + 0.5 * editor.get(key::view::off_centre));
    const int side = spread_side(setup, z, uv);
    if (refresh(ui, cache, {z}, side, uv)) {
        cache.by_pane.push_back({lens_spread(setup, z, cache.side, uv)});
        cache.pictures.clear();
        for (const std::vector<Spread>& spreads : cache.by_pane)
            cache.pictures.push_back(
                spreads.empty()
                    ? nullptr
                    : gl::make_texture(spread_picture(spreads[0], cache.by_pane.back()[0]), gl::Format::rgba8));
    }
    const Rect area = remaining_area();
    const Painter painter(area);
    const auto count = static_cast<float>(
        std::ranges::count_if(cache.pictures, [](const gl::SharedTexture& picture) { return picture != nullptr; }));
    const float length = std::max(std::min(area.size().y - px(38), area.size().x / count - px(10)), 1.0F);
    const float column =
        std::max(length + px(10), std::min(px(160), area.size().x / count));  // with room for its labels
    vec2 corner = area.min;
    for (std::size_t index = 0; index < cache.pictures.size(); ++index) {
        if (!cache.pictures[index]) continue;
        const Spread& spread = cache.by_pane[index][0];
        const bool is_lens = index == max_panes;
        painter.picture(cache.pictures[index], {corner, corner + length});
        const Painter labels({corner, corner + vec2(column - px(2), area.size().y)});
        const Rect title = labels.text(
            is_lens ? "Real lens"
                    : pane_letter(index) + "  " + editor.catalog.title(editor.session.document.panes[index].technique),
            corner + vec2(0, length + px(3)), {0, 0}, is_lens ? colors::text : pane_color(index), Face::regular);
        labels.text(fmt::format("{:.1f} px, {:.0f} % of light", spread.radius_px, 100 * spread.energy),
                    title.at({0, 1}), {0, 0}, colors::dim);
        corner.x += column;
    }
    ImGui::Dummy({1, 1});
}

}  // namespace doflab::editor
