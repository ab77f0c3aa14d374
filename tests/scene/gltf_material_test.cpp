#include "image/ktx2.hpp"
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
    GltfMaker ktx =
        with_material(R"({"emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0}})", "\xABKTX 20\xBB\r\n");
    ktx.set("/textures", R"([{"extensions": {"KHR_texture_basisu": {"source": 0}}}])");
    const Scene scene = ktx.set("/extensionsRequired", R"(["KHR_texture_basisu"])").open();
    CHECK(warns_of(scene, "KTX2"));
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
    CHECK(glass.thickness == 0);
}

TEST_CASE("a volume makes glass solid, with its index and its tint") {
    GltfMaker file = with_material(R"({"extensions": {"KHR_materials_transmission": {"transmissionFactor": 1},
        "KHR_materials_volume": {"thicknessFactor": 1, "attenuationDistance": 2, "attenuationColor": [1, 0.25, 0]}}})");
    CHECK(file.open().materials[0].refractive_index == 1.5F);
    const Scene scene = file.set("/materials/0/extensions/KHR_materials_ior/ior", "1.25").open();
    CHECK(scene.materials[0].refractive_index == 1.25F);
    CHECK(scene.materials[0].thickness == 1);
    CHECK(close(glm::exp(-scene.materials[0].absorption), {1, 0.5F, 0}));
    CHECK(scene.warnings.empty());
}

TEST_CASE("what is not drawn of a material is named, unless it would change nothing") {
    const Scene scene =
        with_material(R"({"extensions": {"KHR_materials_iridescence": {"iridescenceFactor": 1}, "ACME_fur": {}}})")
            .open();
    for (const char* name : {"KHR_materials_iridescence", "ACME_fur"}) CHECK(warns_of(scene, name));
    CHECK(with_material(R"({"extensions": {"KHR_materials_anisotropy": {"anisotropyRotation": 1}}})")
              .open()
              .warnings.empty());
}

TEST_CASE("coatings are read with their textures") {
    GltfMaker file = with_material(R"({"extensions": {"KHR_materials_ior": {"ior": 0},
        "KHR_materials_specular": {"specularFactor": 0.5, "specularColorFactor": [2, 1, 0],
            "specularTexture": {"index": 0}, "specularColorTexture": {"index": 0}},
        "KHR_materials_sheen": {"sheenColorFactor": [1, 0, 0], "sheenRoughnessFactor": 0.25,
            "sheenColorTexture": {"index": 0}, "sheenRoughnessTexture": {"index": 0}},
        "KHR_materials_clearcoat": {"clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.75, "clearcoatTexture": {"index": 0},
            "clearcoatRoughnessTexture": {"index": 0}, "clearcoatNormalTexture": {"index": 0, "scale": 2}}}})");
    Scene scene = file.open();
    Material& material = scene.materials[0];
    CHECK(scene.warnings.empty());
    CHECK(material.refractive_index == 0);
    CHECK(glm::vec4(material.specular_color, material.specular) == glm::vec4(2, 1, 0, 0.5));
    CHECK(glm::vec4(material.sheen_color, material.sheen_roughness) == glm::vec4(1, 0, 0, 0.25));
    CHECK(glm::vec3(material.clearcoat, material.clearcoat_roughness, material.clearcoat_normal_scale) ==
          glm::vec3(1, 0.75, 2));
    CHECK(std::ranges::count(material.maps(), 0, &TextureUse::image) == 7);

    for (const char* map :
         {"normalTexture", "occlusionTexture", "emissiveTexture", "pbrMetallicRoughness/baseColorTexture"})
        file.set((std::string("/materials/0/") + map).c_str(), R"({"index": 0})");
    CHECK(warns_of(file.open(), "more than 10 textures"));
}

/// 4 by 8 texels, as two UASTC blocks of one colour each; if asked, in a Zstandard frame that stores them as they are.
std::string ktx2(glm::u8vec4 top, glm::u8vec4 bottom, bool zstandard) {
    std::string file;
    const auto put = [&](std::size_t bytes, std::initializer_list<std::uint64_t> numbers) {
        for (const std::uint64_t number : numbers) {
            for (std::size_t i = 0; i < bytes; ++i) file += static_cast<char>(number >> (8 * i));
        }
    };
    file = "\xABKTX 20\xBB\r\n\x1A\n";
    put(4, {0, 1, 4, 8, 0, 0, 1, 1, zstandard ? 2U : 0U, 104, 44, 0, 0});  // the header, and where the description is
    put(8, {0, 0, 148, zstandard ? 41U : 32U, 32});                        // where the one mip is
    put(4, {44, 0, 2 | 40 << 16, 166 | 1 << 8 | 2 << 16, 0x303, 16, 0, 127 << 16 | 3 << 24, 0, 0, 0xFFFFFFFF});
    if (zstandard) put(1, {0x28, 0xB5, 0x2F, 0xFD, 0x20, 32, 1, 1, 0});
    for (const glm::u64vec4 color : {top, bottom})
        put(8, {0x17 | (color.r | color.g << 8 | color.b << 16 | color.a << 24) << 5, 0});
    return file;
}

TEST_CASE("a KTX2 texture is read the right way up, with its alpha" * doctest::skip(!reads_ktx2())) {
    for (const bool zstandard : {false, true}) {
        const std::string file = ktx2({200, 100, 50, 255}, {1, 2, 3, 128}, zstandard);
        const char* textures = R"([{"extensions": {"KHR_texture_basisu": {"source": 0}}}])";
        const Scene scene = with_material(textured, file).set("/textures", textures).open();
        CHECK(scene.warnings.empty());
        const Image8& image = scene.images.at(0);
        CHECK(std::vector(image.at(3, 7), image.at(3, 7) + 4) == std::vector<std::uint8_t>{200, 100, 50, 255});
        CHECK(std::vector(image.at(0, 0), image.at(1, 0)) == std::vector<std::uint8_t>{1, 2, 3, 128});
        CHECK(warns_of(with_material(textured, file.substr(0, 160)).set("/textures", textures).open(), "damaged KTX2"));
    }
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
