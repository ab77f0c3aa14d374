#include "scene/obj/mtl.hpp"

#include <set>

#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "scene/obj/statements.hpp"

namespace doflab::obj {
namespace {

/// Removes up to three leading numbers from `text`, but leaves its last word if that is to be a file's name.
std::vector<float> take_numbers(std::string_view& text, bool name_follows) {
    std::vector<float> numbers;
    while (numbers.size() < 3) {
        std::string_view rest = text;
        const std::optional<float> number = to_real(take_word(rest));
        if (!number || (name_follows && trimmed(rest).empty())) break;
        numbers.push_back(*number);
        text = rest;
    }
    return numbers;
}

std::vector<std::string> loose_names(std::string_view name) {
    if (!without_comment(name).empty()) name = without_comment(name);
    std::vector<std::string> names = possible_readings(name);
    for (std::string& reading : names) {
        std::erase(reading, '"');
        reading = fold_case(reading);
    }
    return names;
}

}  // namespace

MapStatement parse_map(std::string_view arguments) {
    static const std::set<std::string_view> with_one_word{"-blendu", "-blendv",  "-boost",  "-cc",   "-clamp",
                                                          "-bm",     "-imfchan", "-texres", "-type", "-colorspace"};
    MapStatement map;
    while (true) {
        map.file = trimmed(arguments);
        const std::string option = lower_case(take_word(arguments));
        if (with_one_word.contains(option)) {
            const std::string_view value = take_word(arguments);
            if (option == "-clamp") map.clamp = lower_case(value) == "on";
            if (option == "-bm") map.bump_scale = to_real(value).value_or(1);
        } else if (option == "-s" || option == "-o" || option == "-t" || option == "-mm") {
            const std::vector<float> numbers = take_numbers(arguments, true);
            for (int i = 0; i < 2 && i < std::ssize(numbers); ++i) {
                if (option == "-s") map.scale[i] = numbers[i];
                if (option == "-o") map.offset[i] = numbers[i];
            }
        } else {
            return map;
        }
    }
}

void MaterialLibrary::read(const Path& file) {
    // Names stay in the file's code page until they are matched with what exists.
    const std::string text = decode_unicode(read_file(file));
    const std::size_t first = definitions_.size();
    for (Statements statement(text); statement.next();) {
        builder_.report(0);
        const std::string keyword = lower_case(statement.keyword());
        if (keyword == "newmtl") {
            by_exact_name_.try_emplace(std::string(statement.arguments()), definitions_.size());
            for (const std::string& name : loose_names(statement.arguments())) {
                by_loose_name_.try_emplace(name, definitions_.size());
            }
            definitions_.push_back({file, {}});
        } else if (definitions_.size() > first) {
            definitions_.back().statements[keyword] = statement.arguments();
        }
    }
}

std::optional<PhongMaterial> MaterialLibrary::find(std::string_view name) {
    if (const auto exact = by_exact_name_.find(name); exact != by_exact_name_.end()) {
        return convert(definitions_[exact->second]);
    }
    for (const std::string& loose : loose_names(name)) {
        const auto found = by_loose_name_.find(loose);
        if (found != by_loose_name_.end()) return convert(definitions_[found->second]);
    }
    return std::nullopt;
}

PhongMaterial MaterialLibrary::convert(const Definition& definition) {
    const auto& statements = definition.statements;
    const auto color = [&](const char* keyword) -> std::optional<glm::vec3> {
        if (!statements.contains(keyword)) return std::nullopt;
        std::string_view text = statements.at(keyword);
        if (text.starts_with("-halo")) take_word(text);
        const std::vector<float> numbers = take_numbers(text, false);
        if (numbers.size() == 3) return glm::vec3(numbers[0], numbers[1], numbers[2]);
        if (numbers.size() == 1) return glm::vec3(numbers[0]);
        builder_.warn(fmt::format("{}: \"{} {}\" was not understood", to_text(definition.file.filename()), keyword,
                                  printable(statements.at(keyword), 40)));
        return std::nullopt;
    };
    const auto number = [&](const char* keyword) {
        const std::optional<glm::vec3> value = color(keyword);
        return value ? std::optional(value->x) : std::nullopt;
    };
    PhongMaterial phong{color("kd"), color("ks"), color("ke"), number("ns"), number("pr"), number("pm")};
    // Tr is 1 - d, except to the exporters that write "Tr 1" for an opaque surface.
    const float transparency = number("tr").value_or(0);
    phong.opacity = number("d").value_or(transparency < 1 ? 1 - transparency : 1);

    const auto map = [&](std::initializer_list<const char*> keywords, float* bump_scale = nullptr) -> TextureUse {
        for (const char* keyword : keywords) {
            if (!statements.contains(keyword)) continue;
            const MapStatement parsed = parse_map(statements.at(keyword));
            if (parsed.file.empty() || parsed.file == ".") continue;  // Blender's way to name no file
            if (bump_scale) *bump_scale = parsed.bump_scale;
            const Path folder = definition.file.parent_path();
            const bool as_written = without_comment(parsed.file).empty() || builder_.files().find(parsed.file, folder);
            const Wrap wrap = parsed.clamp ? Wrap::clamp : Wrap::repeat;
            return {builder_.load_image(as_written ? parsed.file : without_comment(parsed.file), folder), 0,
                    glm::mat3(parsed.scale.x, 0, 0, 0, parsed.scale.y, 0, parsed.offset.x, parsed.offset.y, 1), wrap,
                    wrap};
        }
        return {};
    };
    phong.diffuse_map = map({"map_kd"});
    phong.opacity_map = map({"map_d"});
    phong.emission_map = map({"map_ke"});
    phong.bump_map = map({"norm", "map_kn", "map_bump", "bump"}, &phong.bump_scale);
    phong.roughness_map = map({"map_pr"});
    phong.metallic_map = map({"map_pm"});
    phong.emission_map_lost = statements.contains("map_ke") && phong.emission_map.image < 0;
    if (statements.contains("map_kd") && phong.diffuse == glm::vec3(0)) phong.diffuse.reset();
    return phong;
}

}  // namespace doflab::obj
