// The values of each kind of statement are held to ones worked out by hand in tests/app/editor/inspector_test.cpp.
#include "techniques/trace.hpp"

#include "gpu_support/gpu.hpp"
#include "scoring/value_picture.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

struct Tracing : Gpu {
    Scratch folder;
    std::optional<Runner> runner;

    /// On a frame of 32×16 whose red is x.
    Trace trace(const std::string& shader, glm::ivec2 pixel, const Choices& choices = {}) {
        folder.write("mine/technique.toml",
                     "[[passes]]\nname = 'Mine'\nshader = 'p.frag'\nreads = ['color']\nwrites = ['result']\n");
        const Path file = folder.write("mine/p.frag", shader);
        runner.emplace(std::make_shared<LoadedTechnique>(read_technique(folder / "mine")));
        const Frame frame = frame_from_pictures(painted({32, 16}, 3, [](int x, int) { return glm::vec3(x, 0, 0); }),
                                                flat_depth({32, 16}, 3), 100);
        return {runner->run(frame, setup_with_blur({32, 16}, 4), {}, {.inspected_file = file}).inspected.at(0), pixel,
                choices};
    }
};

int first_site(const Trace& trace, glsl::Site::Kind kind) {
    return static_cast<int>(std::ranges::find(trace.sites(), kind, &glsl::Site::kind) - trace.sites().begin());
}

int variable_on(const Trace& trace, int line, const std::string& name, int column = 0) {
    const glsl::Source& source = trace.run()->program().source();
    return trace.variable_at(source.number_of(source.files()[0], line), column, name);
}

const std::string row_sum = R"(void main() {
    float sum = 0.0;
    for (int i = 0; i < int(gl_FragCoord.y); ++i) {
        float red = texelFetch(in_color, ivec2(gl_FragCoord.xy) + ivec2(i, 0), 0).r;
        sum += red;
    }
    out_result = vec4(sum);
})";

}  // namespace

TEST_CASE_FIXTURE(Tracing, "any turn of a loop can be chosen, and its tap is where it read") {
    const int loop = first_site(trace(row_sum, {5, 7}), glsl::Site::Kind::loop);
    for (const auto& [wanted, turn] : {std::pair(1, 1), {4, 4}, {99, 7}}) {
        const Trace at_turn = trace(row_sum, {5, 7}, {{loop, wanted}});
        CHECK(at_turn.choice(loop) == turn);
        CHECK(at_turn.value(variable_on(at_turn, 4, "red")).value().x == 4 + turn);
        CHECK(at_turn.value(variable_on(at_turn, 5, "sum")).value().x == turn * (9 + turn) / 2);
        CHECK(at_turn.taps() == std::vector{glm::vec2((4.5 + turn) / 32, 7.5 / 16)});
    }
}

TEST_CASE_FIXTURE(Tracing, "a variable's picture has its value at that place in the code, in the chosen turn") {
    const int loop = first_site(trace(row_sum, {5, 7}), glsl::Site::Kind::loop);
    const Trace third = trace(row_sum, {5, 7}, {{loop, 3}});
    const Image in_loop = third.everywhere(variable_on(third, 5, "sum"));
    CHECK(*in_loop.at(10, 9) == 10 + 11 + 12);
    CHECK(has_not_run(*in_loop.at(10, 2)));
    CHECK(*third.everywhere(variable_on(third, 7, "sum")).at(10, 4) == 10 + 11 + 12 + 13);
    CHECK(*third.everywhere(variable_on(third, 3, "i", 45)).at(10, 4) == 2);
    CHECK(variable_on(third, 4, "in_color") == 0);

    Image inside = in_loop;
    for (int y = 0; y < inside.height; ++y) *inside.at(30, y) = *inside.at(31, y) = 3;  // these read past the edge
    const ValuePicture picture(inside, {glsl::Base::floating});
    CHECK(picture.low == "3");
    CHECK(picture.high == "90");
    CHECK(*picture.picture.at(10, 9) == 88);
    CHECK(contains(picture.key, "did not run"));
}

