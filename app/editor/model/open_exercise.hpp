#pragma once

#include <optional>

#include "course/examiner.hpp"
#include "editor/model/inspector.hpp"

namespace doflab::editor {

/// The exercise that is open, and what has come of its answer so far.
class OpenExercise {
public:
    struct Pictures {
        gl::SharedTexture yours;
        gl::SharedTexture wanted;  // these two may be unknown
        gl::SharedTexture difference;
    };

    OpenExercise(Exercise opened, Path file) : definition(std::move(opened)), answer_file(std::move(file)) {}

    const Exercise definition;
    const Path answer_file;
    std::size_t hints_shown = 0;
    Settings tried;  // values of parameters, in place of those of the check that is shown

    /// The one whose pictures are shown; with none, the scene is. It moves on to the first that fails by itself.
    std::optional<std::size_t> shown_check() const { return shown_check_; }
    std::size_t shown_trial() const { return shown_check_ ? verdict_.checks[*shown_check_].picture : 0; }
    void show_check(std::optional<std::size_t> check);

    /// Starts checking, in place of any checking that is under way.
    void check(std::string answer);
    void stop() { checking_.reset(); }
    bool is_checking() const { return checking_.has_value(); }
    /// One short piece of that. Returns whether there is more.
    bool step();
    /// Drops all that the driver has made.
    void forget_pictures();

    /// Of the last answer that ran.
    const Verdict& verdict() const { return verdict_; }
    /// Why the present one does not; or "".
    std::string error;
    bool passed() const { return error.empty() && verdict_.passed(); }

    /// The file that its passes take the answer for.
    Path shader_file() const { return (definition.folder / definition.answer_name()).lexically_normal(); }
    /// Brings them up to date with the verdict, the check and the sliders, and gives the inspector a pixel to start at.
    void update_pictures(Inspector& inspector);
    const Pictures& pictures() const { return pictures_; }
    const Examiner::Look& look() const { return look_; }

private:
    std::unique_ptr<Examiner> examiner_;
    Verdict coming_;
    std::optional<Task> checking_;
    Verdict verdict_;
    Pictures pictures_;
    std::string answer_;  // that the verdict is of
    Examiner::Look look_;
    std::optional<std::size_t> shown_check_;
    std::optional<std::size_t> failing_check_;
    std::optional<Settings> pictured_with_;  // none if the pictures are out of date
    bool needs_pixel_ = true;
    std::optional<glm::vec2> our_uv_;
    bool pixel_is_ours_ = true;  // so it goes on to the worst pixel of each new answer

    glm::ivec2 worst_pixel() const;
    Task examine(std::string answer);
};

}  // namespace doflab::editor
