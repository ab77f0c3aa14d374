#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <glm/glm.hpp>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "image/image.hpp"
#include "scene/rig.hpp"

namespace doflab {

struct Bounds {
    glm::vec3 min{std::numeric_limits<float>::max()};
    glm::vec3 max{std::numeric_limits<float>::lowest()};

    void include(glm::vec3 point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    void include(const Bounds& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }
    bool contains(glm::vec3 point) const { return point == glm::clamp(point, min, max); }
    /// With a margin on every side that makes a cube `factor` times as large.
    Bounds grown(float factor) const {
        const float margin = (factor - 1) * radius() / std::sqrt(3.0F);
        return {min - margin, max + margin};
    }
    glm::vec3 size() const { return max - min; }
    bool operator==(const Bounds&) const = default;
    bool empty() const { return min.x > max.x; }
    glm::vec3 center() const { return (min + max) * 0.5F; }
    float radius() const { return glm::length(max - min) * 0.5F; }
    glm::vec3 corner(int index) const { return glm::mix(min, max, glm::bvec3(index & 1, index & 2, index & 4)); }
    /// The box around this one's transformed corners.
    Bounds transformed(const glm::mat4& transform) const {
        Bounds moved;
        for (int i = 0; i < 8; ++i) moved.include(transform * glm::vec4(corner(i), 1));
        return moved;
    }
};

enum class Wrap { repeat, clamp, mirror };

/// How a material reads one of Scene::images.
struct TextureUse {
    int image = -1;  // none
    int uv_set = 0;  // 0 or 1
    /// From the mesh's UVs to the image's, whose v runs up from its bottom row. It holds glTF's flip of v.
    glm::mat3 image_from_uv{1};
    Wrap wrap_u = Wrap::repeat;
    Wrap wrap_v = Wrap::repeat;
    bool nearest = false;  // magnified without filtering
};

enum class AlphaMode { opaque, mask, blend };

/// glTF's metal-roughness model, with its extensions. Colours are linear.
struct Material {
    /// How many of its maps may be in use. A shader can count on 16 textures, and light and layers take six.
    static constexpr std::size_t most_maps = 10;

    glm::vec4 base_color{1};
    float metallic = 0;
    float roughness = 1;
    glm::vec3 emission{0};   // strength included
    float transmission = 0;  // the share that is glass, tinted by the base colour; such a material is blended
    float thickness = 0;     // of that glass, in the mesh's units; 0 for a thin shell
    glm::vec3 absorption{
        0};  // of solid glass: exp(−absorption × path) gets through, with the path in the scene's units
    glm::vec3 usual_attenuation{1};  // what gets through its whole thickness, for where a guide will do
    float refractive_index = 1.5F;   // 0 stands for infinity
    float specular = 1;              // the strength of a non-metal's reflection
    glm::vec3 specular_color{1};     // its tint, seen head-on
    glm::vec3 sheen_color{0};
    float sheen_roughness = 0;
    float clearcoat = 0;
    float clearcoat_roughness = 0;
    float clearcoat_normal_scale = 1;
    float normal_scale = 1;
    float occlusion_strength = 1;
    AlphaMode alpha_mode = AlphaMode::opaque;
    float alpha_cutoff = 0.5F;
    bool double_sided = false;
    bool unlit = false;
    TextureUse base_color_map;           // sRGB
    TextureUse metal_roughness_map;      // roughness in green, metal in blue; for glass, its share in red
    TextureUse normal_map;               // green points up the image
    TextureUse occlusion_map;            // red
    TextureUse emission_map;             // sRGB
    TextureUse thickness_map;            // green
    TextureUse specular_map;             // alpha
    TextureUse specular_color_map;       // sRGB
    TextureUse sheen_color_map;          // sRGB
    TextureUse sheen_roughness_map;      // alpha
    TextureUse clearcoat_map;            // red
    TextureUse clearcoat_roughness_map;  // green
    TextureUse clearcoat_normal_map;

    /// Those that matter most come first.
    auto maps() {
        return std::array{&base_color_map,     &normal_map,      &emission_map,         &metal_roughness_map,
                          &occlusion_map,      &sheen_color_map, &clearcoat_map,        &specular_map,
                          &specular_color_map, &thickness_map,   &clearcoat_normal_map, &clearcoat_roughness_map,
                          &sheen_roughness_map};
    }
    /// Its reflections are so rough that they are all but diffuse.
    bool is_matte() const {
        return metallic == 0 && roughness >= 0.7F && metal_roughness_map.image < 0 && clearcoat == 0;
    }
};

/// Indexed triangles of one material. Positions are finite, and every index is in range.
struct Mesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;  // unit length; always present
    // Each of these is empty, or has one entry per position.
    std::vector<glm::vec4> tangents;  // without them, shading derives a frame from the UVs
    std::vector<glm::vec2> uv0;
    std::vector<glm::vec2> uv1;
    std::vector<glm::vec4> colors;
    std::vector<float> bind_vertices;  // each one's number in `bind`, if the mesh bends as it moves
    std::vector<std::uint32_t> indices;
    int material = 0;  // always valid
    Bounds bounds;
    BindPose bind;
};

struct Instance {
    int mesh = 0;
    glm::mat4 scene_from_mesh{1};  // may mirror
    bool travels = false;          // in its animation, so far that it leaves its place
};

struct Light {
    enum class Kind { directional, point, spot };
    Kind kind = Kind::point;
    glm::vec3 position{0};
    glm::vec3 direction{0, -1, 0};  // the way that the light travels
    glm::vec3 intensity{1};         // colour × candela, or × lux if directional
    float range = 0;                // 0 is unlimited
    float inner_cone_rad = 0;
    float outer_cone_rad = 0;

    /// The scale and offset that take the cosine from its axis to 0 at the outer cone, and 1 at the inner.
    glm::vec2 cone() const {
        if (kind != Kind::spot) return {0, 1};
        const float scale = 1 / std::max(std::cos(inner_cone_rad) - std::cos(outer_cone_rad), 1e-3F);
        return {scale, -std::cos(outer_cone_rad) * scale};
    }
};

struct SceneCamera {
    std::string name;
    glm::vec3 position{0};
    glm::vec3 forward{0, 0, -1};
    glm::vec3 up{0, 1, 0};
    float vertical_fov_rad = 0.7F;
    std::optional<float> orthographic_half_height;  // set for an orthographic camera
};

/// Which animation poses a model, and at what moment. With neither, the model is at rest.
struct ScenePose {
    std::string animation;  // its name, its number from 1, or "none"
    std::optional<double> time_s;
};

struct SceneAnimation {
    std::string name;
    double seconds = 0;
};

/// A model as plain data, in its file's units, y up.
struct Scene {
    std::vector<Mesh> meshes;
    std::vector<Instance> instances;
    std::vector<Material> materials;
    std::vector<Image8> images;  // RGBA; only those that were decoded
    std::vector<Light> lights;
    std::vector<SceneCamera> cameras;
    std::vector<SceneAnimation> animations;
    ScenePose pose;  // that it is in
    Rig rig;
    Bounds reach;  // of the rig's movers, over the whole animation
    /// Positions are measured from this point of the file. It is 0 unless the model lies too far out for floats.
    glm::dvec3 origin{0};
    Bounds bounds;                // tight around the drawn vertices
    std::uint64_t triangles = 0;  // drawn, so instances count
    std::vector<std::string> warnings;
};

}  // namespace doflab
