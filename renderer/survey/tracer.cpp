#include "survey/tracer.hpp"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <algorithm>
#include <cmath>
#include <glm/gtc/type_ptr.hpp>
#include <new>
#include <vector>

#include "base/error.hpp"
#include "image/srgb.hpp"

namespace doflab {
namespace {

constexpr int most_layers = 24;  // that a ray goes through
constexpr float step_past = 1.0001F;

using OwnedScene = std::unique_ptr<RTCSceneTy, void (*)(RTCScene)>;

void intersect(RTCScene scene, RTCRayHit& query) {
#if RTC_VERSION_MAJOR >= 4
    rtcIntersect1(scene, &query);
#else
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcIntersect1(scene, &context, &query);
#endif
}

glm::vec4 texel(const Scene& scene, const TextureUse& use, const Mesh& mesh, const RTCHit& hit) {
    const std::vector<glm::vec2>& uvs = use.uv_set == 1 && !mesh.uv1.empty() ? mesh.uv1 : mesh.uv0;
    if (use.image < 0 || uvs.empty()) return glm::vec4(1);
    const std::uint32_t* corners = &mesh.indices[std::size_t{3} * hit.primID];
    const glm::vec2 uv = uvs[corners[0]] * (1 - hit.u - hit.v) + uvs[corners[1]] * hit.u + uvs[corners[2]] * hit.v;
    const glm::vec2 at = glm::fract(glm::vec2(use.image_from_uv * glm::vec3(uv, 1)));
    if (!std::isfinite(at.x + at.y)) return glm::vec4(1);
    const Image8& image = scene.images[use.image];
    const glm::ivec2 size(image.width, image.height);
    const glm::ivec2 pixel = glm::min(glm::ivec2(at * glm::vec2(size)), size - 1);
    const glm::vec4 stored = glm::vec4(glm::make_vec4(image.at(pixel.x, pixel.y))) / 255.0F;
    return {srgb_decode(stored.r), srgb_decode(stored.g), srgb_decode(stored.b), stored.a};
}

}  // namespace

/// Each instance is the geometry of its own number. A mesh that is placed once is copied into place, since rays pay
/// for every instance whose box they cross.
struct Tracer::Embree {
    std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)> device{rtcNewDevice(nullptr), rtcReleaseDevice};
    OwnedScene whole = new_scene();

    OwnedScene new_scene() const {
        if (!device) fail("the ray tracer, Embree, cannot start on this processor");
        OwnedScene made(rtcNewScene(device.get()), rtcReleaseScene);
        rtcSetSceneBuildQuality(made.get(), RTC_BUILD_QUALITY_LOW);
        rtcSetSceneFlags(made.get(), RTC_SCENE_FLAG_ROBUST);
        return made;
    }

    static void attach(RTCScene scene, RTCGeometry geometry, std::size_t id) {
        rtcCommitGeometry(geometry);
        rtcAttachGeometryByID(scene, geometry, static_cast<unsigned>(id));
        rtcReleaseGeometry(geometry);
    }

    void add_mesh(RTCScene scene, const Mesh& mesh, const glm::mat4& transform, std::size_t id) const {
        RTCGeometry geometry = rtcNewGeometry(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
        rtcSetGeometryBuildQuality(geometry, RTC_BUILD_QUALITY_LOW);
        auto* positions = static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
            geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3), mesh.positions.size()));
        if (positions == nullptr) throw std::bad_alloc();
        for (const glm::vec3& position : mesh.positions) *positions++ = transform * glm::vec4(position, 1);
        rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, mesh.indices.data(), 0,
                                   3 * sizeof mesh.indices[0], mesh.indices.size() / 3);
        attach(scene, geometry, id);
    }
};

