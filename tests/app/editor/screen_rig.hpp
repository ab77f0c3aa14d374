#pragma once

#include "app/editor/rig.hpp"
#include "editor/panels/commands.hpp"
#include "editor/panels/panels.hpp"

namespace doflab::test {

/// The whole editor, panels too, with nothing drawn to a window.
struct ScreenRig : Rig {
    editor::Ui ui{editor};
    editor::Screen screen;

    ScreenRig() { ImGui::CreateContext(); }
    ~ScreenRig() {
        editor::release_drawn_textures();
        ImGui::DestroyContext();
    }

    /// `click` runs where a menu's item would: after the panels have been drawn, and before the frame is shown.
    void draw(ImVec2 size = {1280, 720}, const std::function<void()>& click = nullptr) {
        editor::release_drawn_textures();
        ImGuiIO& io = ImGui::GetIO();
        io.IniFilename = nullptr;
        io.DisplaySize = size;
        if (editor::update_theme(1, 1, 1)) io.Fonts->Build();
        ImGui::NewFrame();
        screen.draw(ui);
        if (click) click();
        ImGui::Render();
    }

    void run_command(std::string_view title) {
        const auto& all = editor::commands();
        const auto found = std::ranges::find_if(all, [&](const editor::Command& one) { return one.title == title; });
        REQUIRE(found != all.end());
        found->run(ui, 0);
    }
};

}  // namespace doflab::test
