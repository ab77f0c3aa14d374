#include "editor/panels/tiles.hpp"

#include "base/digits.hpp"
#include "base/names.hpp"
#include "editor/model/own_techniques.hpp"
#include "editor/panels/inspection.hpp"
#include "metrics/error_pictures.hpp"
#include "output/score_text.hpp"
#include "pipeline/lens_notes.hpp"
#include "pipeline/panes.hpp"

namespace doflab::editor {
namespace {

using Content = Tile::Content;

/// A corner of the tile for a label: the top or bottom one on its labels' side, or on the other.
struct Corner {
    vec2 at;
    vec2 anchor;
};

Corner corner(const Tile& tile, bool bottom, bool other_side = false) {
    const vec2 anchor(tile.right_aligned != other_side ? 1 : 0, bottom ? 1 : 0);
    return {tile.window.inset(px(8)).at(anchor), anchor};
}

void draw_legend(const Painter& painter, const Tile& tile, const std::string& low, const std::string& high,
                 const std::function<glm::vec3(float)>& color_at) {
    const bool is_whole = tile.clip.size() == tile.window.size();
    const Corner place = corner(tile, true, is_whole);
    draw_scale(painter, place.at - vec2(0, is_whole ? 0 : px(28)), place.anchor, low, high, color_at);
}

glm::vec3 near_to_far(float share) {
    const ImVec4 color = ImGui::ColorConvertU32ToFloat4(share < 0.5F ? colors::near : colors::far);
    return glm::vec3(color.x, color.y, color.z) * std::abs(2 * share - 1);
}

void draw_buffer_legend(const Painter& painter, const Tile& tile, const Shown& shown, const View& view) {
    const std::string range = in_digits(shown.source.range, 3);
    const Show show = shown.show();
    if (show == Show::signed_radius) draw_legend(painter, tile, "−" + range + " near", "far +" + range, near_to_far);
    if (show == Show::plus_minus) draw_legend(painter, tile, "−" + range, "+" + range, near_to_far);
    if (show == Show::mask) draw_legend(painter, tile, "0", range, [](float share) { return glm::vec3(share); });
    if (show == Show::depth) draw_legend(painter, tile, "0 m", "∞", [](float share) { return glm::vec3(1 - share); });
    if (show == Show::position) {
        const Corner place = corner(tile, true, true);
        painter.plate("red x, green y and blue z repeat every " + range + " m", place.at, place.anchor);
    }
    if (show == Show::color && view.settings.get(key::display::overlay) == "zones") {
        draw_legend(painter, tile, "sharp from " + quantity(view.setup.lens.near_limit_m()),
                    "to " + quantity(view.setup.lens.far_limit_m(), "m"), [](float share) {
                        return std::abs(share - 0.5F) < 0.18F ? glm::vec3(0.8F) : near_to_far(share < 0.5F ? 0 : 1);
                    });
    }
}

/// Each tap is a ring, with a dot whose area is its weight.
void draw_probe(const Painter& painter, const Tile& tile, const Probe& probe) {
    const auto place = [&](vec2 uv) { return tile.frame.at({uv.x, 1 - uv.y}); };
    float heaviest = 1e-9F;
    float reach = 1;
    std::array<float, 2> shares{};
    for (const Tap& tap : probe.taps) {
        heaviest = std::max(heaviest, std::abs(tap.weight));
        reach = std::max(reach, glm::distance(place(tap.uv), place(probe.center_uv)));
        shares.at(tap.field) += tap.weight;
    }
    const float radius = std::clamp(0.7F * reach / std::sqrt(static_cast<float>(probe.taps.size()) + 1), px(2), px(9));
    painter.ring(place(probe.center_uv), reach + radius + px(5), colors::text);
    std::vector<Tap> taps = probe.taps;
    std::ranges::stable_sort(taps, std::greater(), &Tap::weight);
    for (const Tap& tap : taps) {
        painter.disc(place(tap.uv), radius + 1, with_alpha(colors::well, 0.45F));
        painter.ring(place(tap.uv), radius, with_alpha(colors::text, 0.6F));
    }
    for (const Tap& tap : taps) {
        if (tap.weight != 0)
            painter.disc(place(tap.uv), std::max(radius * std::sqrt(std::abs(tap.weight) / heaviest), 1.0F),
                         tap.weight < 0   ? colors::error
                         : tap.field == 1 ? colors::near
                                          : colors::far);
    }
    if (tile.loupe) return;
    const auto counted = std::ranges::count_if(probe.taps, [](const Tap& tap) { return tap.weight != 0; });
    std::string text = fmt::format("{}: {} taps count; a dot's area is its weight", probe.buffer, counted);
    if (!taps.empty() && taps.back().weight < 0) text += "\nred weights are negative";
    if (shares[1] > 0)
        text += fmt::format("\nfar (blue) {:.0f} %, near (orange) {:.0f} %", 100 * shares[0], 100 * shares[1]);
    text += fmt::format("\nresult  {:.4g}  {:.4g}  {:.4g}{}", probe.value.r, probe.value.g, probe.value.b,
                        reach < px(30) ? "\nCtrl+wheel zooms in" : "");
    const Corner at = corner(tile, true);
    painter.plate(text, at.at - vec2(0, px(28)), at.anchor);
}

std::string figures(Editor& editor, const Pane& pane) {
    const std::string progress = editor.shown().progress(pane);
    const View view = editor.shown().view_of(pane);
    std::vector<std::string> parts = lens_notes(editor.catalog, view.setup.lens, pane);
    if (!progress.empty()) parts.insert(parts.begin(), progress);
    if (is_reference_picture(view.settings, pane)) parts.emplace_back("the reference");
    const bool is_only_timed = !has_truth(editor.catalog, pane);
    if ((!is_only_timed && !can_be_scored(editor.catalog, pane)) || is_reference_picture(view.settings, pane))
        return join(parts, " · ");
    const Timing* timing = editor.scorer.timing(pane);
    if (timing != nullptr && !timing->passes.empty()) parts.push_back(time_text(timing->median_ms));
    if (editor.has_reference(pane) && (editor.get(key::view::scores) || editor.get(key::view::panel) == "scores")) {
        const Pane reference = editor.reference_of(pane);
        const Scorer::Errors* errors = editor.scorer.scores(pane, reference);
        parts.push_back(errors != nullptr                      ? scores_text(errors->scores, errors->reference_psnr)
                        : !editor.scorer.failure(pane).empty() ? "not scored: " + editor.scorer.failure(pane)
                                                               : "scoring: " + editor.shown().progress(reference));
    }
    for (const auto& technique : editor.catalog.chain(pane.technique)) {
        if (Scope(technique->manifest, view.setup, view.settings).capped()) parts.emplace_back("at its cap on blur");
    }
    return join(parts, " · ");
}

/// The panes that a label must tell apart.
Document shown_document(const Editor& editor) {
    Document shown{editor.shown().view().settings};
    for (const std::size_t index : visible_panes(editor.session.document.settings))
        shown.panes.push_back(editor.session.document.panes[index]);
    return shown;
}

/// What seems to be wrong with a picture of the user's; or "".
std::string doubt_of(Editor& editor, const Pane& pane) {
    if (!shows_picture(pane) || !editor.ready()) return "";
    // The sharp frame tells as much as the real lens would, and is there at once.
    const Scorer::Errors* errors = editor.scorer.scores(
        pane, editor.has_depth() || !editor.has_reference() ? Pane{"none"} : editor.reference_of(pane));
    return errors != nullptr && !errors->warning.empty() ? "It " + errors->warning : "";
}

Rect draw_title(const Painter& painter, Ui& ui, const Tile& tile) {
    const Pane& pane = ui.editor.session.document.panes[tile.pane];
    const std::string detail = pane_detail(ui.editor.catalog, pane, shown_document(ui.editor));
    std::string text = pane_letter(tile.pane) + "   " + pane_title(ui.editor.catalog, pane);
    const float room = (tile.clip.size() == tile.window.size() ? 1.0F : 0.5F) * tile.window.size().x - px(36);
    if (!detail.empty() && Painter::text_size(text + " · " + detail, Face::bold).x < room) text += " · " + detail;
    const Corner place = corner(tile, false);
    const Rect plate = painter.plate(text, place.at, place.anchor,
                                     tile.pane == ui.editor.pane_index() ? colors::accent : colors::text, Face::bold);
    return {glm::max(plate.min, tile.clip.min), glm::min(plate.max, tile.clip.max)};
}

void draw_failure(const Painter& painter, const Tile& tile, const std::string& cause) {
    painter.text(cause, tile.clip.center(), vec2(0.5), colors::error, Face::regular,
                 std::max(tile.clip.size().x - px(40), 1.0F));
}

void draw_picture(const Painter& painter, const Tile& tile, const ShownPanes::PaneState& state) {
    state.displayed.texture ? painter.picture(state.displayed.texture, tile.frame)
                            : draw_failure(painter, tile, state.error);
}

/// That the picture is old, and why; or what is doubtful in it. The code pane gives its own technique's messages.
void draw_mistakes(const Painter& painter, Ui& ui, const Tile& tile) {
    Editor& editor = ui.editor;
    const ShownPanes::PaneState& state = editor.shown().pane(tile.pane);
    const auto has_problem = [&](const std::string& id) {
        const auto technique = editor.catalog.find(id);
        return technique && editor.catalog.problems().contains(technique->manifest.folder);
    };
    if (!state.displayed.texture || tile.loupe) return;
    const bool is_old = !state.error.empty() || std::ranges::any_of(split(state.technique, '+'), has_problem);
    const bool told_in_code =
        ui.tab == SideTab::code && selected_technique(editor) && !ui.sidebar_hidden && tile.pane == editor.pane_index();
    std::vector<std::string> lines;
    if (is_old) lines.emplace_back("Old picture: the last that worked");
    if (!told_in_code && !state.error.empty()) lines.push_back(state.error);
    if (!told_in_code && !is_old) lines = state.warnings;
    if (std::string doubt = doubt_of(editor, editor.session.document.panes[tile.pane]); !doubt.empty())
        lines.push_back(std::move(doubt));
    if (lines.empty()) return;
    painter.plate(join(lines, "\n"), corner(tile, false).at + vec2(0, px(30)), corner(tile, false).anchor,
                  is_old ? colors::error : colors::accent, Face::regular,
                  std::max(tile.clip.size().x - px(36), px(60)));
}

/// The shown buffer's value at the probed pixel.
void draw_probed_value(const Painter& painter, Editor& editor, const Tile& tile, const NamedBuffer& buffer,
                       bool has_taps) {
    const vec2 uv(editor.get(key::view::probe_x), editor.get(key::view::probe_y));
    const gl::Texture& texture = *buffer.buffer.texture;
    const glm::vec4 value = texture.read_texel(vec2(uv.x, 1 - uv.y) * vec2(texture.size()));
    std::string text = buffer.name;
    for (int i = 0; i < buffer.declaration->channels(); ++i) text += fmt::format("  {:.4g}", value[i]);
    painter.ring(tile.frame.at(uv), px(6), colors::accent, 2);
    painter.plate(has_taps ? text : text + "\nNo pass here reports its taps", corner(tile, false, true).at,
                  corner(tile, false, true).anchor);
}

Rect draw_pane(const Painter& painter, Ui& ui, const Tile& tile) {
    Editor& editor = ui.editor;
    const bool is_inspected = tile.pane == editor.pane_index() && !tile.loupe;
    const bool shows_variable = is_inspected && draw_watched(editor.inspector, tile.frame, tile.clip);
    if (!shows_variable) draw_picture(painter, tile, editor.shown().pane(tile.pane));
    if (is_inspected) draw_inspected_pixel(editor.inspector, tile.frame, tile.clip);
    if (shows_variable) return {};
    draw_mistakes(painter, ui, tile);
    if (const Pipeline* pipeline = editor.ready() ? editor.shown().pipeline(tile.pane) : nullptr) {
        const std::optional<Probe>& probe = pipeline->result().probe;
        if (probe) draw_probe(painter, tile, *probe);
        if (tile.loupe) return {};
        const NamedBuffer shown = pipeline->shown().source;
        if ((!probe || shown.declaration->is_debug) && editor.get(key::view::probe) && tile.pane == editor.pane_index())
            draw_probed_value(painter, editor, tile, shown, probe.has_value());
        draw_buffer_legend(painter, tile, pipeline->shown(), editor.shown().view());
        std::string text;
        try {
            text = figures(editor, editor.session.document.panes[tile.pane]);
        } catch (const Error&) {
            text.clear();  // the pane has just been changed, and shows the cause from the next frame on
        }
        if (!text.empty()) painter.plate(text, corner(tile, true).at, corner(tile, true).anchor);
    }
    return tile.loupe ? Rect{} : draw_title(painter, ui, tile);
}

void draw_reference(const Painter& painter, Editor& editor, const Tile& tile) {
    const Pane reference = editor.reference_of(editor.pane());
    editor.scorer.want_reference(reference);
    const ShownPanes::PaneState& state = editor.shown().reference(reference);
    // The pane's own picture stands in for the one frame until the first is drawn, so that nothing flashes.
    draw_picture(painter, tile,
                 state.displayed.texture || !state.error.empty() ? state : editor.shown().pane(tile.pane));
    if (tile.loupe) return;
    painter.plate(pane_title(editor.catalog, reference), corner(tile, false).at, corner(tile, false).anchor,
                  colors::text, Face::bold);
    painter.plate(shows_picture(reference) ? "the reference" : editor.shown().progress(reference),
                  corner(tile, true).at, corner(tile, true).anchor);
}

void draw_error(const Painter& painter, Editor& editor, const Tile& tile) {
    const std::vector<Pane>& panes = editor.session.document.panes;
    const bool against_pane = editor.get(key::view::error_against) == "other_pane";
    const bool heat = tile.content == Content::heat_map;
    const Pane reference = against_pane ? panes[tile.pane ^ 1U] : editor.reference_of(panes[tile.pane]);
    const Scorer::Errors* errors = editor.scorer.errors(panes[tile.pane], reference);
    if (const std::string cause = editor.scorer.failure(panes[tile.pane]); errors == nullptr && !cause.empty()) {
        draw_failure(painter, tile, cause);
    } else if (errors == nullptr) {
        painter.fill(tile.clip, colors::well);
        painter.text(against_pane || shows_picture(reference)
                         ? "Scoring…"
                         : "Scoring against the real thing: " + editor.shown().progress(reference),
                     tile.clip.center(), vec2(0.5), colors::dim, Face::regular);
    } else if (heat) {
        painter.picture(errors->heat_map, tile.frame);
        painter.plate(scores_text(errors->scores, errors->reference_psnr), corner(tile, false, true).at,
                      corner(tile, false, true).anchor);
        draw_legend(painter, tile, "0 the same", "plain to see 1", heat_color);
    } else {
        painter.picture(errors->difference, tile.frame);
        draw_legend(painter, tile, fmt::format("−{} too dark", difference_range),
                    fmt::format("too bright +{}", difference_range),
                    [](float share) { return difference_color(2 * share - 1); });
    }
    painter.plate(heat ? "FLIP error" : "Difference", corner(tile, false).at, corner(tile, false).anchor, colors::text,
                  Face::bold);
}

}  // namespace

Rect draw_tile(Ui& ui, const Tile& tile) {
    Editor& editor = ui.editor;
    const Painter painter(tile.clip);
    const bool can_compare = editor.ready() && editor.has_reference(editor.session.document.panes.at(tile.pane));
    if (tile.content == Content::pane) {
        if (!ui.shift_held || !can_compare) return draw_pane(painter, ui, tile);
        draw_reference(painter, editor, tile);
    } else if (!editor.ready()) {
        painter.fill(tile.clip, colors::well);
    } else if (!can_compare && editor.get(key::view::error_against) == "reference") {
        painter.text(
            editor.has_geometry()
                ? "No effect of this stack has a truth to compare it with. Compare with the other pane instead."
                : "The real lens needs a scene's geometry, which a picture with depth lacks. Compare with the other "
                  "pane "
                  "instead, or choose a picture as the reference under Scene.",
            tile.clip.center(), vec2(0.5), colors::dim, Face::regular, std::max(tile.clip.size().x - px(60), 1.0F));
    } else if (tile.content == Content::reference) {
        draw_reference(painter, editor, tile);
    } else {
        draw_error(painter, editor, tile);
    }
    return {};
}

}  // namespace doflab::editor
