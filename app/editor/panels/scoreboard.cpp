#include "course/course.hpp"
#include "editor/model/actions.hpp"
#include "editor/model/jobs.hpp"
#include "editor/model/stack.hpp"
#include "editor/panels/panels.hpp"
#include "editor/ui/axes.hpp"
#include "output/score_text.hpp"
#include "pipeline/panes.hpp"

namespace doflab::editor {
namespace {

struct Row {
    Pane pane;
    std::string title;
    std::string family;
    const Scores* scores;
    std::optional<double> reference_psnr;
    const Timing* timing;
    std::optional<double> flicker;

    /// Best first, and what is not yet known last.
    double sort_key(int column) const {
        if (column == 6) return flicker.value_or(1e30);
        if (column == 5) return timing != nullptr ? timing->median_ms : 1e30;
        return scores == nullptr ? 1e30 : column <= 2 ? scores->flip : column == 3 ? -scores->psnr : -scores->ssim;
    }
};

void sort_rows(std::vector<Row>& rows) {
    const ImGuiTableSortSpecs* order = ImGui::TableGetSortSpecs();
    if (order == nullptr || order->SpecsCount == 0) return;
    const int column = order->Specs[0].ColumnIndex;
    // By idea, each family stands where its best member would.
    const auto best_of = [unsorted = rows](const std::string& family) {
        double best = 1e30;
        for (const Row& row : unsorted) best = row.family == family ? std::min(best, row.sort_key(1)) : best;
        return std::pair(best, family);
    };
    std::ranges::stable_sort(rows, [&](const Row& a, const Row& b) {
        if (column == 1 && a.family != b.family) return best_of(a.family) < best_of(b.family);
        return column == 0 ? a.title < b.title : a.sort_key(column) < b.sort_key(column);
    });
    if (order->Specs[0].SortDirection == ImGuiSortDirection_Descending) std::ranges::reverse(rows);
}

/// One that is a term of the glossary is explained under the pointer.
void draw_headings() {
    ImGui::TableNextRow(ImGuiTableRowFlags_Headers);
    for (int column = 0; column < ImGui::TableGetColumnCount(); ++column) {
        if (!ImGui::TableSetColumnIndex(column)) continue;
        const char* name = ImGui::TableGetColumnName(column);
        ImGui::TableHeader(name);
        if (const Term* term = bundled_course()->glossary.find(name)) tooltip(term->meaning);
    }
}

/// Where it is narrow, other columns go before the names are cut.
void draw_table(Editor& editor, std::vector<Row>& rows, float width) {
    const bool has_flicker = std::ranges::any_of(rows, [](const Row& row) { return row.flicker.has_value(); });
    const float spare = width - px(has_flicker ? 474 : 400);  // beside the names, FLIP, PSNR, time and any flicker
    const auto fixed = [](bool shown) {
        return ImGuiTableColumnFlags_WidthFixed | (shown ? 0 : ImGuiTableColumnFlags_Disabled);
    };
    const bool has_ideas = spare >= px(70 + 112);
    if (!ImGui::BeginTable(has_ideas ? "scores" : "narrow scores", 7,
                           ImGuiTableFlags_Sortable | ImGuiTableFlags_ScrollY | ImGuiTableFlags_BordersInnerH,
                           {width, 0}))
        return;
    ImGui::TableSetupScrollFreeze(0, 1);
    ImGui::TableSetupColumn("Technique", ImGuiTableColumnFlags_WidthStretch);
    ImGui::TableSetupColumn("Idea", fixed(has_ideas) | (has_ideas ? ImGuiTableColumnFlags_DefaultSort : 0), px(96));
    ImGui::TableSetupColumn("FLIP", fixed(true) | (has_ideas ? 0 : ImGuiTableColumnFlags_DefaultSort), px(50));
    ImGui::TableSetupColumn("PSNR", fixed(true), px(66));
    ImGui::TableSetupColumn("SSIM", fixed(spare >= px(70)), px(54));
    ImGui::TableSetupColumn("Time", fixed(true), px(54));
    ImGui::TableSetupColumn("Flicker", fixed(has_flicker), px(58));
    draw_headings();
    sort_rows(rows);
    for (const Row& row : rows) {
        ImGui::TableNextColumn();
        ImGui::PushID(static_cast<int>(&row - rows.data()));
        const bool in_pane =
            row.pane.technique == editor.pane().technique && row.pane.settings == editor.pane().settings;
        if (ImGui::Selectable(label(row.title).c_str(), in_pane, ImGuiSelectableFlags_SpanAllColumns))
            editor.pane() = row.pane;
        ImGui::PopID();
        ImGui::TableNextColumn();
        if (&row == rows.data() || row.family != (&row - 1)->family)
            ImGui::TextColored(ImColor(colors::dim), "%s", row.family.c_str());
        const Scores* scores = row.scores;
        for (const std::string& cell : {scores != nullptr ? fmt::format("{:.4f}", scores->flip) : "…",
                                        scores != nullptr ? psnr_text(scores->psnr, row.reference_psnr) : "…",
                                        scores != nullptr ? fmt::format("{:.3f}", scores->ssim) : "…",
                                        shows_picture(row.pane) ? ""
                                        : row.timing != nullptr ? time_text(row.timing->median_ms)
                                                                : "…",
                                        row.flicker ? fmt::format("{:.5f}", *row.flicker) : ""}) {
            ImGui::TableNextColumn();
            ImGui::TextUnformatted(cell.c_str());
        }
    }
    ImGui::EndTable();
}

void draw_error_against_time(Editor& editor, std::vector<Row> rows) {
    const Rect area = remaining_area();
    const Painter painter(area);
    ImGui::Dummy({1, 1});
    std::erase_if(rows, [](const Row& row) {
        return row.scores == nullptr || row.timing == nullptr || row.timing->median_ms <= 0;
    });
    if (rows.empty()) {
        const Pane reference = editor.reference_of(editor.pane());
        painter.text(shows_picture(reference) ? "" : "Rendering the real thing: " + editor.shown().progress(reference),
                     area.center(), vec2(0.5), colors::dim, Face::regular);
        return;
    }
    const Rect plot{area.min + vec2(px(46), px(20)), area.max - vec2(px(8), px(20))};
    const auto [quickest, slowest] =
        std::ranges::minmax(rows, {}, [](const Row& row) { return row.timing->median_ms; });
    const double worst = std::ranges::max(rows, {}, [](const Row& row) { return row.scores->flip; }).scores->flip;
    const Axis x{0.6 * quickest.timing->median_ms, 1.8 * slowest.timing->median_ms, plot.min.x, plot.max.x, true};
    const Axis y{0, 1.15 * worst + 1e-6, plot.max.y, plot.min.y};
    draw_grid(painter, x, y, " ms", "");
    painter.text(plot.size().x > px(280) ? "FLIP error against time: down and left is better" : "FLIP against time",
                 {plot.min.x, area.min.y}, {0, 0}, colors::dim);
    const auto point = [&](const Row& row) { return vec2(x.place(row.timing->median_ms), y.place(row.scores->flip)); };
    std::vector<Rect> taken{{area.min, {area.max.x, plot.min.y - px(4)}}};  // the title
    taken.reserve(2 * rows.size() + 1);
    for (const Row& row : rows) taken.push_back({point(row) - px(4), point(row) + px(4)});
    for (const Row& row : rows) {
        const ImU32 color = row.pane.technique == editor.pane().technique ? colors::accent : colors::text;
        painter.disc(point(row), px(4), color);
        if (const std::optional<Rect> place = free_place(point(row), Painter::text_size(row.title), plot, taken))
            painter.text(row.title, taken.emplace_back(*place).min, {0, 0}, color);
    }
}

void noise_line(Editor& editor, const std::vector<Row>& rows) {
    std::optional<double> noise;
    bool near_noise = false;
    for (const Row& row : rows) {
        if (!row.reference_psnr) continue;
        noise = std::min(noise.value_or(*row.reference_psnr), *row.reference_psnr);
        near_noise = near_noise || is_near_noise(row.scores->psnr, *row.reference_psnr);
    }
    if (!noise) return;
    ImGui::TextColored(ImColor(colors::dim), "Its truth's noise: %s", psnr_text(*noise).c_str());
    tooltip("Estimated from two halves of its samples. A score marked ≥ is within 6 dB of this, and so too low.");
    if (!near_noise || editor.number(key::reference::samples) >= most_clean_samples) return;
    if (ImGui::GetItemRectMax().x + px(130) < remaining_area().max.x) ImGui::SameLine();
    if (ImGui::SmallButton("Go on until clean")) editor.attempt([&] { start_cleaning(editor); });
}

}  // namespace

void scoreboard(Ui& ui) {
    Editor& editor = ui.editor;
    if (!editor.has_reference())
        return paragraph(
            "Scores need the real lens, and that needs a scene's geometry. Under Scene, a picture can be the reference "
            "instead.",
            Face::regular, colors::dim);
    std::vector<Row> rows;
    for (const Pane& pane : scoreboard_panes(editor)) {
        if (!editor.has_reference(pane)) continue;
        const std::string mark = pane_detail(ui.editor.catalog, pane).empty() ? "" : " (as set)";
        const Scorer::Errors* errors = editor.scorer.scores(pane, editor.reference_of(pane));
        // Rows that differ from the selected pane in one stage go by that stage's name.
        const std::string stage = stage_in_place_of(pane, editor.pane(), editor.stage());
        const std::string title = pane_title(editor.catalog, stage.empty() ? pane : Pane{stage, "", pane.settings});
        rows.push_back(
            {pane, title + mark,
             shows_picture(pane) ? "Your own"
                                 : editor.catalog.chain(stage.empty() ? pane.technique : stage).back()->manifest.family,
             errors != nullptr ? &errors->scores : nullptr, errors != nullptr ? errors->reference_psnr : std::nullopt,
             editor.scorer.timing(pane), editor.scorer.flicker(pane)});
    }
    const float room = ImGui::GetContentRegionAvail().x;
    draw_table(editor, rows, std::min(std::clamp(0.64F * room, px(480), px(660)), room - px(130)));
    ImGui::SameLine();
    ImGui::BeginGroup();
    if (ImGui::SmallButton("Measure flicker")) editor.attempt([&] { start_flicker(editor); });
    tooltip(
        fmt::format("How much each error changes from frame to frame, over {} frames of the move, or of an orbit. The "
                    "real thing is rendered for each.",
                    scoreboard_flicker_frames));
    if (region_of(editor.settings()) != Region()) {
        ImGui::SameLine();
        ImGui::TextColored(ImColor(colors::accent), "Only the region counts");
    }
    noise_line(editor, rows);
    draw_error_against_time(editor, rows);
    ImGui::EndGroup();
}

}  // namespace doflab::editor