Tracer::Tracer(const Scene& scene, const glm::mat3& turn)
    : scene_(scene), turn_(turn), embree_(std::make_unique<Embree>()) {
    std::vector<std::vector<std::size_t>> uses(scene.meshes.size());
    for (std::size_t i = 0; i < scene.instances.size(); ++i) uses[scene.instances[i].mesh].push_back(i);
    const auto transform_of = [&](std::size_t i) { return glm::mat4(turn) * scene.instances[i].scene_from_mesh; };
    for (std::size_t mesh = 0; mesh < uses.size(); ++mesh) {
        if (uses[mesh].size() == 1)
            embree_->add_mesh(embree_->whole.get(), scene.meshes[mesh], transform_of(uses[mesh][0]), uses[mesh][0]);
        if (uses[mesh].size() <= 1) continue;
        const OwnedScene shared = embree_->new_scene();
        embree_->add_mesh(shared.get(), scene.meshes[mesh], glm::mat4(1), 0);
        rtcCommitScene(shared.get());
        for (const std::size_t i : uses[mesh]) {
            const glm::mat4 transform = transform_of(i);
            if (glm::determinant(transform) == 0) continue;  // rays cannot be taken into a flattened mesh's space
            RTCGeometry geometry = rtcNewGeometry(embree_->device.get(), RTC_GEOMETRY_TYPE_INSTANCE);
            rtcSetGeometryInstancedScene(geometry, shared.get());
            rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, glm::value_ptr(transform));
            Embree::attach(embree_->whole.get(), geometry, i);
        }
    }
    rtcCommitScene(embree_->whole.get());
    if (rtcGetDeviceError(embree_->device.get()) == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
}

Tracer::~Tracer() = default;

std::optional<Hit> Tracer::first(glm::vec3 origin, glm::vec3 direction, float from) const {
    constexpr float largest = 1e18F;  // that Embree takes
    if (!(glm::length(origin) < largest && glm::length(direction) < largest)) return std::nullopt;
    for (int layer = 0; layer < most_layers; ++layer) {
        RTCRayHit query{
            .ray = {origin.x, origin.y, origin.z, from, direction.x, direction.y, direction.z, 0, INFINITY, ~0U},
            .hit = {.geomID = RTC_INVALID_GEOMETRY_ID, .instID = {RTC_INVALID_GEOMETRY_ID}}};
        intersect(embree_->whole.get(), query);
        const RTCHit& found = query.hit;
        if (found.geomID == RTC_INVALID_GEOMETRY_ID) break;
        from = query.ray.tfar * step_past;

        const Instance& instance =
            scene_.instances[found.instID[0] != RTC_INVALID_GEOMETRY_ID ? found.instID[0] : found.geomID];
        const Mesh& mesh = scene_.meshes[instance.mesh];
        const Material& material = scene_.materials[mesh.material];
        const std::uint32_t* corners = &mesh.indices[std::size_t{3} * found.primID];
        glm::vec4 color = material.base_color * texel(scene_, material.base_color_map, mesh, found);
        if (!mesh.colors.empty()) color *= mesh.colors[corners[0]];
        if (material.alpha_mode != AlphaMode::opaque &&
            color.a < (material.alpha_mode == AlphaMode::mask ? material.alpha_cutoff : 0.5F))
            continue;

        const glm::dmat3 placed(turn_ * glm::mat3(instance.scene_from_mesh));
        const auto edge = [&](int i) {
            return placed * glm::dvec3(mesh.positions[corners[i]] - mesh.positions[corners[0]]);
        };
        const glm::dvec3 across = glm::cross(edge(1), edge(2)) * (glm::determinant(placed) < 0 ? -1.0 : 1.0);
        const glm::vec3 normal = across / std::max(glm::length(across), 1e-300);
        const bool back = glm::dot(normal, direction) > 0;
        const bool emits = material.emission != glm::vec3(0);
        return Hit{.distance = query.ray.tfar,
                   .normal = back ? -normal : normal,
                   .color = glm::clamp(glm::vec3(color), 0.0F, 1.0F),
                   .back = back,
                   .drawn = !back || material.double_sided,
                   .glows = emits && glm::length(material.emission *
                                                 glm::vec3(texel(scene_, material.emission_map, mesh, found))) > 0.8F};
    }
    return std::nullopt;
}

std::optional<Hit> Tracer::first_drawn(glm::vec3 origin, glm::vec3 direction) const {
    std::optional<Hit> hit = first(origin, direction);
    for (int layer = 0; hit && !hit->drawn && layer < most_layers; ++layer) {
        hit = first(origin, direction, hit->distance * step_past);
        if (hit) hit->back = true;
    }
    return hit;
}

}  // namespace doflab
