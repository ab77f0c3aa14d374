#pragma once

#include <optional>

#include "course/examiner.hpp"

namespace doflab::editor {

/// The exercise that is open, and what has come of its answer so far.
class OpenExercise {
public:
    struct Pictures {
        gl::SharedTexture yours;
        gl::SharedTexture wanted;
        gl::SharedTexture third;  // their difference, or what the answer gives to debug_show
    };

    OpenExercise(Exercise opened, Path file) : definition(std::move(opened)), answer_file(std::move(file)) {}

    const Exercise definition;
    const Path answer_file;
    std::size_t hints_shown = 0;
    /// The one whose pictures are shown; with none, the scene is.
    std::optional<std::size_t> chosen_check;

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

    std::size_t shown_trial() const;
    /// Brings them up to date with the verdict and the chosen check.
    void update_pictures();
    const Pictures& pictures() const { return pictures_; }
    const Image& wanted_values() const { return wanted_; }

private:
    std::unique_ptr<Examiner> examiner_;
    Verdict coming_;
    std::optional<Task> checking_;
    Verdict verdict_;
    Pictures pictures_;
    Image wanted_;
    std::optional<std::size_t> pictured_trial_;

    Task examine(std::string answer);
};

}  // namespace doflab::editor
