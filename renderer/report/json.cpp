#include "report/json.hpp"

#include "gl/context.hpp"

namespace doflab {

std::string json_text(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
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

Json json_of(const Comparison& comparison) {
    Json techniques = Json::array();
    for (const Entry& entry : comparison.entries) {
        Json& row = techniques.emplace_back(Json{{"id", entry.id}, {"title", entry.title}});
        row.update(json_of(entry.scores));
        if (entry.flicker) row["flicker"] = *entry.flicker;
        row["reference"] = Comparison::truth_id(entry.truth);
        row["reference_psnr"] = comparison.truth(entry).psnr;
        row["near_noise"] = comparison.is_near_noise(entry);
        row["median_ms"] = entry.timing.median_ms;
        row["capped"] = entry.capped;
        row["parameters"] = json_of(entry.parameters);
    }
    const Truth& truth = comparison.truths.front();
    Json json{{"scene", comparison.scene},          {"width", truth.picture.width}, {"height", truth.picture.height},
              {"reference_samples", truth.samples}, {"reference_psnr", truth.psnr}, {"renderer", gl::renderer_name()},
              {"method", gl::timing_method()},      {"techniques", techniques}};
    if (const Region region = region_of(comparison.settings); region != Region()) {
        const glm::ivec4 box = region.pixels({truth.picture.width, truth.picture.height});
        json["region"] = {box.x, box.y, box.z, box.w};
    }
    return json;
}

}  // namespace doflab
