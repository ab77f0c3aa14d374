#include <doctest/doctest.h>

#include "settings/document.hpp"
#include "support/roughly.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

Value typed(const char* key, const char* text) {
    return core_schema().at(key).parse(text);
}

}  // namespace

TEST_CASE("values are read as people type them") {
    const std::vector<std::tuple<const char*, const char*, double>> cases{{"lens.fstop", "f/2.8", 2.8},
                                                                          {"lens.fstop", "F2,8", 2.8},
                                                                          {"lens.fstop", "ƒ / 8", 8},
                                                                          {"lens.fstop", "1:1.4", 1.4},
                                                                          {"lens.focal_length", "85 mm", 85},
                                                                          {"lens.focal_length", "85\u00A0MM\u00A0", 85},
                                                                          {"lens.focal_length", "5cm", 50},
                                                                          {"lens.focus", "35cm", 0.35},
                                                                          {"lens.focus", "10 feet", 3.048},
                                                                          {"lens.focus", "5' 6\"", 1.6764},
                                                                          {"lens.focus", "5′6″", 1.6764},
                                                                          {"lens.focus", "0,125", 0.125},
                                                                          {"lens.focus", "1e2m", 100},
                                                                          {"lens.focus", "inf", 1e9},
                                                                          {"lens.focus", "∞", 1e9},
                                                                          {"lens.rotation", "−30°", -30},
                                                                          {"display.exposure", "+1,5 EV", 1.5},
                                                                          {"frame.width", "640 px", 640}};
    for (const auto& each : cases) {
        INFO(std::string(std::get<1>(each)));
        CHECK(std::get<double>(typed(std::get<0>(each), std::get<1>(each))) ==
              roughly(std::get<2>(each)).epsilon(1e-12));
    }
    CHECK(typed("camera.position", "50cm, 1, 2 m") == Value(glm::dvec3(0.5, 1, 2)));
    CHECK(typed("camera.position", "0,5; 1; 2") == Value(glm::dvec3(0.5, 1, 2)));
    CHECK(typed("scene.stage", "Night\u00A0") == Value("night"));
}

TEST_CASE("what is ambiguous, or in a unit that does not suit, is refused") {
    CHECK(contains(error_of([] { typed("lens.focus", "1,500"); }), "thousands"));
    for (const char* text : {"2,8,1", "f/2.8", "3 px", "1m 50", "5 6", "nan", "-inf", "", "cm", "2,"}) {
        INFO(std::string(text));
        CHECK(contains(error_of([&] { typed("lens.focus", text); }), "lens.focus cannot be"));
    }
    CHECK(!error_of([] { typed("lens.fstop", "inf"); }).empty());
    CHECK(!error_of([] { typed("lens.fstop", "2 m"); }).empty());
}

TEST_CASE("a file takes the same values, with or without quotes") {
    const auto read = [](const std::string& text) {
        return read_document(parse_toml(text, "a.toml"), core_schema(), {}).settings;
    };
    const Settings wanted{{"lens.fstop", 2.8},
                          {"lens.focal_length", 85.0},
                          {"lens.focus", 1e9},
                          {"camera.target", glm::dvec3(0.5, 1, 2)}};
    const std::string target = "camera.target = ['50cm', 1, 2]\n";
    CHECK(read(target + "[lens]\nfstop = 'f/2.8'\nfocal_length = '85 mm'\nfocus = 'inf'\n") == wanted);
    CHECK(read(target + "[lens]\nfstop = f/2.8  # wide\nfocal_length\u00A0=\u00A085 mm\nfocus = inf\n") == wanted);
    CHECK(read("lens.fstop = 2,8").number("lens.fstop") == 2.8);
    CHECK(contains(error_of([&] { read("\nlens.focus = 1,500"); }), "a.toml:2: lens.focus cannot be \"1,500\""));
    CHECK(contains(error_of([&] { read("lens.focus = far"); }), "a.toml:1"));
}

}  // namespace doflab::test
