#include <algorithm>
#include "cli/setup.hpp"
#include "gl/context.hpp"
#include "input/own_picture.hpp"
#include "output/json.hpp"
#include "platform/platform.hpp"
#include "scoring/fit.hpp"

namespace doflab::cli {
namespace {

struct BenchCall : ViewCall {
    int frames = 15;
    bool fit = false;

    Options options() {
        return input_options() +
               Options{techniques_option(),
                       effect_option(),
                       {"--frames", &frames, "N", "Runs to take the median of; 15", false, Interval{1, 100000}},
                       fit_option(fit)};
    }
};

void run_bench(const BenchCall& call) {
    const Catalog catalog = load_catalog(call);
    const Document document = document_of(call, catalog);
    std::vector<Pane> panes = named_panes(call, document, catalog, catalog.comparable_ids(call.effect_or_usual()));
    if (std::ranges::any_of(panes, shows_picture))
        fail<UsageError>("a picture has no passes to time: give -t only techniques");
    const std::unique_ptr<Lab> lab = open_lab(document, catalog);
    warn_of_lens(catalog, lab->view(), panes);
    const SceneTimes scene = time_scene(*lab, std::clamp(call.frames / 3, 5, 50));  // for each of three kinds
    const glm::ivec2 size = lab->view().setup.camera.size_px;

    std::string table = fmt::format("{} at {}x{} on {}\nMedians of {} runs, by {}\n\n{:<30}{:>10.2f} ms\n",
                                    lab->input()->name, size.x, size.y, gl::renderer_name(), call.frames,
                                    gl::timing_method(), "one draw of the scene", scene.plain_ms);
    for (const auto& [what, ms] :
         {std::pair("with normals and ambient", scene.with_extras_ms), {"playing", scene.playing_ms}}) {
        if (ms > 0) table += fmt::format("  {:<28}{:>10.2f}\n", what, ms);
    }
    Json techniques = Json::array();
    for (Pane& pane : panes) {
        if (call.fit) run(fit_to_reference(*lab, pane));
        Timing timing;
        run(time_pane(*lab, pane, call.frames, timing));
        table += fmt::format("{:<30}{:>10.2f} ms{:>8.1f} MB\n", pane.technique, timing.median_ms, timing.memory_mb);
        Json passes = Json::array();
        for (const auto& [name, ms] : timing.passes) {
            table += fmt::format("  {:<28}{:>10.2f}\n", name, ms);
            passes.push_back({{"name", name}, {"median_ms", ms}});
        }
        techniques.push_back({{"id", pane.technique},
                              {"median_ms", timing.median_ms},
                              {"memory_mb", timing.memory_mb},
                              {"passes", passes}});
    }
    const Json json{{"renderer", gl::renderer_name()},
                    {"method", gl::timing_method()},
                    {"width", size.x},
                    {"height", size.y},
                    {"frames", call.frames},
                    {"scene_ms", scene.plain_ms},
                    {"scene_with_extras_ms", scene.with_extras_ms},
                    {"scene_playing_ms", scene.playing_ms},
                    {"techniques", techniques}};
    platform::print(stdout, call.json ? json_text(json) : table);
}

}  // namespace

Command bench_command() {
    return command_of("bench", "Time per technique and pass", run_bench);
}

}  // namespace doflab::cli
