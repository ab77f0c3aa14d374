#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "scene/gltf/meshopt_v1.hpp"
#include "scene/gltf_maker.hpp"
#include "scene/uri.hpp"

namespace doflab::test {
namespace {

GltfMaker posed_triangle() {
    GltfMaker file;
    file.attribute("JOINTS_0") = file.accessor<std::uint8_t>("VEC4", std::vector<std::uint8_t>(12, 0));
    file.attribute("WEIGHTS_0") = file.accessor<float>("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0});
    file.accessor<float>("VEC3", {0, 4, 0});
    file.accessor<std::uint16_t>("SCALAR", {2});
    file.set("/accessors/5", R"({"componentType": 5126, "type": "VEC3", "count": 3, "sparse": {"count": 1,
        "indices": {"bufferView": 4, "componentType": 5123}, "values": {"bufferView": 3}}})");
    file.set("/meshes/0/primitives/0", R"({"targets": [{"POSITION": 5}]})").set("/meshes/0/weights", "[0.5]");
    file.set("/nodes", R"([{"mesh": 0, "skin": 0, "translation": [100, 0, 0]}, {"translation": [0, 0, 7]}])");
    return file.set("/skins", R"([{"joints": [1]}])");
}

GltfMaker meshopt_triangle(const char* extension = "EXT_meshopt_compression") {
    GltfMaker file;
    std::string packed(meshopt_encodeVertexBufferBound(3, 12), '\0');
    packed.resize(meshopt_encodeVertexBuffer(reinterpret_cast<unsigned char*>(packed.data()), packed.size(),
                                             file.buffer.data(), 3, 12));
    file.buffer = packed;
    file.set("/buffers/1", R"({"byteLength": 36})").set("/bufferViews/0/buffer", "1");
    file.root["bufferViews"][0]["extensions"][extension] = {
        {"buffer", 0}, {"byteLength", packed.size()}, {"byteStride", 12}, {"count", 3}, {"mode", "ATTRIBUTES"}};
    file.root["extensionsRequired"] = {extension};
    return file;
}

TEST_CASE("a glTF triangle opens from each container") {
    for (const std::string& bytes : {GltfMaker().glb(), GltfMaker().gltf(), "\xEF\xBB\xBF" + GltfMaker().gltf()}) {
        const Scene scene = open_model("model.gltf", bytes);
        CHECK(scene.bounds.max == glm::vec3(1, 1, 0));
        CHECK(scene.meshes[0].normals[0] == glm::vec3(0, 0, 1));
    }
}

TEST_CASE("URIs are decoded") {
    CHECK(percent_decoded("a%20b+%E6%99%AF%zz%4") == "a b+景%zz%4");
    CHECK(decode_data_uri("data:image/webp;base64,TWE=") == "Ma");
    CHECK(decode_data_uri("data:;base64,+/+/") == "\xFB\xFF\xBF");
    CHECK(!decode_data_uri("data:;base64,T*E="));
}

TEST_CASE("a buffer is found by its escaped name, or named as missing") {
    GltfMaker file;
    file.set("/buffers/0", R"({"uri": "my%20%E6%99%AF+.bin", "byteLength": 36})");
    check_refused("model.gltf", file.root.dump(), "my 景+.bin");
    const Scratch scratch;
    scratch.write("my 景+.bin", file.buffer);
    CHECK(open_model(scratch.write("model.gltf", file.root.dump())).triangles == 1);
}

TEST_CASE("quantized and normalized attributes keep their meaning") {
    GltfMaker file;
    file.attribute("POSITION") = file.accessor<std::int16_t>("VEC3", {-500, 0, 0, 1000, 0, 0, 0, 1000, 0});
    file.attribute("NORMAL") = file.accessor<std::int8_t>("VEC3", {0, 0, -128, 0, 0, 0, 0, 0, 127}, true);
    file.attribute("COLOR_0") = file.accessor<std::uint8_t>("VEC3", std::vector<std::uint8_t>(9, 51), true);
    const Mesh mesh = file.open().meshes[0];
    CHECK(mesh.positions[0].x == -500);
    CHECK(mesh.normals == std::vector<glm::vec3>{{0, 0, -1}, {0, 0, 1}, {0, 0, 1}});
    CHECK(mesh.colors[0] == glm::vec4(0.2F, 0.2F, 0.2F, 1));
}

TEST_CASE("strips and fans keep their winding") {
    for (const int mode : {5, 6}) {
        GltfMaker file;
        file.attribute("POSITION") = file.accessor<float>("VEC3", {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 9, 9, 9});
        using Indices = std::vector<std::uint8_t>;
        file.primitive()["indices"] = file.accessor("SCALAR", mode == 5 ? Indices{0, 1, 3, 2} : Indices{0, 1, 2, 3});
        file.primitive()["mode"] = mode;
        const Scene scene = file.open();
        CHECK(scene.triangles == 2);
        CHECK(scene.meshes[0].normals == std::vector(4, glm::vec3(0, 0, 1)));
        CHECK(scene.bounds.max == glm::vec3(1, 1, 0));
    }
}

TEST_CASE("a mesh is morphed, then follows its joints and not its node") {
    GltfMaker file = posed_triangle();
    CHECK(file.open().bounds.max == glm::vec3(1, 3, 7));
    file.root["skins"][0]["inverseBindMatrices"] =
        file.accessor<float>("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -2, 1});
    CHECK(file.set("/nodes/0/weights", "[1]").open().bounds.max == glm::vec3(1, 5, 5));
}

TEST_CASE("instances share a mesh, and may mirror it") {
    GltfMaker file;
    file.accessor<float>("VEC3", {0, 0, 0, 5, 0, 0});
    file.set("/nodes/0", R"({"scale": [-1, 1, 1],
                             "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 1}}}})");
    const Scene scene = file.open();
    CHECK(scene.meshes.size() == 1);
    CHECK(scene.triangles == 2);
    CHECK(scene.bounds.min.x == -6);
    file.set("/accessors/1", R"({"bufferView": null, "count": 50000001})").refused("50 million");
}

TEST_CASE("meshopt data is unpacked") {
    CHECK(meshopt_triangle().open().bounds.max == glm::vec3(1, 1, 0));
    meshopt_triangle().set("/bufferViews/0/extensions/EXT_meshopt_compression/byteStride", "7").refused("meshopt");
}

TEST_CASE("KHR_meshopt_compression is read, with its newer packing and its colour filter") {
    CHECK(meshopt_triangle("KHR_meshopt_compression").open().bounds.max == glm::vec3(1, 1, 0));
    std::string wanted;
    for (std::uint32_t i = 0; i < 300; ++i) {
        append_number(wanted, i / 16 + (i % 50 == 0 ? 200U << 16U : 0));
        append_number(wanted, i / 8 * 100 + (i / 32 * 999 << 16U));
        append_number(wanted, i / 16 % 3 << 23U);
    }
    // Those numbers, as meshoptimizer 1.3 packs them: in two blocks, and with another kind of delta for each word.
    const std::string packed =
        decode_data_uri(
            "data:;base64,"
            "oYgJKlRVVVUBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAIBAAJBEARBAgBwDABvcDAAb3DAAG9wAANv"
            "cAAMb3AAAAAAAAHIAQHIyAEByMgBAcjIAQHIyAEByMgBAcjIAQHIyAEByMgBAcjIAQHIyAEByMgBAcjIAQHIyAEByMgBAcjIEBER"
            "EQEAzgEAzgEAzgEAzgEAzgEAzgEAzhAREREBAAcBAAcBAAcBAAcBAAcBAAcBAAdUVVVVAQABAQADAQACAQABAQADAQACAQABAQAD"
            "AQACAQABAQADAQACAQABAQADAQACqQlqAAEAAgEAAgEAAgABAcjIAQHIyAEByMgRAQDOAQDOEQEABwEABwABAAEBAAMBAAIAAAAA"
            "AAAAAAAAAMgAAAAAAAAAAAAAARI=")
            .value();
    std::string bytes(wanted.size(), '\0');
    CHECK(gltf::unpack_v1_attributes(packed, 12, bytes));
    CHECK(bytes == wanted);
    CHECK(!gltf::unpack_v1_attributes(packed.substr(0, 200), 12, bytes));
    std::string colors = "\x90\x5F\xF1\xFF\x5A\x81\xDA\xCC";
    gltf::unfilter_colors(colors, 4);
    CHECK(colors == "\xFE\x81\x40\xFF\x01\x34\xFF\x98");
}

TEST_CASE("Draco data is unpacked, with 32-bit indices") {
    draco::TriangleSoupMeshBuilder soup;
    soup.Start(1);
    const int positions = soup.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    const std::array<glm::vec3, 3> corners{{{0, 0, 0}, {2, 0, 0}, {0, 3, 0}}};
    soup.SetAttributeValuesForFace(positions, draco::FaceIndex(0), corners.data(), &corners[1], &corners[2]);
    draco::EncoderBuffer packed;
    REQUIRE(draco::Encoder().EncodeMeshToBuffer(*soup.Finalize(), &packed).ok());

    GltfMaker file;
    file.view({packed.data(), packed.size()});
    file.set("/accessors", R"([{"componentType": 5126, "type": "VEC3", "count": 3},
                               {"componentType": 5125, "type": "SCALAR", "count": 3}])");
    file.set("/meshes/0/primitives/0", R"({"indices": 1,
        "extensions": {"KHR_draco_mesh_compression": {"bufferView": 1, "attributes": {"POSITION": 0}}}})");
    CHECK(file.open().bounds.max == glm::vec3(2, 3, 0));
    file.set("/bufferViews/1/byteLength", "12").refused("Draco");
}

