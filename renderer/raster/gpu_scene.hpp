#pragma once

#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "gl/buffers.hpp"
#include "gl/program.hpp"
#include "gl/texture.hpp"
#include "raster/gpu_rig.hpp"
#include "scene/scene.hpp"

namespace doflab {

/// Instances of one mesh that are drawn in one call.
struct Batch {
    int mesh = 0;
    int first_instance = 0;
    int instance_count = 0;
    bool mirrored = false;
    Bounds bounds;   // in the scene's units
    int mover = -1;  // of the scene's rig; such a batch has one instance at most
};

enum class Shading { lit, unlit, depth_only };

/// From this alpha on, a blended material's texel counts as solid: it writes depth, and hides what is see-through.
inline constexpr float solid_alpha = 0.95F;

/// Which of a batch's texels a draw keeps. A blended material has the last three kinds, and those that tint are
/// the see-through ones of coloured glass.
enum class Texels { unblended, nearly_opaque, see_through, tinting };

/// A scene's meshes and textures on the GPU.
class GpuScene {
public:
    explicit GpuScene(std::shared_ptr<const Scene> scene);

    const Scene& scene() const { return *scene_; }
    const std::shared_ptr<const Scene>& shared_scene() const { return scene_; }
    const Material& material(const Batch& batch) const {
        return scene_->materials[scene_->meshes[batch.mesh].material];
    }
    /// Poses the model for the draws that follow. With no moment, it stands as it was read.
    void set_moments(std::optional<double> now_s, std::optional<double> last_s);
    bool is_posed() const { return is_posed_; }
    bool moves(const Batch& batch) const { return is_posed_ && batch.mover >= 0; }
    /// Whether the light was traced on it, which it was not if it had no size then.
    bool was_there(const Batch& batch) const {
        return batch.mover < 0 || scene_->rig.movers[batch.mover].instance >= 0;
    }

    /// The batches that may show: opaque ones near to far, then blended ones far to near.
    std::vector<const Batch*> visible(const glm::mat4& clip_from_scene) const;

    /// Whether it may have such texels.
    bool has(const Batch& batch, Texels texels) const;
    bool has_see_through() const { return has_see_through_; }

    /// The #defines that scene/surface.vert and its fragment shaders need for this batch.
    /// Features are chosen at compile time because software renderers pay for branches that they do not take.
    std::string features(const Batch& batch, Shading shading, Texels texels = Texels::unblended) const;
    /// Binds the batch's material to the program in use, and draws it.
    void draw(const Batch& batch, const gl::Program& program, bool back_faces);

private:
    void make_batches();
    void bind_map(const TextureUse& use, std::size_t unit, bool srgb);

    std::shared_ptr<const Scene> scene_;
    std::vector<Batch> batches_;
    std::map<int, float> least_alphas_;  // of the images that blended materials use
    bool has_see_through_ = false;
    GpuRig rig_{*scene_};
    bool is_posed_ = false;
    gl::Buffer transforms_;
    std::vector<gl::Mesh> meshes_;
    std::map<std::pair<int, bool>, gl::SharedTexture> textures_;
    std::map<std::tuple<Wrap, Wrap, bool>, gl::Sampler> samplers_;
};

/// The model or its stage, where it stands.
struct PlacedScene {
    GpuScene* scene = nullptr;
    glm::mat4 world_from_scene{1};

    bool operator==(const PlacedScene&) const = default;
};

}  // namespace doflab
