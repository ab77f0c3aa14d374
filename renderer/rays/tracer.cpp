#include "rays/tracer.hpp"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <algorithm>
#include <cmath>
#include <glm/gtc/type_ptr.hpp>
#include <map>
#include <new>

#include "base/background.hpp"

namespace doflab {
namespace {

void check(RTCDevice device) {
    const RTCError error = rtcGetDeviceError(device);
    if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
    if (error == RTC_ERROR_CANCELLED) throw Cancelled();
    if (error != RTC_ERROR_NONE)
        fail("rays cannot be cast into this scene (Embree's error {})", static_cast<int>(error));
}

/// It is never released, so that no exit waits for its threads.
RTCDevice shared_device() {
    static RTCDevice device = rtcNewDevice(has_threads ? "set_affinity=0" : "threads=1");
    if (device == nullptr) fail("Embree, which casts doflab's rays, does not run on this processor");
    return device;
}

std::shared_ptr<RTCSceneTy> new_scene(Progress& progress) {
    std::shared_ptr<RTCSceneTy> scene(rtcNewScene(shared_device()), rtcReleaseScene);
    rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);  // no ray slips between neighbouring triangles
    rtcSetSceneProgressMonitorFunction(
        scene.get(), [](void* watched, double) { return !static_cast<Progress*>(watched)->cancelled(); }, &progress);
    return scene;
}

void keep_solid_hits(const RTCFilterFunctionNArguments* hits) {
    const auto* part = static_cast<const Part*>(hits->geometryUserPtr);
    for (unsigned i = 0; i < hits->N; ++i) {
        if (hits->valid[i] == 0) continue;
        const glm::vec2 weights(RTCHitN_u(hits->hit, hits->N, i), RTCHitN_v(hits->hit, hits->N, i));
        if (!MeshPoint{part->scene, part->mesh, RTCHitN_primID(hits->hit, hits->N, i), weights}.is_solid())
            hits->valid[i] = 0;
    }
}

void attach(RTCScene scene, RTCGeometry geometry, unsigned id) {
    rtcCommitGeometry(geometry);
    rtcAttachGeometryByID(scene, geometry, id);
    rtcReleaseGeometry(geometry);
    check(shared_device());
}

RTCGeometry triangles(Part& part, const glm::mat4& transform) {
    const Mesh& mesh = *part.mesh;
    RTCGeometry geometry = rtcNewGeometry(shared_device(), RTC_GEOMETRY_TYPE_TRIANGLE);
    auto* placed = static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3), mesh.positions.size()));
    check(shared_device());
    for (const glm::vec3 position : mesh.positions) *placed++ = transform * glm::vec4(position, 1);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, mesh.indices.data(), 0,
                               3 * sizeof mesh.indices[0], mesh.indices.size() / 3);
    if (part.material().alpha_mode != AlphaMode::opaque) {
        rtcSetGeometryUserData(geometry, &part);
        rtcSetGeometryIntersectFilterFunction(geometry, keep_solid_hits);
        rtcSetGeometryOccludedFilterFunction(geometry, keep_solid_hits);
    }
    return geometry;
}

/// Embree takes no ray that is not finite, or that starts beyond 1.8e18.
std::optional<RTCRay> ray_of(glm::vec3 origin, glm::vec3 direction, float from, float to) {
    if (!glm::all(glm::lessThan(glm::abs(origin) + glm::abs(direction), glm::vec3(1e18F))) || !(from <= to)) return {};
    return RTCRay{origin.x, origin.y, origin.z, std::max(from, 0.0F), direction.x, direction.y, direction.z, 0, to,
                  ~0U,      0,        0};
}

/// Embree 3 wants a context where Embree 4 has options.
template <auto Cast, typename Query>
void cast(RTCScene scene, Query& query) {
#if RTC_VERSION_MAJOR >= 4
    Cast(scene, &query, nullptr);
#else
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    Cast(scene, &context, &query);
#endif
}

/// In doubles, since the square of a tiny triangle's area is no float.
glm::vec3 unit(glm::dvec3 vector) {
    return vector / std::max(glm::length(vector), 1e-300);
}

}  // namespace

