#include "cli/marking_desk.hpp"

#include <limits>
#include <thread>

#include "base/names.hpp"
#include "image/write.hpp"
#include "platform/platform.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

namespace fs = std::filesystem;

constexpr double longest_start_s = 300;
constexpr double reserve_s = 15;  // under a limit on all the time, what is kept back for each later answer
// With the worker's own 100 MB or so and the first process, this stays within Gradescope's 768 MB.
constexpr std::uint64_t most_answer_memory_bytes = 400'000'000;
constexpr const char* crashed = "It crashed the graphics driver. Look for a very large array, or an index outside one.";
const std::string too_large = fmt::format(
    "It took over {} MB of memory. Look for a very large array, or for functions that each call "
    "the next several times.",
    most_answer_memory_bytes / 1'000'000);

Path job_file(const Path& folder, std::size_t job, const char* type) {
    return folder / fmt::format("{}.{}", job, type);
}

std::string read_if_there(const Path& file) {
    return fs::exists(file) ? read_file(file) : "";
}

void mark_one(Examiner& examiner, const Path& folder, std::size_t job) {
    // The solution runs first, so that no fault of its own is laid on a student.
    for (std::size_t trial = 0; trial < examiner.exercise().trials.size(); ++trial) examiner.wanted(trial);
    write_file(job_file(folder, job, "started"), "");
    const Verdict verdict = examiner.examine(read_file(job_file(folder, job, "frag")));
    if (verdict.error.empty())
        write_file(job_file(folder, job, "jpg"), encode_jpeg(verdict_picture(examiner, verdict, 0)));
    if (verdict.error.empty() && !verdict.passed() && verdict.first_failure()->picture > 0)
        write_file(job_file(folder, job, "png"),
                   encode_png(verdict_picture(examiner, verdict, verdict.first_failure()->picture)));
    write_file(job_file(folder, job, "json"), json_text(json_of(verdict)));
}

}  // namespace

double MarkingDesk::seconds_left() const {
    return time_limit_s_ ? *time_limit_s_ - clock_.elapsed_ms() / 1000 : std::numeric_limits<double>::infinity();
}

Task MarkingDesk::attend(std::size_t job, std::size_t jobs_left, bool is_answer, std::string& why_not) {
    if (!worker_) {
        worker_.emplace(platform::executable_path(), std::vector<std::string>{worker_command}, folder_);
        idle_bytes_ = 0;
    }
    const auto left = static_cast<double>(jobs_left);
    double allowed_s = longest_start_s;
    bool started = false;
    for (Stopwatch clock; why_not.empty();) {
        const bool ended = worker_->has_ended();
        if (fs::exists(job_file(folder_, job, "json"))) co_return;
        if (fs::exists(folder_ / "failure.txt")) throw Error(read_file(folder_ / "failure.txt"));
        if (!started && is_answer && fs::exists(job_file(folder_, job, "started"))) {
            started = true;
            clock.restart();
            allowed_s = std::min(timeout_s_, std::max(seconds_left() / left, seconds_left() - reserve_s * (left - 1)));
            if (idle_bytes_ == 0) idle_bytes_ = worker_->resident_bytes();
        }
        const bool is_late = clock.elapsed_ms() > 1000 * allowed_s;
        if (!started && (ended || is_late))
            fail("answers cannot be run: {}",
                 ended ? trimmed(worker_->complaints()) : "the graphics driver does not answer");
        if (ended) {
            why_not = crashed;
        } else if (is_late) {
            why_not = fmt::format("It had not finished after {:.3g} seconds.", allowed_s);
        } else if (seconds_left() <= 0) {
            why_not = "There was no time left to run it. Hand in fewer answers at once, or quicker ones.";
        } else if (started && worker_->resident_bytes() > idle_bytes_ + most_answer_memory_bytes) {
            why_not = too_large;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        co_yield 0.0F;
    }
    worker_.reset();
}

Task MarkingDesk::work(std::vector<Job> jobs) {
    worker_.reset();
    folder_ = temporary_.emplace().path();
    Json listed = Json::array();
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        listed.push_back({{"exercise", to_text(jobs[job].exercise->folder)},
                          {"confirm", jobs[job].answer == nullptr},
                          {"slips_too", !time_limit_s_}});
        if (jobs[job].answer != nullptr) write_file(job_file(folder_, job, "frag"), jobs[job].answer->text);
    }
    write_file(folder_ / "jobs.json", json_text(listed));
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        const bool follows_others = worker_.has_value();
        std::string why_not;
        co_yield attend(job, jobs.size() - job, jobs[job].answer != nullptr, why_not);
        if (follows_others && (why_not == crashed || why_not == too_large)) {
            // An earlier answer may have left the driver in that state.
            fs::remove(job_file(folder_, job, "started"));
            why_not.clear();
            co_yield attend(job, jobs.size() - job, true, why_not);
        }
        if (!why_not.empty()) write_file(job_file(folder_, job, "json"), json_text(json_of(refused("runs", why_not))));
        co_yield static_cast<float>(job + 1) / static_cast<float>(jobs.size());
        if (jobs[job].answer == nullptr) continue;
        MarkBook::Answer& answer = *jobs[job].answer;
        answer.verdict = Json::parse(read_file(job_file(folder_, job, "json")));
        answer.scene_jpeg = read_if_there(job_file(folder_, job, "jpg"));
        answer.failure_png = read_if_there(job_file(folder_, job, "png"));
    }
}

void mark_at_desk() {
    platform::end_with_starter();
    const Path folder = fs::current_path();
    const Json jobs = Json::parse(read_file(folder / "jobs.json"));
    try {
        start_gl_without_window();
        std::map<std::string, Examiner> examiners;
        for (std::size_t job = 0; job < jobs.size(); ++job) {
            if (fs::exists(job_file(folder, job, "json"))) continue;
            const std::string place = jobs[job]["exercise"];
            if (!examiners.contains(place)) examiners.try_emplace(place, read_exercise(to_path(place)), true);
            if (jobs[job]["confirm"]) {
                examiners.at(place).confirm(jobs[job]["slips_too"]);
                write_file(job_file(folder, job, "json"), "");
            } else {
                mark_one(examiners.at(place), folder, job);
            }
        }
    } catch (const Error& error) {
        write_file(folder / "failure.txt", error.what());
    }
}

}  // namespace doflab::cli
