#include "cli/marking_desk.hpp"

#include <thread>

#include "base/names.hpp"
#include "base/stopwatch.hpp"
#include "cli/call.hpp"
#include "image/write.hpp"
#include "platform/piped_program.hpp"
#include "platform/platform.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

namespace fs = std::filesystem;

constexpr double longest_start_s = 300;

Path job_file(const Path& folder, std::size_t job, const char* type) {
    return folder / fmt::format("{}.{}", job, type);
}

std::string read_if_there(const Path& file) {
    return fs::exists(file) ? read_file(file) : "";
}

}  // namespace

MarkingDesk::MarkingDesk(double timeout_s)
    : folder_(fs::temp_directory_path() / partial_name()), timeout_s_(timeout_s) {}

MarkingDesk::~MarkingDesk() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

Task MarkingDesk::mark(std::vector<Job> jobs) {
    fs::remove_all(folder_);
    Json exercises = Json::array();
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        exercises.push_back(to_text(jobs[job].exercise->folder));
        write_file(job_file(folder_, job, "frag"), jobs[job].answer->text);
    }
    write_file(folder_ / "jobs.json", json_text(exercises));
    std::optional<platform::PipedProgram> worker;
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        if (!worker) worker.emplace(platform::executable_path(), std::vector<std::string>{worker_command}, folder_);
        const Path verdict = job_file(folder_, job, "json");
        bool started = false;
        for (Stopwatch clock; !fs::exists(verdict);) {
            const bool ended = worker->has_ended();
            if (!started && fs::exists(job_file(folder_, job, "started"))) {
                started = true;
                clock.restart();
            }
            if (fs::exists(folder_ / "failure.txt")) throw Error(read_file(folder_ / "failure.txt"));
            if ((ended || clock.elapsed_ms() > 1000 * (started ? timeout_s_ : longest_start_s)) &&
                !fs::exists(verdict)) {
                if (!started)
                    fail("answers cannot be run: {}",
                         ended ? trimmed(worker->complaints()) : "the graphics driver does not answer");
                worker.reset();
                const std::string why =
                    ended ? "It crashed the graphics driver. Look for a very large array, or an index outside one."
                          : fmt::format("It had not finished after {:g} seconds.", timeout_s_);
                write_file(verdict, json_text(json_of(refused("runs", why))));
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
            co_yield static_cast<float>(job) / static_cast<float>(jobs.size());
        }
        MarkBook::Answer& answer = *jobs[job].answer;
        answer.verdict = Json::parse(read_file(verdict));
        answer.scene_jpeg = read_if_there(job_file(folder_, job, "jpg"));
        answer.failure_png = read_if_there(job_file(folder_, job, "png"));
    }
}

void mark_at_desk(const Call& /*call*/) {
    const Path folder = fs::current_path();
    const Json jobs = Json::parse(read_file(folder / "jobs.json"));
    try {
        start_gl_without_window();
        std::map<std::string, Examiner> examiners;
        for (std::size_t job = 0; job < jobs.size(); ++job) {
            if (fs::exists(job_file(folder, job, "json"))) continue;
            const std::string place = jobs[job];
            if (!examiners.contains(place)) examiners.try_emplace(place, read_exercise(to_path(place)));
            Examiner& examiner = examiners.at(place);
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
    } catch (const Error& error) {
        write_file(folder / "failure.txt", error.what());
    }
}

}  // namespace doflab::cli
