#include "editor/panels/browser_commands.hpp"

#include "editor/model/links.hpp"
#include "platform/file_manager.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {
namespace {

void copy_link(Ui& ui, int /*stroke*/) {
    const WebLink link = present_link(ui.editor);
    ImGui::SetClipboardText((platform::page_address() + link.ending).c_str());
    ui.editor.notify(link.lacks.empty()
                         ? "The link is copied."
                         : fmt::format("The link is copied. It cannot carry {}, which only you have.", link.lacks));
}

}  // namespace

std::vector<Command> suited_to_browser(std::vector<Command> commands) {
    constexpr std::array<std::string_view, 7> kept_by_browsers{"Ctrl+N", "Ctrl+R", "F5",    "F12",
                                                               "Ctrl++", "Ctrl+−", "Ctrl+0"};
    for (Command& command : commands) {
        const std::string_view keys = command.keys;
        if (keys == "Ctrl+Q") command = {"File", "Copy link", "", {}, copy_link};
        if (std::string_view(command.title) == "Save all my work…") command.title = "Download all my work";
        if (keys == "F12") command.title = "Download a screenshot";
        if (std::ranges::count(kept_by_browsers, keys) > 0) command.keys = "";
    }
    // tools/package/make.sh puts these beside the page.
    commands.push_back(
        {"Help", "Download Layered for npm", "", {}, [](Ui&, int) { platform::show_web_page("doflab-layered.tgz"); }});
    commands.push_back({"Help", "Download Layered for Godot", "", {}, [](Ui&, int) {
                            platform::show_web_page("doflab-layered-godot.zip");
                        }});
    return commands;
}

}  // namespace doflab::editor
