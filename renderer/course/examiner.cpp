#include "course/examiner.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/names.hpp"
#include "course/answer_text.hpp"
#include "course/differences.hpp"
#include "course/exercise_scene.hpp"
#include "metrics/metrics.hpp"
#include "raster/from_depth.hpp"

namespace doflab {
namespace {

using Kind = ExerciseCheck::Kind;

constexpr double usual_pixel_threshold = 0.01;  // a GPU's filtered reads are good to 1/256 of a step between texels
constexpr double usual_shape_threshold = 0.08;

std::string output_name(std::size_t answer, std::size_t trial) {
    return fmt::format("{}-{}", answer, trial);
}

std::string without(std::string text, const std::string& part) {
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at))
        text.erase(at, part.size());
    return text;
}

/// Whether pasting what is wanted could pass it.
bool needs_unseen(const ExerciseCheck& check) {
    return check.fault == nullptr || std::string_view(check.fault->name) != "finite";
}

/// An honest answer that only just passes must not fail by the luck of other pictures.
double relaxed(const ExerciseCheck& check, const Finding& seen) {
    constexpr double slack = 1.25;
    constexpr double slack_db = 1;
    if (check.kind == Kind::psnr) return seen.threshold - slack_db;
    return seen.figure <= seen.threshold ? seen.threshold * slack : seen.threshold / slack;
}

/// It hands on the first buffer that it reads.
std::string copying_answer(const Pass& pass) {
    return fmt::format("void main() {{ OUTPUT = {}({}); }}", output_type(pass, pass.writes[0]),
                       pass.reads.empty() ? "0" : "texture(in_" + pass.reads[0].name + ", uv)");
}

}  // namespace

bool Verdict::passed() const {
    return !checks.empty() && first_failure() == nullptr;
}

const Finding* Verdict::first_failure() const {
    const auto found = std::ranges::find(checks, false, &Finding::ok);
    return found != checks.end() ? &*found : nullptr;
}

Verdict refused(const std::string& check, const std::string& why) {
    return {.error = why, .checks = {{.name = check, .message = why}}};
}

/// One answer, compiled.
class Examiner::Run {
public:
    Run(const Examiner& examiner, const std::string& answer)
        : examiner_(examiner),
          runner_(std::make_shared<LoadedTechnique>(
              examiner.exercise_.technique,
              glsl::FileTexts{{examiner.exercise_.folder / examiner.exercise_.answer_name(), answer}})) {}

    std::string doubts() const {
        std::vector<std::string> all;
        for (std::size_t i = 0; i < runner_.technique()->programs.size(); ++i) {
            for (const std::string& doubt : runner_.technique()->programs[i].doubts()) {
                if (examiner_.exercise_.technique.passes[i].is_answer && std::ranges::count(all, doubt) == 0)
                    all.push_back(doubt);
            }
        }
        return without(join(all, "\n"), to_text(examiner_.exercise_.folder / ""));
    }

    RunResult run(std::size_t trial, const RunRequest& request, const Settings& changes = {}) {
        return runner_.run(examiner_.frames_[trial], examiner_.views_[trial].painted.setup,
                           examiner_.exercise_.trials[trial].settings.with(changes), request);
    }

    /// The buffer that the trial judges.
    Image output(std::size_t trial) { return output_of(run(trial, {}), trial); }
    Image output_of(const RunResult& result, std::size_t trial) const {
        // An alpha that stands for nothing may hold anything.
        const BufferDeclaration& write = examiner_.exercise_.checked_buffer(trial);
        const Image image =
            read(result, write, write.alpha == Show::none ? std::min(write.channels(), 3) : write.channels());
        // Cards are judged in the middle of the frame.
        const ExerciseView& view = examiner_.views_[trial];
        return shifted(image,
                       -view.shift_px * glm::ivec2(image.width, image.height) / view.painted.setup.camera.size_px);
    }

