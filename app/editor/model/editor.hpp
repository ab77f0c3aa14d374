#pragma once

#include <functional>
#include <optional>
#include <variant>

#include "base/stopwatch.hpp"
#include "course/course.hpp"
#include "editor/model/fault_finder.hpp"
#include "editor/model/inspector.hpp"
#include "editor/model/open_exercise.hpp"
#include "editor/model/player.hpp"
#include "editor/model/scorer.hpp"
#include "editor/model/session.hpp"
#include "editor/model/shown_panes.hpp"
#include "editor/model/user_code.hpp"
#include "view/loader.hpp"

namespace doflab::editor {

/// Work that the user waits for, behind a progress bar that can cancel it.
struct Job {
    std::string title;
    Task task;
    std::string done_message;
};

/// Tells where something has been saved. Of a folder, `first` is the file to look at.
std::string saved_notice(const Path& path, const Path& first = {});

/// All that the editor is and does, apart from how it looks: it knows nothing of ImGui or GLFW.
class Editor {
public:
    Editor(Catalog& techniques, const Path& state_folder);
    ~Editor();

    Catalog& catalog;
    Session session;
    UserCode code;
    Loader loader;
    Scorer scorer;
    FaultFinder faults;
    Inspector inspector;
    std::shared_ptr<const Course> course = bundled_course();  // take_course() changes it
    std::optional<Job> job;
    std::unique_ptr<OpenExercise> exercise;  // while there is one, it fills the window

    /// The one way to change what is open. It ends the exercise and all that was begun on the last document. Throws,
    /// and changes nothing, if the document names an unknown technique.
    void open(Document document, Origin origin = {});
    /// The same for one of the session's unsaved files.
    void resume(const Path& unsaved_file);
    /// For a file that the user has chosen: its model is read anew, and then it goes on the list of recent files.
    void note_chosen(const Path& file) {
        chosen_file_ = file;
        loader.cancel();
    }
    /// Null unless a step of one is open.
    const Lesson* lesson() const { return session.origin().lesson.get(); }
    std::size_t lesson_step() const { return session.origin().lesson_step; }

    // Begun on the present document:
    Player player;
    std::string wanted_stage;  // see stage()
    /// What the pointer is being asked for.
    enum class Picking { nothing, rack_start, rack_end, region } picking = Picking::nothing;
    std::optional<glm::dvec3> clicked_point;  // that was last focused on

    ViewportWishes viewport;
    std::string error;   // shown until it is dismissed
    std::string unkept;  // why some work is not on disk, for as long as that is so
    std::string notice;  // shown for a few seconds
    Stopwatch notice_age;

    /// False until the first input has loaded, and while the editor starts again after the driver has failed.
    bool can_show() const { return panes() != nullptr; }
    /// Throws unless can_show(). While the next input loads, these are of the last.
    ShownPanes& shown() const;
    /// Whether the panes show the document's input, and nothing else is using the lab.
    bool ready() const;
    /// The lab as the document has it now, and not as a preview: at the viewport's size, or at the one that files get.
    Lab& lab_as_shown() { return updated_lab(viewport); }
    Lab& lab_for_files() { return updated_lab({}); }

