#include "raster/sun_shadows.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "gl/render_pass.hpp"

namespace doflab {
namespace {

constexpr int map_side = 2048;
constexpr std::size_t shadow_unit = 12;
constexpr int moving_map = 2;

bool casts_shadow(const Material& material) {
    const bool dark_glass = material.transmission > 0 && material.base_color.a == 1 &&
                            luminance(glm::vec3(material.base_color) * material.usual_attenuation) < 0.2F;
    return material.alpha_mode != AlphaMode::blend || dark_glass;
}

}  // namespace

void SunShadows::update(const std::vector<PlacedScene>& scenes, const Look& look, const Camera& camera) {
    const GpuScene& model = *scenes.front().scene;
    const int width = 2 * map_side + (model.scene().rig.movers.empty() ? 0 : map_side / 2);
    if (gl::ensure(maps_, {{width, map_side}, gl::Format::depth32f}, "sun shadows")) maps_->compare_depths();
    const Bounds& bounds = look.bounds;
    const float whole = std::max(bounds.radius(), 1e-6F) * 1.01F;
    const glm::mat4 sun_from_world = glm::transpose(Camera{.position = look.sky.to_sun}.axes());
    const glm::vec3 middle = sun_from_world * glm::vec4(bounds.center(), 1);

    // The fine map moves and grows in steps, so orbiting never redraws it and panning seldom does.
    // On a stage, little but the subject is ever sharp.
    const float fine = std::exp2(std::ceil(
        std::log2(std::max((look.stage ? 0.4F : 1.5F) * glm::distance(camera.position, camera.target), 1e-6F))));
    const glm::vec2 target =
        glm::round(glm::vec2(sun_from_world * glm::vec4(camera.target, 1)) * (4 / fine)) * (fine / 4);

    for (int index = 0; index < 2; ++index) {
        const bool covers_all = index == 1 || fine >= whole;
        const float radius = covers_all ? whole : fine;
        const glm::vec2 center = covers_all ? glm::vec2(middle) : target;
        const glm::mat4 clip_from_world = glm::orthoRH_ZO(center.x - radius, center.x + radius, center.y - radius,
                                                          center.y + radius, -middle.z - whole, -middle.z + whole) *
                                          sun_from_world;
        // These two lack what moves, whatever the moment.
        draw(index,
             {clip_from_world, scenes, 2 * radius / map_side, model.is_posed() ? std::optional(0.0) : std::nullopt});
    }
    if (!model.is_posed() || model.scene().reach.empty()) return;
    const Bounds reach = model.scene().reach.transformed(sun_from_world * look.world_from_scene);
    const float radius = 0.56F * std::max({reach.size().x, reach.size().y, 1e-6F});
    const glm::vec3 center = reach.center();
    const float half_depth = std::max(reach.radius(), radius) * 1.2F;
    draw(moving_map, {glm::orthoRH_ZO(center.x - radius, center.x + radius, center.y - radius, center.y + radius,
                                      -center.z - half_depth, -center.z + half_depth) *
                          sun_from_world,
                      {scenes.front()},
                      4 * radius / map_side,
                      camera.pose_s});
}

void SunShadows::draw(int index, Cascade wanted) {
    Cascade& cascade = cascades_.at(index);
    if (cascade == wanted) return;
    cascade = std::move(wanted);
    const glm::ivec2 size(index == moving_map ? map_side / 2 : map_side);
    const gl::RenderPass pass({}, maps_.get());
    const gl::ScopedScissor its_part({index * map_side, 0}, size);
    pass.clear_depth(1);
    pass.set_viewport({index * map_side, 0}, size);
    pass.set({.depth = gl::DepthTest::less});
    for (const auto& [scene, world_from_scene] : cascade.scenes) {
        for (const Batch* batch : scene->visible(cascade.clip_from_world * world_from_scene)) {
            if (!casts_shadow(scene->material(*batch)) || scene->moves(*batch) != (index == moving_map)) continue;
            const gl::Program& program = programs_.use(scene->features(*batch, Shading::depth_only));
            program.set("clip_from_world", cascade.clip_from_world).set("world_from_scene", world_from_scene);
            scene->draw(*batch, program, true);
        }
    }
}

void SunShadows::bind(const gl::Program& program) const {
    maps_->bind(shadow_unit);
    program.set("fine_shadow_from_world", cascades_[0].clip_from_world)
        .set("wide_shadow_from_world", cascades_[1].clip_from_world)
        .set("shadow_texel_m", glm::vec3(cascades_[0].texel_m, cascades_[1].texel_m, cascades_[moving_map].texel_m))
        .set("moving_shadow_from_world", cascades_[moving_map].clip_from_world);
}

}  // namespace doflab
