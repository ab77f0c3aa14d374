#include "lab/reel.hpp"

#include <utility>

#include "lab/move.hpp"

namespace doflab {

Reel::Reel(const Catalog& catalog, std::shared_ptr<const Input> input, Settings settings, std::vector<Pane> panes)
    : settings_(std::move(settings)),
      panes_(std::move(panes)),
      lab_(catalog, std::move(input), settings_.with({{key::move::time, 0.0}})),
      pipelines_(panes_.size()),
      frames_(frame_count(lab_.view().settings)) {
    check_move(lab_.view().settings, 1);
}

Task Reel::shoot(int frame) {
    lab_.configure(settings_.with({{key::move::time, time_of_frame(lab_.view().settings, frame)}}));
    co_yield lab_.wait_for_light();
    const bool fills_history = !std::exchange(started_, true) && lab_.view().shot.temporal;
    for (int unseen = 0; fills_history && unseen < Antialiaser::settled_samples; ++unseen) {
        lab_.advance_running();
        for (std::size_t i = 0; i < panes_.size(); ++i) pipelines_[i].update(lab_, panes_[i], {.history_only = true});
        co_yield 0.0F;
    }
    lab_.advance_running();
    for (std::size_t i = 0; i < panes_.size(); ++i) {
        pipelines_[i].update(lab_, panes_[i]);
        while (pipelines_[i].lacks_draws(lab_)) {
            pipelines_[i].refine(lab_);
            co_yield 0.0F;
        }
        pipelines_[i].update(lab_, panes_[i]);  // another pane may have made the last draws
        co_yield 0.0F;
    }
}

}  // namespace doflab
