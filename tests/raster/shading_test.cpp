#include <glm/gtc/matrix_transform.hpp>
#include <numbers>
#include <random>

#include "gpu_support/gpu.hpp"
#include "raster/gpu_scene.hpp"
#include "support/roughly.hpp"

namespace doflab::test {

namespace {

constexpr glm::ivec2 size(33, 33);
constexpr double pi = std::numbers::pi;
const Material grey{.base_color = {0.5, 0.5, 0.5, 1}};
const Settings dark = plain_view(size).with(
    {{"sky.intensity", 0.0}, {"sun.intensity", 0.0}, {"sun.color", glm::dvec3(1)}, {"scene.light_scale", 1.0}});

const Settings even = dark.with({{"sky.intensity", 2.0},
                                 {"sky.clouds", 0.0},
                                 {"sky.zenith", glm::dvec3(1)},
                                 {"sky.horizon", glm::dvec3(1)},
                                 {"sky.ground", glm::dvec3(1)}});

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

/// A wall whose maps all read one texel.
Scene mapped_wall(const Material& material, std::initializer_list<std::uint8_t> rgba) {
    Scene scene = wall(material);
    scene.images.push_back(texel(rgba));
    return scene;
}

doctest::Approx by_formula(double value) {
    return roughly(value).epsilon(0.01).scale(0.01);
}

/// Cards in one mesh, in the order given, each with its colour at its corners.
Scene one_mesh_of(const std::vector<std::pair<glm::mat4, glm::vec4>>& cards) {
    Scene scene = wall({.alpha_mode = AlphaMode::blend, .double_sided = true, .unlit = true});
    const Mesh card = std::exchange(scene.meshes[0], {});
    Mesh& all = scene.meshes[0];
    for (const auto& [place, color] : cards) {
        for (const std::uint32_t corner : card.indices) {
            all.indices.push_back(static_cast<std::uint32_t>(all.positions.size()));
            all.bounds.include(all.positions.emplace_back(place * glm::vec4(glm::vec2(card.positions[corner]), 0, 1)));
            all.normals.emplace_back(0, 0, 1);
            all.colors.push_back(color);
        }
    }
    scene.bounds = all.bounds;
    return scene;
}

glm::mat4 at_depth(float z) {
    return glm::translate(glm::mat4(1), {0, 0, -z});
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

// Lit and seen head-on by a sun of π, a surface gives its base colour × (1 − F0) + F0 / (4 roughness⁴).
TEST_CASE_FIXTURE(Gpu, "the index of refraction decides how much a non-metal reflects") {
    const double f0 = (1.4 / 3.4) * (1.4 / 3.4);
    const Material diamond{.base_color = grey.base_color, .roughness = 0.5F, .refractive_index = 2.4F};
    CHECK(middle(wall(diamond), sun_from(0)).r == by_formula(0.5 * (1 - f0) + 4 * f0));
    CHECK(middle(wall({.base_color = {0, 0, 0, 1}, .refractive_index = 2.4F}), even).r == by_formula(2 * f0));
    CHECK(middle(wall({.base_color = {0, 0, 0, 1}, .refractive_index = 0}), even).r == by_formula(2));
}

TEST_CASE_FIXTURE(Gpu, "specular scales and tints a non-metal's reflection, and leaves a metal's") {
    CHECK(middle(wall({.base_color = grey.base_color, .roughness = 0.5F, .specular = 0}), sun_from(0)).r ==
          by_formula(0.5));
    // The tint's texel is (1, 0.503, 0) in linear light. Red is cut to 1 before the strength, 0.5 × 0.8, scales it.
    const glm::vec3 lit = middle(mapped_wall({.base_color = grey.base_color,
                                              .roughness = 0.5F,
                                              .specular = 0.5F,
                                              .specular_color = {50, 10, 10},
                                              .specular_map = {.image = 0},
                                              .specular_color_map = {.image = 0}},
                                             {255, 188, 0, 204}),
                                 sun_from(0));
    CHECK(lit.r == by_formula(0.5 * 0.6 + 4 * 0.4));
    CHECK(lit.g == by_formula(0.5 * 0.6 + 4 * 0.04 * 10 * 0.503 * 0.4));
    CHECK(lit.b == by_formula(0.5 * 0.6));
    CHECK(middle(wall({.base_color = grey.base_color, .metallic = 1, .roughness = 0.2F, .specular = 0}), even).r ==
          by_formula(1));
}

TEST_CASE_FIXTURE(Gpu, "a clear coat adds a highlight of its own, and dims what glows under it") {
    Material coated{
        .base_color = {0, 0, 0, 1}, .emission = {0, 1, 0}, .specular = 0, .clearcoat = 1, .clearcoat_roughness = 0.5F};
    CHECK(middle(wall(coated), sun_from(0)).r == by_formula(0.04 * 4));
    CHECK(middle(wall(coated), dark).g == by_formula(0.96));
    CHECK(middle(wall(coated), even).r == by_formula(0.04 * 2));
    coated.clearcoat_map = coated.clearcoat_roughness_map = {.image = 0};
    CHECK(middle(mapped_wall(coated, {153, 204, 0, 0}), sun_from(0)).r ==
          by_formula(0.6 * 0.04 / (4 * std::pow(0.4, 4))));

    // The base's bumps leave the coat smooth. Its own turn the highlight to a sun at twice their 45°.
    coated.clearcoat_map = coated.clearcoat_roughness_map = {};
    coated.normal_map = {.image = 0};
    CHECK(middle(mapped_wall(coated, {218, 128, 218, 255}), sun_from(0)).r == by_formula(0.04 * 4));
    std::swap(coated.normal_map, coated.clearcoat_normal_map);
    const Scene bumpy = mapped_wall(coated, {218, 128, 218, 255});
    CHECK(middle(bumpy, sun_from(0)).r < 0.01);
    CHECK(middle(bumpy, sun_from(80)).r > 0.15);
}

TEST_CASE_FIXTURE(Gpu, "sheen follows its formula, and takes from the base what it reflects") {
    // Roughness 1, seen head-on, with the sun at 60°: D = 3 sin 30° / 2π, and the two lambdas come from one curve.
    const auto curve = [](double x) { return 21.5473 / (1 + 3.82987 * std::pow(x, 0.19823)) - 1.9776 * x - 4.32054; };
    const double visible = 1 / (1 + std::exp(2 * curve(0.5) - curve(0)) + std::exp(curve(0.5)));
    Material cloth{.base_color = {0, 0, 0, 1}, .specular = 0, .sheen_color = {1, 0.5, 0}, .sheen_roughness = 1};
    CHECK(middle(wall(cloth), sun_from(60)).r == by_formula(0.75 * visible / 4));
    CHECK(middle(wall(cloth), sun_from(60)).g == by_formula(0.375 * visible / 4));

    // Integrating the formula gives 0.164 head-on, and 0.054 at roughness 0.6. The shader has a fit to that.
    cloth.base_color = glm::vec4(1);
    CHECK(middle(wall(cloth), even).r == by_formula(2));
    CHECK(middle(wall(cloth), even).b == roughly(2 * (1 - 0.164)).epsilon(0.025));
    cloth.sheen_color_map = cloth.sheen_roughness_map = {.image = 0};
    CHECK(middle(mapped_wall(cloth, {255, 255, 255, 153}), even).b == roughly(2 * (1 - 0.054)).epsilon(0.025));
    CHECK(middle(mapped_wall(cloth, {0, 0, 255, 255}), even).b == by_formula(2));
}

TEST_CASE_FIXTURE(Gpu, "solid glass absorbs over its thickness, as its node scales that") {
    Scene scene = mapped_wall(unlit({1, 1, 1}), {0, 102, 0, 0});
    add_card(scene, {0, 0, 0}, glm::vec2(1),
             {.transmission = 1, .thickness = 0.5F, .absorption = {0, 1, 2}, .alpha_mode = AlphaMode::blend});
    scene.instances[1].scene_from_mesh = glm::scale(at_depth(1), {1, 1, 3});
    CHECK(middle(scene, dark).r == by_formula(0.96));
    CHECK(middle(scene, dark).b == by_formula(0.96 * std::exp(-3)));
    scene.materials[1].thickness_map = {.image = 0};
    CHECK(middle(scene, dark).g == by_formula(0.96 * std::exp(-0.6)));
}

TEST_CASE_FIXTURE(Gpu, "a material pays for no extension that it lacks") {
    const GpuScene scene(std::make_shared<Scene>(wall(grey)));
    const std::string features = scene.features({}, Shading::lit);
    for (const char* feature : {"SPECULAR\n", "SHEEN\n", "CLEARCOAT\n", "ABSORBING\n", "read_map"})
        CHECK(features.find(feature) == std::string::npos);
}

TEST_CASE_FIXTURE(Gpu, "see-through cards of one mesh blend by depth, in whatever order it lists them") {
    std::mt19937 random(35);
    for (const int count : {2, 3, 7, 17}) {
        std::vector<std::pair<glm::mat4, glm::vec4>> cards;
        glm::vec3 expected(0);
        for (int i = count; i > 0; --i) {
            const glm::vec4 color(i % 3 == 0, i % 3 == 1, i % 3 == 2, 1.2 / count);
            cards.emplace_back(at_depth(1 + 0.1F * static_cast<float>(i)), color);
            expected = glm::mix(expected, glm::vec3(color), color.a);
        }
        std::ranges::reverse(cards);
        CHECK(glm::distance(middle(one_mesh_of(cards), dark), expected) < 0.005);
        std::ranges::shuffle(cards, random);
        CHECK(glm::distance(middle(one_mesh_of(cards), dark), expected) < 0.005);
    }
}

TEST_CASE_FIXTURE(Gpu, "cards that cross are each in front on their own side, and a wall hides both") {
    const auto turned = [](float angle) { return glm::rotate(at_depth(3), angle, {0, 1, 0}); };
    Scene scene = one_mesh_of({{turned(0.5F), {1, 0, 0, 0.5}}, {turned(-0.5F), {0, 1, 0, 0.5}}});
    add_card(scene, {0, 2.2F, -1.5F}, glm::vec2(2), unlit({0, 0, 1}));
    for (const char* technique : {"none", "reference"}) {
        Lab lab(catalog(), input_of(scene), dark.with({{"lens.fstop", 22.0}, {"reference.samples", 4.0}}));
        const Image image = render(lab, {technique});
        CHECK(image.at(8, 8)[0] == by_formula(0.5));
        CHECK(image.at(8, 8)[1] == by_formula(0.25));
        CHECK(image.at(24, 8)[0] == by_formula(0.25));
        CHECK(image.at(24, 8)[1] == by_formula(0.5));
        CHECK(image.at(8, 31)[2] == by_formula(1));
    }
}

TEST_CASE_FIXTURE(Gpu, "coloured glass tints smoke that is behind it, and not smoke in front") {
    for (const float smoke_depth : {1.0F, 3.0F}) {
        Scene scene = one_mesh_of({{at_depth(smoke_depth), {1, 1, 1, 0.5}}});
        add_card(scene, {0, 0, -2}, glm::vec2(1),
                 {.base_color = {1, 0, 0, 1}, .transmission = 1, .alpha_mode = AlphaMode::blend});
        CHECK(middle(scene, dark).g == by_formula(smoke_depth < 2 ? 0.5 : 0));
    }
}

TEST_CASE_FIXTURE(Gpu, "a mirrored instance keeps its front and its light") {
    Scene scene = wall(grey);
    scene.instances[0].scene_from_mesh = glm::scale(glm::mat4(1), {-1, 1, 1});
    CHECK(middle(scene, sun_from(0)).r == matte(0.5));
}

}  // namespace doflab::test
