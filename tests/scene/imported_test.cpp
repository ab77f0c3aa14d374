#include <assimp/scene.h>

#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>

#include "base/names.hpp"
#include "image/byte_order.hpp"
#include "scene/models.hpp"

namespace doflab::test {
namespace {

/// The triangle (0,0,0), (2,0,0), (0,3,0) in one of assimp's formats.
std::string exported(const char* format) {
    const std::string_view obj = "v 0 0 0\nv 2 0 0\nv 0 3 0\nvt 0 0\nf 1/1 2/1 3/1\n";
    Assimp::Importer importer;
    const aiScene* scene = importer.ReadFileFromMemory(obj.data(), obj.size(), 0, "obj");
    Assimp::Exporter exporter;
    const aiExportDataBlob* blob = exporter.ExportToBlob(scene, format);
    REQUIRE(blob);
    return {static_cast<const char*>(blob->data), blob->size};
}

std::string ply_header(const char* format, const char* vertices = "3") {
    return fmt::format(
        "ply\nformat {} 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
        "element face 1\nproperty list uchar uchar vertex_indices\nend_header\n",
        format, vertices);
}

TEST_CASE("FBX, DAE, PLY and STL open, and are refused when cut off") {
    const std::map<std::string, std::string> names{{"fbxa", "a.fbx"}, {"collada", "a.dae"}, {"ply", "a.ply"},
                                                   {"plyb", "a.ply"}, {"stl", "a.stl"},     {"stlb", "a.stl"}};
    for (const auto& format : names) {
        CAPTURE(format.first);
        const std::string bytes = exported(format.first.c_str());
        const Scene scene = open_model(format.second, bytes);
        CHECK(scene.triangles == 1);
        CHECK(scene.bounds.max == glm::vec3(2, 3, 0));
        CHECK(scene.materials[0].double_sided);
        check_refused(format.second, bytes.substr(0, bytes.size() * 3 / 4), "cut off");
        check_withstands_damage(format.second, bytes, 20);
    }
}

TEST_CASE("binary PLY data may begin with the bytes of a line end") {
    std::string file = ply_header("binary_little_endian");
    for (const float value : {std::bit_cast<float>(0x3F800D0AU), 0.F, 0.F, 2.F, 0.F, 0.F, 0.F, 3.F, 0.F}) {
        append_number(file, value);
    }
    CHECK(open_model("a.ply", file + std::string{3, 0, 1, 2}).bounds.max == glm::vec3(2, 3, 0));
}

TEST_CASE("a text PLY file that is cut off between two faces is refused") {
    const std::string header = replaced(replaced(ply_header("ascii"), "face 1", "face 2"), "uchar uchar", "uchar int");
    CHECK(open_model("a.ply", header + "0 0 0\n1 0 0\n0 1 0\n\n3 0 1 2\n3 0 2 1").triangles == 2);
    check_refused("a.ply", header + "0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "cut off");
}

TEST_CASE("counts and nesting that no file could hold are errors") {
    check_refused("a.ply", ply_header("ascii", "4000000000") + "0 0 0\n", "damaged");
    check_refused("a.ply", ply_header("ascii") + "0 0 0\n1 0 0\n0 1 0\n4 0 1 2 9\n", "vertex 9");
    check_refused("a.fbx", std::string(100000, '{'), "damaged");
}

}  // namespace
}  // namespace doflab::test