    Settings& settings() { return session.document.settings; }
    /// A shared setting's present value: what was set, or else its default for this input.
    Value value(const std::string& key) const;
    template <typename Type>
    Type get(Key<Type> key) const {
        return key.of(value(key));
    }
    std::string text(const std::string& key) const { return std::get<std::string>(value(key)); }
    double number(const std::string& key) const { return std::get<double>(value(key)); }
    bool flag(const std::string& key) const { return std::get<bool>(value(key)); }
    /// What diagrams are laid out round: the focus, unless that is beyond all that is drawn.
    double middle_depth_m() const;
    /// Stops the move, and makes what it shows the document's own view, so that it can be changed from there.
    void leave_move();
    /// Lets go of any point that the focus stays on.
    void set_focus(double z_m);
    std::size_t pane_index() const;
    /// The technique of the selected pane whose sliders and code are shown.
    std::string stage() const;
    /// The document's, with the duration of any animation that the view would play.
    Settings playing_settings() const;
    Pane& pane() { return session.document.panes[pane_index()]; }
    bool pane_has_own_lens() const;
    /// Whether light is being traced in the background. work() takes it when it is ready.
    bool tracing() const { return can_show() && !shown().lab().is_lit() && !stalled_on_; }
    bool has_geometry() const { return can_show() && shown().lab().input()->scene; }
    /// Pictures that are compared with no scene have none.
    bool has_depth() const { return has_geometry() || (can_show() && shown().lab().input()->picture->has_depth); }
    /// Whether there is a real thing to score a pane against.
    bool has_reference(const Pane& pane) const;
    /// The same for a lens, or for the selected pane.
    bool has_reference() const;
    /// What a pane is scored against.
    Pane reference_of(const Pane& pane) const { return scored_against(catalog, shown().view().settings, pane); }
    double now_s() const { return clock_.elapsed_ms() / 1000; }

    /// Brings everything up to date, then uses a few spare milliseconds on settling and scoring, unless `hurry`
    /// says that input is waiting, which puts that off for a moment at most.
    /// Returns whether there is more to do.
    bool work(bool gesture, bool hurry);
    /// Reloads techniques and pictures that were saved. Returns whether any were.
    bool watch_files();
    /// Writes all work that is not on disk yet, or else sets `unkept`.
    void keep_safe();
    /// For whoever has changed the catalog.
    void techniques_changed();

    /// Runs an action, and shows what it throws, if anything. Only a gl::ContextLost gets through.
    void attempt(const std::function<void()>& action);
    /// Runs an action that reads files. If it throws NotYet, work() runs it again later, so it must own what it uses.
    void read_when_possible(std::function<void()> action);
    void notify(std::string message);
    void start_job(std::string title, Task task, std::string done_message);
    /// Runs the action once the scene's views have been found, which is done in the background.
    void with_views(std::function<void()> action) { after_views_ = std::move(action); }
    void cancel_loading();

private:
    /// There is nothing to show yet.
    struct Loading {
        std::shared_ptr<const Input> earlier;  // from before the driver failed, so that it need not be read again
        bool awaits_reader = false;            // the next try waits until the error has been dismissed
    };
    struct Showing {
        std::unique_ptr<ShownPanes> panes;
    };
    /// What the driver has drawn may be wrong. It is dropped at the next work(), since this frame may still use it.
    struct DriverFailed {
        std::shared_ptr<const Input> input;
        std::unique_ptr<ShownPanes> panes;  // null if there were none yet
        bool was_in_job = false;            // so the settings are not to blame
    };
    struct LaterReading {
        std::function<bool()> can_go_on;
        std::function<void()> action;
    };

    ShownPanes* panes() const;
    std::shared_ptr<const Input> last_input() const;
    bool driver_has_failed() const { return std::holds_alternative<DriverFailed>(state_); }
    Lab& updated_lab(const ViewportWishes& wishes);
    void leave_what_was_open();
    void forget_last_document();
    bool do_work(bool gesture, bool hurry);
    bool load();
    bool has_document_input() const;
    void show(bool gesture);
    bool use_spare_time();
    void replace_lost_techniques();
    bool drop_unreadable_files(const std::string& why);
    void step_job();
    void reject(const std::string& why);
    void recover();
    bool watch_pictures();

    std::variant<Loading, Showing, DriverFailed> state_{Loading{{}, false}};
    int opening_number_ = 0;              // the session's, when forget_last_document() last ran
    std::optional<Document> stalled_on_;  // it failed, and is not tried again until it changes
    Path chosen_file_;                    // until it has loaded
    std::function<void()> after_views_;
    std::optional<LaterReading> later_reading_;
    std::map<std::string, std::uint64_t> picture_stamps_;  // by file
    Stopwatch clock_;
    Stopwatch since_unhurried_;
};

}  // namespace doflab::editor
