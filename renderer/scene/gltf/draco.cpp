#include "scene/gltf/draco.hpp"

#include <draco/compression/decode.h>

#include <array>

#include "image/byte_order.hpp"

namespace doflab::gltf {
namespace {

template <typename Number>
std::string packed_as(const draco::PointAttribute& attribute, std::uint32_t points, int components) {
    std::string bytes;
    bytes.reserve(sizeof(Number) * components * points);
    for (std::uint32_t point = 0; point < points; ++point) {
        std::array<Number, 4> value{};
        const bool mapped = attribute.is_mapping_identity() || point < attribute.indices_map_size();
        const auto stored =
            mapped ? attribute.mapped_index(draco::PointIndex(point)) : draco::kInvalidAttributeValueIndex;
        if (stored.value() >= attribute.size() ||
            !attribute.ConvertValue(stored, static_cast<std::int8_t>(components), value.data())) {
            fail("has a Draco attribute that does not fit its accessor");
        }
        for (int i = 0; i < components; ++i) append_number(bytes, value[i]);
    }
    return bytes;
}

std::string packed(const draco::PointAttribute& attribute, std::uint32_t points, const tinygltf::Accessor& accessor) {
    const int components = tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(accessor.type));
    if (components < 1 || components > 4) fail("has a Draco attribute that is no vector");
    switch (accessor.componentType) {
        case TINYGLTF_COMPONENT_TYPE_BYTE:
            return packed_as<std::int8_t>(attribute, points, components);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
            return packed_as<std::uint8_t>(attribute, points, components);
        case TINYGLTF_COMPONENT_TYPE_SHORT:
            return packed_as<std::int16_t>(attribute, points, components);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return packed_as<std::uint16_t>(attribute, points, components);
        case TINYGLTF_COMPONENT_TYPE_FLOAT:
            return packed_as<float>(attribute, points, components);
        default:
            return packed_as<std::uint32_t>(attribute, points, components);
    }
}

}  // namespace

std::optional<DracoMesh> decode_draco(Buffers& buffers, const tinygltf::Primitive& primitive) {
    const Value& compression = extension(primitive.extensions, "KHR_draco_mesh_compression");
    if (!compression.IsObject()) return std::nullopt;
    const std::string_view bytes = buffers.view(whole_number(member(compression, "bufferView")));
    draco::DecoderBuffer input;
    input.Init(bytes.data(), bytes.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&input);
    if (!decoded.ok()) fail("has damaged Draco data: {}", decoded.status().error_msg_string());
    const draco::Mesh& mesh = *decoded.value();
    check_triangle_limit(mesh.num_faces());

    DracoMesh result;
    result.indices.reserve(std::size_t{mesh.num_faces()} * 3);
    for (std::uint32_t face = 0; face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh.face(draco::FaceIndex(face)))
            result.indices.push_back(corner.value());
    }
    for (const auto& [name, accessor] : primitive.attributes) {
        const int id = whole_number(member(member(compression, "attributes"), name));
        if (id < 0) continue;
        const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(static_cast<std::uint32_t>(id));
        if (!attribute) fail("has Draco data that lacks its attribute {}", printable(name));
        result.attributes[name] =
            packed(*attribute, mesh.num_points(), item(buffers.model().accessors, accessor, "accessor"));
    }
    return result;
}

}  // namespace doflab::gltf
