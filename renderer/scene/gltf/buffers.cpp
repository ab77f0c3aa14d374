#include "scene/gltf/buffers.hpp"

#include <meshoptimizer.h>

#include "base/limits.hpp"
#include "scene/gltf/meshopt_v1.hpp"
#include "scene/uri.hpp"

namespace doflab::gltf {
namespace {

/// meshoptimizer asserts these rules of the extension instead of reporting them.
bool is_valid_packing(const std::string& mode, const std::string& filter, std::size_t count, std::size_t stride) {
    const bool unfiltered = filter.empty() || filter == "NONE";
    if (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0)) return unfiltered && (stride == 2 || stride == 4);
    if (mode != "ATTRIBUTES" || stride == 0 || stride > 256 || stride % 4 != 0) return false;
    return unfiltered || filter == "EXPONENTIAL" || ((filter == "OCTAHEDRAL" || filter == "COLOR") && stride <= 8) ||
           (filter == "QUATERNION" && stride == 8);
}

}  // namespace

std::string Buffers::read(const std::string& uri, int buffer) {
    if (is_data_uri(uri)) {
        std::optional<std::string> bytes = decode_data_uri(uri);
        if (!bytes) fail("buffer {} has a damaged data URI", buffer);
        return std::move(*bytes);
    }
    for (const std::string& name : {percent_decoded(uri), uri}) {
        if (const auto file = builder_.files().find(name, builder_.model().parent_path())) return read_file(*file);
    }
    fail("its buffer {} was not found; put it beside the model", printable(percent_decoded(uri)));
}

std::string_view Buffers::range(int buffer, std::size_t offset, std::size_t size, int view) {
    const Document::Buffer& declared = item(document_.buffers, buffer, "buffer");
    if (!buffers_.contains(buffer)) {
        if (!declared.uri.empty()) {
            if (!content_of_uri_.contains(declared.uri)) content_of_uri_[declared.uri] = read(declared.uri, buffer);
            buffers_[buffer] = content_of_uri_[declared.uri];
        } else if (buffer == 0 && document_.binary_chunk) {
            buffers_[buffer] = *document_.binary_chunk;
        } else {
            fail("buffer {} has no data", buffer);
        }
    }
    const std::string_view bytes = buffers_[buffer];
    if (offset <= bytes.size() && size <= bytes.size() - offset) return bytes.substr(offset, size);
    if (bytes.size() >= declared.bytes) fail("buffer view {} runs past the end of buffer {}", view, buffer);
    const bool has_file = !declared.uri.empty() && !is_data_uri(declared.uri);
    fail("its buffer {} is cut off: it has {} of its {} bytes",
         has_file ? printable(percent_decoded(declared.uri)) : std::to_string(buffer), bytes.size(), declared.bytes);
}

std::string Buffers::unpack(const Value& meshopt, int view) {
    const auto size = [&](const char* key) { return static_cast<std::size_t>(whole_number(member(meshopt, key), 0)); };
    const std::string_view packed =
        range(whole_number(member(meshopt, "buffer")), size("byteOffset"), size("byteLength"), view);
    const std::size_t count = size("count");
    const std::size_t stride = size("byteStride");
    const std::string mode = text(member(meshopt, "mode"));
    const std::string filter = text(member(meshopt, "filter"));
    const bool is_v1 = mode == "ATTRIBUTES" && has_v1_attributes(packed);
    const std::size_t best_ratio = is_v1 ? 1024 : 64;  // two bits for 256 equal bytes, or for sixteen
    if (!is_valid_packing(mode, filter, count, stride) || count * stride > packed.size() * best_ratio) {
        fail("buffer view {} has meshopt settings that do not fit its data", view);
    }
    unpacked_bytes_ += count * stride;
    if (unpacked_bytes_ > limits::file_bytes) fail("unpacks to more than the limit of 2 GiB");

    std::string bytes(count * stride, '\0');
    auto* decode = meshopt_decodeVertexBuffer;
    if (mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
    if (mode == "INDICES") decode = meshopt_decodeIndexSequence;
    const auto* data = reinterpret_cast<const unsigned char*>(packed.data());
    if (is_v1 ? !unpack_v1_attributes(packed, stride, bytes)
              : decode(bytes.data(), count, stride, data, packed.size()) != 0)
        fail("buffer view {} has damaged meshopt data", view);
    if (filter == "COLOR") unfilter_colors(bytes, stride);
    if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(bytes.data(), count, stride);
    if (filter == "QUATERNION") meshopt_decodeFilterQuat(bytes.data(), count, stride);
    if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(bytes.data(), count, stride);
    return bytes;
}

std::string_view Buffers::view(int index) {
    const tinygltf::BufferView& stored = item(model().bufferViews, index, "buffer view");
    const bool ratified = stored.extensions.contains("KHR_meshopt_compression");
    const Value& meshopt =
        extension(stored.extensions, ratified ? "KHR_meshopt_compression" : "EXT_meshopt_compression");
    if (!meshopt.IsObject()) return range(stored.buffer, stored.byteOffset, stored.byteLength, index);
    if (!unpacked_views_.contains(index)) unpacked_views_[index] = unpack(meshopt, index);
    return unpacked_views_[index];
}

}  // namespace doflab::gltf
