#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/files.hpp"

namespace doflab::editor {

struct FileRequest {
    std::string title;
    std::vector<std::string> extensions;  // those listed; when saving, the first is added to a name that has none
    std::string suggested_name;           // not empty: the file is to be written
    std::function<void(const Path&)> on_chosen;
};

/// The contents of a dialog for choosing a file to open, or a name to save under.
class FileBrowser {
public:
    void ask(FileRequest request);

    enum class Outcome { open, cancelled, chosen };
    Outcome draw();
    const Path& chosen() const { return chosen_; }

private:
    struct Entry {
        std::string name;
        bool is_folder;
    };
    void enter(const Path& folder);
    bool draw_entries();
    Outcome confirm();

    FileRequest request_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
    Path replacing_;  // the file that the user has been warned of
    Path chosen_;
    bool take_focus_ = false;
};

}  // namespace doflab::editor
