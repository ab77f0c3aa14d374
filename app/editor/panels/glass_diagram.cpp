// The lens diagram of a pane that draws through glass: the design to scale, with traced rays.
#include "base/names.hpp"
#include "editor/panels/panels.hpp"
#include "optics/glass_lens.hpp"

namespace doflab::editor {
namespace {

/// From the lens's z and height in mm. As in the thin lens's diagram, light runs from right to left.
struct Section {
    vec2 origin;
    float px_per_mm;

    vec2 place(double z, double height) const { return origin - vec2(z, height) * px_per_mm; }
};

/// A point of a surface, from its lower rim at −1 to its upper at 1.
vec2 on_surface(const Section& section, const GlassLens& glass, std::size_t index, double share) {
    const GlassSurface& surface = glass.design().surfaces[index];
    const double height = share * surface.diameter / 2;
    const double bend = height * surface.curvature();
    return section.place(glass.vertex(index) + height * bend / (1 + std::sqrt(std::max(1 - bend * bend, 0.0))), height);
}

void draw_elements(const Painter& painter, const Section& section, const GlassLens& glass) {
    constexpr int strips = 24;
    constexpr ImU32 tint = IM_COL32(170, 210, 255, 255);
    const std::vector<GlassSurface>& surfaces = glass.design().surfaces;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (std::size_t i = 0; i + 1 < surfaces.size(); ++i) {
        if (surfaces[i].index == 1) continue;
        const auto at = [&](std::size_t side, int strip) {
            return on_surface(section, glass, i + side, 2.0 * strip / strips - 1);
        };
        // Smoothed edges would show as lines between the strips.
        const ImDrawListFlags flags = std::exchange(list.Flags, list.Flags & ~ImDrawListFlags_AntiAliasedFill);
        const ImU32 fill = with_alpha(tint, static_cast<float>(std::clamp(surfaces[i].index - 1.38, 0.1, 0.4)));
        for (int strip = 0; strip < strips; ++strip)
            list.AddQuadFilled(im(at(0, strip)), im(at(0, strip + 1)), im(at(1, strip + 1)), im(at(1, strip)), fill);
        list.Flags = flags;
        for (int strip = 0; strip <= strips; ++strip) list.PathLineTo(im(at(0, strip)));
        for (int strip = strips; strip >= 0; --strip) list.PathLineTo(im(at(1, strip)));
        list.PathStroke(with_alpha(tint, 0.7F), ImDrawFlags_Closed, px(1));
    }
    const std::size_t stop = glass.design().stop;
    for (const double side : {-1.0, 1.0}) {
        painter.line(section.place(glass.vertex(stop), side * glass.stop_radius()),
                     section.place(glass.vertex(stop), side * 0.68 * surfaces[stop].diameter), colors::text, 2.5F);
    }
}

/// A fan from one point of the subject. Returns how many of its rays get through.
int draw_fan(const Painter& painter, const Section& section, const GlassLens& glass, double slope, double subject_mm,
             double start_z, ImU32 color) {
    constexpr int either_side = 5;
    int passed = 0;
    for (int i = -either_side; i <= either_side; ++i) {
        const double height = 0.96 * glass.pupil_radius() * i / either_side;
        const double own_slope = slope - height / subject_mm;
        std::vector<glm::dvec3> path{{0, height - own_slope * start_z, start_z}};
        const auto passage = glass.follow({0, height}, {0, own_slope}, yellow_nm, 1e-6, &path);
        const bool through = passage && passage->passed > 0.5;
        for (std::size_t k = 1; k < path.size(); ++k)
            painter.line(section.place(path[k - 1].z, path[k - 1].y), section.place(path[k].z, path[k].y),
                         with_alpha(through ? color : colors::error, 0.7F));
        if (!through) {
            const vec2 end = section.place(path.back().z, path.back().y);
            for (const vec2 arm : {vec2(px(3), px(3)), vec2(px(3), -px(3))})
                painter.line(end - arm, end + arm, colors::error, 1.5F);
        }
        passed += through ? 1 : 0;
    }
    return passed;
}

void draw_section(const GlassLens& glass, const CameraSetup& setup, double subject_m, double off_centre) {
    const Rect area = remaining_area().inset(px(4));
    const Painter painter(remaining_area());
    const double half_diagonal =
        500 * setup.lens.sensor_height_m * glm::length(glm::dvec2(setup.camera.size_px)) / setup.camera.size_px.y;
    const double widest = std::ranges::max(glass.design().surfaces, {}, &GlassSurface::diameter).diameter;
    const double length = glass.sensor() - glass.vertex(0);
    const auto scale = static_cast<float>(
        std::min(area.size().x / (1.5 * length), area.size().y / std::max(2 * half_diagonal, 1.1 * widest)));
    const Section section{area.center() + vec2((glass.sensor() - 0.65 * length) * scale, 0), scale};

    draw_elements(painter, section, glass);
    const vec2 sensor_top = section.place(glass.sensor(), half_diagonal);
    painter.line(sensor_top, section.place(glass.sensor(), -half_diagonal), colors::dim, 3);
    painter.text("sensor,\ncorner to corner", sensor_top - vec2(px(8), 0), {1, 0}, colors::dim);
    const int passed =
        draw_fan(painter, section, glass, off_centre * half_diagonal / glass.image_scale(), 1000 * subject_m,
                 glass.vertex(0) - 0.3 * length, subject_m < setup.lens.focus_m ? colors::near : colors::far);
    if (passed < 11)
        painter.text(fmt::format("× {} of 11 rays\nare stopped", 11 - passed), area.at({1, 1}), {1, 1}, colors::error);
}

}  // namespace

void glass_diagram(Ui& ui) {
    const CameraSetup setup = selected_view(ui).setup;
    std::optional<GlassLens> glass;
    try {
        glass.emplace(setup.lens);
    } catch (const Error& error) {
        return paragraph(as_sentence(error.what()), Face::regular, colors::dim);
    }
    ImGui::BeginChild("point", {std::min(px(260), 0.3F * ImGui::GetContentRegionAvail().x), 0});
    ImGui::Spacing();
    for (const std::string& key : names_of(key::view::subject, key::view::off_centre)) setting_control(ui, key);
    paragraph(fmt::format("{} at f/{}, to scale. At this focus it sees as a thin lens of {} does.",
                          glass->design().name, quantity(glass->fstop()), quantity(glass->image_scale(), "mm")),
              Face::small, colors::dim);
    ImGui::EndChild();
    ImGui::SameLine(0, px(16));
    draw_section(*glass, setup, ui.editor.get(key::view::subject), ui.editor.get(key::view::off_centre));
    ImGui::Dummy({1, 1});
}

}  // namespace doflab::editor
