#pragma once

#include <map>
#include <optional>
#include <string>

#include "editor/code/text_buffer.hpp"
#include "gl/shader_source.hpp"

namespace doflab::editor {

/// A file that is open in the code pane.
struct Draft {
    Path file;
    TextBuffer text;
    std::string saved;                 // what the file held when it was last read or written
    std::optional<std::string> rival;  // what another program has put there while this had changes of its own
    int kept_version = 0;

    bool is_unsaved() const { return text.text() != saved; }
};

bool is_inside(const Path& file, const Path& folder);

/// The open files. Whatever is typed is kept in a folder of its own until it is saved, so that a crash loses nothing.
class Drafts {
public:
    /// Brings back those that the folder holds.
    explicit Drafts(Path folder);

    std::map<Path, Draft>& all() { return drafts_; }
    /// A file that does not exist starts with the text `otherwise`.
    Draft& open(const Path& file, const std::optional<std::string>& otherwise = {});
    /// Goes on with a copy of its file, from the same place in it.
    Draft& move_to_copy(const Path& file, const Path& copy);
    /// Closes those in a folder, and drops their changes.
    void close(const Path& folder);

    /// Keeps what has been typed since the last call. Returns whether there was any.
    bool keep_safe();
    /// Takes over what other programs have saved, as a step that can be undone; or notes it as the rival.
    /// Returns whether there was any.
    bool take_outside_changes();
    /// Does nothing while there is a rival.
    void save(Draft& draft);
    /// Ends a rivalry. The other text stays one step of undo away.
    void settle(Draft& draft, bool keep_own);

    /// Of those that have been edited, saved or not.
    gl::FileTexts edited_texts() const;

private:
    Path copy_of(const Draft& draft) const;
    void keep(const Draft& draft) const;

    Path folder_;
    std::map<Path, Draft> drafts_;
};

}  // namespace doflab::editor
