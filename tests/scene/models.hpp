#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "image/write.hpp"
#include "scene/load.hpp"
#include "support/damage.hpp"
#include "support/scratch.hpp"

namespace doflab::test {

inline Scene open_model(const Path& path) {
    Progress progress;
    Scene scene = load_scene(path, progress);
    CHECK(broken_promise(scene) == "");
    CHECK(progress.fraction() == 1);
    return scene;
}

inline Scene open_model(std::string_view name, std::string_view bytes) {
    return open_model(Scratch().write(name, bytes));
}

inline Scene posed(std::string_view bytes, const ScenePose& pose, std::string_view name = "model.glb") {
    Progress progress;
    return load_scene(Scratch().write(name, bytes), progress, pose);
}

inline void check_refused(std::string_view name, std::string_view bytes, std::string_view cause) {
    const std::string message = error_of([&] { open_model(name, bytes); });
    INFO(message);
    CHECK(contains(message, name));
    CHECK(contains(message, cause));
}

/// Any damage gives a sound scene, or an Error that names the file.
inline void check_withstands_damage(std::string_view name, const std::string& bytes, int rounds) {
    const Scratch scratch;
    std::mt19937 random(1);
    for (int round = 0; round < rounds; ++round) {
        CAPTURE(round);
        const std::string message = error_of([&] { open_model(scratch.write(name, damaged(bytes, random))); });
        CHECK((message.empty() || contains(message, name)));
    }
}

inline bool warns_of(const Scene& scene, std::string_view part) {
    return std::ranges::any_of(scene.warnings, [&](const std::string& warning) { return contains(warning, part); });
}

inline bool close(glm::vec3 found, glm::vec3 wanted, float tolerance = 1e-3F) {
    return glm::distance(found, wanted) < tolerance;
}

inline std::string flat_png(std::vector<std::uint8_t> rgba) {
    Image8 image(1, 1, 4);
    image.values = std::move(rgba);
    return encode_png(image);
}

}  // namespace doflab::test
