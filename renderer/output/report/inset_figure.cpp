#include "output/report/inset_figure.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "base/names.hpp"
#include "output/figure/canvas.hpp"
#include "output/score_text.hpp"

namespace doflab {
namespace {

constexpr int figure_width = 1800;
constexpr int em = 54;  // 7 points, in a printed column of 85 mm
constexpr int line_height = 64;
constexpr int gap = 14;
constexpr int border = 7;
constexpr int most_columns = 5;  // more would have no room for their scores
constexpr Color8 ink{0, 0, 0};
const TextStyle title_style{em, ink, platform::FontStyle::bold};
const TextStyle score_style{em, ink};
// Okabe and Ito's, which people with a colour blindness can tell apart.
constexpr std::array<Color8, most_insets> inset_colors{
    {{230, 159, 0}, {86, 180, 233}, {0, 158, 115}, {204, 121, 167}, {240, 228, 66}, {213, 94, 0}}};

struct Column {
    const Image8* picture;
    std::vector<std::string> title;  // in lines, as are the scores
    std::vector<std::string> scores;
};

/// Lines break after a space, or where a file's name would.
std::vector<std::string> wrapped(std::string_view text, int width) {
    std::vector<std::string> lines(1);
    while (!text.empty()) {
        const std::string word(text.substr(0, std::min(text.find_first_of(" _-"), text.size() - 1) + 1));
        text.remove_prefix(word.size());
        if (!lines.back().empty() && Canvas::text_width(trimmed(lines.back() + word), title_style) > width)
            lines.emplace_back();
        lines.back() += word;
    }
    return lines;
}

std::vector<std::string> scores_of(const Comparison& comparison, const ScoredPane& scored) {
    if (!scored.is_scored) return {shows_picture(scored.pane) ? "" : time_text(scored.timing.median_ms)};
    return {fmt::format("FLIP {:.3f}", scored.scores.flip), fmt::format("SSIM {:.3f}", scored.scores.ssim),
            psnr_text(scored.scores.psnr, comparison.reference(scored).psnr)};
}

/// As large as it can be within `room`.
glm::ivec2 fitted(glm::ivec2 size, glm::ivec2 room) {
    const double scale = std::min(1.0 * room.x / size.x, 1.0 * room.y / size.y);
    return glm::max(glm::ivec2(glm::round(glm::dvec2(size) * scale)), 1);
}

class InsetFigure {
public:
    explicit InsetFigure(const Comparison& comparison) : comparison_(comparison) {
        const auto count = static_cast<int>(comparison.finished().size() + comparison.references.size());
        const int blocks = (count + most_columns - 1) / most_columns;
        across_ = (count + blocks - 1) / blocks;
        column_width_ = (figure_width + gap) / std::max(across_, 2) - gap;
        for (const ScoredPane* scored : comparison.finished())
            columns_.push_back(
                {&scored->picture, wrapped(scored->title, column_width_), scores_of(comparison, *scored)});
        for (const ReferencePicture& reference : comparison.references)
            columns_.push_back({&reference.picture, wrapped(reference.title, column_width_), {}});
    }

    Image8 draw() const {
        Canvas trial({1, 1});  // only to learn the height
        Canvas canvas({figure_width, draw_on(trial)}, {255, 255, 255});
        draw_on(canvas);
        return canvas.image();
    }

private:
    /// These return the height that they have reached.
    int draw_on(Canvas& canvas) const {
        int top = draw_overview(canvas);
        for (std::size_t first = 0; first < columns_.size(); first += across_)
            top = draw_block(
                canvas,
                {columns_.begin() + static_cast<int>(first), std::min<std::size_t>(across_, columns_.size() - first)},
                top + gap);
        return top;
    }

    int draw_overview(Canvas& canvas) const {
        const glm::ivec2 size = fitted(comparison_.size_px, {figure_width, 2 * figure_width / 3});
        const glm::ivec2 corner((figure_width - size.x) / 2, 0);
        canvas.paste(resampled(comparison_.overview(), size.x, size.y), corner);
        for (std::size_t i = 0; i < comparison_.insets.size(); ++i) {
            const glm::ivec4 box = comparison_.insets[i].pixels(size);
            canvas.outline(corner + glm::ivec2(box) - border, glm::ivec2(box.z, box.w) + 2 * border, inset_colors.at(i),
                           border);
        }
        return size.y;
    }

    int draw_block(Canvas& canvas, std::span<const Column> columns, int top) const {
        const int margin = (figure_width + gap - across_ * (column_width_ + gap)) / 2;
        const auto left_of = [&](const Column& column, int width) {
            return margin + static_cast<int>(&column - columns.data()) * (column_width_ + gap) +
                   (column_width_ - width) / 2;
        };
        for (std::size_t i = 0; i < comparison_.insets.size(); ++i) {
            const glm::ivec4 box = comparison_.insets[i].pixels(comparison_.size_px);
            const glm::ivec2 inner =
                fitted({box.z, box.w}, glm::ivec2(column_width_, 3 * column_width_ / 2) - 2 * border);
            for (const Column& column : columns) {
                const glm::ivec2 at(left_of(column, inner.x), top + border);
                canvas.paste(resampled(comparison_.insets[i].of(*column.picture), inner.x, inner.y), at);
                canvas.outline(at - border, inner + 2 * border, inset_colors.at(i), border);
            }
            top += inner.y + 2 * border + gap;
        }
        for (const auto& [lines, style] : {std::pair(&Column::title, title_style), {&Column::scores, score_style}}) {
            int bottom = top;
            for (const Column& column : columns) {
                int y = top;
                for (const std::string& line : column.*lines) {
                    const int width = std::min(Canvas::text_width(trimmed(line), style), column_width_);
                    canvas.text(trimmed(line), {left_of(column, width), y}, style, width);
                    y += line_height;
                }
                bottom = std::max(bottom, y);
            }
            top = bottom;
        }
        return top + gap;
    }

    const Comparison& comparison_;
    std::vector<Column> columns_;
    int across_ = 1;
    int column_width_ = 0;
};

}  // namespace

Image8 inset_figure(const Comparison& comparison) {
    return InsetFigure(comparison).draw();
}

}  // namespace doflab
