#include "scene/gltf/accessor.hpp"

#include <algorithm>
#include <array>

#include "image/byte_order.hpp"

namespace doflab::gltf {
namespace {

constexpr std::array<char, sizeof(glm::mat4)> zeros{};

/// 0 for a type that glTF does not have.
std::size_t bytes_of_type(int component_type) {
    switch (component_type) {
        case TINYGLTF_COMPONENT_TYPE_BYTE:
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
            return 1;
        case TINYGLTF_COMPONENT_TYPE_SHORT:
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return 2;
        case TINYGLTF_COMPONENT_TYPE_INT:
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
        case TINYGLTF_COMPONENT_TYPE_FLOAT:
            return 4;
        default:
            return 0;
    }
}

std::uint32_t load_index(const char* bytes, std::size_t size) {
    if (size == 1) return load_number<std::uint8_t>(bytes);
    return size == 2 ? load_number<std::uint16_t>(bytes) : load_number<std::uint32_t>(bytes);
}

template <typename Integer>
float load_component(const char* element, int index, bool normalized) {
    const auto value = static_cast<float>(load_number<Integer>(element + index * sizeof(Integer)));
    return normalized ? std::max(value / static_cast<float>(std::numeric_limits<Integer>::max()), -1.0F) : value;
}

/// Counts and offsets are below 2^31, so nothing here overflows.
const char* checked_start(std::string_view view, std::size_t offset, std::size_t count, std::size_t stride,
                          std::size_t element_bytes, int accessor) {
    const std::uint64_t end = offset + (count == 0 ? 0 : std::uint64_t{count - 1} * stride + element_bytes);
    if (end > view.size()) {
        fail("accessor {} runs past its buffer view: {} elements need {} bytes, and it has {}", accessor, count, end,
             view.size());
    }
    return view.data() + offset;
}

}  // namespace

Accessor::Accessor(Buffers& buffers, int index, std::optional<std::string_view> unpacked) : index_(index) {
    const tinygltf::Accessor& accessor = item(buffers.model().accessors, index, "accessor");
    component_type_ = accessor.componentType;
    components_ = tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(accessor.type));
    normalized_ = accessor.normalized;
    size_ = accessor.count;
    if (components_ < 1 || bytes_of_type(component_type_) == 0) fail("accessor {} has an unknown type", index);
    element_bytes_ = bytes_of_type(component_type_) * components_;

    if (unpacked) {
        data_ = unpacked->data();
        stride_ = element_bytes_;
        size_ = unpacked->size() / element_bytes_;
    } else if (accessor.bufferView >= 0) {
        const std::string_view view = buffers.view(accessor.bufferView);
        stride_ = buffers.model().bufferViews[accessor.bufferView].byteStride;
        if (stride_ == 0) stride_ = element_bytes_;
        if (stride_ < element_bytes_) fail("accessor {} has elements larger than its view's stride", index);
        data_ = checked_start(view, accessor.byteOffset, size_, stride_, element_bytes_, index);
    } else {
        data_ = zeros.data();
    }
    if (accessor.sparse.isSparse) read_sparse(buffers, accessor);
}

void Accessor::read_sparse(Buffers& buffers, const tinygltf::Accessor& accessor) {
    const auto& sparse = accessor.sparse;
    const auto count = static_cast<std::size_t>(sparse.count);
    const std::size_t index_bytes = bytes_of_type(sparse.indices.componentType);
    if (index_bytes == 0 || count > size_) fail("accessor {} has a damaged sparse part", index_);
    const char* indices = checked_start(buffers.view(sparse.indices.bufferView), sparse.indices.byteOffset, count,
                                        index_bytes, index_bytes, index_);
    const char* values = checked_start(buffers.view(sparse.values.bufferView), sparse.values.byteOffset, count,
                                       element_bytes_, element_bytes_, index_);
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t element = load_index(indices + i * index_bytes, index_bytes);
        if (element >= size_) fail("accessor {} replaces element {}, but has only {}", index_, element, size_);
        replaced_.emplace_back(element, values + i * element_bytes_);
    }
    std::ranges::sort(replaced_);
}

void Accessor::require(int least_components, int most_components, std::size_t least_size, std::string_view role) const {
    if (components_ < least_components || components_ > most_components) {
        fail("accessor {} has {} components, which {} cannot have", index_, components_, role);
    }
    if (size_ < least_size) fail("accessor {} has {} elements, but {} needs {}", index_, size_, role, least_size);
}

void Accessor::require_indices() const {
    if (components_ != 1 || component_type_ == TINYGLTF_COMPONENT_TYPE_FLOAT) {
        fail("accessor {} is used for indices, but does not hold single whole numbers", index_);
    }
}

const char* Accessor::bytes_of(std::size_t element) const {
    const auto found =
        std::ranges::partition_point(replaced_, [&](const auto& entry) { return entry.first < element; });
    return found != replaced_.end() && found->first == element ? found->second : data_ + element * stride_;
}

float Accessor::component(const char* element, int index) const {
    switch (component_type_) {
        case TINYGLTF_COMPONENT_TYPE_FLOAT:
            return load_number<float>(element + index * sizeof(float));
        case TINYGLTF_COMPONENT_TYPE_BYTE:
            return load_component<std::int8_t>(element, index, normalized_);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE:
            return load_component<std::uint8_t>(element, index, normalized_);
        case TINYGLTF_COMPONENT_TYPE_SHORT:
            return load_component<std::int16_t>(element, index, normalized_);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT:
            return load_component<std::uint16_t>(element, index, normalized_);
        case TINYGLTF_COMPONENT_TYPE_INT:
            return load_component<std::int32_t>(element, index, normalized_);
        default:
            return load_component<std::uint32_t>(element, index, normalized_);
    }
}

glm::vec4 Accessor::vector_at(std::size_t element) const {
    const char* bytes = bytes_of(element);
    glm::vec4 value(0, 0, 0, 1);
    for (int i = 0; i < std::min(components_, 4); ++i) value[i] = component(bytes, i);
    return value;
}

glm::mat4 Accessor::matrix_at(std::size_t element) const {
    const char* bytes = bytes_of(element);
    glm::mat4 matrix(1);
    for (int i = 0; i < components_; ++i) matrix[i / 4][i % 4] = component(bytes, i);
    return matrix;
}

std::uint32_t Accessor::index_at(std::size_t element) const {
    return load_index(bytes_of(element), element_bytes_);
}

}  // namespace doflab::gltf
