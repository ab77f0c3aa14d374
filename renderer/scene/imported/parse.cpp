#include "scene/imported/parse.hpp"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>
#include <numeric>
#include <span>

#include "base/limits.hpp"
#include "base/names.hpp"
#include "scene/imported/animations.hpp"
#include "scene/imported/materials.hpp"
#include "scene/imported/quirks.hpp"
#include "scene/mesh_repair.hpp"
#include "scene/texture_baking.hpp"

namespace doflab::imported {
namespace {

void place_meshes(const aiNode& node, const glm::mat4& scene_from_parent, int depth, std::vector<Instance>& placed) {
    if (depth > limits::nesting) fail("has nodes nested deeper than the limit of {}", limits::nesting);
    glm::mat4 parent_from_node(1);
    for (int i = 0; i < 12; ++i) parent_from_node[i % 4][i / 4] = node.mTransformation[i / 4][i % 4];
    const glm::mat4 scene_from_node = scene_from_parent * parent_from_node;
    for (unsigned i = 0; i < node.mNumMeshes; ++i)
        placed.push_back({static_cast<int>(node.mMeshes[i]), scene_from_node});
    for (unsigned i = 0; i < node.mNumChildren; ++i)
        place_meshes(*node.mChildren[i], scene_from_node, depth + 1, placed);
}

/// assimp 5.4 turns and scales an FBX file's root, and 5.2 does neither. So that both agree, the root is set here.
void set_fbx_upright(const aiScene& scene) {
    std::int32_t up_axis = 1;
    if (scene.mMetaData) scene.mMetaData->Get("UpAxis", up_axis);
    scene.mRootNode->mTransformation =
        up_axis == 2 ? aiMatrix4x4(aiMatrix3x3(1, 0, 0, 0, 0, 1, 0, -1, 0)) : aiMatrix4x4();
}

/// Checks what triangulation relies on, and counts what it will make. assimp's own validation is not used because it
/// refuses whole files for faults in parts that are never drawn.
std::uint64_t checked_triangles(const aiMesh& mesh) {
    if (!mesh.mVertices || !mesh.mFaces) return 0;
    std::uint64_t triangles = 0;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        if (face.mNumIndices > 0 && !face.mIndices) fail("has a face without its corners");
        for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
            if (index == past_the_end) fail("is cut off: it holds less than its header says");
            if (index >= mesh.mNumVertices)
                fail("a face uses vertex {}, but there are only {}", index, mesh.mNumVertices);
        }
        if (face.mNumIndices > 2) triangles += face.mNumIndices - 2;
    }
    return triangles;
}

/// Parses and triangulates, and frees `bytes` on the way. An instance with nothing to draw has the mesh -1.
std::vector<Instance> import(Assimp::Importer& importer, std::string& bytes, const std::string& extension,
                             SceneBuilder& builder, std::map<int, BindPose>& binds) {
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    const auto read = [&] {
        return importer.ReadFileFromMemory(bytes.data(), bytes.size(), 0, extension.substr(1).c_str());
    };
    const aiScene* scene = read();
    if (!scene && extension == ".fbx") {
        importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
        scene = read();
        if (scene) builder.warn("its animations cannot be read, and are left out");
    }
    std::string().swap(bytes);
    if (!scene || !scene->mRootNode) {
        // assimp has no name for a file in memory but this one.
        fail("is cut off, damaged, or not a {} file that can be read: {}", extension,
             printable(replaced(importer.GetErrorString(), "$$$___magic___$$$" + extension, "it")));
    }
    std::vector<std::uint64_t> triangles_of_mesh;
    for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes)) {
        if (!mesh || mesh->mMaterialIndex >= scene->mNumMaterials) fail("has a mesh whose material does not exist");
        triangles_of_mesh.push_back(checked_triangles(*mesh));
    }
    std::vector<Instance> placed;
    if (extension == ".fbx") set_fbx_upright(*scene);
    binds = pose_nodes(*scene, builder);
    place_meshes(*scene->mRootNode, glm::mat4(1), 0, placed);
    std::uint64_t triangles = 0;
    for (const Instance& placement : placed) {
        if (static_cast<unsigned>(placement.mesh) >= scene->mNumMeshes)
            fail("refers to mesh {}, which it does not have", placement.mesh);
        triangles += triangles_of_mesh[placement.mesh];
    }
    check_triangle_limit(triangles);
    for (Instance& placement : placed) {
        if (triangles_of_mesh[placement.mesh] > 0) continue;
        builder.warn("points and lines are not drawn");
        placement.mesh = -1;
    }
    if (triangles > 0 && !importer.ApplyPostProcessing(aiProcess_Triangulate)) {
        fail("has faces that cannot be cut into triangles: {}", printable(importer.GetErrorString()));
    }
    return placed;
}

