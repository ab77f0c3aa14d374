#include "output/json.hpp"

#include <cmath>
#include "gl/context.hpp"

namespace doflab {

std::string json_text(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string figure_in(const Json& row, const char* name, int decimals) {
    const double number = row.contains(name) && row[name].is_number() ? row[name].get<double>() : NAN;
    return std::isfinite(number) ? fmt::format("{:.{}f}", number, decimals) : "";
}

Json json_of(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag;
    if (const auto* number = std::get_if<double>(&value)) return *number;
    if (const auto* vector = std::get_if<glm::dvec3>(&value)) return {vector->x, vector->y, vector->z};
    return std::get<std::string>(value);
}

Json json_of(const Settings& settings) {
    Json json = Json::object();
    for (const auto& [key, value] : settings) json[key] = json_of(value);
    return json;
}

Json json_of(const Scores& scores) {
    return {{"psnr", scores.psnr}, {"ssim", scores.ssim}, {"flip", scores.flip}};
}

namespace {

Json row_of(const Comparison& comparison, const ScoredPane& scored) {
    Json row{{"id", scored.id}, {"title", scored.title}};
    if (!scored.error.empty()) {
        row["error"] = scored.error;
        return row;
    }
    if (!scored.warning.empty()) row["warning"] = scored.warning;
    if (scored.is_scored) {
        row.update(json_of(scored.scores));
        if (scored.flicker) row["flicker"] = *scored.flicker;
        row["reference"] = Comparison::reference_file_id(scored.reference);
        row["reference_psnr"] = comparison.reference(scored).psnr;
        row["near_noise"] = comparison.is_near_noise(scored);
    }
    row["median_ms"] = shows_picture(scored.pane) ? Json() : Json(scored.timing.median_ms);
    row["capped"] = scored.capped;
    row["parameters"] = json_of(scored.parameters);
    return row;
}

}  // namespace

Json json_of(const Comparison& comparison) {
    Json json{{"scene", comparison.scene}, {"width", comparison.size_px.x}, {"height", comparison.size_px.y}};
    if (comparison.has_scores()) {
        const ReferencePicture& reference = comparison.references.front();
        json["reference_samples"] = reference.samples;
        json["reference_psnr"] = reference.psnr;
        if (shows_picture(reference.pane)) json["reference_picture"] = reference.title;
        if (!comparison.warning.empty()) json["reference_warning"] = comparison.warning;
    }
    json["renderer"] = gl::renderer_name();
    json["method"] = gl::timing_method();
    json["techniques"] = Json::array();
    for (const ScoredPane& scored : comparison.scored_panes) json["techniques"].push_back(row_of(comparison, scored));
    if (const Region region = region_of(comparison.settings); region != Region()) {
        const glm::ivec4 box = region.pixels(comparison.size_px);
        json["region"] = {box.x, box.y, box.z, box.w};
    }
    for (const Region& inset : comparison.insets) {
        const glm::ivec4 box = inset.pixels(comparison.size_px);
        json["insets"].push_back({box.x, box.y, box.z, box.w});
    }
    return json;
}

}  // namespace doflab
