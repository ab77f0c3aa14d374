#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "editor/code/text_buffer.hpp"
#include "glsl/source.hpp"
#include "platform/presence.hpp"

namespace doflab::editor {

/// A file that is open in the code pane.
struct Draft {
    Path file;
    TextBuffer text;
    std::string saved;                 // what the file held when it was last read or written
    std::optional<std::string> rival;  // what another program has put there while this had changes of its own
    /// Texts that were typed for this file elsewhere, as in another editor. They are kept until the user drops them.
    std::vector<std::string> others;

    int seen_version = 0;
    bool is_kept = true;        // its copies on disk are up to date
    bool wants_saving = false;  // it was to be saved, and the disk failed
    std::size_t copies = 0;     // that it may have on disk

    bool is_unsaved() const { return text.text() != saved; }
};

/// The open files. Whatever is typed is kept in a folder of its own until it is saved, so that a crash loses nothing.
/// Several editors may share that folder, and each writes only copies of its own there.
class Drafts {
public:
    /// Brings back what editors that have ended left in the folder.
    explicit Drafts(Path folder);

    std::map<Path, Draft>& all() { return drafts_; }
    /// A file that does not exist starts with the text `otherwise`.
    Draft& open(const Path& file, const std::optional<std::string>& otherwise = {});
    /// Goes on with a copy of its file, from the same place in it.
    Draft& move_to_copy(const Path& file, const Path& copy);
    /// Closes those in a folder, and drops their changes.
    void close(const Path& folder);

    /// Whether any text has changed since the last call.
    bool take_typing();
    /// Writes all that is not on disk yet. It throws if any write fails, and tries that again at the next call.
    void keep_safe();
    /// Takes over what other programs have saved, as a step that can be undone; or notes it as the rival.
    /// Returns whether there was any.
    bool take_outside_changes();
    /// Does nothing while there is a rival. If the disk fails, keep_safe() goes on trying.
    void save(Draft& draft);
    /// Ends a rivalry. The other text stays one step of undo away.
    void settle(Draft& draft, bool keep_own);

    /// Takes a text that was typed elsewhere. If it set out from what the file holds now, and nothing has been typed
    /// here, it becomes the draft's text. Otherwise it is one of its others.
    void offer(const Path& file, const std::string& text, const std::optional<std::string>& set_out_from = {});
    /// Shows the first of the others, and the present text becomes the last of them.
    void show_other(Draft& draft);
    /// That one stays a step of undo away.
    void drop_other(Draft& draft);

    /// Of those that have been edited, saved or not.
    glsl::FileTexts edited_texts() const;

private:
    Path copy_of(const Draft& draft, std::size_t number) const;
    void keep(Draft& draft) const;
    void write(Draft& draft) const;
    bool adopt(bool of_ended_editors);
    void take_in(const Path& file, const std::string& text, std::string_view origin);

    Path folder_;
    platform::Presence presence_;
    std::map<Path, Draft> drafts_;
    std::set<Path> adopted_;  // other editors' copies, which go once this one's are written
};

}  // namespace doflab::editor
