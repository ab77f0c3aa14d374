#pragma once

#include <tiny_gltf.h>

#include <glm/glm.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace doflab::gltf {

/// A glTF file's description. tinygltf parses it but is kept from its buffers, images and animations: it knows neither
/// meshopt nor WebP, reads files without a limit, and stops at what should be a warning.
struct Document {
    struct Buffer {
        std::string uri;
        std::size_t bytes = 0;
    };
    struct Image {
        std::string uri;
        int view = -1;
    };
    struct Channel {
        int node = -1;
        std::string path;  // the property that it changes
        std::string interpolation;
        int times = -1;  // an accessor, as the values are
        int values = -1;
    };
    struct Animation {
        std::string name;
        std::vector<Channel> channels;
    };

    tinygltf::Model model;
    std::vector<Buffer> buffers;
    std::vector<Image> images;
    std::vector<Animation> animations;
    std::vector<std::string> warnings;
    std::optional<std::string_view> binary_chunk;  // points into the file's bytes
};

Document parse_document(std::string_view file);

/// The item that an index from the file names.
template <typename Item>
const Item& item(const std::vector<Item>& list, int index, std::string_view kind) {
    if (index < 0 || static_cast<std::size_t>(index) >= list.size()) {
        fail("refers to {} {}, but has only {}", kind, index, list.size());
    }
    return list[index];
}

// Extensions come as loose values. These give a null value or the fallback for whatever is absent or of another type.
using Value = tinygltf::Value;
const Value& extension(const tinygltf::ExtensionMap& extensions, std::string_view name);
const Value& member(const Value& object, std::string_view key);
float number(const Value& value, float fallback);
int whole_number(const Value& value, int fallback = -1);
std::string text(const Value& value);
glm::vec4 vector(const Value& array, glm::vec4 fallback);
glm::vec4 vector(const std::vector<double>& numbers, glm::vec4 fallback);

}  // namespace doflab::gltf
