#include "scene/obj/mtl.hpp"

#include <algorithm>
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

std::string loose_name(std::string_view name) {
    std::string loose(without_comment(name).empty() ? name : without_comment(name));
    std::erase(loose, '"');
    return fold_case(loose);
}

float brightest(glm::vec3 color) {
    return std::max({color.r, color.g, color.b});
}

/// Models 3 to 9 reflect the scene, and 4, 6, 7 and 9 are for glass. But Maya writes 4 with a white filter for every
/// opaque material, and Blender 9 for whatever has an alpha, so glass needs a second sign.
void apply_illumination_model(float model, std::optional<glm::vec3> filter, float index, PhongMaterial& phong) {
    phong.mirrors = model == 3 || model == 5 || model == 8;
    const bool refracts = model == 6 || model == 7;
    const bool bare = phong.diffuse_map.image < 0 && phong.opacity_map.image < 0;
    if (!bare || !(refracts || model == 4 || model == 9)) return;
    const glm::vec3 diffuse = phong.diffuse.value_or(glm::vec3(0));
    const bool filters = filter && *filter != glm::vec3(1) && *filter != glm::vec3(0);
    if (!filters && phong.opacity >= 1 && !(refracts && brightest(diffuse) < 0.2F)) return;
    phong.refractive_index = refracts ? index : 1;
    if (filters) {
        // Some files give the share that is stopped, which shows as a grey that no glass would have.
        const bool stopped = *filter == glm::vec3(filter->r) && filter->r <= 0.2F;
        phong.glass_color = stopped ? 1.0F - *filter : *filter;
    } else {
        phong.glass_color = phong.opacity < 1 ? glm::mix(glm::vec3(1), diffuse, phong.opacity) : glm::vec3(1);
    }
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
    const std::string text = decode_unicode(read_file(file));
    const std::size_t first = definitions_.size();
    for (Statements statement(text); statement.next();) {
        builder_.report(0);
        const std::string keyword = lower_case(statement.keyword());
        if (keyword == "newmtl") {
            by_exact_name_.try_emplace(std::string(statement.arguments()), definitions_.size());
            by_loose_name_.try_emplace(loose_name(statement.arguments()), definitions_.size());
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
    const auto found = by_loose_name_.find(loose_name(name));
    return found != by_loose_name_.end() ? std::optional(convert(definitions_[found->second])) : std::nullopt;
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
    // Files older than Ke make a lamp with more ambient light than any surface could reflect.
    if (const auto ambient = statements.contains("ke") ? std::nullopt : color("ka"); ambient && brightest(*ambient) > 2)
        phong.emission = ambient;
    apply_illumination_model(number("illum").value_or(2), color("tf"), number("ni").value_or(1), phong);
    return phong;
}

}  // namespace doflab::obj
