#include "raster/gpu_rig.hpp"

#include <algorithm>
#include <span>

namespace doflab {
namespace {

// After the sixteen that fragment shaders use.
constexpr std::size_t bind_pose_unit = 16;
constexpr std::size_t pose_unit = 17;
constexpr std::size_t last_pose_unit = 18;

void upload_list(std::span<const glm::vec4> texels, gl::SharedTexture& texture) {
    const int count = std::max(static_cast<int>(texels.size()), 1);
    const int width = std::min(count, 2048);
    Image image(width, (count + width - 1) / width, 4);
    for (std::size_t i = 0; i < texels.size(); ++i) std::copy_n(&texels[i].x, 4, &image.values[4 * i]);
    gl::ensure(texture, {.size = {image.width, image.height}, .format = gl::Format::rgba32f, .keeps_precision = true},
               "rig");
    texture->upload(image);
}

}  // namespace

GpuRig::GpuRig(const Scene& scene) : scene_(scene), first_texels_{0} {
    for (const Rig::Mover& mover : scene.rig.movers)
        first_texels_.push_back(first_texels_.back() + scene.meshes[mover.mesh].bind.morph_targets +
                                4 * static_cast<int>(mover.joints.size()));
}

/// For each mover: its morph weights, and then the columns of its joints' matrices.
void GpuRig::set(Moment& moment, double time_s) const {
    if (moment.time_s == time_s) return;
    moment.poses = scene_.rig.poses_at(time_s, scene_.origin);
    std::vector<glm::vec4> texels;
    for (std::size_t mover = 0; mover < moment.poses.size(); ++mover) {
        Rig::Pose& pose = moment.poses[mover];
        pose.morph_weights.resize(scene_.meshes[scene_.rig.movers[mover].mesh].bind.morph_targets);
        for (const double weight : pose.morph_weights) texels.emplace_back(static_cast<float>(weight));
        for (const glm::mat4& joint : pose.scene_from_mesh)
            texels.insert(texels.end(), {joint[0], joint[1], joint[2], joint[3]});
    }
    upload_list(texels, moment.texels);
    moment.time_s = time_s;
}

void GpuRig::set_moments(double now_s, double last_s) {
    has_last_ = last_s != now_s;
    if (has_last_ && now_.time_s == last_s) std::swap(now_, last_);
    set(now_, now_s);
    if (has_last_) set(last_, last_s);
}

bool GpuRig::is_mirrored(int mover) const {
    const Rig::Mover& own = scene_.rig.movers[mover];
    const auto mirrors = [](const glm::mat4& transform) { return glm::determinant(glm::mat3(transform)) < 0; };
    // A mirrored skin had its triangles turned over as it was read.
    if (own.joints.size() > 1 && own.instance >= 0) return mirrors(scene_.instances[own.instance].scene_from_mesh);
    return mirrors(now_.poses[mover].scene_from_mesh[0]);
}

void GpuRig::bind(int mover, const gl::Program& program) {
    const int mesh = scene_.rig.movers[mover].mesh;
    const BindPose& bind = scene_.meshes[mesh].bind;
    if (!bind.texels.empty()) {
        gl::SharedTexture& texture = bind_poses_[mesh];
        if (!texture) upload_list(bind.texels, texture);
        texture->bind(bind_pose_unit);
    }
    now_.texels->bind(pose_unit);
    (has_last_ ? last_ : now_).texels->bind(last_pose_unit);
    program.set("pose_start", first_texels_[mover]).set("morph_targets", bind.morph_targets);
}

}  // namespace doflab
