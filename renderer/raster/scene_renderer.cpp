#include "raster/scene_renderer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "base/names.hpp"
#include "raster/from_depth.hpp"
#include "raster/radiance.hpp"

namespace doflab {

namespace {

constexpr gl::DepthTest nearer = gl::DepthTest::greater_or_equal;  // depth is reversed
constexpr unsigned color_only = 1;                                 // of the targets
constexpr unsigned color_and_depth = 3;
constexpr unsigned color_and_ambient = 9;

/// Coloured glass multiplies what lies behind it.
gl::DrawState tinting(gl::DepthTest test, unsigned targets = color_only) {
    return {.blend = gl::Blend::tint, .blended = targets, .written = targets, .depth = test, .writes_depth = false};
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
            .lamps = lamps(),
            .leaves_places = look_.leaves_places};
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
    const std::string lights = fmt::format("#define LAMP_COUNT {}\n#define SUN {}\n{}", lamps.size() / 3, sun ? 1 : 0,
                                           scene_.is_posed() ? "#define MOVING_SHADOWS\n" : "");

    return [=, this, prepared = std::set<const gl::Program*>()](const PlacedScene& placed, const Batch& batch,
                                                                Texels texels, std::string_view define) mutable {
        const Mesh* own = placed.scene == &scene_ ? &scene_.scene().meshes[batch.mesh] : nullptr;
        const Bounds place = batch.bounds.transformed(placed.world_from_scene);
        std::string features = placed.scene->features(batch, shading, texels) + lights +
                               (traced && placed.scene->was_there(batch) ? traced_->features(own, place) : "");
        for (const std::string& name : split(define, ' ')) {
            if (!name.empty()) features += fmt::format("#define {}\n", name);
        }
        const gl::Program& program = programs_.use(features);
        if (prepared.insert(&program).second) {
            program.set("clip_from_world", clip_from_world(camera, sample))
                .set("eye", eye_position(camera, sample))
                .set("view_from_world", glm::transpose(camera.axes()))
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

Frame SceneRenderer::draw(const Camera& camera, const ViewSample& sample, SceneTargets& targets,
                          const DrawOptions& options) {
    const Camera last = options.last.value_or(camera);
    const bool has_motion = options.extras.motion && last != camera;
    const bool has_travel = (has_motion || options.notes_travel) && last.pose_s != camera.pose_s;
    scene_.set_moments(camera.pose_s, has_travel ? last.pose_s : camera.pose_s);
    const Shading shading = options.depth_only ? Shading::depth_only : look_.unlit ? Shading::unlit : Shading::lit;
    const DrawBatch draw_batch = batch_drawer(camera, sample, shading);
    const std::vector<const Batch*> batches = scene_.visible(clip_from_world(camera, sample) * look_.world_from_scene);

    gl::ensure(targets.solid, {camera.size_px, gl::Format::rgba16f}, "scene colour");
    gl::ensure(targets.depth, {.size = camera.size_px, .format = gl::Format::r32f, .keeps_precision = true},
               "scene depth");
    gl::ensure(targets.z_buffer, {camera.size_px, gl::Format::depth32f}, "z buffer");
    const auto extra = [&](bool wanted, gl::SharedTexture& texture, gl::Format format, const char* label) {
        wanted ? void(gl::ensure(texture, {camera.size_px, format}, label)) : texture.reset();
        return Buffer{texture, wanted ? next_version() : 0};
    };
    Frame frame{.color = {targets.solid, next_version()},
                .depth = {targets.depth, next_version()},
                .motion = extra(has_motion, targets.motion, gl::Format::rg16f, "motion"),
                .normal = extra(options.extras.normal, targets.normal, gl::Format::rgba16f, "normals"),
                .ambient = extra(options.extras.ambient, targets.ambient, gl::Format::rgba16f, "ambient light"),
                .travel = extra(has_travel, targets.travel, gl::Format::rgba16f, "travel"),
                .jitter_px = sample.jitter_px,
                .serial = next_version()};
    draw_solid(camera, sample, batches, draw_batch, targets, options.depth_only);
    if (has_motion) {
        use_to_reproject(motion_, frame.depth, frame.travel, camera, last, sample);
        gl::RenderPass({targets.motion.get()}).draw();
    } else {
        frame.motion = no_motion_;
    }
    if (!options.depth_only && scene_.has_see_through()) {
        draw_transparent(batches, draw_batch, batch_drawer(camera, sample, Shading::depth_only), targets);
        stack_transparent(camera, targets, frame);
    }
    gl::check("drawing the scene");
    return frame;
}

void SceneRenderer::draw_solid(const Camera& camera, const ViewSample& sample, const std::vector<const Batch*>& batches,
                               const DrawBatch& draw_batch, SceneTargets& targets, bool depth_only) {
    std::vector<const gl::Texture*> outputs{targets.solid.get(), targets.depth.get(), targets.normal.get(),
                                            targets.ambient.get(), targets.travel.get()};
    while (outputs.back() == nullptr) outputs.pop_back();
    const std::string writes =
        fmt::format("{} {} {}", targets.normal ? "WRITES_NORMAL" : "", targets.ambient ? "WRITES_AMBIENT" : "",
                    targets.travel ? "WRITES_TRAVEL" : "");
    const auto draw_all = [&](Texels texels) {
        for (const Batch* batch : batches) {
            if (scene_.has(*batch, texels)) draw_batch(placed_.front(), *batch, texels, writes);
        }
    };
    const gl::RenderPass pass(outputs, targets.z_buffer.get());
    // The sky faces the camera, has no ambient share, and does not travel.
    const std::array<glm::vec4, 5> of_the_sky{
        {{look_.background.value_or(glm::vec3(0)), 1}, glm::vec4(camera.far_m), {0, 0, 1, 0}, {0, 0, 0, 1}, {}}};
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        if (outputs[i] != nullptr) pass.clear_color(static_cast<int>(i), of_the_sky.at(i));
    }
    pass.clear_depth(0);
    pass.set({.depth = nearer});
    draw_all(Texels::unblended);
    if (look_.stage) {
        for (const Batch* prop :
             placed_.back().scene->visible(clip_from_world(camera, sample) * look_.world_from_stage))
            draw_batch(placed_.back(), *prop, Texels::unblended, writes);
    }
    pass.set({.written = color_and_depth, .depth = nearer});
    if (!depth_only && !look_.background) sky_.draw_background(pass, camera, sample);

    pass.set({.blend = gl::Blend::over, .blended = color_and_ambient, .depth = nearer});
    draw_all(Texels::nearly_opaque);

    // The see-through layer has one alpha for all three channels, so glass gives its colour to what is behind it here.
    pass.set(tinting(nearer, color_and_ambient));
    if (!depth_only) draw_all(Texels::tinting);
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
    if (targets.ambient) {
        const gl::RenderPass pass({targets.ambient.get()});
        pass.set({gl::Blend::tint});
        cover_.use();
        targets.transparent->bind(0);
        pass.draw();
    }
    frame = frame.with_colors_of({.color = {targets.color, next_version()},
                                  .opaque = {targets.opaque, next_version()},
                                  .transparent = {targets.transparent, next_version()},
                                  .transparent_depth = {targets.transparent_depth, next_version()}});
}

}  // namespace doflab
