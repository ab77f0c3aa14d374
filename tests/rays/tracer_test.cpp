#include "rays/tracer.hpp"

#include <glm/gtc/matrix_transform.hpp>
#include <random>

#include "gpu_support/gpu.hpp"

namespace doflab::test {

TEST_CASE("a ray finds the nearest of many cards, as a search of them all does") {
    std::mt19937 random(3);
    const auto any = [&] { return static_cast<float>(random() % 2001) / 1000 - 1; };
    Scene scene;
    std::vector<glm::vec3> middles;
    for (int i = 0; i < 300; ++i) {
        middles.emplace_back(any(), any(), any());
        add_card(scene, middles.back(), glm::vec2(0.1), {});
    }
    Progress progress;
    const Tracer tracer(parts_of(scene, glm::mat4(1)), progress);
    int hits = 0;
    for (int i = 0; i < 1000; ++i) {
        const glm::vec3 origin(any() + 1e-4F, any() + 1e-4F, 2);
        const glm::vec3 direction = i % 4 == 0 ? glm::vec3(0, 0, -1) : glm::vec3(0.3137F * any(), 0.3137F * any(), -1);
        float nearest = 9;
        for (const glm::vec3& middle : middles) {
            const glm::vec3 off = glm::abs(origin + direction * (2 - middle.z) - middle);
            if (std::max(off.x, off.y) <= 0.1F) nearest = std::min(nearest, 2 - middle.z);
        }
        CHECK(std::abs(tracer.first(origin, direction).value_or(Hit{.distance = 9}).distance - nearest) < 1e-5);
        hits += nearest < 9 ? 1 : 0;
    }
    CHECK(hits > 700);
}

TEST_CASE("rays go through glass and undrawn backs, and meet a mirrored or flattened instance's front") {
    Scene scene;
    add_card(scene, {0, 0, 1}, glm::vec2(1), {.base_color = glm::vec4(0.2F), .alpha_mode = AlphaMode::blend});
    add_card(scene, {0, 0, 0}, glm::vec2(1), {});
    for (const glm::vec3 scale : {glm::vec3(1), glm::vec3(-1, 1, 1), glm::vec3(1, 1, 0)}) {
        scene.instances[1].scene_from_mesh = glm::scale(glm::mat4(1), scale);
        Progress progress;
        const Tracer tracer(parts_of(scene, glm::mat4(1)), progress);
        CHECK(std::abs(tracer.first_drawn({0.1, 0.2, 3}, {0, 0, -1}).value_or(Hit()).distance - 3) < 1e-4);
        CHECK(!tracer.first_drawn({0.1, 0.2, -3}, {0, 0, 1}));
    }
}

}  // namespace doflab::test
