#include "light/web/packing.hpp"

#include <cstring>

namespace doflab {
namespace {

/// Writes or reads, so that each struct's members are listed once. Structured bindings name them all, so a struct that
/// gains a member stops the build here.
class Packing {
public:
    /// To write, give it no bytes.
    explicit Packing(std::string_view bytes, const Scene* model = nullptr)
        : reads_(!bytes.empty()), rest_(bytes), model_(model) {}

    std::string written;

    template <typename... Values>
    void all(Values&... values) {
        (one(values), ...);
    }

private:
    void raw(void* start, std::size_t size) {
        if (!reads_) return void(written.append(static_cast<const char*>(start), size));
        rest_.remove_prefix(rest_.copy(static_cast<char*>(start), size));
    }

    template <typename Value>
    requires std::is_trivially_copyable_v<Value>
    void one(Value& value) { raw(&value, sizeof value); }

    template <typename Item>
    void one(std::vector<Item>& items) {
        std::size_t count = items.size();
        one(count);
        items.resize(count);
        if constexpr (std::is_trivially_copyable_v<Item>) {
            raw(items.data(), count * sizeof(Item));
        } else {
            for (Item& item : items) one(item);
        }
    }

    template <typename Channel>
    void one(Pixels<Channel>& image) {
        all(image.width, image.height, image.channels, image.values);
    }

    void one(Mesh& mesh) {
        auto& [positions, normals, tangents, uv0, uv1, colors, indices, material, bounds] = mesh;
        all(positions, normals, tangents, uv0, uv1, colors, indices, material, bounds);
    }

    void one(std::shared_ptr<const Scene>& scene) {
        bool is_there = scene != nullptr;
        one(is_there);
        if (!is_there) return;
        if (reads_) scene = std::make_shared<Scene>();
        [[maybe_unused]] auto& [meshes, instances, materials, images, lights, cameras, animations, pose, origin, bounds,
                                triangles, warnings] = const_cast<Scene&>(*scene);
        all(meshes, instances, materials, images, lights, origin, bounds, triangles);
    }

    void one(Lighting& lighting) {
        auto& [model, world_from_model, body, stage, world_from_stage, sky, to_sun, sun_light, lamps] = lighting;
        all(model, world_from_model, body, stage, world_from_stage, sky, to_sun, sun_light, lamps);
    }

    void one(ReflectionProbe& probe) {
        auto& [position, room, mirror, ball_index, panorama] = probe;
        std::ptrdiff_t mesh = mirror != nullptr ? mirror - model_->meshes.data() : -1;
        all(position, room, mesh, ball_index, panorama);
        if (reads_ && mesh >= 0) mirror = &model_->meshes.at(mesh);
    }

    void one(TracedLight& light) {
        auto& [volume, probes] = light;
        auto& [origin, cell_m, core, reach, sides, index_size, index, atlas_size, atlas, lamps] = volume;
        all(origin, cell_m, core, reach, sides, index_size, index, atlas_size, atlas, lamps, probes);
    }

    bool reads_;
    std::string_view rest_;
    const Scene* model_;
};

template <typename Value>
std::string pack(const Value& value, const Scene* model) {
    Packing packing({}, model);
    packing.all(const_cast<Value&>(value));  // writing changes nothing
    return std::move(packing.written);
}

template <typename Value>
Value unpack(std::string_view bytes, const Scene* model) {
    Value value;
    Packing(bytes, model).all(value);
    return value;
}

}  // namespace

std::string packed(const Lighting& lighting) {
    return pack(lighting, nullptr);
}

Lighting unpacked_lighting(std::string_view bytes) {
    return unpack<Lighting>(bytes, nullptr);
}

std::string packed(const TracedLight& light, const Scene& model) {
    return pack(light, &model);
}

TracedLight unpacked_light(std::string_view bytes, const Scene& model) {
    return unpack<TracedLight>(bytes, &model);
}

}  // namespace doflab
