#include "editor/ui/file_browser.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "editor/ui/widgets.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {

namespace fs = std::filesystem;

void FileBrowser::ask(FileRequest request) {
    request_ = std::move(request);
    std::error_code ignored;
    enter(folder_.empty() ? fs::current_path(ignored) : folder_);
}

void FileBrowser::enter(const Path& folder) {
    std::error_code ignored;
    folder_ = fs::weakly_canonical(folder, ignored);
    entries_.clear();
    for (const Path& path : list_folder(folder_)) {
        const Entry entry{to_text(path.filename()), fs::is_directory(path, ignored)};
        if (!entry.name.starts_with('.') &&
            (entry.is_folder || std::ranges::count(request_.extensions, extension_of(path)) > 0))
            entries_.push_back(entry);
    }
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(!entry.is_folder, lower_case(entry.name)); });
    name_ = request_.suggested_name;
    problem_.clear();
    replacing_.clear();
    take_focus_ = true;
}

/// Returns whether a file was double-clicked.
bool FileBrowser::draw_entries() {
    bool confirmed = false;
    Path next_folder;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, colors::well);
    ImGui::BeginChild("entries", {0, std::min(px(300), 0.45F * ImGui::GetIO().DisplaySize.y)}, true);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const Entry& entry = entries_[i];
            ImGui::PushStyleColor(ImGuiCol_Text, entry.is_folder ? colors::accent : colors::text);
            if (ImGui::Selectable(label(entry.name + (entry.is_folder ? "/" : "")).c_str(), entry.name == name_,
                                  ImGuiSelectableFlags_AllowDoubleClick)) {
                if (entry.is_folder) {
                    next_folder = folder_ / to_path(entry.name);
                } else {
                    name_ = entry.name;
                    confirmed = ImGui::IsMouseDoubleClicked(0);
                }
            }
            ImGui::PopStyleColor();
        }
    }
    if (entries_.empty()) ImGui::TextDisabled("Nothing of that kind here.");
    ImGui::EndChild();
    ImGui::PopStyleColor();
    if (!next_folder.empty()) enter(next_folder);
    return confirmed;
}

FileBrowser::Outcome FileBrowser::confirm() {
    const bool saving = !request_.suggested_name.empty();
    const bool wants_folder = saving && request_.extensions.empty();
    const std::string typed(trimmed(name_));
    chosen_ = typed.starts_with("~/") ? platform::home_folder() / to_path(typed.substr(2)) : folder_ / to_path(typed);
    std::error_code ignored;
    take_focus_ = true;
    if (fs::is_directory(chosen_, ignored) && !wants_folder) {
        enter(chosen_);
        return Outcome::open;
    }
    if (saving && !wants_folder && !chosen_.has_extension()) chosen_ += request_.extensions[0];
    const bool exists = fs::exists(chosen_, ignored);
    if (!saving && !exists) {
        problem_ = "There is no file " + to_text(chosen_);
    } else if (saving && exists && std::exchange(replacing_, chosen_) != chosen_) {
        problem_ = to_text(chosen_.filename()) + " exists already. Save again to write over it.";
    } else {
        folder_ = chosen_.parent_path();
        return Outcome::chosen;
    }
    return Outcome::open;
}

FileBrowser::Outcome FileBrowser::draw() {
    if (ImGui::Button("↑ Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    if (ImGui::Button("Home")) enter(platform::home_folder());
    ImGui::SameLine();
    ImGui::AlignTextToFramePadding();
    paragraph(to_text(folder_), Face::regular, colors::dim);
    bool confirmed = draw_entries();

    ImGui::SetNextItemWidth(-1);
    if (std::exchange(take_focus_, false)) ImGui::SetKeyboardFocusHere();
    confirmed = text_field("##name", name_) || confirmed;
    if (problem_.empty()) {
        const std::string kinds = join(request_.extensions, " ");
        paragraph("Type a name or a whole path.  " + (request_.extensions.size() <= 14 ? kinds : ""), Face::small,
                  colors::dim);
    } else {
        paragraph(problem_, Face::small, colors::error);
    }
    confirmed = toggle(request_.suggested_name.empty() ? "Open" : "Save", true, px(90)) || confirmed;
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {px(90), 0})) return Outcome::cancelled;
    return confirmed ? confirm() : Outcome::open;
}

}  // namespace doflab::editor
