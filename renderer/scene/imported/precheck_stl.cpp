#include "base/names.hpp"
#include "base/text.hpp"
#include "image/byte_order.hpp"
#include "scene/builder.hpp"
#include "scene/imported/prechecks.hpp"

namespace doflab::imported {

std::string prechecked_stl(std::string bytes) {
    // Binary STL is 80 bytes of anything (often "solid", as text begins), a count, and 50 bytes for each triangle.
    constexpr std::size_t header_bytes = 84;
    const std::uint64_t triangles = bytes.size() < header_bytes ? 0 : load_number<std::uint32_t>(&bytes[80]);
    const std::uint64_t binary_bytes = header_bytes + 50 * triangles;
    if (bytes.size() != binary_bytes) {
        const std::string start = lower_case(decode_unicode(bytes.substr(0, 1024)));
        if (trimmed(start).starts_with("solid") && start.find('\0') == std::string::npos) {
            std::string text = lower_case(trimmed(decode_unicode(std::move(bytes))));
            if (text.rfind("endsolid") == std::string::npos) fail("is cut off: it has no \"endsolid\"");
            return text + '\n';
        }
        if (bytes.size() < binary_bytes) {
            fail("is cut off, or is no STL file: it has {} bytes and should have {}", bytes.size(), binary_bytes);
        }
    }
    if (triangles == 0) fail("has no triangles to draw");
    check_triangle_limit(triangles);
    bytes.resize(binary_bytes);
    return bytes;
}

}  // namespace doflab::imported