TEST_CASE("cameras and lights are placed by their nodes") {
    GltfMaker file;
    file.set("/nodes/0", R"({"translation": [1, 2, 3], "children": [1]})");
    file.set("/nodes/1", R"({"name": "Side", "rotation": [0, 0.7071068, 0, 0.7071068], "camera": 0,
                             "extensions": {"KHR_lights_punctual": {"light": 0}}})");
    file.set("/cameras/0", R"({"type": "perspective", "perspective": {"yfov": 0.5, "znear": 0.1}})");
    file.set("/extensions/KHR_lights_punctual/lights/0",
             R"({"type": "spot", "color": [1, 0.5, 0], "intensity": 4, "spot": {"outerConeAngle": 0.25}})");
    const Scene scene = file.open();
    CHECK(scene.cameras.at(0).name == "Side");
    CHECK(scene.cameras[0].position == glm::vec3(1, 2, 3));
    CHECK(close(scene.cameras[0].forward, {-1, 0, 0}));
    CHECK(scene.lights.at(0).intensity == glm::vec3(4, 2, 0));
    CHECK(scene.lights[0].outer_cone_rad == 0.25F);
}

TEST_CASE("a broken glTF file is refused with its cause") {
    GltfMaker().set("/accessors/0/count", "600000").refused("accessor 0");
    GltfMaker().set("/accessors/0/byteOffset", "-4").refused("byteOffset");
    GltfMaker().set("/bufferViews/0/byteOffset", "4").refused("buffer view 0");
    GltfMaker().set("/nodes/0/children", "[0]").refused("its own descendant");
    GltfMaker().set("/nodes/0/mesh", "4294967296").refused("mesh");
    GltfMaker().set("/meshes/0/primitives/0/material", "3").refused("material 3");
    GltfMaker().set("/meshes/0/primitives/0/mode", "0").refused("points and lines");
    GltfMaker().set("/extensionsRequired", R"(["ACME_magic"])").refused("ACME_magic");
    GltfMaker().set("/asset/version", R"("1.0")").refused("glTF 2.0");
    check_refused("cut.glb", GltfMaker().glb().substr(0, 100), "cut off");
    check_refused("deep.gltf", "{\"extras\":" + std::string(200000, '['), "256");

    GltfMaker stray;
    stray.primitive()["indices"] = stray.accessor<std::uint32_t>("SCALAR", {0, 1, 3});
    stray.refused("vertex 3");
    GltfMaker deep;
    for (int i = 0; i < 300; ++i) deep.root["nodes"][i]["children"] = {i + 1};
    deep.set("/nodes/300", "{}").refused("256");
}

TEST_CASE("damaged glTF files do no harm") {
    for (GltfMaker file : {posed_triangle(), meshopt_triangle()}) {
        check_withstands_damage("model.glb", file.glb(), 200);
        check_withstands_damage("model.gltf", file.gltf(), 300);
    }
}

}  // namespace
TEST_CASE("nodes 4,000 km out keep their millimetres") {
    GltfMaker maker;
    maker.root["nodes"] = Json::parse(R"([{"translation": [4000000, 0, 0], "children": [1, 2]},
        {"mesh": 0, "translation": [0.001, 0, 0]}, {"camera": 0, "translation": [0.003, 0, 2]}])");
    const Scene scene =
        maker.set("/cameras/0", R"({"type": "perspective", "perspective": {"yfov": 1, "znear": 1}})").open();
    CHECK(std::abs(scene.origin.x + scene.bounds.min.x - 4000000.001) < 1e-6);
    CHECK(close(scene.cameras.at(0).position - scene.bounds.min, {0.002, 0, 2}, 1e-6F));
    CHECK(GltfMaker().open().origin == glm::dvec3(0));
}

}  // namespace doflab::test
