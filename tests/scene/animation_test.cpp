#include "scene/animation.hpp"

#include "scene/gltf_maker.hpp"
#include "support/roughly.hpp"

namespace doflab::test {
namespace {

/// Adds an animation of one property of a node, with keys at 0 and 2 s.
void animate(GltfMaker& file, const char* name, const std::string& path, const std::vector<float>& values,
             int node = 0) {
    const std::size_t times = file.accessor<float>("SCALAR", {0, 2});
    file.root["accessors"][times]["max"] = {2};
    const std::size_t keys = file.accessor<float>(path == "rotation"  ? "VEC4"
                                                  : path == "weights" ? "SCALAR"
                                                                      : "VEC3",
                                                  values);
    Json animation{{"name", name}};
    animation["channels"][0] = {{"sampler", 0}, {"target", {{"node", node}, {"path", path}}}};
    animation["samplers"][0] = {{"input", times}, {"output", keys}};
    file.root["animations"].push_back(animation);
}

TEST_CASE("a track steps, goes straight, turns evenly or follows its tangents, and holds its ends") {
    Track track{.times_s = {1, 3}, .values = {10, 20}};
    CHECK(track.at(0)[0] == 10);
    CHECK(track.at(1.5)[0] == 12.5);
    CHECK(track.at(9)[0] == 20);
    track.blend = Track::Blend::step;
    CHECK(track.at(2.9)[0] == 10);
    // t³ from 1 to 3, whose slopes there are 3 and 27.
    const Track cubic{.blend = Track::Blend::cubic, .times_s = {1, 3}, .values = {0, 1, 3, 27, 27, 0}};
    CHECK(cubic.at(1.5)[0] == roughly(3.375));
    const Track half_turn{.property = Track::Property::rotation, .times_s = {0, 3}, .values = {0, 0, 0, 1, 0, 0, 1, 0}};
    CHECK(half_turn.at(1)[2] == roughly(0.5));
}

TEST_CASE("a glTF model is at rest until an animation or a moment is chosen") {
    GltfMaker file;
    animate(file, "Slide", "translation", {1, 0, 0, 9, 0, 0});
    animate(file, "Rise", "translation", {0, 0, 0, 0, 4, 0});
    const Scene at_rest = file.open();
    CHECK(at_rest.bounds.min == glm::vec3(0));
    CHECK(at_rest.warnings.empty());
    CHECK(at_rest.animations.at(1).name == "Rise");
    CHECK(at_rest.animations.at(1).seconds == 2);
    CHECK(posed(file.glb(), {"", 0.5}).bounds.min == glm::vec3(3, 0, 0));
    CHECK(posed(file.glb(), {"Slide"}).bounds.min == glm::vec3(1, 0, 0));
    for (const char* name : {"rise", "2"}) CHECK(posed(file.glb(), {name, 1}).bounds.min == glm::vec3(0, 2, 0));
    CHECK(posed(file.glb(), {"none", 1}).bounds.min == glm::vec3(0));
    CHECK(warns_of(posed(file.glb(), {"Rise", 5}), "ends at 2 s"));
    CHECK_THROWS_WITH_AS(posed(file.glb(), {"Run"}), doctest::Contains("1 (Slide), 2 (Rise)"), UsageError);
    CHECK(warns_of(GltfMaker().set("/animations", R"([{"channels": [{"sampler": 3}]}])").open(), "animations"));
    CHECK(warns_of(posed(GltfMaker().glb(), {"Run"}), "has no animations"));
    file.set("/nodes/0/scale", "[0, 0, 0]");
    animate(file, "Grow", "scale", {0, 0, 0, 1, 1, 1});
    check_withstands_damage("model.gltf", file.gltf(), 150);
}

TEST_CASE("animations move a skin's joints and a mesh's morph targets") {
    GltfMaker file;
    file.attribute("JOINTS_0") = file.accessor<std::uint8_t>("VEC4", std::vector<std::uint8_t>(12, 0));
    file.attribute("WEIGHTS_0") = file.accessor<float>("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0});
    file.primitive()["targets"][0]["POSITION"] = file.accessor<float>("VEC3", {0, 0, 0, 0, 0, 0, 0, 4, 0});
    file.set("/nodes", R"([{"mesh": 0, "skin": 0}, {"scale": [0, 0, 0]}])").set("/skins", R"([{"joints": [1]}])");
    file.refused("has no size");
    animate(file, "Grow", "scale", {0, 0, 0, 2, 2, 2}, 1);
    animate(file, "Stretch", "weights", {0, 1});
    CHECK(posed(file.glb(), {"", 1}).bounds.max == glm::vec3(1, 3, 0));
    CHECK(file.open().bounds.max == glm::vec3(2, 10, 0));
}

TEST_CASE("the rig puts each vertex where reading the model at that moment does") {
    GltfMaker file;
    file.attribute("JOINTS_0") = file.accessor<std::uint8_t>("VEC4", {0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0});
    file.attribute("WEIGHTS_0") = file.accessor<float>("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 0.25, 0.75, 0, 0});
    file.primitive()["targets"][0]["POSITION"] = file.accessor<float>("VEC3", {0, 0, 0, 0, 0, 1, 0, 4, 0});
    file.set("/nodes", R"([{"mesh": 0, "skin": 0}, {"children": [2]}, {"translation": [1, 0, 0]}])")
        .set("/skins", R"([{"joints": [1, 2]}])");
    animate(file, "Turn", "rotation", {0, 0, 0, 1, 0, 0, 1, 0}, 2);
    animate(file, "Stretch", "weights", {0, 1});
    const Scene start = posed(file.glb(), {"", 0});
    const Scene later = posed(file.glb(), {"", 0.7});
    const Rig::Pose pose = start.rig.poses_at(0.7, start.origin).at(0);
    const Mesh& mesh = start.meshes.at(0);
    for (std::size_t i = 0; i < 3; ++i) {
        const glm::vec3 wanted =
            later.instances.at(0).scene_from_mesh * glm::vec4(later.meshes.at(0).positions.at(i), 1);
        CHECK(glm::distance(pose.position_of(mesh.bind, static_cast<std::size_t>(mesh.bind_vertices.at(i))), wanted) <
              1e-5);
    }
    CHECK(later.bounds.max != start.bounds.max);
}

TEST_CASE("a model of scale 0 is shown where its animation gives it a size, or else refused with the cause") {
    for (const char* scale : {"[0, 0, 0]", "[1, 0, 0]", "[1e-20, 1e-20, 1e-20]"}) {
        GltfMaker file;
        file.set("/nodes/0/scale", scale).refused("has no size");
        animate(file, "Grow", "scale", {0, 0, 0, 3, 3, 3});
        const Scene scene = file.open();
        CHECK(scene.bounds.max == glm::vec3(3, 3, 0));
        CHECK(scene.pose.time_s == 2);
        CHECK(warns_of(scene, "scene.time"));
        CHECK_THROWS_WITH(posed(file.glb(), {"Grow", 0}), doctest::Contains("no size in this pose"));
    }
    GltfMaker two;
    two.set("/nodes", R"([{"mesh": 0, "children": [1]}, {"mesh": 0, "scale": [0, 0, 0], "translation": [50, 0, 0]}])");
    CHECK(two.open().bounds.max == glm::vec3(1, 1, 0));
}

}  // namespace
}  // namespace doflab::test
