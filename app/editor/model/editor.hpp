#pragma once

#include <functional>
#include <optional>

#include "base/stopwatch.hpp"
#include "editor/model/loader.hpp"
#include "editor/model/player.hpp"
#include "editor/model/scorer.hpp"
#include "editor/model/session.hpp"
#include "editor/model/workbench.hpp"
#include "settings/lesson.hpp"

namespace doflab::editor {

/// Work that the user waits for, behind a progress bar that can cancel it.
struct Job {
    std::string title;
    Task task;
    std::string done_message;
};

/// Tells where something has been saved. Of a folder, `first` is the file to look at.
std::string saved_notice(const Path& path, const Path& first = {});

class Workshop;

/// All that the editor is and does, apart from how it looks: it knows nothing of ImGui or GLFW.
class Editor {
public:
    Editor(Catalog& techniques, const Path& state_folder);
    ~Editor();

    Catalog& catalog;
    Session session;
    std::unique_ptr<Workbench> bench;  // null until the first input has loaded
    Scorer scorer;
    Loader loader;
    Player player;
    std::unique_ptr<Workshop> workshop;
    /// What the pointer is being asked for.
    enum class Picking { nothing, rack_start, rack_end, region } picking = Picking::nothing;
    std::optional<glm::dvec3> clicked_point;  // that was last focused on
    std::optional<Lesson> lesson;
    std::size_t lesson_step = 0;
    /// Applies the command line's options to each step of a lesson that is opened.
    std::function<void(Document&)> adjust_step;
    std::optional<Job> job;

    /// The pane's size on the screen, where the frame is to follow it. Whoever draws the panes sets it.
    std::optional<glm::ivec2> pane_px;

    std::string error;   // shown until it is dismissed
    std::string unkept;  // why some work is not on disk, for as long as that is so
    std::string notice;  // shown for a few seconds
    Stopwatch notice_age;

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
    /// What diagrams are laid out round: the focus, unless that is beyond all that is drawn. It needs a bench.
    double middle_depth_m() const;
    /// Stops the move, and makes what it shows the document's own view, so that it can be changed from there.
    void leave_move();
    /// Lets go of any point that the focus stays on.
    void set_focus(double z_m);
    std::size_t pane_index() const;
    Pane& pane() { return session.document.panes[pane_index()]; }
    /// Whether the panes show the document's input, and nothing else is using the lab.
    bool ready() const;
    /// The lab as the document has it now, and not as a preview. Without `size_px` it has the size that files get.
    Lab& current_lab(std::optional<glm::ivec2> size_px = {});
    bool pane_has_own_lens() const;
    /// Whether light is being traced in the background. work() takes it when it is ready.
    bool tracing() const { return bench && !bench->lab().is_lit() && !stalled_on_; }
    bool has_geometry() const { return bench && bench->lab().input()->scene; }
    /// Pictures that are compared with no scene have none.
    bool has_depth() const { return has_geometry() || (bench && bench->lab().input()->picture->has_depth); }
    bool has_reference() const { return bench && doflab::has_reference(bench->lab()); }
    /// What a pane is scored against. It needs a bench.
    Pane reference_of(const Pane& pane) const { return scored_against(catalog, bench->view().settings, pane); }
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
    void notify(std::string message);
    void start_job(std::string title, Task task, std::string done_message);
    /// Runs the action once the scene's views have been found, which is done in the background.
    void with_views(std::function<void()> action) { after_views_ = std::move(action); }
    void cancel_loading();
    /// The file goes on the list of recent ones once it has loaded.
    void remember_when_loaded(const Path& file) { opening_ = file; }

private:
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

    Stopwatch clock_;
    Stopwatch since_unhurried_;
    Path opening_;
    std::map<std::string, std::uint64_t> picture_stamps_;  // by file
    std::function<void()> after_views_;
    std::optional<Document> stalled_on_;  // it failed, and is not tried again until it changes
    bool driver_failed_ = false;          // so what the bench holds may be wrong
    bool awaiting_reader_ = false;
    bool job_failed_ = false;                  // in a job, so the settings are not to blame
    std::shared_ptr<const Input> kept_input_;  // the last bench's, while there is none
};

}  // namespace doflab::editor
