#include "post/probe.hpp"

#include <array>
#include <memory>

namespace doflab {
namespace {

// As ProbeStorage in common/engine.glsl, whose array takes its length from here.
struct Storage {
    glm::vec2 field_scale{1};
    std::int32_t count = 0;
    std::int32_t padding = 0;
    struct Entry {
        glm::vec4 uv_and_field;
        glm::vec4 color_and_weight;
    };
    std::array<Entry, 4096> taps{};
};

}  // namespace

ProbeRecorder::ProbeRecorder() : storage_(gl::make_buffer(std::make_unique<Storage>().get(), sizeof(Storage))) {
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, storage_.id());
}

std::vector<Tap> ProbeRecorder::taps() const {
    const auto storage = std::make_unique<Storage>();
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    glBindBuffer(GL_SHADER_STORAGE_BUFFER, storage_.id());
    glGetBufferSubData(GL_SHADER_STORAGE_BUFFER, 0, sizeof(Storage), storage.get());
    std::vector<Tap> found;
    for (int i = 0; i < storage->count; ++i) {
        const auto& [place, value] = storage->taps.at(i);
        const int field = place.z > 0 ? 1 : 0;
        found.push_back({glm::vec2(place), glm::vec3(value), value.a * storage->field_scale[field], field});
    }
    return found;
}

}  // namespace doflab
