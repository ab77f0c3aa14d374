#include "cli/setup.hpp"
#include "gl/context.hpp"
#include "image/write.hpp"
#include "lab/driver_check.hpp"
#include "platform/platform.hpp"
#include "report/json.hpp"
#include "window/window.hpp"

namespace doflab::cli {

void check(const Call& call) {
    start_gl_without_window();
    DriverCheck found;
    run(check_driver(found));
    Json results = Json::array();
    for (const DriverCheck::Result& result : found.results) {
        results.push_back({{"name", result.name}, {"ok", result.ok}, {"detail", result.detail}});
        if (!call.output.empty() && !result.picture.empty())
            write_file(to_path(call.output) / (result.name + ".png"), encode_png(result.picture));
    }
    const Json json{{"version", DOFLAB_VERSION},       {"system", platform::system_name()},
                    {"renderer", gl::renderer_name()}, {"driver", gl::driver_name()},
                    {"ok", found.failures() == 0},     {"results", results}};
    platform::print(stdout, call.json ? json_text(json) : found.text());
    if (found.failures() > 0)
        fail("this driver draws {} of {} pictures wrongly", found.failures(), found.results.size());
}

}  // namespace doflab::cli
