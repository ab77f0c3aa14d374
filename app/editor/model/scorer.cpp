#include "editor/model/scorer.hpp"

#include "base/names.hpp"
#include "metrics/error_pictures.hpp"
#include "pipeline/pipeline.hpp"

namespace doflab::editor {
namespace {

constexpr int timing_runs = 3;
constexpr std::size_t most_answers = 200;

/// Without what cannot change its result.
Pane essential(Pane pane) {
    const std::vector<std::string> ids = split(pane.technique, '+');
    std::erase_if(pane.settings, [&](const auto& setting) {
        return std::ranges::count(ids, group_of(setting.first)) == 0 && !can_differ_by_pane(setting.first) &&
               setting.first != key::pane::picture && !group_of(setting.first).ends_with(usual_tone_map);
    });
    pane.buffer.clear();
    return pane;
}

}  // namespace

void Scorer::forget_unless(const Settings& settings, int catalog_generation) {
    Settings relevant = settings;
    relevant.take_group("view");
    relevant.erase(key::display::overlay);
    if (relevant == settings_ && catalog_generation == generation_) return;
    task_.reset();
    answers_.clear();
    flicker_.clear();
    settings_ = std::move(relevant);
    generation_ = catalog_generation;
}

void Scorer::begin_round() {
    if (std::ranges::count(asked_, in_hand_) == 0) task_.reset();
    asked_.clear();
}

const Scorer::Answer* Scorer::ask(Kind kind, Pane pane, Pane reference) {
    const Question question{kind, essential(std::move(pane)), essential(std::move(reference))};
    const auto found = std::ranges::find(answers_, question, &Answer::question);
    if (found != answers_.end()) return found->failure.empty() ? &*found : nullptr;
    asked_.push_back(question);
    return nullptr;
}

const Timing* Scorer::timing(const Pane& pane) {
    const Answer* found = ask(Kind::timing, pane);
    return found != nullptr ? &found->timing : nullptr;
}

const Scorer::Errors* Scorer::scores(const Pane& pane, const Pane& reference) {
    const Answer* found = ask(Kind::scores, pane, reference);
    return found != nullptr ? &found->errors : nullptr;
}

const Scorer::Errors* Scorer::errors(const Pane& pane, const Pane& reference) {
    const Answer* found = ask(Kind::errors, pane, reference);
    return found != nullptr ? &found->errors : nullptr;
}

std::string Scorer::failure(const Pane& pane) const {
    const auto found = std::ranges::find_if(answers_, [asked = essential(pane)](const Answer& answer) {
        return answer.question.pane == asked && !answer.failure.empty();
    });
    return found != answers_.end() ? found->failure : "";
}

void Scorer::want_reference(const Pane& reference) {
    ask(Kind::reference, {}, reference);
}

void Scorer::set_flicker(const Pane& pane, double flicker) {
    flicker_.emplace(flicker_.begin(), essential(pane), flicker);
}

std::optional<double> Scorer::flicker(const Pane& pane) const {
    const auto found = std::ranges::find(flicker_, essential(pane), &std::pair<Pane, double>::first);
    return found == flicker_.end() ? std::nullopt : std::optional(found->second);
}

Task Scorer::answer(Lab& lab, Question question) {
    Answer made;
    made.question = question;
    if (question.kind == Kind::timing) {
        co_yield time_pane(lab, question.pane, timing_runs, made.timing);
    } else {
        ReferencePicture reference;
        reference.pane = question.reference;
        co_yield render_reference(lab, reference);
        if (question.kind != Kind::reference) {
            if (is_reference(lab.catalog(), reference.pane)) made.errors.reference_psnr = reference.psnr;
            ScoredPane scored;
            scored.pane = question.pane;
            co_yield score_pane(lab, reference.picture, scored);
            if (question.kind == Kind::errors) {
                made.errors.heat_map = gl::make_texture(heat_map(scored.scores.flip_map), gl::Format::rgba8, true);
                made.errors.difference =
                    gl::make_texture(signed_difference(scored.picture, reference.picture), gl::Format::rgba8, true);
            }
            made.errors.warning = scored.warning;
            made.errors.scores = std::move(scored.scores);
            made.errors.scores.flip_map = Image();
        }
    }
    remember(std::move(made));
}

void Scorer::remember(Answer answer) {
    // Error pictures are large, and only one pair is ever shown.
    if (answer.question.kind == Kind::errors)
        answers_.remove_if([](const Answer& old) { return old.question.kind == Kind::errors; });
    std::erase(asked_, answer.question);
    answers_.push_back(std::move(answer));
    if (answers_.size() > most_answers) answers_.pop_front();
}

bool Scorer::step(Lab& lab) {
    if (asked_.empty()) return false;
    if (!task_) {
        in_hand_ = asked_.front();
        task_ = answer(lab, in_hand_);
    }
    try {
        if (!task_->step()) task_.reset();
    } catch (const Error& error) {
        task_.reset();
        remember({.question = in_hand_, .failure = error.what()});
    } catch (...) {
        task_.reset();
        throw;
    }
    return true;
}

}  // namespace doflab::editor
