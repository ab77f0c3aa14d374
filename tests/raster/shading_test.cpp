#include <glm/gtc/matrix_transform.hpp>
#include <numbers>

#include "gpu_support/gpu.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

namespace {

constexpr glm::ivec2 size(33, 33);
constexpr double pi = std::numbers::pi;
const Material grey{.base_color = {0.5, 0.5, 0.5, 1}};
const Settings dark = plain_view(size).with(
    {{"sky.intensity", 0.0}, {"sun.intensity", 0.0}, {"sun.color", glm::dvec3(1)}, {"scene.light_scale", 1.0}});

Scene wall(const Material& material) {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(2), material);
    return scene;
}

glm::vec3 middle(const Scene& scene, const Settings& settings, const std::string& buffer = "") {
    Lab lab(catalog(), input_of(scene), settings);
    const Image image = render(lab, {"none", buffer});
    const float* value = image.at(16, 16);
    return image.channels == 1 ? glm::vec3(*value) : glm::vec3(value[0], value[1], value[2]);
}

Settings sun_from(double azimuth) {
    return dark.with({{"sun.intensity", pi}, {"sun.azimuth", azimuth}, {"sun.elevation", 0.0}});
}

/// Lambert's law, with room for a rough dielectric's faint highlight.
doctest::Approx matte(double value) {
    return roughly(value).epsilon(0.04).scale(0.01);
}

Image8 texel(std::initializer_list<std::uint8_t> rgba) {
    Image8 image(1, 1, 4);
    image.values = rgba;
    return image;
}

}  // namespace

TEST_CASE_FIXTURE(Gpu, "the sun lights a matte wall by the cosine, and a card casts a shadow") {
    Scene scene = wall(grey);
    CHECK(middle(scene, sun_from(0)).r == matte(0.5));
    CHECK(middle(scene, sun_from(60)).r == matte(0.25));
    add_card(scene, {1, 0, -1}, glm::vec2(0.2F), grey);
    CHECK(middle(scene, sun_from(45)).r == 0);
    CHECK(middle(scene, sun_from(-45)).r == matte(0.354));
}

TEST_CASE_FIXTURE(Gpu, "a lamp falls off with the square of distance, and a spot stays in its cone") {
    Scene scene = wall(grey);
    scene.lights.push_back({.position = {0, 0, 0}, .intensity = glm::vec3(pi)});
    CHECK(middle(scene, dark).r == matte(0.125));
    scene.lights[0] = {.kind = Light::Kind::spot,
                       .direction = {0, 0, -1},
                       .intensity = glm::vec3(pi),
                       .inner_cone_rad = 0.2F,
                       .outer_cone_rad = 0.3F};
    CHECK(middle(scene, dark).r == matte(0.125));
    scene.lights[0].direction = {0.6F, 0, -0.8F};
    CHECK(middle(scene, dark).r == 0);
}

TEST_CASE_FIXTURE(Gpu, "an even sky lights a surface to its own colour, less its occlusion") {
    const Settings even = dark.with({{"sky.intensity", 2.0},
                                     {"sky.clouds", 0.0},
                                     {"sky.zenith", glm::dvec3(1)},
                                     {"sky.horizon", glm::dvec3(1)},
                                     {"sky.ground", glm::dvec3(1)}});
    CHECK(middle(wall({}), even).r == matte(2));
    CHECK(middle(wall({.base_color = {1, 0.5, 0, 1}, .metallic = 1, .roughness = 0.2F}), even).g == matte(1));
    Scene occluded = wall({.occlusion_map = {.image = 0}});
    occluded.images.push_back(texel({51, 0, 0, 255}));
    CHECK(middle(occluded, even).r == matte(0.4));
}

TEST_CASE_FIXTURE(Gpu, "a panorama is the background and the light, from the side that it shows") {
    Input input = *input_of(wall(grey));
    // Bright behind the camera only, where +z is.
    input.panorama =
        std::make_shared<Image>(painted({64, 32}, 3, [](int x, int) { return glm::vec3(x < 16 || x >= 48 ? 1 : 0); }));
    Lab lab(catalog(), std::make_shared<Input>(input), plain_view(size));
    CHECK(*render(lab, {"none"}).at(16, 16) == roughly(0.52).epsilon(0.03));
    Settings turned = plain_view(size).with({{"sky.rotation", 180.0}});
    lab.configure(turned);
    CHECK(*render(lab, {"none"}).at(16, 16) < 0.03);
    turned = plain_view(size).with({{"camera.target", glm::dvec3(0, 0, 2)}});
    turned.erase("scene.background");
    lab.configure(turned);
    CHECK(max_difference(render(lab, {"none"}), glm::vec3(1)) < 0.01);
}

TEST_CASE_FIXTURE(Gpu, "a normal map tilts the light alike with tangents and without") {
    Scene scene = wall({.base_color = grey.base_color, .normal_map = {.image = 0}});
    scene.images.push_back(texel({218, 128, 218, 255}));  // 45° towards +u
    CHECK(middle(scene, sun_from(45)).r == matte(0.5));
    scene.meshes[0].tangents.assign(4, {1, 0, 0, 1});
    CHECK(middle(scene, sun_from(45)).r == matte(0.5));
    CHECK(middle(scene, sun_from(-45)).r < 0.02);
}

TEST_CASE_FIXTURE(Gpu, "unlit shading is base colour × texture × vertex colour + emission") {
    Scene scene = wall({.base_color = {1, 0.5, 1, 1}, .emission = {0, 0, 40}, .base_color_map = {.image = 0}});
    scene.images.push_back(texel({188, 255, 0, 255}));
    scene.meshes[0].colors.assign(4, {1, 0.5, 1, 1});
    CHECK(glm::distance(middle(scene, dark.with({{"scene.shading", "unlit"}})), glm::vec3(0.503, 0.25, 40)) < 0.04);
    scene.materials[0].emission.b = INFINITY;
    CHECK(middle(scene, dark).b == roughly(60000).epsilon(0.001));
}

TEST_CASE_FIXTURE(Gpu, "a blended surface mixes its colour and leaves depth alone") {
    Scene scene = wall(unlit({0, 1, 0}));
    add_card(scene, {0, 0, -1}, glm::vec2(1),
             {.base_color = {1, 0, 0, 0.25}, .alpha_mode = AlphaMode::blend, .unlit = true});
    CHECK(glm::distance(middle(scene, dark), glm::vec3(0.25, 0.75, 0)) < 0.01);
    CHECK(middle(scene, dark, "depth").r == roughly(2));
}

TEST_CASE_FIXTURE(Gpu, "a mirrored instance keeps its front and its light") {
    Scene scene = wall(grey);
    scene.instances[0].scene_from_mesh = glm::scale(glm::mat4(1), {-1, 1, 1});
    CHECK(middle(scene, sun_from(0)).r == matte(0.5));
}

}  // namespace doflab::test
