#include "editor/model/open_exercise.hpp"

#include "scoring/plain_picture.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace doflab::editor {

namespace {

/// Each pixel is doubled, so that the picture stays crisp where it is shown at up to twice its size.
gl::SharedTexture crisp_texture(const Image8& picture) {
    Image8 doubled(2 * picture.width, 2 * picture.height, picture.channels);
    for (int y = 0; y < doubled.height; ++y) {
        for (int x = 0; x < doubled.width; ++x)
            std::copy_n(picture.at(x / 2, y / 2), picture.channels, doubled.at(x, y));
    }
    return gl::make_texture(picture.width < 140 ? picture : doubled, gl::Format::rgba8, true);
}

}  // namespace

Task OpenExercise::examine(std::string answer) {
    if (!examiner_) examiner_ = std::make_unique<Examiner>(definition);
    co_yield examiner_->examine(answer, coming_);
    error = coming_.error;
    if (!error.empty()) co_return;
    verdict_ = std::move(coming_);
    answer_ = std::move(answer);
    pictured_with_.reset();
    // The starter fails as a matter of course, and the scene says more of what is asked.
    std::optional<std::size_t> failing;
    if (!verdict_.passed() && answer_ != definition.starter)
        failing = verdict_.first_failure() - verdict_.checks.data();
    if (std::exchange(failing_check_, failing) != failing) show_check(failing);
    needs_pixel_ = needs_pixel_ || (failing && shown_check_ == failing && pixel_is_ours_);
}

void OpenExercise::show_check(std::optional<std::size_t> check) {
    shown_check_ = check;
    tried.clear();
    pictured_with_.reset();
    needs_pixel_ = true;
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
    look_ = {};
    pictured_with_.reset();
}

glm::ivec2 OpenExercise::worst_pixel() const {
    const Image& yours = look_.yours;
    glm::ivec2 worst(yours.width / 2, yours.height / 2);
    if (!shown_check_ || verdict_.checks[*shown_check_].ok) return worst;
    if (definition.checks[*shown_check_].fault != nullptr) return verdict_.checks[*shown_check_].place;
    if (definition.checks[*shown_check_].kind == ExerciseCheck::Kind::pixels)
        return verdict_.checks[*shown_check_].place;
    if (!look_.wanted) return worst;
    float most = 0;
    for (int y = 0; y < yours.height; ++y) {
        for (int x = 0; x < yours.width; ++x) {
            const float off = std::abs(*yours.at(x, y) - *look_.wanted->at(x, y));
            if (std::isnan(off)) return {x, y};
            if (std::exchange(most, std::max(most, off)) < off) worst = {x, y};
        }
    }
    return worst;
}

void OpenExercise::update_pictures(Inspector& inspector) {
    if (!examiner_ || verdict_.outputs.empty()) return;
    if (std::exchange(pictured_with_, tried) != tried) {
        look_ = examiner_->look(answer_, shown_trial(), tried);
        const Show show = look_.buffer->show;
        pictures_ = {crisp_texture(plain_picture(look_.yours, show, look_.range))};
        if (look_.wanted) {
            pictures_.wanted = crisp_texture(plain_picture(*look_.wanted, show, look_.range));
            pictures_.difference = crisp_texture(plain_difference(look_.yours, *look_.wanted, look_.range));
        }
    }
    if (std::exchange(needs_pixel_, false))
        our_uv_ = inspector.chosen_uv =
            (glm::vec2(worst_pixel()) + 0.5F) / glm::vec2(look_.yours.width, look_.yours.height);
    pixel_is_ours_ = inspector.chosen_uv == our_uv_;
    if (look_.buffer != nullptr) inspector.update(look_.passes, definition.answer_pass(shown_trial()).writes[0].name);
}

}  // namespace doflab::editor
