#pragma once

#include <atomic>
#include <future>
#include <memory>
#include <optional>

#include "editor/ui/file_browser.hpp"

namespace doflab::editor {

/// Asks for a file with the system's own dialog, and with a FileBrowser where there is none or it fails.
class FileChooser {
public:
    ~FileChooser() { withdraw(); }

    void ask(FileRequest request);
    const FileRequest& request() const { return request_; }
    /// Closes the system's dialog, if it is open.
    void withdraw();
    /// Whether that has been answered, so that draw() has news.
    bool has_answer() const;

    /// The browser, or a line that tells of the system's dialog.
    FileBrowser::Outcome draw();
    const Path& chosen() const { return chosen_; }

private:
    FileRequest request_;
    FileBrowser browser_;
    Path chosen_;
    std::future<std::optional<Path>> answer_;
    std::shared_ptr<std::atomic<bool>> withdrawn_;
};

}  // namespace doflab::editor
