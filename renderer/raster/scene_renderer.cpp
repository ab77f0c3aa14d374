#include "raster/scene_renderer.hpp"

#include <algorithm>
#include <set>

#include "raster/radiance.hpp"

namespace doflab {

void SceneRenderer::set_look(const Look& look) {
    look_ = look;
    sky_.set_look(look.sky);
}

/// Three vectors a lamp, as scene/lighting.glsl unpacks them.
std::vector<glm::vec4> SceneRenderer::lamp_uniforms() const {
    std::vector<Light> lamps = scene_.scene().lights;
    std::erase_if(lamps,
                  [&](const Light& light) { return light.kind == Light::Kind::directional || look_.light_scale == 0; });
    std::ranges::stable_sort(lamps, std::greater(), [](const Light& light) { return glm::length(light.intensity); });
    lamps.resize(std::min(lamps.size(), max_lamps));

    const float scale = glm::length(glm::vec3(look_.world_from_scene[0]));
    std::vector<glm::vec4> packed;
    for (const Light& lamp : lamps) {
        const float range = lamp.range * scale;
        const bool spot = lamp.kind == Light::Kind::spot;
        const float cone_scale =
            spot ? 1 / std::max(std::cos(lamp.inner_cone_rad) - std::cos(lamp.outer_cone_rad), 1e-3F) : 0;
        packed.emplace_back(glm::vec3(look_.world_from_scene * glm::vec4(lamp.position, 1)),
                            range > 0 ? 1 / (range * range) : 0);
        // Scaled with the scene's area, so that a change of units leaves the picture as it was.
        packed.emplace_back(lamp.intensity * look_.light_scale * scale * scale,
                            spot ? -std::cos(lamp.outer_cone_rad) * cone_scale : 1);
        packed.emplace_back(glm::mat3(look_.world_from_scene) * lamp.direction * (cone_scale / scale), 0);
    }
    return packed;
}

void SceneRenderer::draw(const Camera& camera, const ViewSample& sample, SceneTargets& targets, bool depth_only) {
    const Shading shading = depth_only ? Shading::depth_only : look_.unlit ? Shading::unlit : Shading::lit;
    const bool sun = shading == Shading::lit && look_.sky.sun_light != glm::vec3(0);
    if (shading == Shading::lit) sky_.update_light();
    if (sun) shadows_.update(scene_, look_, camera);
    const std::vector<glm::vec4> lamps = shading == Shading::lit ? lamp_uniforms() : std::vector<glm::vec4>();
    const std::string lights = fmt::format("#define LAMP_COUNT {}\n#define SUN {}\n", lamps.size() / 3, sun ? 1 : 0);

    gl::ensure(targets.color, {camera.size_px, GL_RGBA16F}, "scene colour");
    gl::ensure(targets.depth, {camera.size_px, GL_R32F}, "scene depth");
    gl::ensure(targets.z_buffer, {camera.size_px, GL_DEPTH_COMPONENT32F}, "z buffer");
    const gl::RenderPass pass({targets.color.get(), targets.depth.get()}, targets.z_buffer.get());
    pass.clear_color(0, glm::vec4(look_.background.value_or(glm::vec3(0)), 1));
    pass.clear_color(1, glm::vec4(camera.far_m));
    pass.clear_depth(0);
    glEnable(GL_DEPTH_TEST);

    const glm::mat4 view_projection = clip_from_world(camera, sample);
    std::set<const gl::Program*> prepared;
    const auto draw_batch = [&](const Batch& batch) {
        const gl::Program& program = programs_.get(scene_.features(batch, shading) + lights).use();
        if (prepared.insert(&program).second) {
            program.set("clip_from_world", view_projection)
                .set("world_from_scene", look_.world_from_scene)
                .set("eye", eye_position(camera, sample))
                .set("max_radiance", max_radiance)
                .set_array("lamps", lamps);
            if (shading == Shading::lit) sky_.bind_light(program);
            if (sun) shadows_.bind(program);
        }
        (scene_.material(batch).double_sided ? glDisable : glEnable)(GL_CULL_FACE);
        glDepthFunc(GL_GEQUAL);
        scene_.draw(batch, program);
    };

    const std::vector<const Batch*> batches = scene_.visible(view_projection * look_.world_from_scene);
    auto batch = batches.begin();
    for (; batch != batches.end() && scene_.material(**batch).alpha_mode != AlphaMode::blend; ++batch)
        draw_batch(**batch);
    if (depth_only) return;

    glDisable(GL_CULL_FACE);
    if (!look_.background) sky_.draw_background(pass, camera, sample);

    glEnablei(GL_BLEND, 0);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColorMaski(1, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    for (; batch != batches.end(); ++batch) draw_batch(**batch);
    glDepthMask(GL_TRUE);
    glColorMaski(1, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

}  // namespace doflab
