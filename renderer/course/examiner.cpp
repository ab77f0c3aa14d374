#include "course/examiner.hpp"

#include <algorithm>
#include <cstring>

#include "base/names.hpp"
#include "base/zip.hpp"
#include "course/answer_text.hpp"
#include "course/differences.hpp"
#include "course/exercise_views.hpp"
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
              gl::FileTexts{{examiner.exercise_.folder / examiner.exercise_.answer_name(), answer}})) {}

    const gl::ShaderSource& source() const { return runner_.technique()->programs.back().source(); }
    bool has_debug() const { return writes().back().is_debug; }

    /// The answer's buffer; and if `debug` is given, what it gave to debug_show.
    Image output(std::size_t trial, Image* debug = nullptr) {
        const RunResult result =
            runner_.run(examiner_.frames_[trial], examiner_.setups_[trial], examiner_.exercise_.trials[trial].settings,
                        {.viewed_outputs = debug != nullptr});
        const auto read = [&](const BufferDeclaration& write, int channels) {
            return select_buffer(result, write.name).source.buffer.texture->read(channels);
        };
        if (debug != nullptr) *debug = read(writes().back(), 3);
        // An alpha that stands for nothing may hold anything.
        const BufferDeclaration& write = writes().front();
        return read(write, write.alpha == Show::none ? std::min(write.channels(), 3) : write.channels());
    }

private:
    const std::vector<BufferDeclaration>& writes() const { return runner_.technique()->manifest.passes.back().writes; }

    const Examiner& examiner_;
    Runner runner_;
};

Examiner::Examiner(Exercise exercise) : exercise_(std::move(exercise)) {
    for (const Trial& trial : exercise_.trials) {
        PaintedView view = exercise_view(trial.view, trial.blur_px);
        frames_.push_back(frame_from_pictures(std::move(view.color), std::move(view.depth), view.setup.camera.far_m));
        setups_.push_back(view.setup);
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
        return check.kind == Kind::psnr && check.trials[0] == trial;
    };
    return std::ranges::any_of(exercise_.checks, uses_lens) ? real_lens_picture() : known_output(0, trial);
}

float Examiner::range(std::size_t trial) const {
    const std::optional<Expression>& formula = exercise_.technique.passes.back().writes[0].range;
    const double value =
        formula ? Scope(exercise_.technique, setups_[trial], exercise_.trials[trial].settings).evaluate(*formula) : 1;
    return value > 0 ? static_cast<float>(value) : 1;
}

Image8 Examiner::picture(const Image& output, std::size_t trial) const {
    return plain_picture(output, exercise_.technique.passes.back().writes[0].show, range(trial));
}

Image8 Examiner::difference(const Image& output, std::size_t trial) {
    return plain_difference(output, wanted(trial), range(trial));
}

Finding Examiner::judge_check(const ExerciseCheck& check, const Verdict& verdict, const std::string& answer) {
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
            finding.figure = mean_of(Run(*this, counting_reads(Run(*this, answer).source().expanded())).output(trial));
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
    verdict = {};
    try {
        check_answer_text(answer, exercise_.answer_name());
        Run run(*this, answer);
        for (std::size_t trial = 0; trial < frames_.size(); ++trial) {
            verdict.outputs.push_back(run.output(trial, run.has_debug() ? &verdict.debug.emplace_back() : nullptr));
            co_yield static_cast<float>(trial + 1) / static_cast<float>(frames_.size());
        }
    } catch (const Error& error) {
        verdict = refused("runs", without(error.what(), to_text(exercise_.folder / "")));
        co_return;
    }
    for (const ExerciseCheck& check : exercise_.checks) verdict.checks.push_back(judge_check(check, verdict, answer));
}

Task Examiner::examine(std::string answer, Verdict& verdict) {
    co_yield judge(std::move(answer), verdict);
    const auto passes = [](const Verdict& of) { return std::ranges::count(of.checks, true, &Finding::ok); };
    verdict.score = verdict.passed() ? 1 : 0;
    if (verdict.passed() || !verdict.error.empty()) co_return;
    for (std::size_t i = 0; i < verdict.checks.size(); ++i) {
        const Kind kind = exercise_.checks[i].kind;
        if (verdict.checks[i].ok || (kind != Kind::pixels && kind != Kind::shape)) continue;
        if (const std::string slip = slip_message(verdict); !slip.empty())
            verdict.checks[i].message.insert(0, slip + " ");
        break;
    }
    if (!starter_passes_) {
        Verdict of_starter;
        co_yield judge(exercise_.starter, of_starter);
        starter_passes_ = passes(of_starter);
    }
    if (passes(verdict) > *starter_passes_)
        verdict.score = static_cast<double>(passes(verdict) - *starter_passes_) /
                        static_cast<double>(std::ssize(verdict.checks) - *starter_passes_);
}

Verdict Examiner::examine(const std::string& answer) {
    Verdict verdict;
    examine(answer, verdict).finish();
    return verdict;
}

std::vector<std::string> Examiner::confirm() {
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
    for (std::size_t trial = 0; trial < frames_.size(); ++trial) wanted(trial);
    for (std::size_t index = 0; index < exercise_.slips.size(); ++index) {
        for (const ExerciseCheck& check : exercise_.checks) {
            if (!exercise_.slips[index].message.empty()) known_output(index + 1, check.trials[0]);
        }
    }
    std::vector<ZippedFile> files;
    files.reserve(known_outputs_.size());
    for (const auto& [name, image] : known_outputs_) files.push_back({name, bytes_of(image)});
    return encode_zip(files);
}

}  // namespace doflab
