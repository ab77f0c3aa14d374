#include "gl/bands.hpp"
#include "gl/buffers.hpp"
#include "gl/render_pass.hpp"

namespace doflab::gl {

void Buffer::bind_as_storage(int binding) const {
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, id());
}

void Buffer::read(std::span<std::byte> bytes) const {
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    glBindBuffer(GL_COPY_READ_BUFFER, id());
    glGetBufferSubData(GL_COPY_READ_BUFFER, 0, static_cast<GLsizeiptr>(bytes.size()), bytes.data());
    glBindBuffer(GL_COPY_READ_BUFFER, 0);
}

void dispatch(const Program& program, const std::vector<const Texture*>& targets, glm::ivec2 threads,
              double taps_per_thread) {
    for (GLuint unit = 0; unit < targets.size(); ++unit) {
        glBindImageTexture(unit, targets[unit]->id(), 0, GL_FALSE, 0, GL_READ_WRITE,
                           native(targets[unit]->description().format).internal);
    }
    glm::ivec3 group(1);
    glGetProgramiv(program.id(), GL_COMPUTE_WORK_GROUP_SIZE, &group.x);
    const glm::ivec2 groups = (threads + glm::ivec2(group) - 1) / glm::ivec2(group);
    const int axis = groups.y > 1 ? 1 : 0;
    const double taps_per_group = taps_per_thread * group.x * group.y * group.z;
    const bool can_be_cut = program.uniforms().contains(band_start_uniform);
    in_bands(groups[axis], can_be_cut ? taps_per_group * groups[1 - axis] : 0, [&](int first, int count) {
        glm::vec2 start(0);
        glm::ivec2 band = groups;
        start[axis] = static_cast<float>(first);
        band[axis] = count;
        program.set(band_start_uniform, glm::vec4(start, start * glm::vec2(group)));
        if (first > 0) glMemoryBarrier(GL_ALL_BARRIER_BITS);
        glDispatchCompute(band.x, band.y, 1);
    });
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    glBindImageTextures(0, static_cast<GLsizei>(targets.size()), nullptr);
    check("running a compute pass");
}

}  // namespace doflab::gl
