#include "course/examiner.hpp"

#include <algorithm>
#include <cstring>

#include "base/hash.hpp"
#include "base/names.hpp"
#include "base/zip.hpp"
#include "course/answer_text.hpp"
#include "course/differences.hpp"
#include "metrics/metrics.hpp"
#include "scoring/plain_picture.hpp"

namespace doflab {
namespace {

using Kind = ExerciseCheck::Kind;

constexpr double usual_pixel_threshold = 0.01;  // a GPU's filtered reads are good to 1/256 of a step between texels
constexpr double usual_shape_threshold = 0.08;

std::string output_name(std::size_t answer, std::size_t trial) {
    return fmt::format("{}-{}", answer, trial);
}

/// Its width, height and channels, and then its values, all as floats.
std::string bytes_of(const Image& image) {
    std::vector<float> values{static_cast<float>(image.width), static_cast<float>(image.height),
                              static_cast<float>(image.channels)};
    values.insert(values.end(), image.values.begin(), image.values.end());
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(float)};
}

Image image_of(const std::string& bytes, const std::string& file) {
    std::vector<float> values(std::max<std::size_t>(bytes.size() / sizeof(float), 3));
    std::memcpy(values.data(), bytes.data(), bytes.size() / sizeof(float) * sizeof(float));
    Image image(whole_number(values[0], 1, 1024), whole_number(values[1], 1, 1024), whole_number(values[2], 1, 4));
    if (image.values.size() + 3 != values.size()) fail("{}: it is damaged", file);
    image.values.assign(values.begin() + 3, values.end());
    return image;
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

    bool has_debug() const { return writes().back().is_debug; }

    /// The answer's buffer; and if `debug` is given, what it gave to debug_show.
    Image output(std::size_t trial, Image* debug = nullptr) {
        const RunResult result = run(trial, {.viewed_outputs = debug != nullptr});
        if (debug != nullptr) *debug = read(result, writes().back(), 3);
        // An alpha that stands for nothing may hold anything.
        const BufferDeclaration& write = writes().front();
        const Image image =
            read(result, write, write.alpha == Show::none ? std::min(write.channels(), 3) : write.channels());
        // Cards are judged in the middle of the frame.
        const ExerciseView& view = examiner_.views_[trial];
        return shifted(image,
                       -view.shift_px * glm::ivec2(image.width, image.height) / view.painted.setup.camera.size_px);
    }

    double mean_reads(std::size_t trial) {
        return mean_of(read(run(trial, {.counts_reads = true}), writes().front(), 1));
    }

private:
    const std::vector<BufferDeclaration>& writes() const { return runner_.technique()->manifest.passes.back().writes; }
    RunResult run(std::size_t trial, const RunRequest& request) {
        return runner_.run(examiner_.frames_[trial], examiner_.views_[trial].painted.setup,
                           examiner_.exercise_.trials[trial].settings, request);
    }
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
    for (const Trial& trial : exercise_.trials) {
        PaintedView& view = views_.emplace_back(exercise_view(trial)).painted;
        frames_.push_back(frame_from_pictures(std::move(view.color), std::move(view.depth), view.setup.camera.far_m));
    }
    if (!exercise_.solution.empty()) return;
    const Path file = exercise_.folder / "wanted.zip";
    if (!std::filesystem::exists(file))
        fail("{}: it has neither solution.frag nor wanted.zip", to_text(exercise_.folder));
    const std::string bytes = read_file(file);
    ZipReader zip(bytes, to_text(file));
    for (const ZipEntry& entry : zip.entries())
        known_outputs_[entry.name] = image_of(zip.read(entry, 1U << 25U), to_text(file));
}

const Image& Examiner::known_output(std::size_t answer, std::size_t trial) {
    const std::string name = output_name(answer, trial);
    if (const auto found = known_outputs_.find(name); found != known_outputs_.end()) return found->second;
    if (exercise_.solution.empty())
        fail("{}: its wanted.zip was made for other checks; make it again with doflab exercise",
             to_text(exercise_.folder));
    std::shared_ptr<Run>& run = known_runs_[answer];
    if (!run)
        run = std::make_shared<Run>(
            *this, answer == 0 ? exercise_.solution : exercise_.answer_with(exercise_.slips[answer - 1]));
    return known_outputs_.emplace(name, run->output(trial)).first->second;
}

const Image& Examiner::wanted(std::size_t trial) {
    const auto uses_lens = [&](const ExerciseCheck& check) {
        const auto twin = unseen_twin_.find(check.trials[0]);
        return check.kind == Kind::psnr &&
               (check.trials[0] == trial || (twin != unseen_twin_.end() && twin->second == trial));
    };
    return std::ranges::any_of(exercise_.checks, uses_lens) ? views_[trial].real_lens : known_output(0, trial);
}

float Examiner::range(std::size_t trial) const {
    const std::optional<Expression>& formula = exercise_.technique.passes.back().writes[0].range;
    const double value = formula
                             ? Scope(exercise_.technique, views_[trial].painted.setup, exercise_.trials[trial].settings)
                                   .evaluate(*formula)
                             : 1;
    return value > 0 ? static_cast<float>(value) : 1;
}

Image8 Examiner::picture(const Image& output, std::size_t trial) const {
    return plain_picture(output, exercise_.technique.passes.back().writes[0].show, range(trial));
}

Image8 Examiner::difference(const Image& output, std::size_t trial) {
    return plain_difference(output, wanted(trial), range(trial));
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
            const bool shows_debug = run->has_debug() && trial < seen_trials_;
            if (verdict.outputs[trial].empty())
                verdict.outputs[trial] = run->output(trial, shows_debug ? &verdict.debug.emplace_back() : nullptr);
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
        if (finding.ok && !unseen_twin_.empty() && needs_unseen(check)) {
            if (!std::ranges::all_of(check.trials, [&](std::size_t seen) { return runs(unseen_twin_.at(seen)); }))
                co_return;
            finding = judge_unseen(check, finding, verdict, *run);
        }
        verdict.checks.push_back(std::move(finding));
    }
}

/// Of the checks that the starter fails, the share that the answer passes. Each that it has broken takes half of one
/// off. It gets nothing for what copying the picture achieves.
Task Examiner::score(Verdict& verdict) {
    while (baselines_.size() < 2) {
        Verdict baseline;
        const std::string answer =
            baselines_.empty() ? exercise_.starter : copying_answer(exercise_.technique.passes.back());
        co_yield judge(answer, baseline);
        baselines_.push_back(
            {.checks = baseline.error.empty() ? baseline.checks : std::vector<Finding>(exercise_.checks.size())});
    }
    double gained = 0;
    int to_gain = 0;
    bool beats_copying = false;
    for (std::size_t i = 0; i < verdict.checks.size(); ++i) {
        const bool ok = verdict.checks[i].ok;
        const bool given = baselines_[0].checks[i].ok;
        gained += ok == given ? 0 : ok ? 1 : -0.5;
        to_gain += given ? 0 : 1;
        beats_copying = beats_copying || (ok && !baselines_[1].checks[i].ok);
    }
    verdict.score = beats_copying && gained > 0 ? gained / to_gain : 0;
}

Task Examiner::examine(std::string answer, Verdict& verdict) {
    co_yield judge(std::move(answer), verdict);
    verdict.score = verdict.passed() ? 1 : 0;
    if (verdict.passed() || !verdict.error.empty()) co_return;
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
    std::vector<ZippedFile> files;
    files.reserve(outputs.size());
    for (const auto& [name, image] : outputs) files.push_back({name, bytes_of(*image)});
    return encode_zip(files);
}

}  // namespace doflab
