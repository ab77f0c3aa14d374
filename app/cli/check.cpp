#include <optional>

#include "base/outputs.hpp"
#include "cli/setup.hpp"
#include "gl/context.hpp"
#include "image/write.hpp"
#include "output/json.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"
#include "scoring/driver_check.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct CheckCall : Call {
    std::string output;
    bool overwrite = false;

    Options options() {
        return {{"-o,--output", &output, "DIR", "Also write the techniques' pictures to this folder"},
                overwrite_option(overwrite)};
    }
};

void run_check(const CheckCall& call) {
    std::optional<OutputFolder> folder;
    if (!call.output.empty()) {
        std::vector<std::string> pictures;
        for (const Path& known : list_folder(data_folder() / "assets/check"))
            pictures.push_back(to_text(known.filename()));
        folder.emplace(to_path(call.output), std::vector<Path>(), call.overwrite).claim(pictures);
    }
    start_gl_without_window();
    DriverCheck found;
    run(check_driver(found));
    Json results = Json::array();
    for (const DriverCheck::Result& result : found.results) {
        results.push_back({{"name", result.name}, {"ok", result.ok}, {"detail", result.detail}});
        if (folder && !result.picture.empty()) folder->write(result.name + ".png", encode_png(result.picture));
    }
    if (folder) folder->finish();
    const Json json{{"version", DOFLAB_VERSION},       {"system", platform::system_name()},
                    {"renderer", gl::renderer_name()}, {"driver", gl::driver_name()},
                    {"ok", found.failures() == 0},     {"results", results}};
    platform::print(stdout, call.json ? json_text(json) : found.text());
    if (found.failures() > 0)
        fail("this driver draws {} of {} pictures wrongly", found.failures(), found.results.size());
}

}  // namespace

Command check_command() {
    return command_of("check", "Tests this machine's graphics driver against known answers", run_check);
}

}  // namespace doflab::cli
