#include "editor/code/code_view.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/names.hpp"
#include "editor/code/chip_view.hpp"
#include "editor/ui/widgets.hpp"
#include "glsl/tokens.hpp"
#include "glsl/words.hpp"

namespace doflab::editor {
namespace {

constexpr ImU32 comment_color = IM_COL32(130, 175, 135, 255);
constexpr ImU32 keyword_color = IM_COL32(205, 155, 255, 255);
constexpr ImU32 type_color = IM_COL32(100, 200, 255, 255);
constexpr ImU32 literal_color = IM_COL32(240, 170, 150, 255);
constexpr ImU32 popup_color = IM_COL32(40, 44, 52, 255);
constexpr std::size_t most_offers_shown = 7;

ImU32 color_of_token(const glsl::Token& token, bool names_directive) {
    using enum glsl::Token::Kind;
    const std::string_view word = token.text;
    if (token.kind == comment) return comment_color;
    if (token.kind == number || token.kind == quoted) return literal_color;
    if (word == "#" || names_directive || glsl::is_keyword(word)) return keyword_color;
    if (glsl::is_type_name(word)) return type_color;
    const bool is_given = word.starts_with("in_") || word.starts_with("out_") || word.starts_with("u_") ||
                          word == "uv" || word == "OUTPUT";
    return is_given ? colors::accent : colors::text;
}

void explain_name(const CodeText& code, std::size_t offset) {
    const std::string_view word = code.text->text_of(code.text->word_at(offset));
    if (word.empty()) return;
    const std::vector<glsl::Name> names = code.names();
    const auto found = std::ranges::find(names, word, &glsl::Name::name);
    if (found == names.end()) return;
    ImGui::BeginTooltip();
    push_font(font(Face::lesson_code));
    ImGui::TextUnformatted(label(found->declaration).c_str());
    ImGui::PopFont();
    ImGui::PushTextWrapPos(px(380));
    if (!found->help.empty()) ImGui::TextColored(ImColor(colors::dim), "%s", label(found->help).c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

/// Under the cursor's line, or over it if there is no room.
void draw_offers(const CodeKeys& keys, const Rect& cursor, const Rect& room) {
    const std::size_t count = std::min(keys.offers.size(), most_offers_shown);
    const std::size_t first = std::max(keys.chosen_offer + 1, count) - count;
    const float row = cursor.size().y;
    const float width = std::min(lesson_px(340), room.size().x);
    const std::string help = keys.offers[keys.chosen_offer].help.empty()
                                 ? "Tab completes it."
                                 : as_sentence(keys.offers[keys.chosen_offer].help) + " Tab completes it.";
    const vec2 size(width,
                    row * static_cast<float>(count) + Painter::text_size(help, Face::small, width - px(12)).y + px(10));
    const vec2 corner(std::min(cursor.min.x, room.max.x - width),
                      cursor.max.y + size.y < room.max.y ? cursor.max.y : cursor.min.y - size.y);
    const Painter painter(room);
    painter.fill({corner, corner + size}, popup_color, px(4));
    const Painter inside({corner, corner + size});
    for (std::size_t i = 0; i < count; ++i) {
        const vec2 at = corner + vec2(0, px(2) + row * static_cast<float>(i));
        if (first + i == keys.chosen_offer) inside.fill({at, at + vec2(width, row)}, with_alpha(colors::accent, 0.25F));
        inside.text(keys.offers[first + i].declaration, at + vec2(px(6), row / 2), {0, 0.5}, colors::text,
                    Face::lesson_code);
    }
    inside.text(help, corner + vec2(px(6), size.y - px(4)), {0, 1}, colors::dim, Face::small, width - px(12));
}

}  // namespace

void CodeView::recolor(const CodeText& code) {
    const TextBuffer& text = *code.text;
    if (colored_ == text.text()) return;
    colored_ = text.text();
    colors_.assign(colored_.size(), colors::text);
    const auto paint = [&](std::size_t begin, std::size_t end, ImU32 color) {
        std::fill_n(&colors_[begin], end - begin, color);
    };
    widest_columns_ = 0;
    for (int index = 0; index < text.line_count(); ++index) {
        const std::string_view line = text.line(index);
        if (std::ssize(line) > widest_columns_) widest_columns_ = std::max(widest_columns_, columns_of(line));
        if (!code.is_manifest) continue;
        const std::size_t start = text.line_start(index);
        for (const glsl::Token& token : glsl::scan(line)) {
            if (token.text.empty()) break;
            if (token.text.starts_with('#')) {
                paint(start + token.begin, start + line.size(), comment_color);
                break;
            }
            const bool is_literal = token.kind == glsl::Token::Kind::quoted || token.kind == glsl::Token::Kind::number;
            paint(start + token.begin, start + token.end,
                  line.starts_with('[') ? type_color
                  : is_literal          ? literal_color
                                        : colors::text);
        }
    }
    if (code.is_manifest) return;
    const std::vector<glsl::Token> tokens = glsl::scan(text.text(), glsl::Comments::kept);
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at)
        paint(tokens[at].begin, tokens[at].end, color_of_token(tokens[at], at > 0 && tokens[at - 1].text == "#"));
}

int CodeView::Grid::line_at(float y) const {
    const auto row = static_cast<int>(std::clamp((y - origin.y) / cell.y, 0.0F, 1e6F));
    return static_cast<int>(std::ranges::upper_bound(first_rows, row) - first_rows.begin()) - 1;
}

void CodeView::lay_out(const TextBuffer& text, const FileValues& values, vec2 cell, float width) {
    if (values.empty() || std::ssize(first_rows_) != text.line_count() + 1) rows_under_.clear();
    chip_boxes_.clear();
    first_rows_.assign(1, 0);
    for (int line = 0; line < text.line_count(); ++line) {
        if (const auto found = values.find(line + 1); found != values.end() && !found->second.chips.empty()) {
            const std::string_view letters = text.line(line);
            const int indent = columns_of(letters.substr(0, letters.find_first_not_of(" \t")));
            const std::vector<Rect>& boxes = chip_boxes_[line] =
                lay_out_chips(found->second.chips, cell.x * static_cast<float>(columns_of(letters) + 2),
                              cell.x * static_cast<float>(indent + 2), width, cell.y, rows_under_[line] > 0);
            rows_under_[line] = std::max(rows_under_[line], static_cast<int>(boxes.back().min.y / cell.y));
        }
        first_rows_.push_back(first_rows_.back() + 1 + (rows_under_.contains(line) ? rows_under_.at(line) : 0));
    }
}

void CodeView::draw_chips(const Grid& grid, const Margins& margins, int line, bool hovered, Use& use) {
    if (!chip_boxes_.contains(line)) return;
    const Painter painter(grid.visible);
    const std::vector<Chip>& chips = margins.values.at(line + 1).chips;
    for (std::size_t i = 0; i < chips.size(); ++i) {
        const Rect box{grid.at(line, 0) + chip_boxes_[line][i].min, grid.at(line, 0) + chip_boxes_[line][i].max};
        const bool is_pointed = hovered && !margins.values_are_old && box.contains(from_im(ImGui::GetIO().MousePos));
        draw_chip(painter, chips[i], box,
                  is_pointed || (chips[i].kind == Chip::Kind::value && chips[i].site == margins.lit_site),
                  margins.values_are_old);
        if (!is_pointed) continue;
        use.pointed_chip = chips[i];
        if (!ImGui::IsItemActivated()) continue;
        use.pressed_chip = chips[i];
        held_chip_.emplace(chips[i], box);
    }
}

void CodeView::scroll_to_cursor(const TextBuffer& text, const Grid& grid) {
    const vec2 cursor = grid.at(text.line_of(text.cursor()), text.column_of(text.cursor()));
    const vec2 margin = grid.cell * vec2(4, 1);
    const vec2 shift = glm::min(cursor - margin - grid.visible.min, 0.0F) +
                       glm::max(cursor + grid.cell + margin - grid.visible.max, 0.0F);
    ImGui::SetScrollX(ImGui::GetScrollX() + shift.x);
    ImGui::SetScrollY(ImGui::GetScrollY() + shift.y);
}

void CodeView::follow_pointer(TextBuffer& text, const Grid& grid) {
    const vec2 pointer = from_im(ImGui::GetIO().MousePos);
    const std::size_t offset = text.offset_at(grid.line_at(pointer.y), (pointer.x - grid.origin.x) / grid.cell.x);
    if (ImGui::IsItemActivated()) {
        const TextBuffer::Span word = text.word_at(offset);
        drags_ = !ImGui::IsMouseDoubleClicked(0);
        drags_ ? text.select(ImGui::GetIO().KeyShift ? text.anchor() : offset, offset)
               : text.select(word.start, word.end);
    } else if (ImGui::IsItemActive() && drags_ && ImGui::IsMouseDragging(0, 2)) {
        text.select(text.anchor(), offset);
        reveals_ = true;
    }
}

void CodeView::draw_line(const TextBuffer& text, const Grid& grid, int line, bool is_dimmed) const {
    const std::string_view letters = text.line(line);
    const std::size_t start = text.line_start(line);
    const TextBuffer::Span selection = text.selection();
    const Painter painter(grid.visible);
    if (selection.start <= start + letters.size() && selection.end > start && selection.start != selection.end) {
        const int to = selection.end > start + letters.size() ? columns_of(letters) + 1 : text.column_of(selection.end);
        painter.fill(
            {grid.at(line, text.column_of(std::max(selection.start, start))), grid.at(line, to) + vec2(0, grid.cell.y)},
            with_alpha(colors::far, 0.35F));
    }
    ImFont* face = font(Face::lesson_code);
    const float height = font_height(*face);
    label(letters.substr(0, 4096));
    int column = 0;
    for (std::size_t at = 0; at < letters.size() && grid.at(line, column).x < grid.visible.max.x;
         at = after_character(letters, at)) {
        const std::string_view character = letters.substr(at, after_character(letters, at) - at);
        const vec2 corner = grid.at(line, std::exchange(column, column_after(character, column))) +
                            vec2(0, std::round((grid.cell.y - height) / 2));
        if (character[0] != ' ' && character[0] != '\t')
            ImGui::GetWindowDrawList()->AddText(face, height, im(corner),
                                                with_alpha(colors_[start + at], is_dimmed ? 0.35F : 1),
                                                character.data(), character.data() + character.size());
    }
}

CodeView::Use CodeView::draw(const CodeText& code, CodeKeys& keys, const Margins& margins, bool has_keyboard,
                             float height) {
    TextBuffer& text = *code.text;
    recolor(code);
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::well);
    ImGui::BeginChild("code", {0, height}, {}, ImGuiWindowFlags_HorizontalScrollbar);
    ImGui::PopStyleColor();
    const vec2 cell(std::round(Painter::text_size("0123456789", Face::lesson_code).x / 10),
                    std::round(1.2F * font_height(*font(Face::lesson_code))));
    const float gutter =
        cell.x * static_cast<float>(std::max<std::size_t>(std::to_string(text.line_count()).size(), 2) + 2);
    const vec2 corner = from_im(ImGui::GetWindowPos());
    const vec2 room = glm::max(from_im(ImGui::GetContentRegionAvail()), 1.0F);
    lay_out(text, margins.values, cell, room.x - gutter - px(16));
    const Grid grid{from_im(ImGui::GetCursorScreenPos()) + vec2(gutter, px(4)),
                    cell,
                    {corner + vec2(gutter - px(2), 0), corner + room},
                    first_rows_};
    keys.page_lines = std::max(static_cast<int>(room.y / cell.y) - 1, 1);

