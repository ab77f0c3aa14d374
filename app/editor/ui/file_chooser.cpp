#include "editor/ui/file_chooser.hpp"

#include <chrono>

#include "editor/ui/widgets.hpp"
#include "platform/platform.hpp"

namespace doflab::editor {

using Outcome = FileBrowser::Outcome;

void FileChooser::ask(FileRequest request) {
    withdraw();
    request_ = std::move(request);
    if (!platform::has_file_dialog() || platform::environment("DOFLAB_FILE_DIALOG") == "own")
        return browser_.ask(request_);
    std::error_code ignored;
    const platform::FileQuestion question{
        request_.title, request_.extensions,
        chosen_.empty() ? std::filesystem::current_path(ignored) : chosen_.parent_path(), request_.suggested_name};
    withdrawn_ = std::make_shared<std::atomic<bool>>(false);
    answer_ = platform::start_asking(question, withdrawn_);
}

void FileChooser::withdraw() {
    if (!answer_.valid()) return;
    *withdrawn_ = true;
    answer_.wait_for(std::chrono::milliseconds(200));  // long enough to close it, should the program be ending
    answer_ = {};
}

bool FileChooser::has_answer() const {
    return answer_.valid() && answer_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

Outcome FileChooser::draw() {
    if (has_answer()) {
        std::optional<Path> file = answer_.get();
        if (file && file->empty()) return Outcome::cancelled;
        const bool completed =
            file && !request_.suggested_name.empty() && !request_.extensions.empty() && !file->has_extension();
        if (completed) *file += request_.extensions[0];
        // The dialog has not asked about replacing a file of the completed name, so the browser must.
        std::error_code ignored;
        if (file && !(completed && std::filesystem::exists(*file, ignored))) {
            chosen_ = *file;
            return Outcome::chosen;
        }
        FileRequest again = request_;
        if (file) again.suggested_name = to_text(*file);
        browser_.ask(again);
    }
    if (answer_.valid()) {
        paragraph("Choose in the window that has opened.", Face::regular, colors::dim);
        if (!ImGui::Button("Cancel", {px(90), 0})) return Outcome::open;
        withdraw();
        return Outcome::cancelled;
    }
    const Outcome outcome = browser_.draw();
    if (outcome == Outcome::chosen) chosen_ = browser_.chosen();
    return outcome;
}

}  // namespace doflab::editor
