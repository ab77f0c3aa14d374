#pragma once

#include <glm/glm.hpp>
#include <map>
#include <string>
#include <variant>

namespace doflab {

using Value = std::variant<bool, double, glm::dvec3, std::string>;

/// As `--set` takes it.
std::string value_text(const Value& value);

/// Values by dotted key. It holds only what has been set; reading a key that it lacks is a programming error.
class Settings : public std::map<std::string, Value, std::less<>> {
public:
    using map::map;

    bool flag(const std::string& key) const { return std::get<bool>(at(key)); }
    double number(const std::string& key) const { return std::get<double>(at(key)); }
    int integer(const std::string& key) const { return static_cast<int>(number(key)); }
    glm::dvec3 vector(const std::string& key) const { return std::get<glm::dvec3>(at(key)); }
    const std::string& text(const std::string& key) const { return std::get<std::string>(at(key)); }

    template <typename Type>
    Type get_or(const std::string& key, Type otherwise) const {
        const auto found = find(key);
        return found == end() ? otherwise : std::get<Type>(found->second);
    }

    /// These settings with `above` laid over them.
    Settings with(const Settings& above) const;
    /// Removes every key under "group.", and returns them.
    Settings take_group(std::string_view group);
};

/// "lens" of "lens.fstop".
inline std::string_view group_of(std::string_view key) {
    return key.substr(0, key.find('.'));
}

/// "fstop" of "lens.fstop".
inline std::string name_of(std::string_view key) {
    return std::string(key.substr(key.find('.') + 1));
}

}  // namespace doflab