    double mean_reads(std::size_t trial) {
        return mean_of(read(run(trial, {.counts_reads = true}), examiner_.exercise_.checked_buffer(trial), 1));
    }

private:
    static Image read(const RunResult& result, const BufferDeclaration& write, int channels) {
        return select_buffer(result, write.name).source.buffer.texture->read(channels);
    }

    const Examiner& examiner_;
    Runner runner_;
};

void Examiner::add_unseen_trials() {
    for (const ExerciseCheck& check : exercise_.checks) {
        for (const std::size_t seen : check.trials) {
            if (!needs_unseen(check) || !unseen_twin_.try_emplace(seen, exercise_.trials.size()).second) continue;
            Trial twin = exercise_.trials[seen];
            const std::uint64_t hash = Hash().add_text(exercise_.solution).add_text(std::to_string(seen)).value();
            twin.seed = 1 + static_cast<std::uint32_t>(hash >> 33U);
            // The thresholds of other measures were chosen for the values as they are.
            const auto needs_values = [&](const ExerciseCheck& other) {
                return other.kind != Kind::pixels && std::ranges::count(other.trials, seen) > 0;
            };
            if (std::ranges::none_of(exercise_.checks, needs_values)) nudge_parameters(twin, exercise_.technique);
            exercise_.trials.push_back(twin);
        }
    }
}

Examiner::Examiner(Exercise exercise, bool unseen)
    : exercise_(std::move(exercise)), seen_trials_(exercise_.trials.size()) {
    if (unseen && !exercise_.solution.empty()) add_unseen_trials();
    const ExerciseView scene = scene_of(exercise_);
    for (const Trial& trial : exercise_.trials) {
        const PaintedView& view = views_.emplace_back(exercise_view(trial, scene)).painted;
        Frame& frame = frames_.emplace_back(frame_from_pictures(view.color, view.depth, view.setup.camera.far_m));
        if (exercise_.technique.reads("normal")) frame.normal = DepthNormals().rebuilt(frame.depth, view.setup.camera);
    }
    if (!exercise_.solution.empty()) return;
    const Path file = exercise_.folder / "wanted.zip";
    if (!std::filesystem::exists(file))
        fail("{}: it has neither solution.frag nor wanted.zip", to_text(exercise_.folder));
    known_outputs_ = pictures_in_zip(file);
}

const Image& Examiner::known_output(std::size_t answer, std::size_t trial) {
    const std::string name = output_name(answer, trial);
    if (const auto found = known_outputs_.find(name); found != known_outputs_.end()) return found->second;
    if (exercise_.solution.empty())
        fail("{}: its wanted.zip was made for other checks; make it again with doflab exercise",
             to_text(exercise_.folder));
    return known_outputs_.emplace(name, known_run(answer).output(trial)).first->second;
}

Examiner::Run& Examiner::known_run(std::size_t answer) {
    std::shared_ptr<Run>& run = known_runs_[answer];
    if (!run)
        run = std::make_shared<Run>(
            *this, answer == 0 ? exercise_.solution : exercise_.answer_with(exercise_.slips[answer - 1]));
    return *run;
}

const Image& Examiner::wanted(std::size_t trial) {
    const auto uses_lens = [&](const ExerciseCheck& check) {
        const auto twin = unseen_twin_.find(check.trials[0]);
        return check.kind == Kind::psnr &&
               (check.trials[0] == trial || (twin != unseen_twin_.end() && twin->second == trial));
    };
    return std::ranges::any_of(exercise_.checks, uses_lens) ? views_[trial].real_lens : known_output(0, trial);
}

float Examiner::range(std::size_t trial, const Settings& changes) const {
    const std::optional<Expression>& formula = exercise_.checked_buffer(trial).range;
    const Scope scope(exercise_.technique, views_[trial].painted.setup, exercise_.trials[trial].settings.with(changes));
    return formula && scope.evaluate(*formula) > 0 ? static_cast<float>(scope.evaluate(*formula)) : 1;
}

