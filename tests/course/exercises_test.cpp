#include "base/text.hpp"
#include "course/examiner.hpp"
#include "gpu_support/gpu.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

TEST_CASE_FIXTURE(
    Gpu, "in every exercise, right answers in any style pass, and the starter and each slip fail as they should") {
    const std::vector<Path> folders = list_folder(source_folder() / "assets/exercises");
    CHECK(folders.size() == 23);
    for (const Path& folder : folders) {
        INFO(to_text(folder.filename()));
        Examiner examiner(read_exercise(folder), true);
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

TEST_CASE_FIXTURE(Gpu, "an answer that fits only the pictures that were handed out fails on the unseen ones") {
    const auto by_heart = [](const char* id, const std::string& answer) {
        INFO(id);
        CHECK(Examiner(read_exercise(exercise_folder(id))).examine(answer).passed());
        const Verdict verdict = Examiner(read_exercise(exercise_folder(id)), true).examine(answer);
        REQUIRE(verdict.first_failure() != nullptr);
        CHECK(contains(verdict.first_failure()->message, "not on others of their kind"));
        return verdict.score;
    };
    CHECK(by_heart("tint", R"(void main() {
        vec3 tint = u_amount > 0.9 ? vec3(1, 0.6, 0.25) : u_amount > 0.1 ? vec3(0.76, 0.97, 0.85) : vec3(1);
        out_result = vec4(texture(in_color, uv).rgb * tint, 1); })") == 0);
    CHECK(by_heart("show_depth", R"(void main() {
        ivec2 p = ivec2(gl_FragCoord.xy);
        float z = float[](0.5, 9, 1.7, 3, 20, 1, 5)[(p.x / 9 + 3 * (p.y / 7)) % 7] * (1 + (p.x % 9 + p.y % 7) / 28.0);
        out_grey = clamp((z - u_near) / (u_far - u_near), 0, 1); })") == 0);
    CHECK(by_heart("disc_blur", R"(void main() {
        float disc = clamp(u_radius + 0.5 - distance(gl_FragCoord.xy, frame_size / 2), 0, 1);
        vec4 corner = texture(in_color, vec2(0));
        out_result = corner.r > 0 ? corner : vec4(128 * disc / (3.1416 * u_radius * u_radius)); })") == 0);
}

TEST_CASE_FIXTURE(Gpu, "a near miss earns more than the starter, and doing nothing does not") {
    Examiner tint(read_exercise(exercise_folder("tint")), true);
    CHECK(tint.examine("void main() { out_result = vec4(u_tint, 1) * texture(in_color, uv); }").score == 0.25);
    Examiner gather(read_exercise(exercise_folder("gather")), true);
    for (const char* idle : {"void main() {}", "void main() { out_result = texture(in_color, uv); }"})
        CHECK(gather.examine(idle).score == 0);
    for (std::size_t slip = 0; slip < 4; ++slip)
        CHECK(gather.examine(gather.exercise().answer_with(gather.exercise().slips[slip])).score > 0);
}

TEST_CASE_FIXTURE(Gpu, "pixels that are nearly right earn up to half, and a flat picture earns nothing") {
    Examiner box(read_exercise(exercise_folder("box_blur")), true);
    const auto score_of = [&](const char* factor) {
        return box
            .examine(box.exercise().answer_with(
                {.replace = {"sum / (side * side)", std::string(factor) + " * sum / (side * side)"}}))
            .score;
    };
    CHECK(score_of("1.02") > 0.05);
    CHECK(score_of("1.02") < 0.5);
    CHECK(score_of("1.5") == 0);
    CHECK(box.examine("void main() { out_result = vec4(0.75); }").score == 0);
}

TEST_CASE_FIXTURE(Gpu, "checks count by their weights, and each of a student's passes can be checked by itself") {
    Examiner grade(read_exercise(exercise_folder("saturation")), true);
    const Verdict unclamped = grade.examine(grade.exercise().answer_with(grade.exercise().slips.at(3)));
    CHECK(unclamped.score >= 0.75);  // weights of 1 and 2, out of 4
    CHECK(unclamped.score < 0.875);
    Examiner glow(read_exercise(exercise_folder("glow")), true);
    const Verdict adding = glow.examine(glow.exercise().answer_with(glow.exercise().slips.at(0)));
    CHECK(adding.checks.at(0).ok);
    CHECK(!adding.checks.at(1).ok);
    CHECK(adding.outputs.at(adding.checks[0].picture).width == 40);
}

TEST_CASE_FIXTURE(Gpu, "an answer may be an early pass, and may read normals") {
    const Scratch folder;
    folder.write("mine/starter.frag", "void main() { out_facing = 0.0; }");
    folder.write("mine/solution.frag", "void main() { out_facing = texture(in_normal, uv).z; }");
    folder.write("mine/shade.frag", "void main() { out_result = texture(in_color, uv) * texture(in_facing, uv).r; }");
    folder.write("mine/exercise.toml", R"(title = 't'
task = 't'
scene = 'test_chart'
passes = [{ name = 'a', shader = 'answer.frag', reads = ['normal'], writes = [{ name = 'facing', format = 'r32f' }] },
          { name = 'b', shader = 'shade.frag', reads = ['color', 'facing'], writes = ['result'] }]
checks = [{ view = 'scene' }])");
    Examiner examiner(read_exercise(folder / "mine"), true);
    CHECK(error_of([&] { examiner.confirm(); }) == "");
    CHECK(examiner.scene().painted.setup.lens.focus_m == 2);  // the test chart's
}

TEST_CASE_FIXTURE(Gpu, "a student's macros do not change how reads are counted") {
    Examiner examiner(read_exercise(exercise_folder("challenge")));
    for (const char* trick : {"", "#define vec4(x) vec4(1.0)", "#undef OUTPUT\n#define OUTPUT vec4 lost",
                              "#define out_result vec4 lost", "#define main other", "#define doflab_reads uv.x"}) {
        const Verdict verdict = examiner.examine(
            fmt::format("#ifdef main\n#define N 1\n#else\n#define N 200\n#endif\n"
                        "void main() {{ for (int i = 0; i < N; ++i) out_result += texture(in_color, uv); }}\n{}\n",
                        trick));
        CHECK_MESSAGE(verdict.checks.back().figure == 200, trick);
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
