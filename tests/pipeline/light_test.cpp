#include <glm/gtc/matrix_transform.hpp>

#include "gpu_support/models.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

constexpr glm::ivec2 size(48, 32);

Settings under_sky(double radiance) {
    const glm::dvec3 sky(radiance);
    return plain_view(size).with({{"sun.intensity", 0.0},
                                  {"scene.light_scale", 1.0},
                                  {"sky.clouds", 0.0},
                                  {"sky.zenith", sky},
                                  {"sky.horizon", sky},
                                  {"sky.ground", sky}});
}

Image picture(const Scene& scene, const Settings& settings) {
    Lab lab(catalog(), input_of(scene), settings);
    return render(lab, {"none"});
}

Material matte(float albedo, float emission = 0) {
    return {.base_color = {glm::vec3(albedo), 1}, .emission = glm::vec3(emission)};
}

/// Six cards that face the origin from 2 m away.
Scene room(const Material& material) {
    Scene scene;
    for (int wall = 0; wall < 6; ++wall) {
        add_card(scene, {0, 0, -2}, glm::vec2(2), material);
        const float turn = glm::radians(wall < 4 ? 90.0F * wall : 180.0F * wall - 90);
        scene.instances.back().scene_from_mesh =
            glm::rotate(glm::mat4(1), turn, wall < 4 ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0));
    }
    scene.bounds = {glm::vec3(-2), glm::vec3(2)};
    return scene;
}

float middle(const Image& image, int channel = 0) {
    return image.at(image.width / 2, image.height / 2)[channel];
}

TEST_CASE_FIXTURE(Gpu, "a closed room that glows evenly has emission / (1 - albedo) everywhere, whatever the sky") {
    const Settings wide = under_sky(50).with({{"lens.focal_length", 10.0}});
    // Shading adds a rough reflection of 4 %, and takes as much from the diffuse part.
    CHECK(max_difference(picture(room(matte(0.5F, 1)), wide), glm::vec3(2.04F)) < 0.06F);
    CHECK(middle(picture(room(matte(0.5F, 1)), wide.with({{"scene.light", "direct"}}))) > 25);
}

TEST_CASE_FIXTURE(Gpu, "a card in the open gets the same light, traced or direct") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(2), matte(0.5F));
    const Settings sunny = plain_view(size).with({{"sky.clouds", 0.0}});
    CHECK(middle(picture(scene, sunny)) ==
          roughly(middle(picture(scene, sunny.with({{"scene.light", "direct"}})))).epsilon(0.03));
}

TEST_CASE_FIXTURE(Gpu, "no light leaks through a wall of 10 cm, even where the cells are far wider") {
    const Scratch folder;
    Boxes hut;
    hut.add({0, -0.2, 0}, {90, 0.2, 90})
        .add({0, 2.5, 0}, {4.2, 0.1, 4.2})
        .add({40, 0, 40}, {1, 9, 1})
        .add({-40, 0, -40}, {1, 9, 1});
    for (const double side : {-2.05, 2.05}) hut.add({side, 0, 0}, {0.1, 2.5, 4.2}).add({0, 0, side}, {4.2, 2.5, 0.1});
    const Settings settings = under_sky(1).with({{"input.scene", to_text(folder.write("hut.obj", hut.text))},
                                                 {"lens.focal_length", 8.0},
                                                 {"camera.position", glm::dvec3(0, 1.2, 0)},
                                                 {"camera.target", glm::dvec3(1, 0.5, -1)}});
    Lab lab(catalog(), load(settings), settings);
    CHECK(max_difference(render(lab, {"none"}), glm::vec3(0)) < 0.002F);
    CHECK(lab.view().look.traced->volume.cell_m > 0.2F);
    lab.configure(settings.with({{"camera.position", glm::dvec3(0, 8, 9)}, {"lens.focal_length", 50.0}}));
    CHECK(middle(render(lab, {"none"})) > 0.5F);
}

TEST_CASE_FIXTURE(Gpu,
                  "traced light is the same on every run, and is traced again for the sun but not for the camera") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(1), matte(0.8F));
    add_card(scene, {0.3, 0, -1.8}, glm::vec2(0.2), matte(0.8F, 2));
    const Settings settings = plain_view(size);
    Lab lab(catalog(), input_of(scene), settings);
    CHECK(!lab.is_lit());
    CHECK(max_difference(render(lab, {"none"}), picture(scene, settings)) == 0);
    const std::shared_ptr<const TracedLight> light = lab.view().look.traced;
    lab.configure(settings.with({{"camera.position", glm::dvec3(1, 0, 0)}, {"lens.fstop", 8.0}}));
    CHECK(lab.is_lit());
    CHECK(lab.view().look.traced == light);
    lab.configure(settings.with({{"sun.elevation", 5.0}}));
    CHECK(!lab.is_lit());
    lab.wait_for_light().finish();
    CHECK(lab.view().look.traced != light);
}

TEST_CASE_FIXTURE(Gpu, "lamps past the 32nd give light, and a wall stops that of any") {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(2), matte(1));
    scene.lights.assign(max_lamps, {.position = {0, 0, 1}, .intensity = {1, 0, 0}});
    scene.lights.resize(max_lamps + 20, {.position = {0, 0, 1}, .intensity = {0, 0, 0.5}});
    const Image lit = picture(scene, under_sky(0));
    CHECK(middle(lit, 0) == roughly(32 / (9 * glm::pi<double>())).epsilon(0.03));
    CHECK(middle(lit, 2) == roughly(10 / (9 * glm::pi<double>())).epsilon(0.03));
    add_card(scene, {0, 0, 0.2}, glm::vec2(2), matte(0));
    CHECK(max_difference(picture(scene, under_sky(0)), glm::vec3(0)) < 0.001F);
}

