#pragma once

#include <list>
#include <optional>

#include "scoring/comparison.hpp"

namespace doflab::editor {

/// Works out times, scores and error pictures in the time that the window has to spare.
/// Asking for a figure that is not there yet gives null, and puts it on the list of what to do.
class Scorer {
public:
    struct Errors {
        Scores scores;
        std::optional<double> reference_psnr;  // unless it was scored against another technique
        std::string warning;                   // see ScoredPane
        gl::SharedTexture heat_map;
        gl::SharedTexture difference;
    };

    /// Forgets all that a change of settings or a reload has made untrue.
    void forget_unless(const Settings& settings, int catalog_generation);
    /// Call before each round of asking. Work on what the last round did not ask for stops.
    void begin_round();

    const Timing* timing(const Pane& pane);
    /// Without the pictures.
    const Errors* scores(const Pane& pane, const Pane& reference);
    const Errors* errors(const Pane& pane, const Pane& reference);
    /// Why a figure of the pane will not come; or "".
    std::string failure(const Pane& pane) const;
    /// Asks for the reference to be refined to its end.
    void want_reference(const Pane& reference);

    /// Flicker takes too long to be worked out unasked, so it is only kept here.
    void set_flicker(const Pane& pane, double flicker);
    std::optional<double> flicker(const Pane& pane) const;

    /// One short piece of work on the first thing asked for. Returns false if there was none.
    bool step(Lab& lab);
    bool has_work() const { return !asked_.empty(); }
    /// Drops the work in hand, which refers to the lab.
    void stop() { task_.reset(); }

private:
    enum class Kind { timing, scores, errors, reference };
    struct Question {
        Kind kind;
        Pane pane;
        Pane reference;
        bool operator==(const Question&) const = default;
    };
    struct Answer {
        Question question;
        std::string failure;
        Timing timing;
        Errors errors;
    };

    const Answer* ask(Kind kind, Pane pane, Pane reference = {});
    Task answer(Lab& lab, Question question);
    void remember(Answer answer);

    Settings settings_;
    int generation_ = 0;
    std::vector<Question> asked_;
    std::list<Answer> answers_;
    std::vector<std::pair<Pane, double>> flicker_;
    std::optional<Task> task_;
    Question in_hand_{};
};

}  // namespace doflab::editor