template <typename Vector>
std::vector<Vector> copy_of(const aiVector3D* values, unsigned count) {
    std::vector<Vector> copy(values ? count : 0);
    for (std::size_t i = 0; i < copy.size(); ++i) copy[i] = Vector(glm::vec3(values[i].x, values[i].y, values[i].z));
    return copy;
}

Mesh mesh_of(const aiMesh& source, bool keep_normals, BindPose bind) {
    Mesh mesh{.bind = std::move(bind)};
    mesh.bind_vertices.resize(mesh.bind.texels.empty() ? 0 : source.mNumVertices);
    std::iota(mesh.bind_vertices.begin(), mesh.bind_vertices.end(), 0.0F);
    mesh.positions = copy_of<glm::vec3>(source.mVertices, source.mNumVertices);
    if (keep_normals) mesh.normals = copy_of<glm::vec3>(source.mNormals, source.mNumVertices);
    mesh.uv0 = copy_of<glm::vec2>(source.mTextureCoords[0], source.mNumVertices);
    mesh.uv1 = copy_of<glm::vec2>(source.mTextureCoords[1], source.mNumVertices);
    for (const aiColor4D& color : std::span(source.mColors[0], source.mColors[0] ? source.mNumVertices : 0)) {
        mesh.colors.emplace_back(color.r, color.g, color.b, 1);
    }
    mesh.indices.reserve(std::size_t{source.mNumFaces} * 3);
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
        if (face.mNumIndices == 3) mesh.indices.insert(mesh.indices.end(), face.mIndices, face.mIndices + 3);
    }
    weld_vertices(mesh);
    // Scanners and painting tools store colours as displayed.
    for (glm::vec4& color : mesh.colors) color = {linear_from_srgb(color), 1};
    return mesh;
}

}  // namespace

ParsedModel parse(std::string bytes, const std::string& extension, const ScenePose& pose) {
    Progress unwatched;
    SceneBuilder builder({}, unwatched, pose);
    Assimp::Importer importer;
    bytes = respelt_for_assimp(std::move(bytes), extension);
    std::map<int, BindPose> binds;
    ParsedModel model{.instances = import(importer, bytes, extension, builder, binds), .rig = builder.rig()};
    const aiScene& scene = *importer.GetScene();
    std::map<int, int> meshes;
    std::map<std::pair<unsigned, bool>, int> materials;
    for (Instance& instance : model.instances) {
        if (instance.mesh < 0) continue;
        const aiMesh& source = *scene.mMeshes[instance.mesh];
        const auto [mesh, is_new] = meshes.try_emplace(instance.mesh, model.meshes.size());
        instance.mesh = mesh->second;
        if (!is_new) continue;
        const std::pair look(source.mMaterialIndex, source.HasVertexColors(0));
        if (materials.try_emplace(look, model.materials.size()).second)
            model.materials.push_back(read_material(scene, *scene.mMaterials[look.first], look.second, model.textures));
        // STL has only a normal for each facet, and that is often zero or stale.
        model.meshes.emplace_back(mesh_of(source, extension != ".stl", std::move(binds[mesh->first]))).material =
            materials[look];
    }
    model.animations = builder.so_far().animations;
    model.pose = builder.so_far().pose;
    model.warnings = builder.so_far().warnings;
    return model;
}

}  // namespace doflab::imported
