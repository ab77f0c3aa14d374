#include "image/cube_table.hpp"

#include <doctest/doctest.h>

#include "support/scratch.hpp"

namespace doflab::test {
namespace {

const std::string eight_rows = "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n+1\t1e0 .5\n";

TEST_CASE("a .cube table has its rows and its domain, however it is spaced") {
    const CubeTable table =
        parse_cube_table("# A look\nTITLE \"x\"\n\n lut_3d_size 2 \nDOMAIN_MAX 2 2 4\n" + eight_rows, "a.cube");
    CHECK(table.side == 2);
    CHECK(table.domain_max == glm::vec3(2, 2, 4));
    CHECK(table.colors.at(1) == glm::vec3(1, 0, 0));
    CHECK(table.colors.at(7) == glm::vec3(1, 1, 0.5));
    CHECK(parse_cube_table("LUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE -1 3\n" + eight_rows, "a.cube").domain_min ==
          glm::vec3(-1));
}

TEST_CASE("a bad .cube table is refused with its line, and what was expected") {
    const auto refusal = [](const std::string& text) { return error_of([&] { parse_cube_table(text, "a.cube"); }); };
    CHECK(refusal("LUT_3D_SIZE 3\n" + eight_rows) ==
          "a.cube:9: the table ends after 8 rows, and LUT_3D_SIZE 3 needs 27");
    CHECK(refusal("LUT_3D_SIZE 2\n" + eight_rows + "0 0 0").starts_with("a.cube:10: LUT_3D_SIZE 2 needs 8 rows"));
    for (const char* row : {"0,5 0,5 0,5", "0 0", "0 0 0 0", "0 nan 0"})
        CHECK(refusal(std::string("LUT_3D_SIZE 2\n") + row).starts_with("a.cube:2: expected a row of three numbers"));
    CHECK(contains(refusal("LUT_3D_SIZE 9999"), "from 2 to 129"));
    CHECK(contains(refusal("LUT_1D_SIZE 2"), "1D table"));
    CHECK(contains(refusal(eight_rows), "a.cube:1: expected LUT_3D_SIZE"));
    CHECK(contains(refusal(""), "no line LUT_3D_SIZE"));
    CHECK(contains(refusal("LUT_3D_SIZE 2\nDOMAIN_MIN 1 0 0\n" + eight_rows), "DOMAIN_MIN must be less"));
}

}  // namespace
}  // namespace doflab::test
