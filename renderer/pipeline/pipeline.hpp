#pragma once

#include <memory>

#include "pipeline/lab.hpp"
#include "pipeline/shown_picture.hpp"

namespace doflab {

/// Makes one pane's picture from its shot in a lab, and redoes only what a change touches.
class Pipeline {
public:
    /// Brings the result up to date with the lab's present frame. It takes one draw of the scene at most.
    void update(Lab& lab, const Pane& pane, RunRequest request = {});

    /// Whether a technique has yet to see some of its draws of the scene.
    bool lacks_draws() const { return source_ && source_->lacks_draws(); }
    /// Whether refine() has work to do: the pane's own frame has not settled, draws are lacking, or a pass with a
    /// history has not yet seen the settled frame's own sequence of draws. Seeing it makes the result the same however
    /// the view got there.
    bool is_rough(Lab& lab) const;
    /// Does one short piece of that work. The result shows it after the last piece, or after an update().
    void refine(Lab& lab);

    /// Runs on the next of an endless series of jittered frames, as a game would. Call it in place of update().
    void jitter(Lab& lab);

    /// Settles the lab, updates and refines until the picture is final. The arguments must outlive the task.
    Task finish(Lab& lab, const Pane& pane);

    const RunResult& result() const { return result_; }
    const CameraSetup& setup() const { return setup_; }
    /// The frame that the result was made from.
    const Frame& frame() const { return frame_; }
    /// The same after any averaging of draws, as the stack's later techniques get it.
    const Frame& input() const { return input_; }
    /// Null unless a technique of the pane has draws of its own.
    const FrameSource* own_draws() const { return plan_.drawing ? source_.get() : nullptr; }
    /// The pane's buffer.
    Shown shown() const { return select_buffer(result_, pane_.buffer); }
    /// What the authors of the pane's techniques or picture should hear of. doflab's own are not looked at.
    std::vector<std::string> warnings(const Lab& lab) const;
    /// That buffer as a screen shows it.
    Image8 picture(Lab& lab, bool with_overlay = true) const;

private:
    /// Which has been told what the pane reads.
    Shot& shot_of(Lab& lab, const Pane& pane);
    void set_plan(const Lab& lab, Shot& shot, const Pane& pane, bool for_timing);
    void run(Lab& lab);

    Pane pane_;
    Plan plan_;
    CameraSetup setup_;  // through the pane's lens
    RunRequest request_;
    std::shared_ptr<FrameExtras> extras_ = std::make_shared<FrameExtras>();  // its shot supplies them while this lives
    std::shared_ptr<FrameSource> source_;
    Chain chain_;
    ShownPicture picture_;
    Frame frame_;
    Frame input_;                  // the frame as the chain gets it
    std::uint64_t signature_ = 0;  // of the frame and the parameters
    int replayed_ = 0;
    int jitters_ = 0;
    RunResult result_;
};

/// The scope of each technique of the pane's chain. They last as long as the catalog's techniques do.
std::vector<Scope> pane_scopes(const Lab& lab, const Pane& pane);

}  // namespace doflab