Examiner::Look Examiner::look(const std::string& answer, std::size_t trial, const Settings& changes) {
    if (!looked_at_.second || looked_at_.first != answer) looked_at_ = {answer, std::make_shared<Run>(*this, answer)};
    Run& run = *looked_at_.second;
    const RunResult result =
        run.run(trial, {.inspected_file = (exercise_.folder / exercise_.answer_name()).lexically_normal()}, changes);
    const Scope scope(exercise_.technique, views_[trial].painted.setup, exercise_.trials[trial].settings.with(changes));
    Look made{.yours = run.output_of(result, trial),
              .passes = result.inspected,
              .values = scope.parameters(),
              .buffer = &exercise_.checked_buffer(trial),
              .range = range(trial, changes)};
    if (changes.empty() || &wanted(trial) == &views_[trial].real_lens) {
        made.wanted = wanted(trial);
    } else if (!exercise_.solution.empty()) {
        made.wanted = known_run(0).output_of(known_run(0).run(trial, {}, changes), trial);
    }
    return made;
}

Finding Examiner::judge_check(const ExerciseCheck& check, const Verdict& verdict, Run& run) {
    const std::size_t trial = check.trials[0];
    const Image& yours = verdict.outputs[trial];
    const double threshold =
        check.threshold.value_or(check.kind == Kind::shape ? usual_shape_threshold : usual_pixel_threshold);
    Finding finding;
    if (check.kind == Kind::fault) {
        if (yours.channels < 3)
            fail("{}: the check {} needs an answer that writes colour", to_text(exercise_.folder), check.name);
        std::vector<Evidence> evidence;
        for (const std::size_t index : check.trials)
            evidence.emplace_back() = {exercise_.trials[index].view, &verdict.outputs[index],
                                       exercise_.trials[index].blur_px};
        finding = check.fault->judge(evidence, check.threshold);
    } else if (check.kind == Kind::reads) {
        try {
            finding.figure = run.mean_reads(trial);
            finding.ok = finding.figure > 0 && finding.figure <= threshold;
            finding.message =
                fmt::format("A pixel takes {:.1f} reads in the mean, and may take {:g}.", finding.figure, threshold);
        } catch (const Error& error) {
            finding.message = as_sentence(error.what());
        }
    } else {
        const Image& other = wanted(trial);
        if (other.values.size() != yours.values.size())
            fail("{}: the check {} compares pictures of two sizes", to_text(exercise_.folder), check.name);
        finding = (check.kind == Kind::psnr    ? compare_with_lens
                   : check.kind == Kind::shape ? compare_shapes
                                               : compare_pixels)(yours, other, threshold);
    }
    finding.name = check.name;
    finding.picture = check.trials[finding.picture];
    if (check.kind != Kind::fault) finding.threshold = threshold;
    if (!finding.ok && !check.message.empty()) finding.message += " " + check.message;
    return finding;
}

Finding Examiner::judge_unseen(const ExerciseCheck& check, const Finding& seen, const Verdict& verdict, Run& run) {
    ExerciseCheck twin = check;
    twin.threshold = relaxed(check, seen);
    for (std::size_t& trial : twin.trials) trial = unseen_twin_.at(trial);
    Finding finding = judge_check(twin, verdict, run);
    if (finding.ok) return seen;
    finding.message.insert(0, "This holds on the pictures that were handed out, but not on others of their kind. ");
    return finding;
}

