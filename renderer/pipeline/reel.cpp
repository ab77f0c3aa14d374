#include "pipeline/reel.hpp"

#include <algorithm>
#include <utility>

#include "platform/warnings.hpp"
#include "view/move.hpp"

namespace doflab {

Reel::Reel(const Catalog& catalog, std::shared_ptr<const Input> input, Settings settings, std::vector<Pane> panes,
           std::shared_ptr<LightJobs> light_jobs)
    : settings_(std::move(settings)),
      panes_(std::move(panes)),
      lab_(catalog, std::move(input), settings_.with({{key::move::time, 0.0}}), std::move(light_jobs)),
      pipelines_(panes_.size()),
      frames_(frame_count(lab_.view().settings)) {
    check_move(lab_.view().settings, 1);
}

Task Reel::shoot(int frame) {
    lab_.configure(settings_.with({{key::move::time, time_of_frame(lab_.view().settings, frame)}}));
    co_yield lab_.wait_for_light();
    const bool is_first = !std::exchange(started_, true);
    const bool fills_history = is_first && lab_.view().setup.temporal;
    for (int unseen = 0; fills_history && unseen < Antialiaser::settled_samples; ++unseen) {
        lab_.advance_running();
        for (std::size_t i = 0; i < panes_.size(); ++i) pipelines_[i].update(lab_, panes_[i], {.history_only = true});
        co_yield 0.0F;
    }
    lab_.advance_running();
    for (std::size_t i = 0; i < panes_.size(); ++i) {
        pipelines_[i].update(lab_, panes_[i]);
        while (pipelines_[i].lacks_draws()) {
            pipelines_[i].refine(lab_);
            co_yield 0.0F;
        }
        pipelines_[i].update(lab_, panes_[i]);  // another pane may have made the last draws
        if (is_first) std::ranges::for_each(pipelines_[i].warnings(lab_), platform::warn_once);
        co_yield 0.0F;
    }
}

}  // namespace doflab
