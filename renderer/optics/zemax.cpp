// A Zemax file has a keyword on each line. SURF starts a surface, and the lines after it describe that surface.
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text_scan.hpp"
#include "optics/lens_files.hpp"

namespace doflab {
namespace {

struct Statement {
    std::string keyword;  // in lower case
    std::vector<std::string> words;
    std::string place;

    std::string word(std::size_t index) const { return index < words.size() ? words[index] : ""; }
    /// 0 if it is left out.
    double number(std::size_t index) const {
        std::string text = index < words.size() ? words[index] : "0";
        std::ranges::replace(text, ',', '.');
        const std::optional<double> value = to_number<double>(text);
        if (!value || std::isnan(*value)) fail("{}: \"{:.40}\" is not a number", place, text);
        return *value;
    }
    [[noreturn]] void refuse(std::string_view what) const {
        fail("{}: {} is not supported. Only spherical surfaces on one axis are, with no mirrors", place, what);
    }
};

Statement statement_of(std::string_view line, std::string place) {
    Statement statement{lower_case(take_word(line)), {}, std::move(place)};
    for (std::string_view word; !(word = take_word(line)).empty();) statement.words.emplace_back(word);
    return statement;
}

void read_glass(const Statement& glass, GlassSurface& surface) {
    const std::string name = glass.word(0);
    if (lower_case(name) == "mirror") glass.refuse("a mirror");
    surface.index = glass.number(3);
    surface.abbe = glass.number(4);
    // For a glass from a catalogue, Zemax may store 1.5 and 40 in place of its real figures.
    const bool has_figures = lower_case(name).ends_with("_blank") || (surface.index > 1 && surface.index != 1.5);
    if (has_figures) return;
    const std::optional<GlassSurface> known = glass_named(name);
    if (!known) {
        fail(
            "{}: the glass {:.40} is not known, and the file lacks its figures. Write the line as "
            "GLAS ___BLANK 1 0 INDEX ABBE",
            glass.place, name);
    }
    surface.index = known->index;
    surface.abbe = known->abbe;
}

void apply(const Statement& statement, ListedSurface& listed, bool& has_own_rim) {
    const std::string& keyword = statement.keyword;
    GlassSurface& surface = listed.surface;
    if (keyword == "stop") listed.is_stop = true;
    if (keyword == "curv") surface.radius = statement.number(0) == 0 ? 0 : 1 / statement.number(0);
    if (keyword == "disz") surface.thickness = statement.number(0);
    if (keyword == "glas") read_glass(statement, surface);
    if (keyword == "diam" && !has_own_rim) surface.diameter = 2 * statement.number(0);
    if (keyword == "clap") {
        if (statement.number(0) > 0) statement.refuse("an aperture with a blocked middle (CLAP)");
        surface.diameter = 2 * statement.number(1);
        has_own_rim = true;
    }
    if (keyword == "coni" && statement.number(0) != 0) statement.refuse("a conic surface (CONI)");
    // An asphere whose terms are all 0 is a sphere.
    if (keyword == "parm" && statement.number(1) != 0) statement.refuse("an aspheric surface (PARM)");
    if (const std::string type = lower_case(statement.word(0));
        keyword == "type" && type != "standard" && type != "evenasph" && type != "oddasphe")
        statement.refuse(fmt::format("a surface of type {:.40}", statement.word(0)));
    if (keyword == "obsc" || keyword == "sqap" || keyword == "sqob" || keyword == "elap" || keyword == "elob" ||
        keyword == "spid")
        statement.refuse("an aperture that is not a plain circle");
    if (keyword == "scbd") statement.refuse("a tilted or shifted surface (SCBD)");
}

}  // namespace

std::optional<GlassSurface> glass_named(std::string_view name) {
    // Schott's figures at the d line. Those with N- in front are free of lead, and differ by little.
    static const std::map<std::string, std::pair<double, double>, std::less<>> glasses{
        {"baf10", {1.6700, 47.1}},    {"bak1", {1.5725, 57.6}}, {"bak4", {1.5688, 56.0}}, {"bk7", {1.5168, 64.2}},
        {"caf2", {1.4338, 95.0}},     {"f2", {1.6200, 36.4}},   {"f5", {1.6034, 38.0}},   {"fk5", {1.4875, 70.4}},
        {"f_silica", {1.4585, 67.8}}, {"k5", {1.5225, 59.5}},   {"lak9", {1.6910, 54.7}}, {"lak22", {1.6511, 55.9}},
        {"sf1", {1.7174, 29.6}},      {"sf2", {1.6477, 33.8}},  {"sf5", {1.6727, 32.2}},  {"sf6", {1.8052, 25.4}},
        {"sf10", {1.7283, 28.5}},     {"sf11", {1.7847, 25.7}}, {"sk2", {1.6074, 56.7}},  {"sk4", {1.6127, 58.6}},
        {"sk16", {1.6204, 60.3}}};
    const std::string lower = lower_case(name);
    if (const auto found = glasses.find(lower.substr(lower.starts_with("n-") ? 2 : 0)); found != glasses.end())
        return GlassSurface{.index = found->second.first, .abbe = found->second.second};
    // 517642 stands for the index 1.517 and the Abbe number 64.2.
    const std::optional<int> code = name.size() == 6 ? to_number<int>(name) : std::nullopt;
    if (!code || *code < 300000) return std::nullopt;
    const int thousandths = *code / 1000;
    return GlassSurface{.index = 1 + thousandths / 1000.0, .abbe = *code % 1000 / 10.0};
}

bool is_zemax(std::string_view text) {
    while (!text.empty()) {
        std::string_view line = take_line(text);
        const std::string keyword = lower_case(take_word(line));
        const std::string_view value = take_word(line);
        if (keyword == "surf" && to_number<int>(value) && take_word(line).empty()) return true;
    }
    return false;
}

std::vector<ListedSurface> read_zemax(std::string_view text, const std::string& name) {
    std::vector<std::vector<Statement>> blocks;
    for (int number = 1; !text.empty(); ++number) {
        const Statement statement = statement_of(take_line(text), fmt::format("{}:{}", name, number));
        if (statement.keyword == "mode" && lower_case(statement.word(0)) == "nsc")
            statement.refuse("a non-sequential system");
        if (statement.keyword == "surf") blocks.emplace_back();
        if (!blocks.empty()) blocks.back().push_back(statement);
    }
    std::vector<ListedSurface> surfaces;
    for (std::size_t block = 1; block + 1 < blocks.size(); ++block) {
        ListedSurface listed{.place = blocks[block][0].place};
        bool has_own_rim = false;
        for (const Statement& statement : blocks[block]) apply(statement, listed, has_own_rim);
        // A plane in the air that is not the stop only marks a place. Its size is that of the rays which Zemax traced.
        const bool in_air = listed.surface.index == 1 && (surfaces.empty() || surfaces.back().surface.index == 1);
        if (in_air && !listed.is_stop && !has_own_rim) {
            if (!surfaces.empty()) surfaces.back().surface.thickness += listed.surface.thickness;
            continue;
        }
        if (listed.surface.diameter == 0)
            fail("{}: this surface has no semi-diameter (DIAM). Open the file in Zemax and save it", listed.place);
        surfaces.push_back(listed);
    }
    return surfaces;
}

}  // namespace doflab
