#pragma once

#include <map>
#include <string>
#include <string_view>

#include "base/progress.hpp"
#include "scene/file_finder.hpp"
#include "scene/scene.hpp"

namespace doflab {

/// Text from a file as one short line of UTF-8, fit for a message.
std::string printable(std::string_view text, std::size_t most_bytes = 200);

/// What to do about a file that a model names, and that was not found.
std::string advice_for_missing(std::string_view name);

/// Throws past limits::triangles. A reader calls it with the counts that its file declares, before reading them.
void check_triangle_limit(std::uint64_t triangles);

/// Collects what a format's reader finds, and makes the promises of scene.hpp true.
/// Readers throw Errors that give only the cause; load_scene adds the file's name.
class SceneBuilder {
public:
    SceneBuilder(const Path& model, Progress& progress, ScenePose wanted_pose = {})
        : model_(model), files_(model), progress_(progress), wanted_pose_(std::move(wanted_pose)) {}

    const Path& model() const { return model_; }
    const ScenePose& wanted_pose() const { return wanted_pose_; }
    FileFinder& files() { return files_; }
    /// Throws Cancelled when asked to. The fraction shown never falls, so `report(0)` only looks for that.
    void report(float fraction_done);
    /// Repeats are dropped.
    void warn(std::string_view warning);

    // Each of these returns an index into the scene's list, or -1 after a warning.
    int add_image(Image8 image);
    int decode_image(std::string_view bytes, std::string_view name);
    /// `written` is a path as the model gives it. Each file is decoded once.
    int load_image(std::string_view written, const Path& folder);
    int add_material(Material material);
    /// Its indices must be in range. Missing normals are made smooth across edges that bend by less than the angle.
    int add_mesh(Mesh mesh, float crease_angle_rad);

    /// Valid until the next image is added.
    const Image8& image(int index) const { return scene_.images.at(index); }
    /// Ignores the mesh -1, and a transform that leaves it no area. If `mover` has joints, they move it in the
    /// animation.
    void add_instance(int mesh, const glm::dmat4& file_from_mesh, Rig::Mover mover = {});
    Rig& rig() { return scene_.rig; }
    // Places come in doubles, and are rounded only once the scene's origin is known.
    void add_light(const Light& light, glm::dvec3 place);
    void add_camera(SceneCamera camera, glm::dvec3 place);
    void add_animation(SceneAnimation animation) { scene_.animations.push_back(std::move(animation)); }
    void set_pose(ScenePose pose) { scene_.pose = std::move(pose); }
    /// For a reader that has taken this from every vertex, to keep its digits.
    void set_vertex_offset(glm::dvec3 offset) { vertex_offset_ = offset; }

    /// What has been added, before finish() has placed and measured it.
    const Scene& so_far() const { return scene_; }
    Scene finish();

private:
    void place_round_origin();
    void measure_bounds();
    void measure_reach();
    void drop_unused_images();

    Path model_;
    FileFinder files_;
    Progress& progress_;
    ScenePose wanted_pose_;
    Scene scene_;
    bool has_shrunk_parts_ = false;
    std::map<Path, int> image_of_file_;
    glm::dvec3 vertex_offset_{0};
    std::vector<glm::dvec3> instance_places_;
    std::vector<glm::dvec3> light_places_;
    std::vector<glm::dvec3> camera_places_;
};

}  // namespace doflab
