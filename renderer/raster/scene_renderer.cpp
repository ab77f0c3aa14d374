#include "raster/scene_renderer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "raster/radiance.hpp"

namespace doflab {

namespace {

constexpr gl::DepthTest nearer = gl::DepthTest::greater_or_equal;  // depth is reversed
constexpr unsigned color_only = 1;                                 // of the targets

/// Coloured glass multiplies what lies behind it.
gl::DrawState tinting(gl::DepthTest test) {
    return {
        .blend = gl::Blend::tint, .blended = color_only, .written = color_only, .depth = test, .writes_depth = false};
}

/// Scaled with the scene's area, so that a change of units leaves the picture as it was.
std::vector<Light> lamps_in_world(const PlacedScene& placed, float strength) {
    const float scale = glm::length(glm::vec3(placed.world_from_scene[0]));
    std::vector<Light> lamps;
    for (Light lamp : placed.scene->scene().lights) {
        if (lamp.kind == Light::Kind::directional || strength == 0) continue;
        lamp.position = placed.world_from_scene * glm::vec4(lamp.position, 1);
        lamp.direction = glm::mat3(placed.world_from_scene) * lamp.direction / scale;
        lamp.intensity *= strength * scale * scale;
        lamp.range *= scale;
        lamps.push_back(lamp);
    }
    return lamps;
}

}  // namespace

void SceneRenderer::set_look(const Look& look) {
    look_ = look;
    sky_.set_look(look.sky);
    placed_ = {{&scene_, look.world_from_scene}};
    if (look.stage)
        placed_.push_back({&stages_.try_emplace(look.stage.get(), look.stage).first->second, look.world_from_stage});
}

/// The strongest first.
std::vector<Light> SceneRenderer::lamps() const {
    std::vector<Light> all = lamps_in_world(placed_.front(), look_.light_scale);
    if (look_.stage) std::ranges::copy(lamps_in_world(placed_.back(), 1), std::back_inserter(all));
    std::ranges::stable_sort(all, std::greater(), [](const Light& light) { return glm::length(light.intensity); });
    return all;
}

/// Three vectors a lamp, as scene/lighting.glsl unpacks them.
std::vector<glm::vec4> SceneRenderer::lamp_uniforms() const {
    std::vector<glm::vec4> packed;
    for (const Light& lamp : lamps()) {
        if (packed.size() == 3 * max_lamps) break;
        packed.emplace_back(lamp.position, lamp.range > 0 ? 1 / (lamp.range * lamp.range) : 0);
        packed.emplace_back(lamp.intensity, lamp.cone().y);
        packed.emplace_back(lamp.direction * lamp.cone().x, 0);
    }
    return packed;
}

Lighting SceneRenderer::lighting(const Bounds& body) {
    sky_.update_light();
    return {.model = scene_.shared_scene(),
            .world_from_model = look_.world_from_scene,
            .body = body.transformed(look_.world_from_scene),
            .stage = look_.stage,
            .world_from_stage = look_.world_from_stage,
            .sky = sky_.small_panorama(),
            .to_sun = look_.sky.to_sun,
            .sun_light = look_.sky.sun_light,
            .lamps = lamps()};
}

/// Brings the lights up to date, so call it before any render pass has begun.
SceneRenderer::DrawBatch SceneRenderer::batch_drawer(const Camera& camera, const ViewSample& sample, Shading shading) {
    const bool sun = shading == Shading::lit && look_.sky.sun_light != glm::vec3(0);
    if (shading == Shading::lit) sky_.update_light();
    if (sun) shadows_.update(placed_, look_, camera);
    const bool traced = shading == Shading::lit && look_.traced;
    if (traced && (!traced_ || traced_->light() != look_.traced)) traced_.emplace(look_.traced, sky_);
    if (!look_.traced) traced_.reset();
    const std::vector<glm::vec4> lamps = shading == Shading::lit ? lamp_uniforms() : std::vector<glm::vec4>();
    const std::string lights = fmt::format("#define LAMP_COUNT {}\n#define SUN {}\n", lamps.size() / 3, sun ? 1 : 0);

    return [=, this, prepared = std::set<const gl::Program*>()](const PlacedScene& placed, const Batch& batch,
                                                                Texels texels, std::string_view define) mutable {
        const Mesh* own = placed.scene == &scene_ ? &scene_.scene().meshes[batch.mesh] : nullptr;
        const Bounds place = batch.bounds.transformed(placed.world_from_scene);
        std::string features =
            placed.scene->features(batch, shading, texels) + lights + (traced ? traced_->features(own, place) : "");
        if (!define.empty()) features += fmt::format("#define {}\n", define);
        const gl::Program& program = programs_.use(features);
        if (prepared.insert(&program).second) {
            program.set("clip_from_world", clip_from_world(camera, sample))
                .set("eye", eye_position(camera, sample))
                .set("max_radiance", max_radiance)
                .set("solid_alpha", solid_alpha)
                .set_array("lamps", lamps);
            if (shading == Shading::lit) sky_.bind_light(program);
            if (sun) shadows_.bind(program);
            if (traced) traced_->bind(program);
        }
        if (traced) traced_->bind_for(program, own, place);
        program.set("world_from_scene", placed.world_from_scene);
        placed.scene->draw(batch, program, placed.scene->material(batch).double_sided);
    };
}

Frame SceneRenderer::draw(const Camera& camera, const ViewSample& sample, SceneTargets& targets, bool depth_only) {
    const Shading shading = depth_only ? Shading::depth_only : look_.unlit ? Shading::unlit : Shading::lit;
    const DrawBatch draw_batch = batch_drawer(camera, sample, shading);
    const glm::mat4 view_projection = clip_from_world(camera, sample);
    const std::vector<const Batch*> batches = scene_.visible(view_projection * look_.world_from_scene);

    gl::ensure(targets.solid, {camera.size_px, gl::Format::rgba16f}, "scene colour");
    gl::ensure(targets.depth, {.size = camera.size_px, .format = gl::Format::r32f, .keeps_precision = true},
               "scene depth");
    gl::ensure(targets.z_buffer, {camera.size_px, gl::Format::depth32f}, "z buffer");
    {
        const gl::RenderPass pass({targets.solid.get(), targets.depth.get()}, targets.z_buffer.get());
        pass.clear_color(0, glm::vec4(look_.background.value_or(glm::vec3(0)), 1));
        pass.clear_color(1, glm::vec4(camera.far_m));
        pass.clear_depth(0);
        pass.set({.depth = nearer});
        for (const Batch* batch : batches) {
            if (scene_.has(*batch, Texels::unblended)) draw_batch(placed_.front(), *batch, Texels::unblended, "");
        }
        if (look_.stage) {
            for (const Batch* prop : placed_.back().scene->visible(view_projection * look_.world_from_stage))
                draw_batch(placed_.back(), *prop, Texels::unblended, "");
        }
        if (!depth_only && !look_.background) sky_.draw_background(pass, camera, sample);

        pass.set({.blend = gl::Blend::over, .blended = color_only, .depth = nearer});
        for (const Batch* batch : batches) {
            if (scene_.has(*batch, Texels::nearly_opaque))
                draw_batch(placed_.front(), *batch, Texels::nearly_opaque, "");
        }

        // The see-through layer has one alpha for all three channels, so glass gives its colour to what is behind it
        // here.
        pass.set(tinting(nearer));
        for (const Batch* batch : batches) {
            if (!depth_only && scene_.has(*batch, Texels::tinting))
                draw_batch(placed_.front(), *batch, Texels::tinting, "");
        }
    }
    Frame frame{.color = {targets.solid, next_version()},
                .depth = {targets.depth, next_version()},
                .motion = no_motion_,
                .jitter_px = sample.jitter_px,
                .serial = next_version()};
    if (!depth_only && scene_.has_see_through()) {
        draw_transparent(batches, draw_batch, batch_drawer(camera, sample, Shading::depth_only), targets);
        stack_transparent(camera, targets, frame);
    }
    gl::check("drawing the scene");
    return frame;
}

void SceneRenderer::draw_transparent(const std::vector<const Batch*>& batches, const DrawBatch& draw_batch,
                                     const DrawBatch& draw_shape, SceneTargets& targets) {
    gl::ensure(targets.transparent, targets.solid->description(), "see-through colour");
    gl::ensure(targets.weighted_depth, {targets.solid->size(), gl::Format::rg32f}, "see-through weighted depth");
    const std::vector<const gl::Texture*> layer{targets.transparent.get(), targets.weighted_depth.get()};
    for (const gl::Texture* texture : layer) texture->clear();
    const auto draw_all = [&](const DrawBatch& draw, Texels texels, std::string_view define) {
        for (const Batch* batch : batches) {
            if (scene_.has(*batch, texels)) draw(placed_.front(), *batch, texels, define);
        }
    };
    if (std::ranges::none_of(batches, [&](const Batch* batch) { return scene_.has(*batch, Texels::see_through); }))
        return;
    depth_order_.draw(
        layer, {*targets.z_buffer, *targets.depth},
        [&](std::string_view define) { draw_all(draw_shape, Texels::see_through, define); },
        [&](const gl::RenderPass& pass, gl::DepthTest test, std::string_view define) {
            if (test == gl::DepthTest::equal) {  // so other layers lie behind this one
                pass.set(tinting(test));
                draw_all(draw_shape, Texels::tinting, define);
            }
            pass.set({.blend = gl::Blend::layer, .depth = test, .writes_depth = false});
            draw_all(draw_batch, Texels::see_through, define);
        });
}

void SceneRenderer::stack_transparent(const Camera& camera, SceneTargets& targets, Frame& frame) {
    gl::ensure(targets.color, targets.solid->description(), "scene colour");
    gl::ensure(targets.opaque, targets.solid->description(), "opaque colour");
    gl::ensure(targets.transparent_depth, targets.depth->description(), "see-through depth");
    stack_.use().set("far_m", camera.far_m);
    targets.solid->bind(0);
    targets.transparent->bind(1);
    targets.weighted_depth->bind(2);
    gl::RenderPass({targets.color.get(), targets.opaque.get(), targets.transparent_depth.get()}).draw();
    frame = frame.with_colors_of({.color = {targets.color, next_version()},
                                  .opaque = {targets.opaque, next_version()},
                                  .transparent = {targets.transparent, next_version()},
                                  .transparent_depth = {targets.transparent_depth, next_version()}});
}

}  // namespace doflab
