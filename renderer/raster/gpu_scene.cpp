#include "raster/gpu_scene.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "gl/context.hpp"

namespace doflab {
namespace {

struct MapSlot {
    const char* name;  // in scene/material.glsl
    TextureUse Material::*use;
    bool srgb;
    bool needs_light;  // but for what glass lets through, which every kind of draw must agree on
};

constexpr std::array<MapSlot, 13> map_slots{{
    {"BASE_COLOR", &Material::base_color_map, true, false},
    {"EMISSION", &Material::emission_map, true, false},
    {"METAL_ROUGHNESS", &Material::metal_roughness_map, false, true},
    {"NORMAL", &Material::normal_map, false, true},
    {"OCCLUSION", &Material::occlusion_map, false, true},
    {"THICKNESS", &Material::thickness_map, false, true},
    {"SPECULAR", &Material::specular_map, false, true},
    {"SPECULAR_COLOR", &Material::specular_color_map, true, true},
    {"SHEEN_COLOR", &Material::sheen_color_map, true, true},
    {"SHEEN_ROUGHNESS", &Material::sheen_roughness_map, false, true},
    {"CLEARCOAT", &Material::clearcoat_map, false, true},
    {"CLEARCOAT_ROUGHNESS", &Material::clearcoat_roughness_map, false, true},
    {"CLEARCOAT_NORMAL", &Material::clearcoat_normal_map, false, true},
}};

/// Fresnel's equation, head-on from air.
float reflectance_of(float refractive_index) {
    const float amplitude = (refractive_index - 1) / (refractive_index + 1);
    return amplitude * amplitude;
}

bool has_own_specular(const Material& surface) {
    return surface.refractive_index != Material{}.refractive_index || surface.specular != 1 ||
           surface.specular_color != glm::vec3(1) || surface.specular_map.image >= 0 ||
           surface.specular_color_map.image >= 0;
}

gl::Sampler::Wrap gl_wrap(Wrap wrap) {
    using enum gl::Sampler::Wrap;
    return wrap == Wrap::repeat ? repeat : wrap == Wrap::clamp ? clamp : mirror;
}

/// In the order of their locations in scene/surface.vert.
std::vector<gl::Mesh::Attribute> attributes_of(const Mesh& mesh) {
    return {gl::Mesh::attribute(mesh.positions),
            gl::Mesh::attribute(mesh.normals),
            gl::Mesh::attribute(mesh.tangents),
            gl::Mesh::attribute(mesh.uv0),
            gl::Mesh::attribute(mesh.uv1),
            gl::Mesh::attribute(mesh.colors),
            {std::as_bytes(std::span(mesh.bind_vertices)), 1}};
}

float least_alpha(const Image8& image) {
    int least = 255;
    for (std::size_t at = 3; image.channels == 4 && at < image.values.size(); at += 4)
        least = std::min<int>(least, image.values[at]);
    return static_cast<float>(least) / 255;
}

bool outside_frustum(const Bounds& bounds, const glm::mat4& clip_from_scene) {
    unsigned beyond_all = ~0U;
    for (int i = 0; i < 8; ++i) {
        const glm::vec4 p = clip_from_scene * glm::vec4(bounds.corner(i), 1);
        beyond_all &= (p.x < -p.w ? 1U : 0U) | (p.x > p.w ? 2U : 0U) | (p.y < -p.w ? 4U : 0U) | (p.y > p.w ? 8U : 0U) |
                      (p.w < 0 ? 16U : 0U);
    }
    return beyond_all != 0;
}

}  // namespace

GpuScene::GpuScene(std::shared_ptr<const Scene> scene) : scene_(std::move(scene)) {
    make_batches();
    for (const Material& surface : scene_->materials) {
        const int image = surface.base_color_map.image;
        if (surface.alpha_mode == AlphaMode::blend && image >= 0 && !least_alphas_.contains(image))
            least_alphas_[image] = least_alpha(scene_->images[image]);
    }
    has_see_through_ =
        std::ranges::any_of(batches_, [&](const Batch& batch) { return has(batch, Texels::see_through); });
    for (const Mesh& mesh : scene_->meshes) meshes_.emplace_back(attributes_of(mesh), mesh.indices, transforms_);
    gl::check("taking the scene");
}

void GpuScene::make_batches() {
    std::map<std::pair<int, bool>, std::vector<const Instance*>> groups;
    std::vector<glm::mat4> transforms;
    std::vector<bool> is_mover(scene_->instances.size());
    for (const Rig::Mover& mover : scene_->rig.movers) {
        if (mover.instance >= 0) is_mover[mover.instance] = true;
        const glm::mat4 placed = mover.instance >= 0 ? scene_->instances[mover.instance].scene_from_mesh : glm::mat4(1);
        batches_.push_back({.mesh = mover.mesh,
                            .first_instance = static_cast<int>(transforms.size()),
                            .instance_count = 1,
                            .mirrored = glm::determinant(glm::mat3(placed)) < 0,
                            .bounds = scene_->meshes[mover.mesh].bounds.transformed(placed),
                            .mover = static_cast<int>(transforms.size())});
        transforms.push_back(placed);
    }
    for (const Instance& instance : scene_->instances) {
        if (is_mover[&instance - scene_->instances.data()]) continue;
        groups[{instance.mesh, glm::determinant(glm::mat3(instance.scene_from_mesh)) < 0}].push_back(&instance);
    }
    for (const auto& [key, instances] : groups) {
        const Mesh& mesh = scene_->meshes[key.first];
        // Blended instances are sorted one by one, so each is a batch.
        const bool apart = scene_->materials[mesh.material].alpha_mode == AlphaMode::blend;
        for (const Instance* instance : instances) {
            if (apart || instance == instances.front()) {
                batches_.push_back(
                    {.mesh = key.first, .first_instance = static_cast<int>(transforms.size()), .mirrored = key.second});
            }
            const Bounds placed = mesh.bounds.transformed(instance->scene_from_mesh);
            batches_.back().bounds.include(placed.min);
            batches_.back().bounds.include(placed.max);
            ++batches_.back().instance_count;
            transforms.push_back(instance->scene_from_mesh);
        }
    }
    transforms_ = gl::Buffer(std::as_bytes(std::span(transforms)));
}

void GpuScene::set_moments(std::optional<double> now_s, std::optional<double> last_s) {
    is_posed_ = now_s && !scene_->rig.movers.empty();
    if (is_posed_ && now_s) rig_.set_moments(*now_s, last_s.value_or(*now_s));
}

std::vector<const Batch*> GpuScene::visible(const glm::mat4& clip_from_scene) const {
    std::vector<const Batch*> found;
    for (const Batch& batch : batches_) {
        if (moves(batch) || (was_there(batch) && !outside_frustum(batch.bounds, clip_from_scene)))
            found.push_back(&batch);
    }
    std::ranges::stable_sort(found, {}, [&](const Batch* batch) {
        const float z = (clip_from_scene * glm::vec4(batch->bounds.center(), 1)).w;
        const bool blended = material(*batch).alpha_mode == AlphaMode::blend;
        return std::pair(blended, blended ? -z : z);
    });
    return found;
}

bool GpuScene::has(const Batch& batch, Texels texels) const {
    const Material& surface = material(batch);
    if (surface.alpha_mode != AlphaMode::blend) return texels == Texels::unblended;
    if (texels == Texels::unblended) return false;
    if (texels == Texels::nearly_opaque) return surface.base_color.a >= solid_alpha;
    const int image = surface.base_color_map.image;
    const bool painted = !scene_->meshes[batch.mesh].colors.empty();
    const bool grey = glm::vec3(surface.base_color) == glm::vec3(surface.base_color.r) && image < 0 && !painted &&
                      surface.absorption == glm::vec3(surface.absorption.r);
    if (texels == Texels::tinting) return surface.transmission > 0 && !grey;
    return painted || surface.transmission > 0 ||
           surface.base_color.a * (image < 0 ? 1 : least_alphas_.at(image)) < solid_alpha;
}

std::string GpuScene::features(const Batch& batch, Shading shading, Texels texels) const {
    const Mesh& mesh = scene_->meshes[batch.mesh];
    const Material& surface = material(batch);
    const bool masked = surface.alpha_mode == AlphaMode::mask;
    // Where neither colour nor alpha matters, all materials share one program.
    const bool bare = shading == Shading::depth_only && !masked && texels == Texels::unblended;
    const bool lit = shading == Shading::lit && !surface.unlit;
    const bool glass = surface.transmission > 0 && !bare;
    std::string defines;
    const auto define = [&](bool wanted, std::string_view text) {
        if (wanted) defines += fmt::format("#define {}\n", text);
    };
    int unit = 0;  // the maps in use take the units from 0 on
    for (const MapSlot& slot : map_slots) {
        const TextureUse& use = surface.*slot.use;
        if (use.image >= 0 && !bare && (lit || glass || !slot.needs_light)) {
            const char* uv = use.uv_set == 1 && !mesh.uv1.empty() ? "uv1" : "uv0";
            defines += fmt::format(
                "#define {0}_UV mapped(map{1}_transform, {2})\n#define {0}_TEXEL read_map(map{1}, {0}_UV)\n", slot.name,
                unit, uv);
        } else {
            defines.append("#define ").append(slot.name).append("_TEXEL vec4(1.0)\n");
        }
        unit += use.image >= 0 ? 1 : 0;
    }
    const bool bends = moves(batch) && !mesh.bind.texels.empty();
    define(moves(batch), "MOVES");
    define(bends, "BENDS");
    define(bends && !mesh.bind.has_normals, "FLAT");
    define(lit, "LIT");
    define(lit && surface.is_matte(), "MATTE");
    define(glass, "GLASS");
    define(glass && surface.absorption != glm::vec3(0), "ABSORBING");
    define((lit || glass) && has_own_specular(surface), "SPECULAR");
    define((lit || glass) && surface.sheen_color != glm::vec3(0), "SHEEN");
    define((lit || glass) && surface.clearcoat > 0, "CLEARCOAT");
    define(lit && std::max(surface.normal_map.image, surface.clearcoat_normal_map.image) >= 0 &&
               !mesh.tangents.empty() && !bends,
           "TANGENTS");
    define(!mesh.colors.empty() && !bare, "VERTEX_COLORS");
    define(masked, "ALPHA_MASK");
    define(texels == Texels::nearly_opaque, "NEARLY_OPAQUE");
    define(texels == Texels::see_through, "SEE_THROUGH");
    define(texels == Texels::tinting, "TINTING");
    return defines;
}

void GpuScene::bind_map(const TextureUse& use, std::size_t unit, bool srgb) {
    gl::SharedTexture& texture = textures_[{use.image, srgb}];
    if (!texture)
        texture =
            gl::make_texture(scene_->images[use.image], srgb ? gl::Format::srgb8_alpha8 : gl::Format::rgba8, true);
    texture->bind(unit);
    samplers_.try_emplace({use.wrap_u, use.wrap_v, use.nearest}, gl_wrap(use.wrap_u), gl_wrap(use.wrap_v), use.nearest)
        .first->second.bind(unit);
}

void GpuScene::draw(const Batch& batch, const gl::Program& program, bool back_faces) {
    const Material& surface = material(batch);
    std::size_t unit = 0;
    for (const MapSlot& slot : map_slots) {
        const TextureUse& use = surface.*slot.use;
        if (use.image < 0) continue;
        if (const std::string transform = fmt::format("map{}_transform", unit);
            program.uniforms().contains(transform)) {
            bind_map(use, unit, slot.srgb);
            program.set(transform, use.image_from_uv);
        }
        ++unit;
    }
    program.set("base_color_factor", surface.base_color)
        .set("emission_factor", surface.emission)
        .set("metal_roughness_factor", glm::vec2(surface.metallic, surface.roughness))
        .set("transmission_factor", surface.transmission)
        .set("absorption_factor", surface.absorption * surface.thickness)
        .set("specular_factor",
             glm::vec4(surface.specular_color * reflectance_of(surface.refractive_index), surface.specular))
        .set("sheen_factor", glm::vec4(surface.sheen_color, surface.sheen_roughness))
        .set("clearcoat_factor",
             glm::vec3(surface.clearcoat, surface.clearcoat_roughness, surface.clearcoat_normal_scale))
        .set("normal_scale", surface.normal_scale)
        .set("occlusion_strength", surface.occlusion_strength)
        .set("alpha_cutoff", surface.alpha_cutoff);
    if (moves(batch)) rig_.bind(batch.mover, program);
    const bool mirrored = moves(batch) ? rig_.is_mirrored(batch.mover) : batch.mirrored;
    meshes_[batch.mesh].draw({batch.first_instance, batch.instance_count, mirrored, back_faces});
    gl::Sampler::unbind(unit);
}

}  // namespace doflab