    ImGui::InvisibleButton(
        "text", im(glm::max(cell * vec2(widest_columns_ + 2, first_rows_.back() + 1) + vec2(gutter, 0), room)));
    Use use;
    const bool hovered = ImGui::IsItemHovered() && !ImGui::IsItemActive();
    const vec2 pointer = from_im(ImGui::GetIO().MousePos);
    if (!ImGui::IsItemActive()) held_chip_.reset();
    const int first = grid.line_at(corner.y);
    const int end = std::min(grid.line_at(grid.visible.max.y) + 1, text.line_count());
    for (int line = first; line < end; ++line)
        draw_chips(grid, margins, line, hovered || ImGui::IsItemActivated(), use);
    if (held_chip_ && held_chip_->first.kind == Chip::Kind::turn) {
        use.pressed_chip = held_chip_->first;
        use.pressed_chip->share =
            std::clamp((pointer.x - held_chip_->second.min.x) / held_chip_->second.size().x, 0.0F, 1.0F);
    }
    use.clicked_text = ImGui::IsItemActivated() && !held_chip_;
    if (ImGui::IsItemHovered())
        ImGui::SetMouseCursor(use.pointed_chip || held_chip_ ? ImGuiMouseCursor_Hand : ImGuiMouseCursor_TextInput);
    if (use.clicked_text) keys.close_lists();
    if (!held_chip_) follow_pointer(text, grid);
    if (std::exchange(reveals_, false)) scroll_to_cursor(text, grid);

