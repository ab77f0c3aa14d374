#include "view/offered_views.hpp"

#include <random>
#include "base/quantile.hpp"
#include "gpu_support/models.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"
#include "view/meter.hpp"

namespace doflab::test {
namespace {

const Settings small{{"frame.width", 160.0}, {"frame.height", 90.0}, {"scene.antialiasing", "off"}};

std::shared_ptr<const Input> load(const Boxes& model) {
    const Scratch folder;
    return test::load({{"input.scene", to_text(folder.write("model.obj", model.text))}});
}

Image8 shown(Lab& lab) {
    Pipeline pipeline;
    pipeline.update(lab, {"none"});
    return pipeline.picture(lab);
}

/// Through a real lens, some of the picture is sharp and much of it plainly blurred.
void check_shows_depth_of_field(Lab& lab) {
    const Lens& lens = lab.view().setup.lens;
    CHECK((lens.fstop >= 1 && lens.fstop <= 22));
    std::vector<double> blur;
    for (const float z : render(lab, {"none", "depth"}).values) blur.push_back(std::abs(lens.coc(z)));
    CHECK(quantile(blur, 0.05) < 0.002);
    CHECK(quantile(blur, 0.7) > 0.006);
    const int middle_level = quantile(shown(lab).values, 0.5);
    CHECK((middle_level > 60 && middle_level < 200));
}

}  // namespace

TEST_CASE_FIXTURE(Gpu, "a closed room opens inside at eye height, in metres, centimetres or millimetres") {
    for (const double units : {1.0, 100.0, 1000.0}) {
        CAPTURE(units);
        Lab lab(catalog(), load(Boxes{units}.classroom()), small);
        const glm::vec3 eye = lab.view().setup.camera.position;
        CHECK(Bounds{{-3.9F, 1.1F, -5.9F}, {3.9F, 1.7F, 5.9F}}.contains(eye));
        CHECK(lab.view().settings.number("scene.scale") == roughly(1 / units));
        CHECK(lab.view().notices.size() == (units == 1 ? 0 : 1));
        CHECK(lab.view().settings.text("scene.stage") == "none");
        CHECK(lab.view().setup.lens.focus_m < 3);
        check_shows_depth_of_field(lab);
    }
}

TEST_CASE_FIXTURE(Gpu, "a lone object of any size stands on the stage, hollow or not") {
    for (const Boxes& model :
         {Boxes{1}.statue(), Boxes{0.02}.statue(), Boxes{5000}.statue(), Boxes().add({0, 0, 0}, {3, 3, 3})}) {
        Lab lab(catalog(), load(model), small);
        CHECK(lab.view().settings.text("scene.stage") == "day");
        check_shows_depth_of_field(lab);
        CHECK(quantile(render(lab, {"none"}).values, 0.9999) > 4);  // small lights
    }
}

TEST_CASE_FIXTURE(Gpu, "a town is seen across, as a miniature") {
    Boxes town;
    town.add({0, -1, 0}, {200, 1, 200});
    for (int i = 0; i < 64; ++i) town.add({i % 8 * 24 - 84, 0, (i >> 3) * 24 - 84}, {10, 6 + i * 7 % 13, 10});
    Lab lab(catalog(), load(town), small);
    CHECK(lab.view().name == "Across");
    CHECK(contains(lab.view().notices.at(0), "scene.scale"));
    check_shows_depth_of_field(lab);
}

TEST_CASE("the stage is left out for a given camera, a background or unlit shading, unless it is asked for") {
    const auto input = load(Boxes().statue());
    const Settings camera{{"camera.position", glm::dvec3(0, 1, 2)}};
    for (const Settings& given :
         {camera, Settings{{"scene.background", glm::dvec3(0)}}, Settings{{"scene.shading", "unlit"}}}) {
        CHECK(!resolve_view(*input, given).look.stage);
        CHECK(resolve_view(*input, given.with({{"scene.stage", "night"}})).look.stage);
    }
    CHECK(!resolve_view(*input, {{"scene.stage", "none"}}).look.stage);
    CHECK(resolve_view(*input, camera.with({{"camera.view", 1.0}})).look == resolve_view(*input, {}).look);
    // A script's camera is in the file's units.
    CHECK(resolve_view(*load(Boxes{5000}.statue()), camera).settings.number("scene.scale") == 1);
}

TEST_CASE_FIXTURE(Gpu, "a stray part and coordinates 4,000 km out leave the picture as it was") {
    const auto picture = [](const Boxes& model) {
        Lab lab(catalog(), load(model), small);
        return render(lab, {"depth_fog"});
    };
    const Image plain = picture(Boxes().statue());
    const glm::dvec3 far_out(512345, 0, -4e6);
    for (const Boxes& model : {Boxes().statue().add({900, 40, 700}, glm::dvec3(0.01)), Boxes{1, far_out}.statue(),
                               Boxes{1, far_out}.statue().add(-far_out, glm::dvec3(0.01))}) {
        const Image other = picture(model);
        std::vector<float> errors;
        for (std::size_t i = 0; i < plain.values.size(); ++i)
            errors.push_back(std::abs(plain.values[i] - other.values[i]));
        CHECK(quantile(errors, 0.97) < 0.03);
    }
    const View view = resolve_view(*load(Boxes{1, far_out}.statue()), {});
    CHECK(glm::distance(view.settings.vector("camera.target"), far_out) < 0.4);
}

TEST_CASE("a file's camera that sees only a wall is passed over, and the next one's roll is honoured") {
    Input input = *load(Boxes().classroom());
    Scene scene = *input.scene;
    scene.cameras = {{.name = "wall", .position = {0, 1.5, -5}},
                     {.name = "tilted", .position = {0, 1.5, 4.5}, .up = glm::normalize(glm::vec3(-1, 2, 0))}};
    input.scene = std::make_shared<Scene>(scene);
    CHECK(contains(resolve_view(input, {}).notices.at(0), "only a wall"));
    const View view = resolve_view(input, {{"camera.view", 1.0}});
    CHECK(view.name == "tilted");
    CHECK(glm::distance(view.setup.camera.axes()[1], scene.cameras[1].up) < 1e-3);
    CHECK(resolve_view(input, {{"camera.view", 2.0}}).name == "Inside");
    CHECK(resolve_view(input, {{"camera.index", 1.0}}).name == "wall");
    CHECK(contains(error_of([&] { resolve_view(input, {{"camera.view", 99.0}}); }), "2 (Inside)"));
}

TEST_CASE("whoever asks for the first view is told of a faulty camera, though that is not the best view") {
    Scene scene = *load(Boxes().classroom())->scene;
    scene.cameras = {{.name = "wall", .position = {0, 1.5, -5}},
                     {.name = "stock", .position = {0, 2.5, 5.5}, .vertical_fov_rad = 1.1F}};
    const std::shared_ptr<const Input> input = input_of(scene);
    const View older = resolve_view(*input, {{"camera.view", 1.0}});
    CHECK(older.name == "stock");
    CHECK(older.name != resolve_view(*input, {}).name);
    CHECK(contains(older.notices.at(0), "only a wall"));
}

TEST_CASE_FIXTURE(Gpu, "a file's camera that would show little blur keeps its number, and a good view opens") {
    for (const auto& [model, place] :
         {std::pair(Boxes().statue(), glm::vec3(0, 0.2, 2)), {Boxes().classroom(), {0, 2.5, 5.5}}}) {
        Scene scene = *load(model)->scene;
        scene.cameras = {{.name = "stock", .position = place, .vertical_fov_rad = 1.1F}};
        const std::shared_ptr<const Input> input = input_of(scene);
        Lab lab(catalog(), input, small.with({{"scene.light", "direct"}}));
        CHECK(lab.view().name != "stock");
        CHECK(contains(lab.view().notices.at(0), "stock shows little blur"));
        check_shows_depth_of_field(lab);
        for (const char* key : {"camera.view", "camera.index"})
            CHECK(resolve_view(*input, {{key, 1.0}}).name == "stock");
        CHECK(resolve_view(*input, {{"lens.focus", 1.0}}).name == lab.view().name);
        Settings in_editor{{"input.scene", "a.glb"}};
        hold_offered_view(in_editor);
        CHECK(resolve_view(*input, in_editor).name == lab.view().name);
    }
}

TEST_CASE("a file's camera that shows blur is opened") {
    Scene scene;
    add_card(scene, {0, 0, -0.5}, glm::vec2(0.08F), {});
    add_card(scene, {0, 0, -5}, glm::vec2(9), {});
    scene.cameras = {{.name = "portrait"}};
    CHECK(resolve_view(*input_of(scene), {}).name == "portrait");
}

TEST_CASE("a file's camera in a tunnel with no floor to stand on opens as a miniature") {
    Scene scene = *load(Boxes().add({0, 0, 0}, {20, 20, 200}))->scene;
    scene.instances[0].scene_from_mesh = glm::rotate(glm::mat4(1), 0.8F, {0, 0, 1});
    scene.bounds = scene.bounds.transformed(scene.instances[0].scene_from_mesh);
    scene.cameras = {
        {.name = "within", .position = scene.bounds.center() + glm::vec3(5, 0, 90), .vertical_fov_rad = 0.4F}};
    const View view = resolve_view(*input_of(scene), {});
    CHECK(view.name == "within");
    CHECK(view.setup.lens.fstop >= 1);
    CHECK(view.setup.lens.blur_at_infinity() > 0.01);
}

TEST_CASE_FIXTURE(Gpu, "a saved view names all that was chosen, and gives the same picture with no survey") {
    for (const Boxes& model : {Boxes{100}.classroom(), Boxes{5000, {4e6, 0, 0}}.statue()}) {
        Lab lab(catalog(), load(model), small);
        const Settings pinned = with_view_pinned(small, lab.view());
        for (const char* key : {"scene.scale", "scene.stage", "display.exposure", "camera.roll"})
            CHECK(pinned.contains(key));
        Lab again(catalog(), load(model), pinned);
        CHECK(shown(again) == shown(lab));
        CHECK(again.input()->views.empty());
    }
}

TEST_CASE("the meter raises a dim view, lowers a glaring one, and spares highlights") {
    const auto stops = [](float most, float fifth) {
        return metered_stops(painted({10, 1}, 3, [&](int x, int) { return glm::vec3(x < 8 ? most : fifth); }));
    };
    CHECK(stops(0.02F, 0.02F) == 3);
    CHECK(stops(0.2F, 0.9F) == 0);
    CHECK(stops(6.4F, 6.4F) == -4);
    CHECK(stops(0.02F, 0.55F) == 1);
    CHECK(stops(0, 0) == 0);
    // A sunlit red cloth in the middle of a dim hall has little luminance, and would burn out to pink.
    const auto hall = [](int x, int y) {
        return x >= 6 && x < 14 && y < 8 ? glm::vec3(0.55, 0.02, 0.02) : glm::vec3(0.02);
    };
    CHECK(metered_stops(painted({20, 20}, 3, hall)) == 1);
}

TEST_CASE("a focus that is held back says so, and a focus point keeps its depth sharp") {
    const auto input = load(Boxes().statue());
    const Settings view = plain_view({16, 9});
    CHECK(contains(resolve_view(*input, view.with({{"lens.focus", 0.01}})).notices.at(0), "held at 0.0505 m"));
    CHECK(contains(resolve_view(*input, view.with({{"lens.focal_length", 1200.0}, {"lens.focus", 1.0}})).notices.at(0),
                   "a 1200 mm lens"));
    CHECK(resolve_view(*input, view).notices.empty());
    CHECK(resolve_view(*input, view.with({{"lens.focus_point", glm::dvec3(1, 1, -7)}})).setup.lens.focus_m == 7);
}

TEST_CASE("a small box is seen from its open side, whichever that is") {
    for (const double side : {1.0, -1.0}) {
        Boxes box;
        box.add({0, 0, 0}, {1, 0.02, 1}).add({0, 1, 0}, {1, 0.02, 1}).add({0, 0, -0.5 * side}, {1, 1, 0.02});
        box.add({-0.5, 0, 0}, {0.02, 1, 1}).add({0.5, 0, 0}, {0.02, 1, 1}).add({0.1, 0, 0}, {0.3, 0.5, 0.3});
        CHECK(resolve_view(*load(box), {{"scene.scale", 1.0}}).setup.camera.position.z * side > 1);
    }
}

TEST_CASE_FIXTURE(Gpu, "of huts scattered over 400 m, one is seen from close by") {
    for (const bool has_ground : {false, true}) {
        Boxes village;
        std::mt19937 random(35);
        for (int hut = 0; hut < 20; ++hut) {
            const glm::dvec3 foot = glm::dvec3{random() % 400, 0, random() % 400} - glm::dvec3(200, 0, 200);
            village.add(foot, {4, 3, 5}).add(foot + glm::dvec3(0, 3, 0), {5, 0.3, 6});
        }
        if (has_ground) village.add({0, -0.1, 0}, {420, 0.1, 420});
        Lab lab(catalog(), load(village), small.with({{"scene.light", "direct"}}));
        const double focus_units = lab.view().setup.lens.focus_m / lab.view().settings.number("scene.scale");
        CHECK((focus_units > 10 && focus_units < 35));
        check_shows_depth_of_field(lab);
    }
}

TEST_CASE("a building round a courtyard opens in the courtyard") {
    Boxes palace;
    palace.add({0, -0.2, 0}, {16, 0.2, 30});
    for (const double side : {-1.0, 1.0}) {
        palace.add({8 * side, 0, 0}, {0.2, 10, 30}).add({0, 0, 15 * side}, {16, 10, 0.2});
        for (const double height : {4.0, 10.0}) palace.add({5.5 * side, height, 0}, {5, 0.2, 30});
        for (int z = -12; z <= 12; z += 4)
            palace.add({3.2 * side, 0, z}, {0.4, 10, 0.4}).add({2.4 * side, 0, z}, {0.4, 0.9, 0.4});
    }
    const glm::vec3 eye = resolve_view(*load(palace), {}).setup.camera.position;
    CHECK(Bounds{{-3, 1, -15}, {3, 1.7F, 15}}.contains(eye));
}

TEST_CASE_FIXTURE(Gpu, "the studio is plain grey all round the model") {
    Lab lab(catalog(), load(Boxes().statue()), small.with({{"scene.stage", "studio"}, {"scene.light", "direct"}}));
    const Image8 picture = shown(lab);
    for (const glm::ivec2 corner : {glm::ivec2(0, 0), {159, 0}, {0, 89}, {159, 89}}) {
        const std::uint8_t* color = picture.at(corner.x, corner.y);
        CHECK(std::abs(color[0] - color[2]) <= 2);
        CHECK(std::abs(color[0] - *picture.at(0, 45)) < 25);
    }
}

TEST_CASE("a cramped box with an open side is looked into from there") {
    Boxes box;
    box.add({0, 0, 0}, {2, 0.02, 2}).add({0, 2, 0}, {2, 0.02, 2}).add({0, 0, 1}, {2, 2, 0.02});
    box.add({-1, 0, 0}, {0.02, 2, 2}).add({1, 0, 0}, {0.02, 2, 2}).add({0.3, 0, 0.3}, {0.6, 1.2, 0.6});
    const View view = resolve_view(*load(box), {{"scene.scale", 1.0}});
    CHECK(view.setup.camera.position.z < -2);
    CHECK(view.look.stage);
}

}  // namespace doflab::test
