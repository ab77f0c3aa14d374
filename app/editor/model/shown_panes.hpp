#pragma once

#include <array>
#include <memory>
#include <utility>

#include "pipeline/pipeline.hpp"
#include "scoring/tone_plot.hpp"

namespace doflab::editor {

/// What whoever draws the panes would like of them.
struct ViewportWishes {
    std::optional<glm::ivec2> pane_px;  // the size on the screen, where a frame with no size of its own is to follow it
    bool minified = false;              // they are shown at under half their size, and so need mips

    bool operator==(const ViewportWishes&) const = default;
};

/// Keeps the visible panes' pictures up to date with a document, in steps short enough for a window to stay alive.
class ShownPanes {
public:
    struct PaneState {
        Displayed displayed;
        std::string technique;              // whose picture that is
        std::string error;                  // why that is old, or missing
        std::vector<std::string> warnings;  // for the technique's author
        std::uint64_t warned_of = 0;        // the version of the buffer that those are of
        bool lacks_buffer = false;          // that the pane names, so its result is shown
        std::array<Pipeline, 2> pipelines;  // at full size, and for previews
    };

    ShownPanes(const Catalog& catalog, std::shared_ptr<const Input> input, const Settings& settings);

    Lab& lab() { return lab_; }
    /// The view at its full size, even while a preview is shown.
    const View& view() const { return view_; }

    /// Through a pane's lens; or through the shared one, if the pane's has a file that cannot be read.
    View view_of(const Pane& pane) const;

    /// Throws, and changes nothing, if the document's settings contradict each other. During a `gesture`, such as a
    /// drag, a slow machine gets a smaller frame.
    void update(const Document& document, bool gesture, const ViewportWishes& wishes);
    /// The document's, with any size that the pane has given.
    const Settings& settings() const { return shown_.settings; }
    const std::vector<Pane>& panes() const { return shown_.panes; }
    /// Makes the next update draw them again, as after a change to a file that they show.
    void redo_panes() { panes_stale_ = true; }
    /// From the next update on, the selected pane keeps the passes that run this file. With none, it keeps nothing.
    void inspect(const Path& file) { panes_stale_ = std::exchange(inspected_file_, file) != file || panes_stale_; }
    /// Does one short piece of settling or refining. Returns false if there was none left.
    bool refine(const Document& document);
    /// Whether the panes show their final pictures, those of many draws aside.
    bool settled() const { return !previewing_ && lab_.shot().settled() && lab_.is_lit(); }
    bool previewing() const { return previewing_; }

    const PaneState& pane(std::size_t index) const { return panes_.at(index); }
    /// Null if that pane has no picture.
    const Pipeline* pipeline(std::size_t index) const;
    /// The real lens as far as it had got at the last update. Asking makes the next update draw it.
    const PaneState& reference(const Pane& reference);
    /// As "17 of 256 samples".
    std::string progress(const Pane& pane);

    TonePlot tone_plot;  // of the selected pane, while it is looked at

private:
    void update_pane(PaneState& state, Pane pane, const RunRequest& request, bool jitter);
    void adapt_preview(double elapsed_ms);

    Lab lab_;
    View view_;
    Document shown_;
    std::array<PaneState, max_panes> panes_;
    PaneState reference_;
    std::optional<Pane> wanted_reference_;
    Path inspected_file_;
    int generation_ = 0;
    int light_version_ = 0;
    bool minified_ = false;
    bool previewing_ = false;
    bool in_gesture_ = false;
    bool panes_stale_ = true;
    double reduction_ = 1;
    double full_size_ms_ = 0;  // of the last update that a change of parameters caused
};

/// Whether the frame's size is set, or is a picture's.
bool has_own_size(const Settings& settings);

/// The settings that decide what a technique is given: not those of the display or the editor.
Settings frame_settings(Settings settings);

}  // namespace doflab::editor