    const std::map<int, Mark>& marks = margins.marks;
    const int cursor_line = text.line_of(text.cursor());
    for (int line = first; line < end; ++line) {
        const Rect row{{corner.x, grid.at(line, 0).y}, {grid.visible.max.x, grid.at(line, 0).y + cell.y}};
        const auto mark = marks.find(line + 1);
        const Painter painter(row);
        if (line == cursor_line && has_keyboard) painter.fill(row, with_alpha(colors::text, 0.05F));
        if (mark != marks.end()) {
            painter.fill(row, with_alpha(mark->second.color, 0.2F));
            painter.fill({row.min, {row.min.x + px(4), row.max.y}}, mark->second.color);
        }
        painter.text(std::to_string(line + 1), {corner.x + gutter - cell.x, row.center().y}, {1, 0.5},
                     mark != marks.end()   ? mark->second.color
                     : line == cursor_line ? colors::text
                                           : with_alpha(colors::dim, 0.6F),
                     Face::lesson_code);
        const auto values = margins.values.find(line + 1);
        draw_line(text, grid, line, values != margins.values.end() && !values->second.ran && !margins.values_are_old);
        if (!hovered || !row.contains(pointer) || !keys.offers.empty()) continue;
        const float column = (pointer.x - grid.origin.x) / cell.x;
        const std::size_t offset = text.offset_at(line, column - 0.5);
        if (pointer.x < grid.visible.min.x) {
            if (mark != marks.end()) tooltip(mark->second.words);
        } else if (offset < text.line_start(line) + text.line(line).size() && is_name_letter(text.text()[offset]) &&
                   colors_[offset] != comment_color) {
            explain_name(code, offset);
            use.pointed_name = offset;
        }
    }
    const vec2 cursor = grid.at(cursor_line, text.column_of(text.cursor()));
    if (has_keyboard) Painter(grid.visible).fill({cursor - vec2(1, 0), cursor + vec2(px(1), cell.y)}, colors::accent);
    if (has_keyboard && !keys.offers.empty()) draw_offers(keys, {cursor, cursor + cell}, grid.visible);
    if (keys.sought) {
        Painter(grid.visible)
            .plate(fmt::format("Find: {}|     {}", *keys.sought, keys.found ? "Enter for the next" : "not found"),
                   grid.visible.at({1, 0}) + vec2(-px(6), px(6)), {1, 0}, keys.found ? colors::accent : colors::error,
                   Face::regular);
    }
    ImGui::EndChild();
    return use;
}

}  // namespace doflab::editor
