#pragma once

#include <map>
#include <optional>

#include "gl/program.hpp"
#include "gl/texture.hpp"
#include "scene/scene.hpp"

namespace doflab {

/// A model's animation as scene/rig.glsl reads it. Only the joints' matrices are worked out here; vertices are moved
/// as they are drawn.
class GpuRig {
public:
    /// The scene must outlive it.
    explicit GpuRig(const Scene& scene);

    /// `last_s` is the moment that travel is measured back to.
    void set_moments(double now_s, double last_s);
    /// Whether the mover's front faces now run clockwise.
    bool is_mirrored(int mover) const;
    void bind(int mover, const gl::Program& program);

private:
    struct Moment {
        std::optional<double> time_s;
        std::vector<Rig::Pose> poses;
        gl::SharedTexture texels;
    };
    void set(Moment& moment, double time_s) const;

    const Scene& scene_;
    std::vector<int> first_texels_;  // of each mover in a moment's, and then their end
    Moment now_;
    Moment last_;
    bool has_last_ = false;
    std::map<int, gl::SharedTexture> bind_poses_;  // by mesh
};

}  // namespace doflab
