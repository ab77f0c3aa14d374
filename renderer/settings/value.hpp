#pragma once

#include <glm/glm.hpp>
#include <map>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

namespace doflab {

using Value = std::variant<bool, double, glm::dvec3, std::string>;

/// As `--set` takes it.
std::string value_text(const Value& value);

/// A setting's name, which carries its type. settings/keys.hpp declares them.
template <typename Type>
struct Key : std::string_view {
    using Stored = std::conditional_t<std::is_same_v<Type, int>, double, Type>;

    explicit constexpr Key(const char* name) : std::string_view(name) {}
    operator std::string() const { return {data(), size()}; }
    static Type of(const Value& value) { return static_cast<Type>(std::get<Stored>(value)); }
};

/// Of keys of any types.
template <typename... Keys>
std::vector<std::string> names_of(const Keys&... keys) {
    return {std::string(std::string_view(keys))...};
}

/// Values by dotted key. It holds only what has been set; reading a key that it lacks is a programming error.
class Settings : public std::map<std::string, Value, std::less<>> {
public:
    using map::map;

    template <typename Type>
    Type get(Key<Type> key) const {
        return key.of(at(key));
    }
    template <typename Type>
    Type get_or(Key<Type> key, std::type_identity_t<Type> otherwise) const {
        return contains(key) ? get(key) : otherwise;
    }
    template <typename Type>
    void set(Key<Type> key, typename Key<Type>::Stored value) {
        (*this)[key] = std::move(value);
    }

    // For names that are known only at run time, such as those of a technique's parameters.
    bool flag(const std::string& key) const { return std::get<bool>(at(key)); }
    double number(const std::string& key) const { return std::get<double>(at(key)); }
    int integer(const std::string& key) const { return static_cast<int>(number(key)); }
    glm::dvec3 vector(const std::string& key) const { return std::get<glm::dvec3>(at(key)); }
    const std::string& text(const std::string& key) const { return std::get<std::string>(at(key)); }
    template <typename Type, typename Name>
    requires std::is_convertible_v<Name, const char*> || std::is_same_v<Name, std::string> Type get_or(const Name& key,
                                                                                                       Type otherwise)
    const {
        const auto found = find(key);
        return found == end() ? otherwise : std::get<Type>(found->second);
    }

    /// These settings with `above` laid over them.
    Settings with(const Settings& above) const;
    /// Removes every key under "group.", and returns them.
    Settings take_group(std::string_view group);
};

/// "lens" of key::lens::fstop.
inline std::string_view group_of(std::string_view key) {
    return key.substr(0, key.find('.'));
}

/// "fstop" of key::lens::fstop.
inline std::string name_of(std::string_view key) {
    return std::string(key.substr(key.find('.') + 1));
}

}  // namespace doflab