glm::vec3 Part::turned(glm::vec3 normal) const {
    const glm::dmat3 m(placed);
    const glm::dmat3 cofactor(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
    return unit(cofactor * glm::dvec3(normal) * (glm::dot(m[0], cofactor[0]) < 0 ? -1.0 : 1.0));
}

std::vector<Part> parts_of(const Scene& scene, const glm::mat4& placement, bool travellers_stop_rays) {
    std::vector<Part> parts;
    for (const Instance& instance : scene.instances) {
        const Mesh& mesh = scene.meshes[instance.mesh];
        if (!mesh.indices.empty())
            parts.push_back(
                {&scene, &mesh, placement * instance.scene_from_mesh, travellers_stop_rays || !instance.travels});
    }
    return parts;
}

Tracer::Tracer(std::vector<Part> parts, Progress& progress) : parts_(std::move(parts)), scene_(new_scene(progress)) {
    std::map<const Mesh*, int> uses;
    for (const Part& part : parts_) ++uses[part.mesh];
    std::map<const Mesh*, std::shared_ptr<RTCSceneTy>> shared;
    for (unsigned id = 0; id < parts_.size(); ++id) {
        Part& part = parts_[id];
        if (!part.stops_rays) continue;
        // Rays are faster without instances, and cannot be taken into a flattened one.
        if (uses[part.mesh] == 1 || !std::isnormal(glm::determinant(part.placed))) {
            attach(scene_.get(), triangles(part, part.placed), id);
            continue;
        }
        std::shared_ptr<RTCSceneTy>& alone = shared[part.mesh];
        if (!alone) {
            alone = new_scene(progress);
            attach(alone.get(), triangles(part, glm::mat4(1)), 0);
            rtcCommitScene(alone.get());
        }
        RTCGeometry instance = rtcNewGeometry(shared_device(), RTC_GEOMETRY_TYPE_INSTANCE);
        rtcSetGeometryInstancedScene(instance, alone.get());
        rtcSetGeometryTransform(instance, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, glm::value_ptr(part.placed));
        attach(scene_.get(), instance, id);
    }
    rtcCommitScene(scene_.get());
    check(shared_device());
}

std::optional<Hit> Tracer::first(glm::vec3 origin, glm::vec3 direction, float from, float to) const {
    const std::optional<RTCRay> ray = ray_of(origin, direction, from, to);
    if (!ray) return {};
    RTCRayHit query{*ray, {}};
    const RTCHit& found = query.hit;
    query.hit.geomID = query.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    cast<rtcIntersect1>(scene_.get(), query);
    if (found.geomID == RTC_INVALID_GEOMETRY_ID) return {};

    const bool instanced = found.instID[0] != RTC_INVALID_GEOMETRY_ID;
    const Part& part = parts_[instanced ? found.instID[0] : found.geomID];
    const glm::vec3 across(found.Ng_x, found.Ng_y, found.Ng_z);
    const glm::vec3 normal =
        instanced ? part.turned(across) : unit(glm::determinant(glm::mat3(part.placed)) < 0 ? -across : across);
    const bool back = glm::dot(normal, direction) > 0;
    return Hit{.distance = query.ray.tfar,
               .normal = back ? -normal : normal,
               .back = back,
               .drawn = !back || part.material().double_sided,
               .part = &part,
               .point = {part.scene, part.mesh, found.primID, {found.u, found.v}}};
}

std::optional<Hit> Tracer::first_drawn(glm::vec3 origin, glm::vec3 direction) const {
    constexpr int most_layers = 24;
    std::optional<Hit> hit = first(origin, direction);
    for (int layer = 0; hit && !hit->drawn && layer < most_layers; ++layer) {
        hit = first(origin, direction, hit->distance * 1.0001F);
        if (hit) hit->back = true;
    }
    return hit;
}

bool Tracer::is_blocked(glm::vec3 origin, glm::vec3 direction, float to) const {
    std::optional<RTCRay> ray = ray_of(origin, direction, 0, to);
    if (ray) cast<rtcOccluded1>(scene_.get(), *ray);
    return ray && ray->tfar < 0;
}

}  // namespace doflab
