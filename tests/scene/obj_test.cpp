#include "scene/models.hpp"
#include "support/roughly.hpp"

namespace doflab::test {
namespace {

constexpr std::string_view corners = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";

std::string card(std::string_view library = "a.mtl", std::string_view material = "paper") {
    return fmt::format("{}mtllib {}\nusemtl {}\nf 1/1 2/2 3/3 4/4\n", corners, library, material);
}

Scene open_with(const std::map<std::string, std::string>& files, const std::string& model = card()) {
    const Scratch scratch;
    for (const auto& [name, content] : files) scratch.write(name, content);
    return open_model(scratch.write("card.obj", model));
}

std::string utf16(const std::string& ascii) {
    std::string wide = "\xFF\xFE";
    for (const char letter : ascii) wide += {letter, '\0'};
    return wide;
}

std::string with_line_ends(const std::string& text, const std::string& end) {
    std::string changed;
    for (const char letter : text) changed += letter == '\n' ? end : std::string(1, letter);
    return changed;
}

TEST_CASE("smoothing groups say which edges are sharp, whatever their angle and the faces' materials") {
    // A roof whose sides slope by 45° or by 6°, with its ridge along z.
    const auto leans = [](double height, const std::string& left, const std::string& right) {
        const Scene scene = open_with(
            {},
            fmt::format("v 0 {0} 0\nv 0 {0} 1\nv -1 0 0\nv 1 0 0\n{1}\nf 1 3 2\n{2}\nf 1 2 4\n", height, left, right));
        const Mesh& mesh = scene.meshes[0];
        return std::abs(mesh.normals[mesh.indices[0]].x) > 0.01F;
    };
    CHECK(leans(1, "", ""));
    CHECK(!leans(0.1, "", ""));
    CHECK(!leans(1, "s 1", ""));
    CHECK(!leans(1, "s 7\nusemtl a", "usemtl b"));
    CHECK(leans(0.1, "s 1", "s 2"));
    CHECK(leans(0.1, "s off", ""));
    CHECK(leans(0.1, "s 0", "s 0"));
    CHECK(open_with({}, std::string(corners) + "vn 1 0 0\ns 1\nf 1//1 2//1 3//1").meshes[0].normals[0] ==
          glm::vec3(1, 0, 0));
}

TEST_CASE("OBJ and MTL mean the same however they are saved") {
    using Saver = std::string (*)(const std::string&);
    const std::vector<Saver> savers{utf16, [](const std::string& text) { return "\xEF\xBB\xBF" + text; },
                                    [](const std::string& text) { return with_line_ends(text, "\r"); },
                                    [](const std::string& text) { return with_line_ends(text, " \r\n\t"); },
                                    [](const std::string& text) { return with_line_ends(text, " # caf\xE9\n"); }};
    for (const Saver save : savers) {
        const Scene scene = open_with({{"a.mtl", save("newmtl paper\nKd 1 0.5 0\n")}}, save(card()));
        CHECK(scene.triangles == 2);
        CHECK(scene.bounds.max == glm::vec3(2, 1, 0));
        CHECK(scene.materials[0].base_color == glm::vec4(1, 0.5F, 0, 1));
        CHECK(scene.warnings.empty());
    }
}

TEST_CASE("numbers and faces are read in each of their spellings") {
    const Scene scene = open_model("a.obj", "f 1 2 3\nv -.5 0 0\nv +2,5 0 0 1\nv 0 1E1 \\\n 0\nf -3//  -2// -1//");
    CHECK(scene.triangles == 2);
    CHECK(scene.bounds.min == glm::vec3(-0.5F, 0, 0));
    CHECK(scene.bounds.max == glm::vec3(2.5F, 10, 0));
    CHECK(warns_of(open_model("a.obj", fmt::format("{}v 1.#QNAN 0 0\nf 1 2 3\nf 1 2 5", corners)), "finite"));
}

TEST_CASE("a concave face is cut within its outline") {
    const Mesh mesh = open_model("a.obj", "v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf 1 2 3 4\n").meshes[0];
    CHECK(mesh.normals == std::vector(4, glm::vec3(0, 0, 1)));
}

TEST_CASE("any star-shaped face is covered exactly once") {
    std::mt19937 random(1);
    for (int corner_count = 4; corner_count < 60; ++corner_count) {
        std::string text;
        std::string face = "f";
        std::vector<glm::vec3> outline;
        for (int i = 0; i < corner_count; ++i) {
            const float angle = glm::radians(360.0F) * static_cast<float>(i) / static_cast<float>(corner_count);
            outline.push_back(static_cast<float>(1 + random() % 9) * glm::vec3(std::cos(angle), std::sin(angle), 0));
            text += fmt::format("v {} {} 0\n", outline.back().x, outline.back().y);
            face += fmt::format(" {}", i + 1);
        }
        float wanted = 0;
        for (int i = 0; i < corner_count; ++i) wanted += glm::cross(outline[i], outline[(i + 1) % corner_count]).z;
        const Mesh mesh = open_model("a.obj", text + face).meshes[0];
        const auto at = [&](std::size_t corner) { return mesh.positions[mesh.indices[corner]]; };
        float covered = 0;
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3)
            covered += glm::length(glm::cross(at(i + 1) - at(i), at(i + 2) - at(i)));
        CHECK(covered / wanted == roughly(1));
    }
}

TEST_CASE("vertex colours may be given for only some vertices") {
    const Mesh mesh = open_model("a.obj", "v 0 0 0\nv 1 0 0 255 0 0\nv 0 1 0 0 0.5 0\nf 1 2 3\n").meshes[0];
    CHECK(close(mesh.colors.at(0), {1, 1, 1}));
    CHECK(close(mesh.colors[1], {1, 0, 0}));
    CHECK(close(mesh.colors[2], {0, 0.214F, 0}));
}

TEST_CASE("missing normals are smooth over a gentle fold and split at a crease") {
    const auto roof = [](float drop, const char* second_face = "f 2 1 4") {
        const auto text =
            fmt::format("v 0 0 0\nv 0 0 1\nv 1 {0} 0\nv -1 {0} 0\nvn 1 0 0\nf 1 2 3\n{1}", -drop, second_face);
        return open_model("a.obj", text).meshes[0];
    };
    CHECK(roof(0.1F).positions.size() == 4);
    CHECK(close(roof(0.1F).normals[0], {0, 1, 0}));
    CHECK(roof(1).positions.size() == 6);
    const Mesh mixed = roof(0, "f 2//1 1//1 4//1");
    CHECK(mixed.normals[mixed.indices.front()] == glm::vec3(0, 1, 0));
    CHECK(mixed.normals[mixed.indices.back()] == glm::vec3(1, 0, 0));
}

TEST_CASE("a material library is found however it is named") {
    for (const char* name : {"my lib.mtl", "\"my lib.mtl\"", "MY LIB.MTL ", "b.mtl my lib.mtl", "D:\\x\\my lib.mtl"}) {
        const Scene scene = open_with({{"my lib.mtl", "newmtl Paper\nKd 0.25"}, {"b.mtl", "#"}}, card(name));
        CHECK(scene.materials[0].base_color.g == 0.25F);
        CHECK(scene.warnings.empty());
    }
}

TEST_CASE("a texture is found however it is named") {
    const std::vector<std::pair<std::string, std::string>> written_and_stored{
        {"Maps\\My Card.PNG", "maps/my card.png"},       {"C:\\Users\\someone\\card.png", "card.png"},
        {"/home/someone/card.png", "Textures/card.png"}, {"GEBÄUDE.png", "gebäude.png"},
        {"C:\\\xCE\xC6\xC0\xED\\card.png", "card.png"},  {"-s 1 1 -bm 2 1 #2.png", "1 #2.png"}};
    for (const auto& names : written_and_stored) {
        CAPTURE(names.second);
        const Scene scene =
            open_with({{"a.mtl", "newmtl paper\nmap_Kd " + names.first}, {names.second, flat_png({1, 2, 3, 255})}});
        CHECK(scene.images.size() == 1);
        CHECK(scene.materials[0].base_color == glm::vec4(1));
        CHECK(scene.warnings.empty());
    }
}

TEST_CASE("names in a legacy code page match by their bytes, or the warning gives that cause") {
    const Scene scene =
        open_with({{"a.mtl", "newmtl \xC0\xED\nKd 1 0 0\nnewmtl \xCE\xC6\nKd 0 0 1"}}, card("a.mtl", "\xCE\xC6"));
    CHECK(scene.materials.at(0).base_color == glm::vec4(0, 0, 1, 1));
    CHECK(warns_of(open_with({{"a.mtl", "newmtl 纹\nKd 0 0 1"}}, card("a.mtl", "\xCE\xC6")), "not UTF-8"));
    CHECK(warns_of(open_with({{"a.mtl", "newmtl paper\nmap_Kd \xCE\xC6.png"}, {"纹.png", flat_png({1, 2, 3, 255})}}),
                   "not UTF-8"));
}

TEST_CASE("what is missing is named in a warning") {
    CHECK(warns_of(open_with({}), "a.mtl"));
    CHECK(warns_of(open_with({{"a.mtl", "newmtl other"}}), "paper"));
    CHECK(warns_of(open_with({{"a.mtl", "newmtl paper\nmap_Kd gone.png"}}), "gone.png"));
}

TEST_CASE("MTL's maps and factors become a metal-roughness material") {
    const Scene scene = open_with({{"a.mtl",
                                    "newmtl paper\nKe 5 0 0\nNs 30\nd 0.5\nmap_Kd -o .5 0 0 -s 2 3 1 -clamp on c.png\n"
                                    "map_d d.png\nbump -bm 0.25 d.png"},
                                   {"c.png", flat_png({1, 2, 3, 255})},
                                   {"d.png", flat_png({9, 9, 9, 255})}});
    const Material& material = scene.materials[0];
    CHECK(material.emission == glm::vec3(5, 0, 0));
    CHECK(material.roughness == roughly(0.5));
    CHECK((material.alpha_mode == AlphaMode::blend && material.base_color.a == 0.5F));
    CHECK(material.base_color_map.image_from_uv * glm::vec3(1) == glm::vec3(2.5F, 3, 1));
    CHECK(material.base_color_map.wrap_u == Wrap::clamp);
    CHECK(material.normal_scale == 0.25F);
    CHECK(scene.images.at(material.base_color_map.image).values == std::vector<std::uint8_t>{1, 2, 3, 9});
    CHECK(scene.images.at(material.normal_map.image).values == std::vector<std::uint8_t>{128, 128, 255, 255});
}

TEST_CASE("a broken OBJ is refused with its cause") {
    check_refused("a.obj", "", "empty");
    check_refused("a.obj", "Dear reader,\nthis is no model.\n", "no vertices");
    check_refused("a.obj", corners, "no faces");
    check_refused("a.obj", "v 0 0 0\nv 1 0\nv 0 1 0\nf 1 2 3", "line 2");
    check_refused("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4", "vertex 4");
    check_refused("a.blend", "BLENDER", "glTF");
}

TEST_CASE("MTL's mirrors, glass and lamps are told from what exporters write for any surface") {
    const auto material = [](const std::string& statements) {
        return open_with({{"a.mtl", "newmtl paper\n" + statements}}).materials.at(0);
    };
    const Material mirror = material("Kd 0.01\nKs 0.9 0.8 0.7\nNs 1000\nillum 5\n");
    CHECK(mirror.metallic == 1);
    CHECK(mirror.roughness < 0.1F);
    CHECK(mirror.base_color == glm::vec4(0.9F, 0.8F, 0.7F, 1));

    const Material glass = material("Kd 0\nKs 0.3\nTf 0.2 0.9 0.3\nNi 1.5\nillum 7\n");
    CHECK(glass.transmission == 1);
    CHECK(glass.refractive_index == 1.5F);
    CHECK(glass.base_color == glm::vec4(0.2F, 0.9F, 0.3F, 1));
    CHECK(material("Kd 0\nTf 0.1\nillum 7\n").base_color.r == roughly(0.9));
    CHECK(material("Ka 20 20 20\nKd 1\n").emission == glm::vec3(20));

    for (const char* plain : {"Kd 0.5\nTf 1 1 1\nNi 1\nillum 4\n", "Ka 1\nKd 0.8\nKs 0.5\nNi 1.45\nd 1\nillum 3\n",
                              "Kd 0.1\nKs 1\nTf 0.5\nillum 2\n"}) {
        const Material paint = material(plain);
        CHECK(paint.metallic + paint.transmission + paint.emission.r == 0);
        CHECK(paint.alpha_mode == AlphaMode::opaque);
    }
}

TEST_CASE("loading can be cancelled") {
    Progress progress;
    progress.cancel();
    CHECK_THROWS_AS(load_scene(Scratch().write("a.obj", card()), progress), Cancelled);
}

TEST_CASE("damaged OBJ and MTL files do no harm") {
    check_withstands_damage("a.obj", card() + "vn 0 0 1\nf 1//1 2//1 -1//1\n", 300);
    std::mt19937 random(1);
    const std::string library =
        "newmtl paper\nKd 1 1 1\nNs 30\nTr 0.5\nmap_Kd -o 1 2 3 -s 1 2 c.png\nbump -bm 1 c.png\n";
    for (int round = 0; round < 100; ++round) {
        CHECK(open_with({{"a.mtl", damaged(library, random)}, {"c.png", flat_png({1, 2, 3, 4})}}).triangles == 2);
    }
}

}  // namespace
}  // namespace doflab::test
