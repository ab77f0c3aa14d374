#include "base/text.hpp"
#include "course/examiner.hpp"
#include "gpu_support/gpu.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

TEST_CASE_FIXTURE(
    Gpu, "in every exercise, right answers in any style pass, and the starter and each slip fail as they should") {
    const std::vector<Path> folders = list_folder(source_folder() / "assets/exercises");
    CHECK(folders.size() == 14);
    for (const Path& folder : folders) {
        INFO(to_text(folder.filename()));
        Examiner examiner(read_exercise(folder));
        CHECK(error_of([&] { examiner.confirm(); }) == "");
        CHECK(examiner.exercise().slips.size() >= 3);
        CHECK(examiner.exercise().hints.size() >= 2);
        CHECK(examiner.examine(examiner.exercise().starter).score == 0);
        int right_answers = 0;
        for (const Path& answer : list_folder(source_folder() / "tests/fixtures/answers" / folder.filename())) {
            INFO(to_text(answer.filename()));
            const bool is_right = to_text(answer.filename()).starts_with("right");
            const Verdict verdict = examiner.examine(read_text(answer));
            CHECK(verdict.error == "");
            CHECK(verdict.passed() == is_right);
            right_answers += is_right ? 1 : 0;
        }
        CHECK(right_answers > 0);
    }
}

TEST_CASE_FIXTURE(Gpu, "an answer can include no solution, nor any other file") {
    Examiner examiner(read_exercise(exercise_folder("tint")));
    const std::string solution = to_text(examiner.exercise().folder / "solution.frag");
    for (const std::string& line :
         std::vector<std::string>{"#include \"solution.frag\"", "  #include \"" + solution + "\"",
                                  "#include \"common/../../assets/exercises/tint/solution.frag\"",
                                  "# include \"solution.frag\"", "#include <solution.frag>"}) {
        INFO(line);
        const Verdict verdict = examiner.examine(line + "\n");
        CHECK(!verdict.passed());
        CHECK(verdict.error.starts_with("tint.frag:1: "));
    }
    CHECK(contains(examiner.examine(std::string(200'000, ' ')).error, "over the limit"));
}

TEST_CASE("a faulty exercise is refused with its file and line") {
    const auto error = [](const std::string& rest) {
        const Scratch folder;
        folder.write("mine/starter.frag", "");
        folder.write(
            "mine/exercise.toml",
            "title = 't'\ntask = 't'\n[[passes]]\nname = 'p'\nshader = 'answer.frag'\nwrites = ['x']\n" + rest);
        return error_of([&] { read_exercise(folder / "mine"); });
    };
    CHECK(error("[[checks]]") == "");
    CHECK(contains(error(""), "needs at least one [[checks]]"));
    CHECK(contains(error("[[checks]]\nmeasure = 'no_leek'"), "exercise.toml:8: "));
    CHECK(contains(error("[[checks]]\nset = { radius = 1 }"), "exercise.toml:8: there is no parameter radius"));
    CHECK(contains(error("[[checks]]\nmeasure = 'psnr'"), "needs a threshold"));
}

}  // namespace doflab::test
