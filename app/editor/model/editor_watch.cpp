// The editor follows the files that the user saves in other programs.
#include "editor/model/editor.hpp"
#include "editor/model/running_code.hpp"
#include "input/own_picture.hpp"

namespace doflab::editor {

bool Editor::watch_pictures() {
    std::map<std::string, std::uint64_t> stamps{{settings().get_or(key::reference::picture, ""), 0}};
    for (const Pane& pane : session.document.panes) stamps.try_emplace(picture_file(pane));
    stamps.erase("");
    bool changed = false;
    for (auto& [file, stamp] : stamps) {
        stamp = file_stamp(file);
        changed = changed || (picture_stamps_.contains(file) && picture_stamps_.at(file) != stamp);
    }
    picture_stamps_ = std::move(stamps);
    if (changed) {
        scorer = {};
        shown().redo_panes();
    }
    return changed;
}

bool Editor::watch_files() {
    if (ready() && watch_pictures()) return true;
    bool changed = session.share_progress();
    if (!job) attempt([&] { changed = reload_code(*this) || changed; });
    if (!unkept.empty()) {
        keep_safe();
        changed = changed || unkept.empty();
    }
    return changed;
}

void Editor::techniques_changed() {
    scorer.stop();
    stalled_on_.reset();
    replace_lost_techniques();
}

}  // namespace doflab::editor
