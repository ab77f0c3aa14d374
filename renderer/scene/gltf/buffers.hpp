#pragma once

#include <map>

#include "scene/builder.hpp"
#include "scene/gltf/document.hpp"

namespace doflab::gltf {

/// The bytes of a document's buffer views. Files are read, and meshopt views unpacked, when first needed.
class Buffers {
public:
    Buffers(const Document& document, SceneBuilder& builder) : document_(document), builder_(builder) {}

    const tinygltf::Model& model() const { return document_.model; }
    /// Valid for as long as this object.
    std::string_view view(int index);

private:
    std::string_view range(int buffer, std::size_t offset, std::size_t size, int view);
    std::string read(const std::string& uri, int buffer);
    std::string unpack(const Value& meshopt, int view);

    const Document& document_;
    SceneBuilder& builder_;
    std::map<std::string_view, std::string> content_of_uri_;
    std::map<int, std::string_view> buffers_;
    std::map<int, std::string> unpacked_views_;
    std::uint64_t unpacked_bytes_ = 0;
};

}  // namespace doflab::gltf
