#include <algorithm>

#include "scene/gltf/document.hpp"

namespace doflab::gltf {
namespace {

const Value& null_value() {
    static const Value null;
    return null;
}

}  // namespace

const Value& extension(const tinygltf::ExtensionMap& extensions, std::string_view name) {
    const auto found = extensions.find(std::string(name));
    return found == extensions.end() ? null_value() : found->second;
}

const Value& member(const Value& object, std::string_view key) {
    const std::string name(key);
    return object.Has(name) ? object.Get(name) : null_value();
}

float number(const Value& value, float fallback) {
    return value.IsNumber() ? static_cast<float>(value.GetNumberAsDouble()) : fallback;
}

int whole_number(const Value& value, int fallback) {
    return value.IsInt() ? value.GetNumberAsInt() : fallback;
}

std::string text(const Value& value) {
    return value.IsString() ? value.Get<std::string>() : "";
}

glm::vec4 vector(const Value& array, glm::vec4 fallback) {
    const auto count = static_cast<int>(std::min<std::size_t>(array.ArrayLen(), 4));
    for (int i = 0; i < count; ++i) fallback[i] = number(array.Get(i), fallback[i]);
    return fallback;
}

glm::vec4 vector(const std::vector<double>& numbers, glm::vec4 fallback) {
    const auto count = static_cast<int>(std::min<std::size_t>(numbers.size(), 4));
    for (int i = 0; i < count; ++i) fallback[i] = static_cast<float>(numbers[i]);
    return fallback;
}

}  // namespace doflab::gltf
