#include "input/stage.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "input/placement.hpp"
#include "platform/data_folder.hpp"
#include "scene/load.hpp"
#include "settings/document.hpp"

namespace doflab {

const Stage& stage_named(const std::string& name) {
    static std::mutex mutex;
    static std::map<std::string, Stage> stages;
    const std::scoped_lock lock(mutex);
    if (!stages.contains(name)) {
        const Path folder = data_folder() / "assets/stages" / to_path(name);
        Settings light = read_document(read_toml(folder / "scene.toml"), core_schema(), folder).settings;
        const Path model = to_path(light.take_group("input").get(key::input::scene));
        Progress unwatched;
        stages.emplace(name, Stage{std::make_shared<Scene>(load_scene(model, unwatched)), light});
    }
    return stages.at(name);
}

Settings stage_place_settings(const StagePlace& place, double scale, glm::dvec3 origin) {
    return {{key::stage::position, glm::dvec3(place.middle) * scale + origin},
            {key::stage::size, std::clamp(with_digits(place.size * scale, 4), 1e-6, 1e9)},
            {key::stage::bearing, std::round(glm::degrees(double{place.bearing_rad}))}};
}

StagePlace stage_place(const Settings& settings, glm::dvec3 origin) {
    return {settings.get(key::stage::position) - origin, static_cast<float>(settings.get(key::stage::size)),
            static_cast<float>(glm::radians(settings.get(key::stage::bearing)))};
}

}  // namespace doflab