TEST_CASE_FIXTURE(Gpu, "a lamp 5 cm under a closed ceiling lights the room, and not the roof") {
    const Scratch folder;
    folder.write("lamp.mtl", "newmtl lamp\nKe 30 30 30\n");
    Boxes hut;
    hut.add({0, -0.1, 0}, {2.2, 0.1, 2.2}).add({0, 1.5, 0}, {2.2, 0.02, 2.2});
    for (const double side : {-1.05, 1.05}) hut.add({side, 0, 0}, {0.1, 1.5, 2.2}).add({0, 0, side}, {2.2, 1.5, 0.1});
    hut.add({0.7, 1.41, 0}, glm::dvec3(0.08));
    const std::string panel = "mtllib lamp.mtl\nusemtl lamp\n" + Boxes().add({-0.3, 1.4, 0}, {0.6, 0.05, 0.6}).text;
    // Far posts make the cells wider than the gap.
    for (const std::string& posts :
         {std::string(), Boxes().add({30, 0, 30}, {1, 9, 1}).add({-30, 0, -30}, {1, 9, 1}).text}) {
        Scene scene =
            *load({{"input.scene", to_text(folder.write("hut.obj", fmt::format("{}{}{}", hut.text, posts, panel)))}})
                 ->scene;
        scene.lights = {{.position = {0.7, 1.45, 0}, .intensity = glm::vec3(10)}};
        const Settings above =
            under_sky(0.1).with({{"camera.position", glm::dvec3(0, 4, 0.01)}, {"camera.target", glm::dvec3(0)}});
        Lab lab(catalog(), input_of(scene), above);
        CHECK(std::ranges::max(render(lab, {"none"}).values) < 0.1F);
        lab.configure(above.with({{"camera.position", glm::dvec3(0, 1, 0.01)}}));
        CHECK(middle(render(lab, {"none"})) > 1);
    }
}

TEST_CASE_FIXTURE(Gpu, "a mirror indoors shows the wall that it faces, and not the sky") {
    Scene scene = room(matte(0));
    scene.materials.at(2).emission = {0, 1, 0};
    add_card(scene, {0, 0, -1.5}, glm::vec2(1), {.metallic = 1, .roughness = 0});
    CHECK(max_difference(picture(scene, under_sky(5).with({{"lens.focal_length", 85.0}})), glm::vec3(0, 1, 0)) < 0.03F);
}

TEST_CASE_FIXTURE(Gpu, "glass passes its base colour, less what it reflects") {
    for (const glm::vec3 color : {glm::vec3(1), glm::vec3(0.2, 0.6, 0.1), glm::vec3(0.02)}) {
        Scene scene;
        add_card(scene, {0, 0, -3}, glm::vec2(9), unlit(glm::vec3(1)));
        add_card(scene, {0, 0, -2}, glm::vec2(2),
                 {.base_color = {color, 1}, .roughness = 0, .transmission = 1, .alpha_mode = AlphaMode::blend});
        for (const char* shading : {"lit", "unlit"})
            CHECK(max_difference(picture(scene, under_sky(0).with({{"scene.shading", shading}})), 0.96F * color) <
                  0.005F);
    }
}

TEST_CASE_FIXTURE(Gpu, "auto is direct for bundled scenes, format 1 and a room without light; a lit room is metered") {
    const Scratch folder;
    const auto final_view = [&](Settings settings) {
        settings = settings.with({{"frame.width", 48.0}, {"frame.height", 27.0}});
        Lab lab(catalog(), load(settings), settings);
        const Image seen = render(lab, {"none"});
        return std::pair(lab.view(),
                         moments(seen).sum / (48 * 27) * std::exp2(lab.view().settings.number("display.exposure")));
    };
    const std::string classroom = Boxes().classroom().text;
    const std::string dark = to_text(folder.write("dark.obj", classroom));
    CHECK(!final_view({{"input.scene", "test_chart"}}).first.look.traced);

    const auto [fallen_back, level] = final_view({{"input.scene", dark}});
    CHECK(with_view_pinned({}, fallen_back).text("scene.light") == "direct");
    CHECK(contains(fallen_back.notices.back(), "no light gets to this view"));
    CHECK(level > 0.1);

    folder.write("lamp.mtl", "newmtl lamp\nKe 1 1 1\n");
    const std::string lamp = "mtllib lamp.mtl\nusemtl lamp\n" + Boxes().add({0, 2.9, 0}, {1, 0.02, 3}).text;
    const auto [dim, raised] = final_view({{"input.scene", to_text(folder.write("dim.obj", classroom + lamp))}});
    CHECK(dim.settings.text("scene.light") == "traced");
    CHECK(dim.settings.number("display.exposure") > 0);
    CHECK(raised > 0.1);
    folder.write("lamp.mtl", "newmtl lamp\nKe 0.25 0.25 0.25\n");
    const View dimmer = final_view({{"input.scene", to_text(folder.write("dimmer.obj", classroom + lamp))}}).first;
    CHECK(std::abs(dimmer.settings.number("display.exposure") - dim.settings.number("display.exposure") - 2) < 0.1);
}

}  // namespace
}  // namespace doflab::test
