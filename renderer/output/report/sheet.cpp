#include "output/report/sheet.hpp"

#include <algorithm>
#include <array>

#include "base/digits.hpp"
#include "base/names.hpp"
#include "image/resample.hpp"
#include "metrics/error_pictures.hpp"
#include "output/figure/canvas.hpp"
#include "output/report/crops.hpp"
#include "output/score_text.hpp"

namespace doflab {
namespace {

constexpr Color8 dim_text{160, 166, 176};
constexpr std::array<Color8, 3> crop_colors{{{255, 176, 59}, {84, 200, 255}, {140, 230, 120}}};

TextStyle dim(int size_px) {
    return {.size_px = static_cast<float>(size_px), .color = dim_text};
}

std::string row_detail(const Comparison& comparison, const ScoredPane& scored) {
    std::vector<std::string> parts;
    if (scored.is_scored) parts.push_back(scores_text(scored.scores, comparison.reference(scored).psnr));
    if (scored.flicker) parts.push_back(fmt::format("flicker {:.5f}", *scored.flicker));
    if (!shows_picture(scored.pane)) parts.push_back(time_text(scored.timing.median_ms));
    if (scored.capped) parts.emplace_back("at its cap on blur");
    if (!scored.warning.empty()) parts.push_back(scored.warning);
    return join(parts, " · ");
}

std::string heading_of(const Comparison& comparison) {
    const Settings& settings = comparison.settings;
    const std::string view = fmt::format("{}   {:.4g} mm   f/{:.3g}   focus {} m   ", comparison.scene,
                                         settings.get(key::lens::focal_length), settings.get(key::lens::fstop),
                                         in_digits(settings.get(key::lens::focus), 3));
    return fmt::format("{}{} × {}{}", comparison.has_lens ? view : "", comparison.size_px.x, comparison.size_px.y,
                       region_of(settings) == Region() ? "" : "   scores are of a region");
}

void draw_heat_legend(Canvas& canvas, glm::ivec2 at, glm::ivec2 size) {
    at.y += size.y / 2;
    canvas.text("FLIP error: how plainly each pixel differs from the reference", at - glm::ivec2(0, 30), dim(16),
                size.x);
    for (int x = 0; x < size.x; ++x) {
        canvas.fill(at + glm::ivec2(x, 0), {1, 18},
                    Color8(heat_color(static_cast<float>(x) / static_cast<float>(size.x)) * 255.0F));
    }
    canvas.text("0", at + glm::ivec2(0, 22), dim(16), size.x);
    canvas.text("1", at + glm::ivec2(size.x - 9, 22), dim(16), size.x);
}

}  // namespace

Image8 comparison_sheet(const Comparison& comparison) {
    constexpr int row_height = 270;
    constexpr int gap = 12;
    constexpr int pitch = row_height + 46;
    const glm::ivec2 frame = comparison.size_px;
    constexpr int failure_pitch = 46;
    const auto finished = static_cast<int>(comparison.finished().size());
    const glm::ivec2 small(std::clamp(row_height * frame.x / frame.y, 120, 960), row_height);
    // Crops are magnified a whole number of times, so that their pixels stay square.
    const int side = std::min({frame.x, frame.y, row_height / (frame.y > 500 ? 3 : 5)});
    const std::vector<Crop> crops = telling_crops(comparison, side);
    const int crops_end = 2 * gap + small.x + static_cast<int>(crops.size()) * (row_height + gap);
    const int width = std::max(crops_end + (comparison.has_scores() ? small.x + gap : 0), 2 * small.x);
    Canvas canvas({width, 60 + pitch * (finished + static_cast<int>(comparison.references.size())) +
                              failure_pitch * (static_cast<int>(comparison.scored_panes.size()) - finished)});
    canvas.text(heading_of(comparison), {gap, gap}, bold(24), width - 2 * gap);
    int top = 56;
    const auto draw_labels = [&](const std::string& title, const std::string& detail) {
        canvas.text(title, {gap, top + 6}, bold(20), small.x);
        canvas.text(detail, {2 * gap + small.x, top + 8}, dim(18), width - small.x - 3 * gap);
    };
    const auto draw_row = [&](const Image8& picture, const std::string& title, const std::string& detail) {
        draw_labels(title, detail);
        top += 38;
        canvas.paste(resampled(picture, small.x, small.y), {gap, top});
        const double scale = std::max(1.0 * small.x / frame.x, 1.0 * small.y / frame.y);
        for (int i = 0; i < std::ssize(crops); ++i) {
            const glm::ivec2 corner = crops[i].corner;
            const glm::ivec2 at(2 * gap + small.x + i * (row_height + gap), top);
            canvas.paste(resampled(cropped(picture, corner.x, corner.y, side, side), row_height, row_height), at);
            canvas.outline(at, glm::ivec2(row_height), crop_colors.at(i), 2);
            if (&picture == &comparison.overview()) {
                canvas.fill(at + 2, {Canvas::text_width(crops[i].shows, bold(15)) + 12, 24}, {0, 0, 0}, 0.65F);
                canvas.text(crops[i].shows, at + glm::ivec2(8, 4), bold(15), row_height);
            }
            const glm::dvec2 from_middle = glm::dvec2(corner.x, frame.y - corner.y - side) - 0.5 * glm::dvec2(frame);
            canvas.outline(glm::ivec2(gap, top) + small / 2 + glm::ivec2(from_middle * scale),
                           glm::ivec2(static_cast<int>(side * scale)), crop_colors.at(i), 1);
        }
    };
    if (comparison.has_scores()) draw_heat_legend(canvas, {crops_end, top + 38}, small);
    for (const ReferencePicture& reference : comparison.references) {
        draw_row(reference.picture, reference.title,
                 shows_picture(reference.pane)
                     ? "the reference" + (comparison.warning.empty() ? "" : " · " + comparison.warning)
                     : fmt::format("the mean of {} renders · noise {}", reference.samples, psnr_text(reference.psnr)));
        top += pitch - 38;
    }
    for (const ScoredPane& scored : comparison.scored_panes) {
        if (!scored.error.empty()) {
            draw_labels(scored.title, "failed: " + split(scored.error, '\n')[0]);
            top += failure_pitch;
            continue;
        }
        draw_row(scored.picture, scored.title, row_detail(comparison, scored));
        if (scored.is_scored)
            canvas.paste(resampled(heat_map(scored.scores.flip_map), small.x, small.y), {crops_end, top});
        top += pitch - 38;
    }
    return canvas.image();
}

}  // namespace doflab
