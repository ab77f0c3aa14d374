// The lines of GLSL that a lesson's step speaks of.
#include <algorithm>

#include "editor/panels/panels.hpp"
#include "editor/ui/prose.hpp"
#include "glsl/tokens.hpp"
#include "glsl/words.hpp"

namespace doflab::editor {
namespace {

float line_height() {
    return Painter::text_size("x", Face::lesson_code).y + px(2);
}

ImU32 color_of_token(const glsl::Token& token) {
    if (token.kind == glsl::Token::Kind::comment) return IM_COL32(130, 175, 135, 255);
    if (token.kind == glsl::Token::Kind::number) return colors::accent;
    return glsl::is_keyword(token.text) || glsl::is_type_name(token.text) ? colors::code : colors::text;
}

void draw_line(const Painter& painter, std::string_view line, vec2 corner) {
    for (const glsl::Token& token : glsl::scan(line, glsl::Comments::kept)) {
        const vec2 at = corner + vec2(Painter::text_size(line.substr(0, token.begin), Face::lesson_code).x, 0);
        const Rect box = painter.text(token.text, at, {0, 0}, color_of_token(token), Face::lesson_code);
        const auto builtin = std::ranges::find_if(glsl::builtins(),
                                                  [&](const glsl::Builtin& known) { return token.text == known.name; });
        if (builtin == glsl::builtins().end()) continue;
        painter.fill({{box.min.x, box.max.y - px(1)}, box.max}, with_alpha(colors::text, 0.35F));
        if (ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(im(box.min), im(box.max)))
            explain(builtin->declaration, builtin->help, Face::code);
    }
}

void draw_lines(const CodeExcerpt& code) {
    paragraph(code.file, Face::small, colors::dim);
    const float gutter = Painter::text_size("000  ", Face::lesson_code).x;
    vec2 size(0, line_height() * static_cast<float>(code.lines.size()));
    for (const std::string& line : code.lines)
        size.x = std::max(size.x, gutter + Painter::text_size(line, Face::lesson_code).x);
    vec2 corner = remaining_area().min;
    const Painter painter({corner, corner + size});
    int number = code.first_line;
    for (const std::string& line : code.lines) {
        painter.text(fmt::format("{:3}", number++), corner, {0, 0}, with_alpha(colors::dim, 0.6F), Face::lesson_code);
        draw_line(painter, line, corner + vec2(gutter, 0));
        corner.y += line_height();
    }
    ImGui::Dummy(im(size));
}

}  // namespace

float code_excerpt_height(const CodeExcerpt& code) {
    return code.lines.empty() ? 0 : px(44) + line_height() * static_cast<float>(code.lines.size());
}

void code_excerpt(Ui& ui, const CodeExcerpt& code, const Rect& place) {
    if (code.lines.empty()) return;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::well);
    panel(
        ui, "excerpt", place, {px(10), px(6)}, [&] { draw_lines(code); }, ImGuiWindowFlags_HorizontalScrollbar);
    ImGui::PopStyleColor();
}

}  // namespace doflab::editor
