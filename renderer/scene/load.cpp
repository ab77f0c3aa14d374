#include "scene/load.hpp"

#include <algorithm>

#include "scene/builder.hpp"
#include "scene/gltf/load.hpp"
#include "scene/imported/load.hpp"
#include "scene/obj/load.hpp"

namespace doflab {
namespace {

void load_by_extension(const std::string& extension, std::string bytes, SceneBuilder& builder) {
    if (bytes.empty()) fail("is empty");
    if (bytes.starts_with("version https://git-lfs")) fail("is only a Git LFS pointer; fetch it with `git lfs pull`");
    if (bytes.starts_with("PK\3\4")) fail("is a ZIP archive; unpack it and open the model inside");
    if (extension == ".gltf" || extension == ".glb") {
        gltf::load(bytes, builder);
    } else if (extension == ".obj") {
        obj::load(std::move(bytes), builder);
    } else {
        imported::load(bytes, extension, builder);
    }
}

}  // namespace

const std::vector<std::string>& scene_extensions() {
    static const std::vector<std::string> extensions{".gltf", ".glb", ".obj", ".fbx", ".dae", ".ply", ".stl"};
    return extensions;
}

Scene load_scene(const Path& path, Progress& progress, const ScenePose& pose) {
    progress.report(0);
    const std::string extension = extension_of(path);
    std::error_code ignored;
    if (std::ranges::count(scene_extensions(), extension) == 0 && std::filesystem::is_regular_file(path, ignored)) {
        fail("{}: is not a kind of model that can be opened; export it as glTF, GLB, OBJ, FBX, DAE, PLY or STL",
             to_text(path));
    }
    bool opened = false;
    try {
        std::string bytes = read_file(path);
        opened = true;
        SceneBuilder builder(path, progress, pose);
        load_by_extension(extension, std::move(bytes), builder);
        Scene scene = builder.finish();
        if (scene.animations.empty() && !pose.animation.empty())
            scene.warnings.emplace_back("it has no animations, so scene.animation does nothing");
        return scene;
    } catch (const Cancelled&) {
        throw;
    } catch (const NotYet&) {
        throw;
    } catch (const UsageError& error) {
        fail<UsageError>("{}: {}", to_text(path), error.what());
    } catch (const std::bad_alloc&) {
        fail("{}: needs more memory than is free; reduce its triangles or its textures", to_text(path));
    } catch (const std::exception& error) {
        if (!opened) throw;
        fail("{}: {}", to_text(path), printable(error.what(), 1000));
    }
}

}  // namespace doflab
