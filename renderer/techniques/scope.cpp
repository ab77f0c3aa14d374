#include "techniques/scope.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/names.hpp"
#include "optics/depth_spread.hpp"

namespace doflab {
namespace {

std::map<std::string, double> setup_numbers(const CameraSetup& setup, const Settings& settings) {
    static const int usual_samples = Key<int>::of(core_schema().at(key::reference::samples).fallback.value());
    static const double usual_glare = Key<double>::of(core_schema().at(key::lens::glare).fallback.value());
    static const std::vector<std::string>& curves = core_schema().at(key::display::tonemap).choices;
    const auto curve = std::ranges::find(curves, settings.get_or(key::display::tonemap, curves[0])) - curves.begin();
    const Lens& lens = setup.lens;
    const DepthSpread depths = depth_spread(setup);
    return {{"frame.width", setup.camera.size_px.x},
            {"frame.height", setup.camera.size_px.y},
            {"frame.temporal", setup.temporal ? 1 : 0},
            {"frame.transparent", setup.transparent ? 1 : 0},
            {"frame.viewed", setup.buffer_viewed ? 1 : 0},
            {"frame.part", setup.draw.radius > 0 && setup.draw.count > 1 ? 1 : 0},
            {"frame.time", setup.time_s},
            {"frame.number", setup.frame_number},
            {"frame.seconds", setup.frame_s},
            {"frame.moving", setup.moving ? 1 : 0},
            {key::scene::occlusion_radius, setup.occlusion_radius_m},
            {key::lens::glare, settings.get_or(key::lens::glare, usual_glare)},
            {"lens.shutter", setup.shutter_s},
            {key::display::exposure, settings.get_or(key::display::exposure, 0.0)},
            {key::display::tonemap, static_cast<double>(curve)},
            {"camera.near", setup.camera.near_m},
            {"camera.far", setup.camera.far_m},
            {"lens.focus", lens.focus_m},
            {"lens.fstop", lens.fstop},
            {"lens.focal_length", lens.focal_length_m * 1000},
            {"lens.sensor_height", lens.sensor_height_m * 1000},
            {"lens.blades", lens.blades},
            {"lens.rotation", glm::degrees(lens.rotation_rad)},
            {"lens.squeeze", lens.squeeze},
            {"lens.roundness", lens.blades >= 3 ? lens.roundness : 0},
            {"lens.masked", lens.mask ? 1 : 0},
            {"lens.cat_eye", lens.cat_eye},
            {"lens.tilted", lens.tilt != glm::dvec2(0) ? 1 : 0},
            {"lens.blur", lens.blur_at_infinity()},
            {"lens.blur_px", setup.blur_at_infinity_px()},
            {"depths.typical", depths.typical},
            {"depths.variety", depths.variety},
            {"depths.near_share", depths.near_share},
            {"depths.widest", depths.widest},
            {"scene.bottom", setup.scene.bottom_m},
            {"scene.top", setup.scene.top_m},
            {"scene.nearest", setup.scene.nearest_m},
            {"scene.farthest", setup.scene.farthest_m},
            {"scene.geometry", setup.scene.has_geometry ? 1 : 0},
            {key::reference::samples, settings.get_or(key::reference::samples, usual_samples)},
            {"repeat_index", 0},
            {"true", 1},
            {"false", 0}};
}

/// A formula's result as a value that the parameter can take.
Value followed_value(const Declaration& declaration, double result) {
    if (!std::isfinite(result)) return declaration.fallback.value();
    if (declaration.type == ValueType::flag) return result != 0;
    if (declaration.type == ValueType::choice) {
        const auto last = static_cast<double>(declaration.choices.size() - 1);
        return declaration.choices[static_cast<std::size_t>(std::clamp(std::round(result), 0.0, last))];
    }
    if (declaration.type == ValueType::integer) result = std::round(result);
    return std::clamp(result, declaration.limits.low, declaration.limits.high);
}

}  // namespace

int whole_number(double value, int low, int high) {
    return std::isnan(value) ? low : static_cast<int>(std::clamp<double>(std::floor(value), low, high));
}

Scope::Scope(const Technique& technique, const CameraSetup& setup, const Settings& settings)
    : technique_(&technique), numbers_(setup_numbers(setup, settings)) {
    for (const Parameter& parameter : technique.parameters) {
        const Declaration& declaration = parameter.declaration;
        for (std::size_t i = 0; i < declaration.choices.size(); ++i) {
            numbers_[parameter.name + "." + declaration.choices[i]] = static_cast<double>(i);
        }
        if (const auto set = settings.find(declaration.key); set != settings.end()) {
            parameters_[declaration.key] = declaration.check(set->second);
        }
    }
    for (const Parameter& parameter : technique.parameters) resolve(parameter.name, nullptr);
    for (const Constant& constant : technique.constants) resolve(constant.name, nullptr);
    if (technique.cap_px) cap_px_ = resolve(*technique.cap_px);
}

double Scope::evaluate(const Expression& expression) const {
    return expression.evaluate([&](const std::string& name) { return numbers_.at(name); });
}

double Scope::evaluate(const Expression& expression, const Pass& pass, int repeat_index) const {
    return expression.evaluate([&](const std::string& name) -> double {
        if (name == "level" && !pass.levels.empty()) return level_of(pass, repeat_index);
        return name == "repeat_index" ? repeat_index : numbers_.at(name);
    });
}

glm::ivec2 Scope::levels(const Pass& pass) const {
    if (pass.levels.empty()) return {0, max_repeats};
    return {whole_number(evaluate(pass.levels[0]), 0, max_level), whole_number(evaluate(pass.levels[1]), 0, max_level)};
}

int Scope::repeats(const Pass& pass) const {
    if (!pass.levels.empty()) return std::abs(levels(pass).y - levels(pass).x) + 1;
    return pass.repeat ? whole_number(evaluate(*pass.repeat), 0, max_repeats) : 1;
}

int Scope::level_of(const Pass& pass, int repeat_index) const {
    const glm::ivec2 ends = levels(pass);
    return ends.x + (ends.y < ends.x ? -repeat_index : repeat_index);
}

int Scope::repeat_of(const Pass& pass, int level) const {
    const glm::ivec2 ends = levels(pass);
    return ends.y < ends.x ? ends.x - level : level - ends.x;
}

int Scope::draws() const {
    const std::optional<Draws>& own = technique_->draws;
    if (!own) return 0;
    const double count = evaluate(own->count);
    return count >= 1 ? static_cast<int>(std::min<double>(
                            count, own->from == DrawsFrom::parts ? max_draws_from_parts : max_draws_from_points))
                      : 0;
}

double Scope::resolve(const Expression& expression) {
    for (const std::string& name : expression.names()) resolve(name, &expression);
    return evaluate(expression);
}

double Scope::resolve(const Parameter& parameter) {
    const Declaration& declaration = parameter.declaration;
    if (!parameters_.contains(declaration.key)) {
        const Value value =
            parameter.follows ? followed_value(declaration, resolve(*parameter.follows)) : declaration.fallback.value();
        parameters_[declaration.key] = value;
    }
    const Value& value = parameters_.at(declaration.key);
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? 1 : 0;
    if (parameter.file != Parameter::File::none) return std::get<std::string>(value).empty() ? 0 : 1;
    if (const auto* choice = std::get_if<std::string>(&value)) return numbers_.at(parameter.name + "." + *choice);
    return std::holds_alternative<double>(value) ? std::get<double>(value) : 0;
}

double Scope::resolve(const std::string& name, const Expression* asking) {
    if (const auto known = numbers_.find(name); known != numbers_.end()) return known->second;
    const std::string place = asking != nullptr ? asking->place() : to_text(technique_->folder);
    if (!resolving_.insert(name).second) fail("{}: {} depends on itself", place, name);
    if (const Parameter* parameter = technique_->find_parameter(name)) return numbers_[name] = resolve(*parameter);
    const auto constant = std::ranges::find(technique_->constants, name, &Constant::name);
    if (constant != technique_->constants.end()) return numbers_[name] = resolve(constant->value);

    std::vector<std::string> names;
    for (const auto& [known, value] : numbers_) names.push_back(known);
    for (const Parameter& parameter : technique_->parameters) names.push_back(parameter.name);
    for (const Constant& other : technique_->constants) names.push_back(other.name);
    fail("{}: the formula uses the unknown name {}. Did you mean {}?", place, name, nearest_name(name, names));
}

void Scope::check_formulas(const Technique& technique) {
    Scope scope(technique, {}, {});
    if (technique.on_each_draw) scope.resolve(*technique.on_each_draw);
    if (technique.draws) scope.resolve(technique.draws->count);
    for (const Pass& pass : technique.passes) {
        std::vector<std::optional<Expression>> once{pass.when, pass.repeat};
        once.insert(once.end(), pass.levels.begin(), pass.levels.end());
        for (const BufferDeclaration& write : pass.writes) once.push_back(write.range);
        std::vector<std::optional<Expression>> each_repeat{pass.width, pass.height, pass.sprites, pass.taps};
        each_repeat.insert(each_repeat.end(), pass.threads.begin(), pass.threads.end());
        for (const Read& read : pass.reads) each_repeat.push_back(read.repeat);

        Scope with_level = scope;
        if (!pass.levels.empty()) with_level.numbers_["level"] = 0;
        for (const std::optional<Expression>& formula : once) {
            if (formula) scope.resolve(*formula);
        }
        for (const std::optional<Expression>& formula : each_repeat) {
            if (formula) with_level.resolve(*formula);
        }
    }
}

}  // namespace doflab