TEST_CASE_FIXTURE(Tracing, "the first NaN is found in its turn, and only at pixels that make one") {
    const std::string shader = R"(void main() {
    for (int i = 0; i < 9; ++i) {
        float root = sqrt(gl_FragCoord.x - float(i));
        out_result += root;
    }
    out_result.a = pow(gl_FragCoord.x - 9.0, 2.0);
    if (uv.y > 0.5) discard;
    float later = 2.0;
})";
    const Trace bad = trace(shader, {5, 12});
    REQUIRE(bad.troubles().size() == 2);
    CHECK(bad.troubles()[0].kind == Trace::Trouble::Kind::power);
    CHECK(bad.troubles()[1].site == variable_on(bad, 3, "root"));
    CHECK(bad.choice(first_site(bad, glsl::Site::Kind::loop)) == 7);
    CHECK(!bad.value(variable_on(bad, 8, "later")));
    const Trace good = trace(shader, {20, 3});
    CHECK(good.troubles().empty());
    CHECK(good.value(variable_on(good, 8, "later")));
}

TEST_CASE_FIXTURE(Gpu,
                  "every fragment pass of every technique shows the value that it writes, and is not changed by that") {
    const glm::ivec2 size(48, 32);
    const Image color =
        painted(size, 3, [](int x, int y) { return glm::vec3(x % 5, y % 3, x == 21 && y == 15 ? 200 : 1) / 4.0F; });
    const Image depth = painted(size, 1, [](int x, int y) { return glm::vec3(x < 20 ? 1 : 3 + y); });
    const Frame frame = frame_from_pictures(color, depth, 100);
    const CameraSetup setup = setup_with_blur(size, 6);
    int compared = 0;
    std::set<std::string> seen;
    for (const std::string& id : technique_ids()) {
        const auto technique = catalog().find(id);
        Runner runner(technique);
        const Image before = runner.run(frame, setup, {}, {}).result.texture->read(3);
        std::set<Path> files;
        for (const PassProgram& program : technique->programs) files.insert(program.source().files()[0]);
        for (const Path& file : files) {
            const RunResult result = runner.run(frame, setup, {}, {.inspected_file = file});
            for (const auto& run : result.inspected) {
                const Pass& pass = run->pass();
                if (!seen.insert(pass.place).second) continue;
                INFO(id, ": ", pass.name);
                const Trace trace(run, run->pixel_at({0.45, 0.5}));
                const auto is_in_loop = [&](int site) {
                    return trace.sites()[trace.sites()[site].within].kind == glsl::Site::Kind::loop;
                };
                const auto buffer = std::ranges::find(result.buffers, &pass.writes[0], &NamedBuffer::declaration);
                std::optional<glm::vec4> last;
                for (int site = 0; site < std::ssize(trace.sites()); ++site) {
                    const std::string& label = trace.sites()[site].label;
                    if (trace.value(site) && (label == "OUTPUT" || label == "out_" + pass.writes[0].name))
                        last = is_in_loop(site) ? std::nullopt : trace.value(site);  // a loop shows its first turn
                }
                if (!last || pass.sprites || buffer == result.buffers.end()) continue;
                const float written = buffer->buffer.texture->read_texel(trace.pixel()).x;
                CHECK(std::abs(last->x - written) <= 0.02 * std::max(std::abs(written), 0.2F));
                ++compared;
            }
        }
        CHECK(max_difference(runner.run(frame, setup, {}, {}).result.texture->read(3), before) == 0);
    }
    CHECK(compared > 60);
}

TEST_CASE("every fragment shader can be traced, those that need their own draws or a switch too") {
    for (const auto& technique : catalog().techniques()) {
        for (const PassProgram& program : technique->programs) {
            const Pass& pass = technique->manifest.passes[&program - technique->programs.data()];
            if (pass.is_compute()) continue;
            INFO(pass.place);
            const std::string preamble =
                pass_preamble(technique->manifest, pass, Scope(technique->manifest, {}, {}),
                              {.replay = Replay::values, .which_case = 0}, gl::Stage::fragment, program.source());
            CHECK(glsl::with_tracing(preamble + "\n" + program.source().expanded(), preamble.size(), {}).sites.size() >
                  3);
        }
    }
}

}  // namespace doflab::test
