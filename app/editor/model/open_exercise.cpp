#include "editor/model/open_exercise.hpp"

#include "scoring/plain_picture.hpp"

namespace doflab::editor {

Task OpenExercise::examine(std::string answer) {
    if (!examiner_) examiner_ = std::make_unique<Examiner>(definition);
    co_yield examiner_->examine(std::move(answer), coming_);
    error = coming_.error;
    if (!error.empty()) co_return;
    verdict_ = std::move(coming_);
    pictured_trial_.reset();
}

void OpenExercise::check(std::string answer) {
    checking_ = examine(std::move(answer));
}

bool OpenExercise::step() {
    std::optional<Task> task = std::exchange(checking_, std::nullopt);  // so that one which throws is not tried again
    if (task && task->step()) checking_ = std::move(task);
    return is_checking();
}

void OpenExercise::forget_pictures() {
    checking_.reset();
    examiner_.reset();
    pictures_ = {};
    pictured_trial_.reset();
}

std::size_t OpenExercise::shown_trial() const {
    return chosen_check && *chosen_check < verdict_.checks.size() ? verdict_.checks[*chosen_check].picture : 0;
}

void OpenExercise::update_pictures() {
    const std::size_t trial = shown_trial();
    if (!examiner_ || std::exchange(pictured_trial_, trial) == trial) return;
    const auto texture = [](const Image8& picture) { return gl::make_texture(picture, gl::Format::rgba8, true); };
    wanted_ = examiner_->wanted(trial);
    pictures_ = {.wanted = texture(examiner_->picture(wanted_, trial))};
    if (verdict_.outputs.empty()) return;
    const Image& yours = verdict_.outputs[trial];
    pictures_.yours = texture(examiner_->picture(yours, trial));
    pictures_.third = texture(verdict_.debug.empty() ? examiner_->difference(yours, trial)
                                                     : plain_picture(verdict_.debug[trial], Show::mask, 1));
}

}  // namespace doflab::editor
