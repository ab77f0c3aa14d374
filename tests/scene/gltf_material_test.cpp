#include "scene/gltf_maker.hpp"
#include "support/roughly.hpp"

namespace doflab::test {
namespace {

GltfMaker with_material(const char* json, const std::string& image = flat_png({255, 255, 255, 255})) {
    return GltfMaker().texture(image).set("/materials/0", json);
}

constexpr const char* textured = R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}})";

TEST_CASE("emissive strength and alpha are read") {
    const Material material = with_material(R"({"emissiveFactor": [1, 0.5, 0], "alphaMode": "MASK", "alphaCutoff": 0.25,
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 8}}})")
                                  .open()
                                  .materials[0];
    CHECK(material.emission == glm::vec3(8, 4, 0));
    CHECK(material.alpha_mode == AlphaMode::mask);
    CHECK(material.alpha_cutoff == 0.25F);
}

TEST_CASE("a map has its transform, its sampler and its UV set") {
    GltfMaker file = with_material(textured);
    file.set("/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform",
             R"({"offset": [0.1, 0.2], "scale": [2, 3], "rotation": 1.5707963, "texCoord": 3})");
    file.set("/textures/0/sampler", "0").set("/samplers/0", R"({"wrapS": 33071, "wrapT": 33648, "magFilter": 9728})");
    file.attribute("TEXCOORD_3") = file.accessor<std::uint16_t>("VEC2", {65535, 0, 0, 0, 0, 0}, true);
    const Scene scene = file.open();
    const TextureUse& map = scene.materials[0].base_color_map;
    CHECK(map.uv_set == 0);
    CHECK(close(map.image_from_uv * glm::vec3(scene.meshes[0].uv0.at(0), 1), {0.1F, 1 - (0.2F - 2), 1}));
    CHECK((map.wrap_u == Wrap::clamp && map.wrap_v == Wrap::mirror && map.nearest));
}

TEST_CASE("a texture that cannot be had is a warning") {
    CHECK(warns_of(with_material(textured, "not an image").open(), "image 0"));
    CHECK(warns_of(with_material(textured).set("/images", R"([{"uri": "a%20b.png"}])").open(), "a b.png"));
    GltfMaker ktx = with_material(R"({"emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0}})");
    ktx.set("/textures", R"([{"extensions": {"KHR_texture_basisu": {"source": 0}}}])");
    const Scene scene = ktx.set("/extensionsRequired", R"(["KHR_texture_basisu"])").open();
    CHECK(warns_of(scene, "KHR_texture_basisu"));
    CHECK(scene.materials[0].emission == glm::vec3(0));
}

TEST_CASE("a texture past the limit refuses the model") {
    with_material(textured, encode_png(Image8(16385, 1, 1))).refused("16384");
}

TEST_CASE("specular-glossiness becomes metal-roughness") {
    GltfMaker gold = with_material(R"({"extensions": {"KHR_materials_pbrSpecularGlossiness":
        {"diffuseFactor": [0, 0, 0, 1], "specularFactor": [1, 0.75, 0.25], "glossinessFactor": 0.75}}})");
    const Material material = gold.open().materials[0];
    CHECK(close(material.base_color, {1, 0.75F, 0.25F}));
    CHECK(material.metallic == roughly(1));
    CHECK(material.roughness == 0.25F);

    gold.set("/materials/0/extensions/KHR_materials_pbrSpecularGlossiness/specularGlossinessTexture/index", "0");
    const Scene scene = gold.open();
    CHECK(scene.images.at(scene.materials[0].metal_roughness_map.image).values ==
          std::vector<std::uint8_t>{255, 64, 255, 255});
}

TEST_CASE("an unlit material has no emission") {
    const Scene scene =
        with_material(R"({"emissiveFactor": [1, 1, 1], "extensions": {"KHR_materials_unlit": {}}})").open();
    CHECK(scene.materials.at(0).unlit);
    CHECK(scene.materials.at(0).emission == glm::vec3(0));
}

TEST_CASE("glass is blended") {
    const Material glass = with_material(R"({"pbrMetallicRoughness": {"metallicFactor": 0},
        "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}})")
                               .open()
                               .materials[0];
    CHECK(glass.alpha_mode == AlphaMode::blend);
    CHECK(glass.base_color.a == 1);
    CHECK(glass.transmission == 1);
    CHECK(glass.refractive_index == 1);
}

TEST_CASE("a volume makes glass solid, with its index and its tint") {
    GltfMaker file = with_material(R"({"extensions": {"KHR_materials_transmission": {"transmissionFactor": 1},
        "KHR_materials_volume": {"thicknessFactor": 1, "attenuationDistance": 2, "attenuationColor": [1, 0.25, 0]}}})");
    CHECK(file.open().materials[0].refractive_index == 1.5F);
    const Scene scene = file.set("/materials/0/extensions/KHR_materials_ior/ior", "1.25").open();
    CHECK(scene.materials[0].refractive_index == 1.25F);
    CHECK(close(scene.materials[0].base_color, {1, 0.5F, 0}));
    CHECK(scene.warnings.empty());
}

TEST_CASE("what is not drawn of a material is named, unless it would change nothing") {
    const Scene scene = with_material(R"({"extensions": {"KHR_materials_clearcoat": {"clearcoatFactor": 1},
        "KHR_materials_sheen": {"sheenColorFactor": [1, 0, 0]}, "KHR_materials_specular": {"specularFactor": 0},
        "ACME_fur": {}}})")
                            .open();
    for (const char* name : {"KHR_materials_clearcoat", "KHR_materials_sheen", "KHR_materials_specular", "ACME_fur"})
        CHECK(warns_of(scene, name));
    CHECK(with_material(R"({"extensions": {"KHR_materials_clearcoat": {"clearcoatRoughnessFactor": 0.03},
        "KHR_materials_specular": {"specularColorFactor": [1.0, 1.0, 1.0]}}})")
              .open()
              .warnings.empty());
}

}  // namespace
TEST_CASE("a factor that is no number gets a warning, and its default") {
    GltfMaker maker;
    maker.primitive()["material"] = 0;
    const Scene scene =
        maker
            .set("/materials/0",
                 R"({"pbrMetallicRoughness": {"roughnessFactor": "0.2", "baseColorFactor": [1, "red", 0, 1]},
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": true}}})")
            .open();
    for (const char* factor : {"roughnessFactor", "baseColorFactor", "emissiveStrength"})
        CHECK(warns_of(scene, factor));
    CHECK(scene.materials.at(0).roughness == 1);
    CHECK(scene.materials.at(0).base_color == glm::vec4(1));
}

}  // namespace doflab::test
