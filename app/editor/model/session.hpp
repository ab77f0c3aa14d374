#pragma once

#include <map>
#include <vector>

#include "editor/model/memory.hpp"
#include "settings/lesson.hpp"
#include "techniques/catalog.hpp"

namespace doflab::editor {

/// What the editor opens on.
Document first_document(const Catalog& catalog);

/// Where a document has come from. It goes with the document, through opening and undoing, and never outlasts it.
struct Origin {
    Path file;  // that Ctrl+S writes
    std::shared_ptr<const Lesson> lesson;
    std::size_t lesson_step = 0;
    bool comes_back = false;  // at the next start, even if nothing in it has been changed
};

/// The document that is being edited, with its undo history, its origin and a copy on disk of whatever is unsaved.
class Session {
public:
    Session(const Catalog& catalog, Path state_folder);

    /// Panels edit it in place. It always has max_panes panes, and only they hold techniques' parameters.
    Document document;
    Memory memory;

    const Origin& origin() const { return opened_.origin; }
    const Path& file() const { return origin().file; }
    /// The document as it was opened or saved.
    const Document& clean() const { return opened_.clean; }
    /// Differs for each thing that is opened.
    int opening_number() const { return opened_.number; }
    /// The document stays.
    void close_lesson() {
        opened_.origin.lesson = committed_.opened.origin.lesson = accepted_.opened.origin.lesson = nullptr;
    }
    bool has_unsaved_changes() const;

    /// Makes another document the present one, as a step that can be undone. Unsaved work stays on disk.
    /// Throws, and changes nothing, if it names an unknown technique.
    void replace(Document opened, Origin origin = {});
    /// The same for a file of unsaved_files(), which stays unsaved.
    void resume(const Path& unsaved_file);
    /// The present techniques and layout with another model or picture, whose own view and lens then apply.
    Document with_input(const Settings& input) const;

    /// Notes that the document can be shown; or returns to the last one that could.
    void accept();
    void reject();
    /// Returns to it as a step that can be undone. Returns false if it is the present one.
    bool go_back_to_accepted();

    /// Ends a step of the undo history. Changes of layout, zoom and the like make no step.
    void commit();
    /// Changes the panes without making a step, so that undoing can pass a document that needs the change.
    void amend(const std::vector<Pane>& panes) { document.panes = committed_.document.panes = panes; }
    /// Writes what is unsaved, and the memory, if they have changed. If the disk fails it throws, and tries again at
    /// the next call.
    void keep_safe();
    /// Takes over the lessons that another editor has finished. Returns whether there were any.
    bool share_progress();
    bool can_undo() const { return !undo_.empty(); }
    bool can_redo() const { return !redo_.empty(); }
    void undo() { travel(undo_, redo_); }
    void redo() { travel(redo_, undo_); }

    /// `pinned` is the document's settings with its camera and lens spelt out.
    void save(const Path& file, const Settings& pinned);
    const Path& state_folder() const { return state_folder_; }
    /// Newest first.
    std::vector<Path> unsaved_files() const;

private:
    struct Opened {
        Origin origin;
        Document clean;
        int number = 0;
        Path unsaved_file;
    };
    struct Step {
        Document document;
        Opened opened;
    };

    Step present() const { return {document, opened_}; }
    void restore(Step step);
    void write_unsaved();
    bool is_own_unsaved_file() const;
    void travel(std::vector<Step>& from, std::vector<Step>& to);

    const Catalog& catalog_;
    Path state_folder_;
    Opened opened_;
    int openings_ = 0;
    Step committed_;
    Step accepted_;
    std::vector<Step> undo_;
    std::vector<Step> redo_;
    Document written_;
    Memory written_memory_;
    std::map<Path, std::string> unsaved_texts_;  // what this editor last read from each such file, or wrote to it
};

}  // namespace doflab::editor
