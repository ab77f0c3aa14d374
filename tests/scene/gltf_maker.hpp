#pragma once

#include <nlohmann/json.hpp>

#include "image/byte_order.hpp"
#include "scene/models.hpp"

namespace doflab::test {

using Json = nlohmann::json;

/// A glTF file to edit. It starts as one node with the triangle (0,0,0), (1,0,0), (0,1,0).
struct GltfMaker {
    Json root = Json::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
                                "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}]})");
    std::string buffer;

    GltfMaker() { accessor<float>("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0}); }

    Json& primitive() { return root["meshes"][0]["primitives"][0]; }
    Json& attribute(const char* name) { return primitive()["attributes"][name]; }
    /// Merges JSON text into what the pointer names.
    GltfMaker& set(const char* pointer, const char* json) {
        root[Json::json_pointer(pointer)].merge_patch(Json::parse(json));
        return *this;
    }

    std::size_t view(const std::string& bytes) {
        root["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", buffer.size()}, {"byteLength", bytes.size()}});
        buffer += bytes;
        buffer.resize((buffer.size() + 3) / 4 * 4);
        return root["bufferViews"].size() - 1;
    }

    template <typename Number>
    std::size_t accessor(const std::string& type, const std::vector<Number>& values, bool normalized = false) {
        std::string bytes;
        for (const Number value : values) append_number(bytes, value);
        const std::size_t components = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
        const int integer_type = 5120 +
                                 (sizeof(Number) == 4   ? 4
                                  : sizeof(Number) == 2 ? 2
                                                        : 0) +
                                 std::is_unsigned_v<Number>;
        const std::size_t stored = view(bytes);
        root["accessors"].push_back({{"bufferView", stored},
                                     {"componentType", std::is_floating_point_v<Number> ? 5126 : integer_type},
                                     {"type", type},
                                     {"count", values.size() / components},
                                     {"normalized", normalized}});
        return root["accessors"].size() - 1;
    }

    /// Texture 0, and a material 0 for the triangle that does not use it yet.
    GltfMaker& texture(const std::string& image) {
        const std::size_t stored = view(image);
        root["images"][0]["bufferView"] = stored;
        primitive()["material"] = 0;
        return set("/textures/0", R"({"source": 0})").set("/materials/0", "{}");
    }

    std::string glb() {
        root["buffers"][0]["byteLength"] = buffer.size();
        const std::string json = root.dump();
        std::string file = "glTF";
        for (const std::size_t word : {std::size_t{2}, 28 + json.size() + buffer.size(), json.size()}) {
            append_number(file, static_cast<std::uint32_t>(word));
        }
        file += "JSON" + json;
        append_number(file, static_cast<std::uint32_t>(buffer.size()));
        return file + "BIN" + '\0' + buffer;
    }

    /// With its buffer in a data URI, escaped in place of base64.
    std::string gltf() {
        std::string uri = "data:application/octet-stream,";
        for (const char byte : buffer) uri += fmt::format("%{:02x}", static_cast<unsigned char>(byte));
        root["buffers"][0] = {{"byteLength", buffer.size()}, {"uri", uri}};
        return root.dump();
    }

    Scene open() { return open_model("model.glb", glb()); }
    void refused(std::string_view cause) { check_refused("model.glb", glb(), cause); }
};

}  // namespace doflab::test
