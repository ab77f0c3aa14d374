#include "editor/ui/widgets.hpp"

#include <array>
#include <cmath>

#include "base/error.hpp"
#include "editor/ui/backend.hpp"

namespace doflab::editor {
namespace {

float button_width() {
    return px(20);
}

int decimals_for(double value) {
    return value == 0 ? 2 : std::clamp(2 - static_cast<int>(std::floor(std::log10(std::abs(value)))), 0, 9);
}

/// A chain for a value that follows the lens, lit while it does; an arrow round a circle for any other.
void draw_reset_icon(const Rect& rect, Link link, bool is_set, bool hovered) {
    const Painter painter(rect);
    const vec2 c = rect.center();
    const float unit = px(100) / 100;
    const ImU32 color = hovered && is_set       ? colors::text
                        : is_set                ? colors::dim
                        : link == Link::follows ? colors::accent
                                                : colors::line;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (link == Link::follows) {
        const float apart = is_set ? 1.5F : -1.5F;
        for (const float side : {-1.0F, 1.0F}) {
            const float inner = c.x + side * apart * unit;
            const float outer = c.x + side * 8.5F * unit;
            list.AddRect({std::min(inner, outer), c.y - 3.5F * unit}, {std::max(inner, outer), c.y + 3.5F * unit},
                         color, 3 * unit, 0, 1.3F * unit);
        }
        return;
    }
    list.PathArcTo(im(c), 5 * unit, -2.2F, 2.6F);
    list.PathStroke(color, 0, 1.4F * unit);
    painter.triangle(c + vec2(-6, -1.5) * unit, c + vec2(-5, -7.5) * unit, c + vec2(-0.5, -2.5) * unit, color);
}

bool reset_button(Link link, bool is_set) {
    ImGui::SameLine(0, px(3));
    const bool pressed = ImGui::InvisibleButton("reset", {button_width(), ImGui::GetFrameHeight()});
    draw_reset_icon({from_im(ImGui::GetItemRectMin()), from_im(ImGui::GetItemRectMax())}, link, is_set,
                    ImGui::IsItemHovered());
    if (link == Link::follows) {
        tooltip(is_set ? "You have set this. Click to link it again."
                       : "Linked: it follows the lens and the scene until you set it.");
    } else {
        tooltip(is_set ? "Reset" : "This is the default.");
    }
    return pressed && is_set;
}

/// Over the last item: a bar that is filled to `share`, and the value's text.
void draw_slider_face(double share, const std::string& text) {
    const Rect rect{from_im(ImGui::GetItemRectMin()), from_im(ImGui::GetItemRectMax())};
    const float x = std::round(rect.inset(px(3)).at(vec2(static_cast<float>(std::clamp(share, 0.0, 1.0)))).x);
    const Painter painter(rect);
    Painter({rect.min, {x, rect.max.y}}).fill(rect, with_alpha(colors::accent, 0.16F), px(4));
    painter.fill({{x - px(2), rect.max.y - px(4)}, {x + px(2), rect.max.y}}, colors::accent, px(1));
    painter.text(text, rect.center(), vec2(0.5), ImGui::GetColorU32(ImGuiCol_Text), Face::regular);
}

/// The one slider that is being typed into, and the last whose text was refused.
struct Typing {
    ImGuiID id = 0;
    std::string text;
    std::string at_first;
    ImGuiID refused_id = 0;
    std::string refusal;
} typing;

/// Whether the item that comes next is being Ctrl+clicked.
bool next_is_ctrl_clicked() {
    const vec2 corner = from_im(ImGui::GetCursorScreenPos());
    return ImGui::GetIO().KeyCtrl && ImGui::IsMouseClicked(0) &&
           ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
           ImGui::IsMouseHoveringRect(im(corner), im(corner + vec2(ImGui::CalcItemWidth(), ImGui::GetFrameHeight())));
}

/// A text field in a slider's place, which takes whatever --set takes.
std::optional<Value> type_value(const Declaration& declaration) {
    const ImGuiID id = typing.id;
    text_field("##typed", typing.text);
    if (ImGui::IsItemActive()) return std::nullopt;
    typing.id = 0;
    if (typing.text == typing.at_first) return std::nullopt;
    try {
        return declaration.parse(typing.text);
    } catch (const UsageError& error) {
        typing.refused_id = id;
        typing.refusal = error.what();
        return std::nullopt;
    }
}

std::optional<Value> edit_number(const Declaration& declaration, double value) {
    const bool whole = declaration.type == ValueType::integer;
    const Interval& range = declaration.range;
    const bool infinite = declaration.unit == "m" && value >= infinite_distance;
    if (infinite) value = range.high;
    // The slider stretches to hold a value from past its ends, and keeps that length while it is dragged.
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID held_id = ImGui::GetID("held");
    const double held = storage.GetFloat(held_id, static_cast<float>(value));
    const bool logarithmic = declaration.logarithmic && range.low > 0 && held > 0;
    const double low = held < range.low * 0.999 && logarithmic ? held / 4 : std::min(range.low, held);
    const double high = held > range.high * 1.001 ? std::max(held * 2, held) : range.high;

    // ImGui's own text is hidden, but its format sets a logarithmic scale's precision.
    const std::string format =
        fmt::format("%.{}f", whole ? 0 : std::max(decimals_for(value) + 1, logarithmic ? decimals_for(low) : 0));
    for (const ImGuiCol part : {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_Text})
        ImGui::PushStyleColor(part, 0);
    const bool changed =
        ImGui::SliderScalar("##value", ImGuiDataType_Double, &value, &low, &high, format.c_str(),
                            ImGuiSliderFlags_NoInput | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
    ImGui::PopStyleColor(3);
    if (!ImGui::IsItemActive()) storage.SetFloat(held_id, static_cast<float>(value));
    draw_slider_face(
        logarithmic && value > 0 ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low),
        whole ? fmt::format("{:.0f} {}", value, declaration.unit)
              : quantity(infinite ? infinite_distance : value, declaration.unit));
    if (!changed || !std::isfinite(value)) return std::nullopt;
    return std::clamp(whole ? std::round(value) : value, declaration.limits.low, declaration.limits.high);
}

std::optional<Value> edit_triple(const Declaration& declaration, glm::dvec3 value) {
    bool changed = false;
    if (declaration.type == ValueType::color) {
        glm::vec3 color = value;
        changed = ImGui::ColorEdit3("##value", &color.x,
                                    ImGuiColorEditFlags_Float | ImGuiColorEditFlags_HDR | ImGuiColorEditFlags_NoInputs);
        ImGui::SameLine();
        ImGui::TextDisabled("%.2g  %.2g  %.2g", color.r, color.g, color.b);
        value = color;
    } else {
        changed = ImGui::DragScalarN("##value", ImGuiDataType_Double, &value.x, 3, 0.01F, nullptr, nullptr, "%.3g",
                                     ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    }
    if (!changed || !std::isfinite(value.x + value.y + value.z)) return std::nullopt;
    return glm::clamp(value, declaration.limits.low, declaration.limits.high);
}

bool can_be_typed(const Declaration& declaration) {
    return declaration.is_numeric() || declaration.type == ValueType::vector;
}

std::optional<Value> edit_value(const Declaration& declaration, const Value& value) {
    const ImGuiID id = ImGui::GetID("typing");
    if (can_be_typed(declaration) && typing.id != id && next_is_ctrl_clicked()) {
        const auto* point = std::get_if<glm::dvec3>(&value);
        const std::string text = point != nullptr ? fmt::format("{:.3f}, {:.3f}, {:.3f}", point->x, point->y, point->z)
                                                  : fmt::format("{:g}", std::get<double>(value));
        typing = {id, text, text};
    }
    if (typing.id == id) return type_value(declaration);
    if (const auto* number = std::get_if<double>(&value)) return edit_number(declaration, *number);
    if (const auto* triple = std::get_if<glm::dvec3>(&value)) return edit_triple(declaration, *triple);
    if (const auto* flag = std::get_if<bool>(&value)) {
        bool on = *flag;
        return ImGui::Checkbox("##value", &on) ? std::optional<Value>(on) : std::nullopt;
    }
    const std::optional<std::size_t> picked = pick("##value", std::get<std::string>(value), declaration.choices);
    return picked ? std::optional<Value>(declaration.choices[*picked]) : std::nullopt;
}

}  // namespace

void paragraph(std::string_view text, Face face, ImU32 color) {
    push_font(font(face));
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextWrapped("%s", label(with_line_ends(text, face, remaining_area().size().x)).c_str());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void section(std::string_view title) {
    ImGui::Dummy({0, px(2)});
    paragraph(title, Face::bold);
}

bool fold(const char* title, bool open_at_first) {
    ImGui::PushStyleColor(ImGuiCol_Text, colors::dim);
    const bool open = ImGui::TreeNodeEx(title, ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_SpanAvailWidth |
                                                   (open_at_first ? ImGuiTreeNodeFlags_DefaultOpen : 0));
    ImGui::PopStyleColor();
    return open;
}

void tooltip(std::string_view text) {
    if (text.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(px(320));
    ImGui::TextUnformatted(label(with_line_ends(text, Face::regular, px(300))).c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

bool toggle(std::string_view text, bool on, float width) {
    if (on) {
        for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive})
            ImGui::PushStyleColor(part, colors::accent);
        ImGui::PushStyleColor(ImGuiCol_Text, colors::well);
    }
    const bool pressed = ImGui::Button(label(text).c_str(), {width, 0});
    if (on) ImGui::PopStyleColor(4);
    return pressed;
}

bool tab(std::string_view text, bool on) {
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    ImGui::PushStyleColor(ImGuiCol_Text, on ? colors::text : colors::dim);
    const bool pressed = ImGui::Button(label(text).c_str());
    ImGui::PopStyleColor(2);
    const ImVec2 end = ImGui::GetItemRectMax();
    if (on)
        ImGui::GetWindowDrawList()->AddRectFilled({ImGui::GetItemRectMin().x + px(6), end.y - px(1)},
                                                  {end.x - px(6), end.y + px(1)}, colors::accent);
    return pressed;
}

void begin_row(std::string_view text, std::string_view help) {
    const Rect area = remaining_area();
    // A label that is too long even in small letters takes room from its control.
    const float needed = std::min(Painter::text_size(text, Face::small).x + px(2), 0.6F * area.size().x);
    const float width = std::max(std::min(px(112), 0.45F * area.size().x), needed);
    const Rect cell{area.min, area.min + vec2(width, ImGui::GetFrameHeight())};
    ImGui::Dummy(im(cell.size()));
    tooltip(help);
    const Face face = Painter::text_size(text, Face::regular).x > cell.size().x ? Face::small : Face::regular;
    Painter(cell).text(text, cell.at({0, 0.5}), {0, 0.5}, ImGui::GetColorU32(ImGuiCol_Text), face);
    ImGui::SameLine(0, px(2));
    ImGui::SetNextItemWidth(-button_width() - px(3));
}

std::string quantity(double value, std::string_view unit) {
    if (std::isinf(value) || (unit == "m" && value >= infinite_distance)) return "∞";
    const bool extreme = std::abs(value) >= 1e6 || (value != 0 && std::abs(value) < 1e-4);
    const int decimals = unit == "°" && std::abs(value) > 100 ? 1 : decimals_for(value);
    const std::string number = extreme ? fmt::format("{:.2g}", value) : fmt::format("{:.{}f}", value, decimals);
    return fmt::format("{}{}{}", number, unit.empty() || unit == "°" || unit == "×" ? "" : " ", unit);
}

void forget_refused_value() {
    typing.refused_id = 0;
}

bool control(const Declaration& declaration, const Value& value, Settings& settings, Link link,
             const Settings& at_start) {
    ImGui::PushID(declaration.key.c_str());
    const float row_end = remaining_area().max.x;
    const std::string help = fmt::format("{}\n\n{}{}", declaration.help, declaration.key,
                                         can_be_typed(declaration) ? " · Ctrl+click to type a value" : "");
    begin_row(declaration.label, help);
    const std::optional<Value> edited = edit_value(declaration, value);
    if (typing.refused_id != ImGui::GetID("typing")) tooltip(help);
    if (edited) settings[declaration.key] = *edited;
    // Narrow editors, such as a tick box, are padded so that the buttons form a column.
    if (const float gap = row_end - button_width() - px(3) - ImGui::GetItemRectMax().x; gap > 1) {
        ImGui::SameLine(0, 0);
        ImGui::Dummy({gap, 1});
    }
    const auto start = at_start.find(declaration.key);
    const bool has_start = start != at_start.end();
    const bool reset = has_start ? reset_button(Link::none, value != start->second)
                                 : reset_button(link, settings.contains(declaration.key));
    if (reset) settings.erase(declaration.key);
    if (reset && has_start) settings.insert(*start);
    if (edited || reset) forget_refused_value();
    if (typing.refused_id == ImGui::GetID("typing")) paragraph(typing.refusal, Face::small, colors::error);
    ImGui::PopID();
    return edited || reset;
}

std::optional<std::size_t> pick(const char* id, std::string_view shown, const std::vector<std::string>& choices) {
    return pick_among(id, shown, [&] { return choices; });
}

std::optional<std::size_t> pick_among(const char* id, std::string_view shown,
                                      const std::function<std::vector<std::string>()>& list) {
    std::optional<std::size_t> picked;
    if (!ImGui::BeginCombo(id, label(shown).c_str(), ImGuiComboFlags_HeightLarge)) return picked;
    const std::vector<std::string> choices = list();
    for (std::size_t i = 0; i < choices.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (ImGui::Selectable(label(choices[i]).c_str(), choices[i] == shown)) picked = i;
        ImGui::PopID();
    }
    ImGui::EndCombo();
    return picked;
}

Rect draw_scale(const Painter& painter, vec2 at, vec2 anchor, const std::string& low, const std::string& high,
                const std::function<glm::vec3(float)>& color_at) {
    const vec2 size(std::max(px(170), Painter::text_size(low + high).x + px(36)), px(38));
    const Rect plate{at - anchor * size, at + (1.0F - anchor) * size};
    painter.fill(plate, colors::scrim, px(5));
    const Rect inner = plate.inset(px(7));
    painter.gradient({inner.min, {inner.max.x, inner.min.y + px(8)}}, color_at);
    painter.text(low, inner.at({0, 1}) + vec2(0, px(2)), {0, 1}, colors::text);
    painter.text(high, inner.max + vec2(0, px(2)), {1, 1}, colors::text);
    return plate;
}

bool text_field(const char* id, std::string& text) {
    std::array<char, 4096> buffer{};
    text.copy(buffer.data(), buffer.size() - 1);
    label(text);
    const bool entered = ImGui::InputText(
        id, buffer.data(), buffer.size(),
        ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll | ImGuiInputTextFlags_CallbackAlways,
        [](ImGuiInputTextCallbackData* data) {
            static_cast<std::string*>(data->UserData)->assign(data->Buf, data->BufTextLen);
            return 0;
        },
        &text);
    if (entered) text = buffer.data();
    return entered;
}

}  // namespace doflab::editor
