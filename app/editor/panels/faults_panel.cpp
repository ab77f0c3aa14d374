#include "base/names.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/model/stack.hpp"
#include "editor/model/user_code.hpp"
#include "editor/panels/code_pane.hpp"

namespace doflab::editor {

void draw_outcome(vec2 center, bool ok, ImU32 color) {
    const float unit = px(100) / 100;
    const Painter painter({center - px(8), center + px(8)});
    const auto line = [&](vec2 from, vec2 to) { painter.line(center + unit * from, center + unit * to, color, 2); };
    ok ? line({-5, 0}, {-1.5, 3.5}) : line({-4, -4}, {4, 4});
    ok ? line({-1.5, 3.5}, {5, -4}) : line({-4, 4}, {4, -4});
}

void faults_panel(Ui& ui) {
    Editor& editor = ui.editor;
    if (!selected_technique(editor))
        return paragraph("This pane shows a picture. Faults are found in techniques.", Face::regular, colors::dim);
    const Pane pane = for_faults_of(editor.catalog, editor.pane(), editor.stage());
    const FaultFinder::Found* found = editor.faults.of(editor.catalog, pane);
    if (found == nullptr)
        return paragraph("Looking for the faults of " + editor.catalog.title(pane.technique) + "…", Face::regular,
                         colors::dim);
    if (!found->failure.empty()) return paragraph(found->failure, Face::regular, colors::error);

    const Rect area = remaining_area();
    const Painter painter(area);
    const float width = std::floor(area.size().x / static_cast<float>(found->report.findings.size()));
    // Beside the code pane there is room for only one word of a name on a line.
    const bool is_narrow = std::ranges::any_of(found->report.findings, [&](const Finding& finding) {
        return Painter::text_size(finding.name).x > width - px(4);
    });
    const float label_height = px(is_narrow ? 52 : 36);
    const float height = std::clamp(area.size().y - label_height - px(38), px(20), std::max(width * 2 / 3, px(20)));
    const auto failed = std::ranges::find(found->report.findings, false, &Finding::ok);
    const Finding* told = failed != found->report.findings.end() ? &*failed : nullptr;
    for (std::size_t i = 0; i < found->report.findings.size(); ++i) {
        const Finding& finding = found->report.findings[i];
        const vec2 corner = area.min + vec2(width * static_cast<float>(i), 0);
        const Rect tile{corner, corner + vec2(std::max(width - px(4), 1.0F), height)};
        ImGui::SetCursorScreenPos(im(corner));
        if (ImGui::InvisibleButton(finding.name.c_str(), im(tile.size() + vec2(0, label_height))))
            editor.attempt([&] { show_fault(editor, found->report.pictures[finding.picture], finding.place); });
        tooltip(fmt::format("It holds when {}.\nClick to open that view, with the probe on the pixel.",
                            found->report.holds_when[i]));
        if (ImGui::IsItemHovered()) told = &finding;
        const ImU32 color = finding.ok ? colors::sharp : colors::error;
        const Rect picture = tile.fitted(found->close_ups[i]->size());
        painter.picture(found->close_ups[i], picture);
        painter.outline(picture, finding.ok ? colors::line : color);
        const std::vector<std::string> words = split(finding.name, '_');
        vec2 pen = tile.at({0.5, 1}) + vec2(0, px(2));
        for (const std::string& line : is_narrow ? words : std::vector{join(words, " ")}) {
            painter.text(line, pen, {0.5, 0}, color);
            pen.y += px(16);
        }
        const Rect figure = painter.text(finding.figure_text(), tile.at({0.5, 1}) + vec2(px(8), label_height - px(18)),
                                         {0.5, 0}, colors::dim);
        draw_outcome(figure.at({0, 0.5}) - vec2(px(10), 0), finding.ok, color);
    }
    painter.text(told != nullptr ? told->message : "Every check holds.",
                 area.min + vec2(0, height + label_height + px(2)), {0, 0},
                 told != nullptr && !told->ok ? colors::text : colors::dim, Face::regular, area.size().x);
}

}  // namespace doflab::editor
