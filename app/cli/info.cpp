#include "cli/setup.hpp"
#include "output/json.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {
namespace {

struct InfoCall : ViewCall {
    Options options() { return input_options(); }
};

void run_info(const InfoCall& call) {
    const Catalog catalog = load_catalog(call);
    const std::shared_ptr<const Input> input = load(document_of(call, catalog), catalog, Survey::never);
    Json json{{"name", input->name}};
    std::string text = input->name + "\n";
    if (const Picture* picture = input->picture.get()) {
        json.update(
            {{"triangles", 0},
             {"bounds", nullptr},
             {"textures", 0},
             {"width", picture->color.width},
             {"height", picture->color.height},
             {"depth", {{"min", picture->nearest_m}, {"median", picture->median_m}, {"max", picture->farthest_m}}}});
        text += fmt::format("  size       {}x{}\n  depth      {:g} to {:g} m, median {:g}\n", picture->color.width,
                            picture->color.height, picture->nearest_m, picture->farthest_m, picture->median_m);
    } else {
        const Scene& scene = *input->scene;
        const glm::dvec3 low = glm::dvec3(scene.bounds.min) + scene.origin;
        const glm::dvec3 high = glm::dvec3(scene.bounds.max) + scene.origin;
        json.update({{"triangles", scene.triangles},
                     {"bounds", {{"min", json_of(low)}, {"max", json_of(high)}}},
                     {"textures", scene.images.size()},
                     {"materials", scene.materials.size()},
                     {"lights", scene.lights.size()},
                     {"cameras", Json::array()}});
        text += fmt::format(
            "  triangles  {}\n  bounds     {:g}, {:g}, {:g} to {:g}, {:g}, {:g}\n  textures   {}\n  materials  {}\n  "
            "lights     {}\n",
            scene.triangles, low.x, low.y, low.z, high.x, high.y, high.z, scene.images.size(), scene.materials.size(),
            scene.lights.size());
        for (const SceneCamera& camera : scene.cameras) {
            json["cameras"].push_back(camera.name);
            text += fmt::format("  camera {:<4}{}\n", json["cameras"].size(), camera.name);
        }
        json["animations"] = Json::array();
        for (const SceneAnimation& animation : scene.animations) {
            json["animations"].push_back({{"name", animation.name}, {"seconds", animation.seconds}});
            text += fmt::format("  animation {}  {}, {:.2f} s\n", json["animations"].size(), animation.name,
                                animation.seconds);
        }
    }
    json["warnings"] = input->warnings;
    platform::print(stdout, call.json ? json_text(json) : text);
}

}  // namespace

Command info_command() {
    return command_of("info", "What was loaded", run_info);
}

}  // namespace doflab::cli