/// That of the first slip which gives the same pictures in every comparison.
std::string Examiner::slip_message(const Verdict& verdict) {
    for (std::size_t index = 0; index < exercise_.slips.size(); ++index) {
        const auto is_alike = [&](const ExerciseCheck& check) {
            if (check.kind != Kind::pixels && check.kind != Kind::shape) return true;
            const Image& yours = verdict.outputs[check.trials[0]];
            const Image& slipped = known_output(index + 1, check.trials[0]);
            return check.kind == Kind::shape
                       ? compare_shapes(yours, slipped, usual_shape_threshold / 2).ok
                       : compare_pixels(yours, slipped, check.threshold.value_or(usual_pixel_threshold)).ok;
        };
        if (!exercise_.slips[index].message.empty() && std::ranges::all_of(exercise_.checks, is_alike))
            return exercise_.slips[index].message;
    }
    return "";
}

Task Examiner::judge(std::string answer, Verdict& verdict) {
    verdict = {.outputs = std::vector<Image>(frames_.size())};
    std::unique_ptr<Run> run;
    // What the answer itself does wrong is its verdict. Any other error is the exercise's, and is thrown.
    const auto runs = [&](std::size_t trial) {
        try {
            if (!run) {
                check_answer_text(answer, exercise_.answer_name());
                run = std::make_unique<Run>(*this, answer);
            }
            if (verdict.outputs[trial].empty()) verdict.outputs[trial] = run->output(trial);
            verdict.doubts = run->doubts();
        } catch (const Error& error) {
            verdict = refused("runs", without(error.what(), to_text(exercise_.folder / "")));
        }
        return verdict.error.empty();
    };
    for (std::size_t trial = 0; trial < seen_trials_; ++trial) {
        if (!runs(trial)) co_return;
        co_yield static_cast<float>(trial + 1) / static_cast<float>(seen_trials_);
    }
    for (const ExerciseCheck& check : exercise_.checks) {
        Finding finding = judge_check(check, verdict, *run);
        if (!finding.ok && check.kind == Kind::pixels && exercise_.near_miss > 0) {
            const std::size_t trial = deciding_trial(check);
            if (!runs(trial)) co_return;
            verdict.misses[verdict.checks.size()] = mean_miss(verdict.outputs[trial], wanted(trial));
        }
        if (finding.ok && !unseen_twin_.empty() && needs_unseen(check)) {
            if (!std::ranges::all_of(check.trials, [&](std::size_t seen) { return runs(unseen_twin_.at(seen)); }))
                co_return;
            finding = judge_unseen(check, finding, verdict, *run);
        }
        verdict.checks.push_back(std::move(finding));
    }
}

std::size_t Examiner::deciding_trial(const ExerciseCheck& check) const {
    const auto twin = unseen_twin_.find(check.trials[0]);
    return twin != unseen_twin_.end() ? twin->second : check.trials[0];
}

/// From 0, for pixels that are half as far off as the starter's, a copy's or one flat colour's, to 1 for the right
/// ones.
double Examiner::nearness(std::size_t check, const Verdict& verdict) {
    if (!verdict.misses.contains(check)) return 0;
    double idle_miss = flat_miss(wanted(deciding_trial(exercise_.checks[check])));
    for (const Verdict& baseline : baselines_) {
        if (baseline.checks[check].ok) return 0;
        if (baseline.misses.contains(check)) idle_miss = std::min(idle_miss, baseline.misses.at(check));
    }
    const double share = 1 - 2 * verdict.misses.at(check) / idle_miss;
    return share > 0 ? share : 0;  // NaN earns nothing
}

/// Of the weight of the checks that the starter fails, the share that the answer earns. Each that it has broken takes
/// half of its own weight off. It gets nothing for what copying the picture achieves.
Task Examiner::score(Verdict& verdict) {
    while (baselines_.size() < 2) {
        Verdict baseline;
        const std::string answer = baselines_.empty() ? exercise_.starter : copying_answer(exercise_.answer_pass());
        co_yield judge(answer, baseline);
        baselines_.push_back(
            {.checks = baseline.error.empty() ? baseline.checks : std::vector<Finding>(exercise_.checks.size()),
             .misses = baseline.misses});
    }
    double gained = 0;
    double to_gain = 0;
    bool beats_copying = false;
    for (std::size_t i = 0; i < verdict.checks.size(); ++i) {
        const double earned = verdict.checks[i].ok ? 1 : exercise_.near_miss * nearness(i, verdict);
        const bool given = baselines_[0].checks[i].ok;
        gained += exercise_.checks[i].weight * (given ? (earned - 1) / 2 : earned);
        to_gain += given ? 0 : exercise_.checks[i].weight;
        beats_copying = beats_copying || (earned > 0 && !baselines_[1].checks[i].ok);
    }
    verdict.score = beats_copying && gained > 0 ? gained / to_gain : 0;
}

