#include "settings/value.hpp"

#include <fmt/format.h>

namespace doflab {

std::string value_text(const Value& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
    if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number);
    if (const auto* v = std::get_if<glm::dvec3>(&value)) return fmt::format("{},{},{}", v->x, v->y, v->z);
    return std::get<std::string>(value);
}

Settings Settings::with(const Settings& above) const {
    Settings merged = above;
    merged.insert(begin(), end());
    return merged;
}

Settings Settings::take_group(std::string_view group) {
    Settings taken;
    for (auto entry = begin(); entry != end();) {
        const auto current = entry++;
        if (group_of(current->first) == group) taken.insert(extract(current));
    }
    return taken;
}

}  // namespace doflab
