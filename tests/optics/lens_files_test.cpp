#include <doctest/doctest.h>
#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "optics/glass_design.hpp"
#include "support/damage.hpp"
#include "support/scratch.hpp"

namespace doflab::test {
namespace {

constexpr const char* singlet = "# a lens\n50.5 4 1.5 20\n-50 2 1 20\n0 0 0 10\n";
constexpr const char* zemax =
    "VERS 190513\nMODE SEQ\nUNIT MM X W X CM MR CPMM\nSURF 0\n TYPE STANDARD\n CURV 0\n DISZ INFINITY\n"
    "SURF 1\n TYPE STANDARD\n CURV 1.98019802E-2 0 0\n DISZ 4\n GLAS ___BLANK 1 0 1.5 60 0 0\n DIAM 10 1\n"
    "SURF 2\n CURV -0.02\n DISZ 1.5\n DIAM 10\nSURF 3\n CURV 0\n DISZ 0.5\n DIAM 9\n"
    "SURF 4\n STOP\n CURV 0\n DISZ 45\n DIAM 5\nSURF 5\n CURV 0\n DISZ 0\n DIAM 21\n";

/// All that a ray can tell of it.
std::string meaning(const std::string& file) {
    const GlassDesign design = parse_glass_design(decode_text(file), "a.dat");
    std::string text = fmt::format("stop {}", design.stop);
    for (const GlassSurface& surface : design.surfaces) {
        text += fmt::format(" | {:g} {:g} {:g} {:g} {:g}", surface.radius,
                            &surface == &design.surfaces.back() ? 0 : surface.thickness, surface.index, surface.abbe,
                            surface.diameter);
    }
    return text;
}

std::string refusal(const std::string& file) {
    return error_of([&] { meaning(file); });
}

std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
    return text.replace(text.find(old_part), old_part.size(), new_part);
}

TEST_CASE("a lens table means the same however it is saved") {
    for (const std::string saved :
         {singlet, "\uFEFF50.5\t4\t1.5\t20 # café\r\n\r\n-50\t2\t1\t20\r\n0\t0\t0\t10",
          "50.5,4,1.5,20\n-50,2,1,20\n0,0,0,10\n", "50,5;4;1,5;20\r-50;2;1;20\r0;0;0;10\r",
          "50,5 4 1,5 0 20\n-50 2 1 0 20\n0 0 0 0 10\n", "50.5\t\t4\t1.5\t20\n-50\t\t2\t\t1\t20\n0\t\t\t0\t\t0\t10\n",
          "50.5 4 1.5 20\n-50 2 20\n0 0 10\n"}) {
        INFO(saved);
        CHECK(meaning(saved) == "stop 2 | 50.5 4 1.5 0 20 | -50 2 1 0 20 | 0 0 1 0 10");
    }
}

TEST_CASE("a lens means the same as a spreadsheet, a patent, a web page or Zemax gives it") {
    for (
        const std::string pasted :
        {"50.5 4 1.5 60 20\n-50 2 1 20\n0 0 0 10\n", "50.5\t4\t1.5\t60\t20\n-50\t2\t\t\t20\n0\t0\t\t\t10\n",
         "Table "
         "1\nRadius\tThickness\tIndex\tAbbe\tDiameter\n50.5\t4\t1.5\t60\t20\n−50\t2\t1\t0\t20\nInfinity\t0\t0\t0\t10\n",
         "50.5\u00A04\u00A01.5\u00A060\u00A020\n–50\u00A02\u00A01\u00A00\u00A020\n∞\u00A00\u00A00\u00A00\u00A010\n",
         "\"r\",\"d\",\"nd\",\"vd\",\"diameter\"\n\"50,5\",\"4\",\"1,5\",\"60\",\"20\"\n\"-50\",\"2\",\"\",\"\","
         "\"20\"\n"
         "\"0\",\"0\",\"0\",\"\",\"10\"\n",
         "Surf,Radius,Thickness,Glass,Semi-Diameter\nOBJ,Infinity,Infinity,,0\n1,50.5,4,500600,10\n2,-50,2,,10\n"
         "STO,Infinity,45,,5\nIMA,Infinity,,,21\n",
         "| V | diameter | r | t | n |\n|---|---|---|---|---|\n| 60 | 20 | 50.5 | 4 | 1.5 |\n| | 20 | -50 | 2 | air |\n"
         "| | 10 | flat | | |\n",
         "５０．５\u3000４\u3000１．５\u3000６０\u3000２０\n－５０ ２ １ ０ ２０\n０ ０ ０ ０ １０\n",
         "Index,Abbe,Radius,Thickness,Diameter\n1.5,60,50.5,4,20\n1,0,-50,2,20\n0,0,0,0,10\n", zemax}) {
        INFO(pasted);
        CHECK(meaning(pasted) == "stop 2 | 50.5 4 1.5 60 20 | -50 2 1 0 20 | 0 0 1 0 10");
    }
    CHECK(contains(meaning(replaced(zemax, "___BLANK 1 0 1.5 60", "N-BK7 0 0 1.5 40")), "1.5168 64.2"));
}

TEST_CASE("a broken or impossible lens is refused with its line and the cause") {
    const std::string stop = "0 0 0 10\n";
    std::string too_long;
    for (int i = 0; i < 101; ++i) too_long += "50 4 1.5 20\n";
    for (const auto& [file, message] : std::map<std::string, std::string>{
             {"\n50 4 glass 20\n", "a.dat:2: \"glass\" is not a number"},
             {"50 4 1.5\n", "a.dat:1: a surface has 4 numbers"},
             {"50\t4\t1.5\t60\t\n-50\t2\t1\t0\t20\n0\t0\t0\t0\t10\n", "a.dat:1: the diameter is missing"},
             {"50,4,1.5,60,\n-50,2,1,0,\n0,0,0,0,10\n", "a.dat:1: the diameter is missing"},
             {"50 4 1.5 60\n-50 2 1 0 20\n0 0 0 0 10\n", "a.dat:1: this line has 4 numbers and others have 5"},
             {"50;;1.5;60;20\n-50;2;1;0;20\n0;0;0;0;10\n", "a.dat:1: the thickness is missing"},
             {",4,1.5,20\n-50,2,1,20\n0,0,0,10\n", "a.dat:1: the radius is missing"},
             {"#N/A,4,1.5,20\n-50,2,1,20\n0,0,0,10\n", "a.dat:1: \"#n/a\" is not a number"},
             {"r t n vd\n50 4 1.5 60\n", "a.dat:1: the table has no column of diameters"},
             {"50 4 1.5 inf\n", "a.dat:1: only a radius may be infinite"},
             {"5 4 1.5 20\n", "a.dat:1: a sphere of radius 5 cannot be 20 across"},
             {"50 -4 1.5 20\n", "a.dat:1: the thickness is negative"},
             {"50 4 0.5 20\n", "a.dat:1: the index is 0.5"},
             {"50 4 1.5 20\n-50 2 1 20\n", "a.dat:2: the table ends without a stop"},
             {singlet + stop, "a.dat:5: this is a second stop"},
             {stop + "-50 4 1.5 20\n50 0 1 20\n", "a.dat:3: these surfaces do not bring light to a focus"},
             {stop + "50 4 1.5 20\n", "a.dat:2: the last surface must be followed by air"},
             {too_long, "a.dat:101: a lens may have 100 surfaces at most"},
             {"# nothing\n", "a.dat: holds no surfaces"},
             {replaced(zemax, "DISZ 4", "CONI -1"), "a.dat:11: a conic surface (CONI) is not supported"},
             {replaced(zemax, "DISZ 4", "PARM 2 1E-6"), "a.dat:11: an aspheric surface (PARM) is not supported"},
             {replaced(zemax, "DISZ 4", "TYPE COORDBRK"), "a.dat:11: a surface of type COORDBRK is not supported"},
             {replaced(zemax, "___BLANK", "MIRROR"), "a.dat:12: a mirror is not supported"},
             {replaced(zemax, "___BLANK", "X-99"), "a.dat:12: the glass X-99 is not known"}}) {
        CHECK(refusal(file).substr(0, message.size()) == message);
    }
    std::mt19937 random(5);
    for (int round = 0; round < 500; ++round) {
        const std::string message = refusal(damaged(round % 2 == 0 ? singlet : zemax, random));
        CHECK((message.empty() || message.starts_with("a.dat")));
    }
}

}  // namespace
}  // namespace doflab::test