Task Examiner::examine(std::string answer, Verdict& verdict) {
    co_yield judge(std::move(answer), verdict);
    verdict.score = verdict.passed() ? 1 : 0;
    if (verdict.passed() || !verdict.error.empty()) co_return;
    if (!verdict.doubts.empty())
        std::ranges::find(verdict.checks, false, &Finding::ok)->message += "\n" + verdict.doubts;
    for (std::size_t i = 0; i < verdict.checks.size(); ++i) {
        const Kind kind = exercise_.checks[i].kind;
        if (verdict.checks[i].ok || (kind != Kind::pixels && kind != Kind::shape)) continue;
        if (const std::string slip = slip_message(verdict); !slip.empty())
            verdict.checks[i].message.insert(0, slip + " ");
        break;
    }
    co_yield score(verdict);
}

Verdict Examiner::examine(const std::string& answer) {
    Verdict verdict;
    examine(answer, verdict).finish();
    return verdict;
}

std::vector<std::string> Examiner::confirm(bool slips_too) {
    const std::string folder = to_text(exercise_.folder);
    if (exercise_.solution.empty()) fail("{}: there is no solution.frag", folder);
    if (const Verdict verdict = examine(exercise_.solution); !verdict.passed())
        fail("{}: the solution fails the check \"{}\". {}", folder, verdict.first_failure()->name,
             verdict.first_failure()->message);
    std::vector<std::string> lines{"the solution passes"};
    const auto must_fail = [&](const std::string& answer, const std::string& place, const char* what) {
        Verdict verdict = examine(answer);
        if (!verdict.error.empty()) fail("{}: the {} does not run. {}", place, what, verdict.error);
        if (verdict.passed()) fail("{}: the {} passes every check", place, what);
        return verdict;
    };
    lines.push_back(
        fmt::format("the starter fails \"{}\"", must_fail(exercise_.starter, folder, "starter").first_failure()->name));
    for (const KnownSlip& slip : exercise_.slips) {
        if (!slips_too) break;
        const Verdict verdict = must_fail(exercise_.answer_with(slip), slip.place, "slip");
        const auto caught = std::ranges::find_if(verdict.checks, [&](const Finding& check) {
            return !check.ok && (slip.fails.empty() || check.name == slip.fails) &&
                   check.message.starts_with(slip.message);
        });
        if (caught == verdict.checks.end())
            fail("{}: the slip is not caught as it says, but by \"{}\". {}", slip.place, verdict.first_failure()->name,
                 verdict.first_failure()->message);
        lines.push_back(fmt::format("a slip fails \"{}\": {}", caught->name, caught->message));
    }
    return lines;
}

std::string Examiner::wanted_zip() {
    std::map<std::string, const Image*> outputs;
    for (std::size_t trial = 0; trial < seen_trials_; ++trial) outputs[output_name(0, trial)] = &known_output(0, trial);
    for (std::size_t index = 0; index < exercise_.slips.size(); ++index) {
        for (const ExerciseCheck& check : exercise_.checks) {
            if (!exercise_.slips[index].message.empty())
                outputs[output_name(index + 1, check.trials[0])] = &known_output(index + 1, check.trials[0]);
        }
    }
    return zip_of_pictures(outputs);
}

}  // namespace doflab
