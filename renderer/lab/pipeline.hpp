#pragma once

#include "lab/chain.hpp"
#include "lab/lab.hpp"

namespace doflab {

/// Makes one pane's picture from a lab's frame, and redoes only what a change touches.
class Pipeline {
public:
    /// Brings the result up to date with the lab's present frame. The reference gets a first sample at most.
    void update(Lab& lab, const Pane& pane, RunRequest request = {});

    /// Whether refine() has work to do: the reference lacks samples, or a pass with a history has not yet seen the
    /// settled frame's own sequence of draws. Seeing it makes the result the same however the view got there.
    bool is_rough(Lab& lab) const;
    /// Does one short piece of that work.
    void refine(Lab& lab);

    /// Runs on the next of an endless series of jittered frames, as a game would. Call it in place of update().
    void jitter(Lab& lab);

    /// Settles the lab, updates and refines until the picture is final. The arguments must outlive the task.
    Task finish(Lab& lab, const Pane& pane);

    const RunResult& result() const { return result_; }
    /// The pane's buffer.
    Shown shown() const { return select_buffer(result_, pane_.buffer); }
    /// That buffer as a screen shows it.
    Image8 picture(Lab& lab, bool with_overlay = true) const;

private:
    void run(Lab& lab);

    Chain chain_;
    Pane pane_;
    RunRequest request_;
    Frame frame_;
    std::uint64_t signature_ = 0;  // of the frame, the shot and the parameters
    int replayed_ = 0;
    int jitters_ = 0;
    RunResult result_;
};

bool is_reference(const Pane& pane);

/// The pane's own settings over the view's.
Settings pane_settings(const Lab& lab, const Pane& pane);

/// The scope of each technique of the pane's chain. They last as long as the catalog's techniques do.
std::vector<Scope> pane_scopes(const Lab& lab, const Pane& pane);

}  // namespace doflab
