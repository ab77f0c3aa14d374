#include "editor/ui/theme.hpp"

#include <algorithm>

#include <array>
#include <cmath>
#include <list>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "editor/ui/backend.hpp"
#include "output/figure/fonts.hpp"

namespace doflab::editor {
namespace {

using platform::FontStyle;

struct FaceDesign {
    FontStyle style;
    float size;
    bool for_lessons = false;
};
constexpr std::array<FaceDesign, 10> designs{{{FontStyle::regular, 16},
                                              {FontStyle::bold, 16},
                                              {FontStyle::regular, 14},
                                              {FontStyle::bold, 22},
                                              {FontStyle::monospace, 14},
                                              {FontStyle::regular, 18, true},
                                              {FontStyle::bold, 22, true},
                                              {FontStyle::bold, 18, true},
                                              {FontStyle::monospace, 15, true},
                                              {FontStyle::bold, 34}}};

struct Theme {
    float scale = 0;
    float lesson_scale = 0;
    float density = 1;
    std::set<char32_t> characters;
    bool has_new_characters = false;
    std::string font_warning;
    std::array<ImFont*, designs.size()> fonts{};
    std::list<std::vector<ImWchar>> ranges;  // the atlas keeps pointers to these
};

Theme& theme() {
    static Theme state = [] {
        Theme made;
        for (char32_t character = 0x20; character <= 0xFF; ++character) {
            if (character < 0x7F || character > 0xA0) made.characters.insert(character);
        }
        for (const char32_t character : characters_of("…›‹←→↑↓∞−–•“”’√πΣθφ₀ₖ⌊⌋≥")) made.characters.insert(character);
        return made;
    }();
    return state;
}

/// Each character comes from the face's own font if that has it, and else from whichever of the system's does.
ImFont* add_face(const FaceDesign& design) {
    static std::map<std::pair<FontStyle, char32_t>, const Font*> suppliers;
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    const float size =
        atlas_size(design.size * (design.for_lessons ? theme().lesson_scale : theme().scale), theme().density);
    std::vector<std::pair<const Font*, std::vector<ImWchar>*>> parts;
    for (const char32_t character : theme().characters) {
        const auto [supplier, is_new] = suppliers.try_emplace({design.style, character});
        if (is_new) supplier->second = font_for(design.style, character);
        const Font* source = supplier->second;
        if (source == nullptr) continue;
        auto part = std::ranges::find(parts, source, [](const auto& entry) { return entry.first; });
        if (part == parts.end()) part = parts.insert(part, {source, &theme().ranges.emplace_back()});
        part->second->insert(part->second->end(), 2, static_cast<ImWchar>(character));
    }
    ImFont* added = nullptr;
    for (const auto& [source, ranges] : parts) {
        ranges->push_back(0);
        ImFontConfig config;
        config.FontDataOwnedByAtlas = false;
        config.FontNo = source->face;
        config.MergeMode = added != nullptr;
        config.OversampleH = 2;
        added = atlas.AddFontFromMemoryTTF(const_cast<char*>(source->bytes.data()),
                                           static_cast<int>(source->bytes.size()), size, &config, ranges->data());
    }
    return added != nullptr ? added : atlas.AddFontDefault();
}

void apply_style(float scale) {
    ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
    ImGui::StyleColorsDark(&style);
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 3};
    style.ItemSpacing = {6, 5};
    style.CellPadding = {8, 2};
    style.FrameRounding = style.GrabRounding = style.TabRounding = 4;
    style.WindowRounding = style.PopupRounding = 6;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 10;
    style.GrabMinSize = 6;
    style.ScaleAllSizes(scale);
    const auto paint = [&](std::initializer_list<ImGuiCol> items, ImU32 color) {
        for (const ImGuiCol item : items) style.Colors[item] = ImGui::ColorConvertU32ToFloat4(color);
    };
    paint({ImGuiCol_Text}, colors::text);
    paint({ImGuiCol_TextDisabled}, colors::dim);
    paint({ImGuiCol_WindowBg, ImGuiCol_MenuBarBg}, colors::panel);
    paint({ImGuiCol_PopupBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive}, IM_COL32(35, 38, 45, 255));
    paint({ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab, ImGuiCol_TableBorderLight}, colors::line);
    paint({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TableHeaderBg}, IM_COL32(47, 51, 60, 255));
    paint({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_Header},
          IM_COL32(62, 67, 79, 255));
    paint({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive}, IM_COL32(76, 82, 96, 255));
    paint({ImGuiCol_CheckMark, ImGuiCol_PlotHistogram}, colors::accent);
    paint({ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_TextSelectedBg}, IM_COL32(255, 186, 82, 90));
    paint({ImGuiCol_ScrollbarBg}, 0);
    paint({ImGuiCol_ModalWindowDimBg}, IM_COL32(0, 0, 0, 120));
}

}  // namespace

ImFont* font(Face face) {
    return theme().fonts.at(static_cast<std::size_t>(face));
}

float px(float length) {
    return std::round(length * theme().scale);
}

float lesson_px(float length) {
    return std::round(length * theme().lesson_scale);
}

std::string label(std::string_view text) {
    std::string safe;
    bool ascii = true;
    for (const char letter : text) {
        // ImGui hides all from "##" on, and draws nothing for a carriage return.
        if (letter == '#' && safe.ends_with('#')) safe += '\r';
        safe += letter;
        ascii = ascii && static_cast<unsigned char>(letter) < 0x80;
    }
    if (ascii) return safe;
    for (const char32_t character : characters_of(text)) {
        if (character <= 0xFF || character > IM_UNICODE_CODEPOINT_MAX || !theme().characters.insert(character).second)
            continue;
        theme().has_new_characters = true;
        if (theme().font_warning.empty()) theme().font_warning = missing_font_warning(character);
    }
    return safe;
}

std::string take_font_warning() {
    return std::exchange(theme().font_warning, {});
}

bool update_theme(float scale, float text_zoom, float density) {
    Theme& state = theme();
    // Controls and labels grow half as fast as a lesson's text, or they would crowd the picture out.
    const float lesson_scale = scale * text_zoom;
    scale *= std::sqrt(text_zoom);
    if (!std::exchange(state.has_new_characters, false) && scale == state.scale && lesson_scale == state.lesson_scale &&
        density == state.density && ImGui::GetFrameCount() > 0)
        return false;
    state.scale = scale;
    state.lesson_scale = lesson_scale;
    state.density = density;
    apply_style(scale);
    clear_fonts(density);
    state.ranges.clear();
    std::ranges::transform(designs, state.fonts.begin(), add_face);
    return true;
}

}  // namespace doflab::editor
