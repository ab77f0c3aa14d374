#include "editor/panels/panels.hpp"
#include "editor/ui/axes.hpp"
#include "pipeline/lens_notes.hpp"

namespace doflab::editor {
namespace {

/// The diagram's fixed parts. Light runs from right to left: subject, lens, sensor.
struct Bench {
    Rect area;
    Axis depth;
    float axis_y;
    float lens_x;
    float sensor_x;
    float half_height;
};

void draw_depth_of_field(const Painter& painter, const Bench& bench, const Lens& lens) {
    const float top = bench.axis_y - bench.half_height;
    const float bottom = bench.axis_y + bench.half_height;
    const float near = std::max(bench.depth.place(lens.near_limit_m()), bench.depth.from);
    const float far = std::min(bench.depth.place(lens.far_limit_m()), bench.depth.to);
    if (far > near) painter.fill({{near - 1, top}, {far + 1, bottom}}, with_alpha(colors::sharp, 0.25F));
    const float hyperfocal = bench.depth.place(lens.hyperfocal_m());
    if (hyperfocal > bench.depth.from && hyperfocal < bench.depth.to) {
        painter.line({hyperfocal, bench.axis_y}, {hyperfocal, bottom}, colors::dim);
    }
    const float focus = bench.depth.place(std::min(lens.focus_m, bench.depth.high));
    painter.line({focus, top}, {focus, bottom}, colors::sharp, 2);
}

/// The side behind the lens is not to scale, but the cone's width at the sensor is in true proportion to the CoC.
void draw_rays(const Painter& painter, const Bench& bench, const Lens& lens, double subject_m) {
    const float aperture = bench.half_height * static_cast<float>(std::clamp(1.1 / lens.fstop, 0.06, 0.85));
    const float blur =
        aperture * static_cast<float>(std::clamp(0.55 * (subject_m - lens.focus_m) / subject_m, -1.1, 1.1));
    const ImU32 color = subject_m < lens.focus_m ? colors::near : colors::far;
    const vec2 subject(bench.depth.place(subject_m), bench.axis_y);
    const vec2 lens_center(bench.lens_x, bench.axis_y);
    const vec2 sensor_center(bench.sensor_x, bench.axis_y);
    const vec2 up(0, -1);
    painter.triangle(subject, lens_center + up * aperture, lens_center - up * aperture, with_alpha(color, 0.16F));
    for (const float share : {-1.0F, -0.5F, 0.0F, 0.5F, 1.0F}) {
        const ImU32 ray = with_alpha(color, std::abs(share) == 1 ? 1 : 0.4F);
        painter.line(subject, lens_center + up * (share * aperture), ray);
        painter.line(lens_center + up * (share * aperture), sensor_center - up * (share * blur), ray);
    }

    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (int i = 0; i < 32; ++i) {
        const float angle = static_cast<float>(i) * glm::radians(360.0F) / 32;
        list.PathLineTo(im(lens_center + vec2(px(8) * std::cos(angle), 0.9F * bench.half_height * std::sin(angle))));
    }
    list.PathFillConvex(IM_COL32(170, 210, 255, 60));
    for (const float side : {-1.0F, 1.0F})
        painter.line(lens_center + up * (side * aperture), lens_center + up * (side * bench.half_height), colors::text,
                     3);
    painter.line(sensor_center + up * bench.half_height, sensor_center - up * bench.half_height, colors::dim, 3);
    painter.line(sensor_center + up * (std::abs(blur) + 1), sensor_center - up * (std::abs(blur) + 1), color, 5);
    painter.text("sensor", sensor_center - up * (bench.half_height + px(3)), {0.5, 0}, colors::dim);
    painter.text(fmt::format("lens, f/{:.3g}", lens.fstop), lens_center - up * (bench.half_height + px(3)), {0.5, 0},
                 colors::dim);
    painter.disc(subject, px(7), color);
}

/// The most important first. One that finds no room is left out, and the lines above the diagram still have its figure.
void draw_labels(const Painter& painter, const Bench& bench, const Lens& lens, double subject_m) {
    const float top = bench.axis_y - bench.half_height;
    const float bottom = bench.axis_y + bench.half_height;
    const float line = Painter::text_size("x", Face::regular).y;
    const vec2 subject(bench.depth.place(subject_m), bench.axis_y);
    std::vector<Rect> taken{{bench.area.min, {bench.area.max.x, top}},
                            {{bench.area.min.x, bottom}, bench.area.max},
                            {subject - px(6), subject + px(6)}};
    const auto put = [&](const std::string& text, vec2 point, ImU32 color) {
        if (const auto place = free_place(point, Painter::text_size(text, Face::regular), bench.area, taken))
            painter.text(text, taken.emplace_back(*place).min, {0, 0}, color, Face::regular);
    };
    put("subject " + quantity(subject_m, "m"), subject + vec2(px(4), 0),
        subject_m < lens.focus_m ? colors::near : colors::far);
    put("focus " + quantity(lens.focus_m, "m"),
        {bench.depth.place(std::min(lens.focus_m, bench.depth.high)), top + 0.5F * line + 1}, colors::sharp);
    if (const float x = bench.depth.place(lens.hyperfocal_m()); x > bench.depth.from && x < bench.depth.to)
        put("hyperfocal", {x, bottom - 0.5F * line - 1}, colors::dim);
}

/// The figures, on as many lines as they need. Returns where those end.
float draw_figures(const Painter& painter, const Rect& area, const CameraSetup& setup, double subject_m) {
    const Lens& lens = setup.lens;
    const double coc = std::abs(lens.coc(subject_m));
    const Rect first = painter.text(fmt::format("CoC on the sensor: radius {:.3f} mm, {:.1f} px",
                                                coc * lens.sensor_height_m * 1000, coc * setup.camera.size_px.y),
                                    area.min + vec2(px(8), 0), {0, 0}, colors::text, Face::regular);
    const std::string limits = fmt::format("Sharp from {} to {} · hyperfocal {}", quantity(lens.near_limit_m(), "m"),
                                           quantity(lens.far_limit_m(), "m"), quantity(lens.hyperfocal_m(), "m"));
    const bool beside = first.max.x + px(24) + Painter::text_size(limits, Face::regular).x < area.max.x;
    const Rect second = painter.text(limits, beside ? vec2(first.max.x + px(24), first.min.y) : first.at({0, 1}),
                                     {0, 0}, colors::sharp, Face::regular);
    const std::string note =
        fmt::format("A textbook's CoC is {} % larger: its lens moves out to focus, and this one keeps its view.",
                    quantity(100 * (lens.textbook_ratio() - 1)));
    return painter.text(note, {first.min.x, second.max.y}, {0, 0}, colors::dim, Face::small, area.size().x - px(16))
        .max.y;
}

/// Whichever of the subject and the focus is nearer to where the drag began follows the pointer.
void drag_marks(Ui& ui, const Bench& bench, double focus_m, double subject_m, bool& dragging_focus) {
    ImGui::InvisibleButton("diagram", im(bench.area.size()));
    const float x = ImGui::GetIO().MousePos.x;
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (ImGui::IsItemActivated())
        dragging_focus = std::abs(x - bench.depth.place(focus_m)) < std::abs(x - bench.depth.place(subject_m));
    if (!ImGui::IsItemActive()) return;
    ui.editor.settings().set(key::view::subject, std::min(subject_m, 1e9));
    if (dragging_focus) return ui.editor.set_focus(bench.depth.value(x));
    ui.editor.settings()[key::view::subject] = std::min(bench.depth.value(x), infinite_distance);
}

}  // namespace

void LensDiagram::draw(Ui& ui) {
    if (draws_through_glass(ui.editor.catalog, ui.editor.pane())) return glass_diagram(ui);
    const CameraSetup setup = selected_view(ui).setup;
    const Lens& lens = setup.lens;
    const double subject_m = ui.editor.get(key::view::subject);
    const Rect area = remaining_area();
    const Painter painter(area);
    const float top = draw_figures(painter, area, setup, subject_m) + px(4);
    const float bottom = area.max.y - px(20);
    const float lens_x = area.min.x + 0.2F * area.size().x;
    const double scale_m = std::pow(10, std::round(2 * std::log10(axis_.metres(ui.editor))) / 2);
    const Bench bench{.area = area,
                      .depth = {scale_m / 10, 80 * scale_m, lens_x + px(60), area.max.x - px(20), true},
                      .axis_y = 0.5F * (top + bottom),
                      .lens_x = lens_x,
                      .sensor_x = area.min.x + px(30),
                      .half_height = std::max(0.5F * (bottom - top), 4.0F)};
    draw_grid(painter, bench.depth, {0, 0, bench.axis_y + bench.half_height, bench.axis_y - bench.half_height}, " m",
              "");
    draw_depth_of_field(painter, bench, lens);
    draw_rays(painter, bench, lens, subject_m);
    draw_labels(painter, bench, lens, subject_m);
    drag_marks(ui, bench, lens.focus_m, subject_m, dragging_focus_);
}

}  // namespace doflab::editor
