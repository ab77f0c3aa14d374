#include "image/gdepth.hpp"

#include <expat.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text_scan.hpp"
#include "image/byte_order.hpp"
#include "image/metadata.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view depth_namespace = "http://ns.google.com/photos/1.0/depthmap/";
constexpr std::string_view image_namespace = "http://ns.google.com/photos/1.0/image/";

/// XMP's simple properties, each named by its namespace and its own name. One may be an attribute or an element.
class Properties {
public:
    /// Returns whether the packet was well formed.
    bool read(std::string_view packet) {
        packet = packet.substr(0, packet.rfind('>') + 1);  // without its padding
        const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreateNS(nullptr, '|'),
                                                                             XML_ParserFree);
        XML_SetUserData(parser.get(), this);
        XML_SetElementHandler(
            parser.get(),
            [](void* self, const char* element, const char** attributes) {
                auto& properties = *static_cast<Properties*>(self);
                properties.open_ = &properties.values_[element];
                for (; *attributes != nullptr; attributes += 2) properties.values_[attributes[0]] = attributes[1];
            },
            [](void* self, const char*) { static_cast<Properties*>(self)->open_ = nullptr; });
        XML_SetCharacterDataHandler(parser.get(), [](void* self, const char* text, int length) {
            if (std::string* open = static_cast<Properties*>(self)->open_) open->append(text, length);
        });
        return XML_Parse(parser.get(), packet.data(), static_cast<int>(packet.size()), XML_TRUE) == XML_STATUS_OK;
    }

    std::string_view text(std::string_view name_space, std::string_view name) const {
        const auto found = values_.find(fmt::format("{}|{}", name_space, name));
        return found == values_.end() ? "" : trimmed(found->second);
    }

private:
    std::map<std::string, std::string> values_;
    std::string* open_ = nullptr;
};

/// What did not fit one segment is cut into pieces. Each has the whole's digest, the whole's length and its own offset.
std::string extended_packet(std::string_view jpeg, std::string_view digest) {
    constexpr std::size_t digest_bytes = 32;
    std::map<std::uint32_t, std::string_view> pieces;
    for (const std::string_view segment : jpeg_segments(jpeg, "http://ns.adobe.com/xmp/extension/\0"sv)) {
        if (segment.size() < digest_bytes + 8 || !segment.starts_with(digest)) continue;
        pieces[load_number<std::uint32_t>(&segment[digest_bytes + 4], std::endian::big)] =
            segment.substr(digest_bytes + 8);
    }
    std::string packet;
    for (const auto& [offset, piece] : pieces) {
        if (offset == packet.size()) packet += piece;
    }
    return packet;
}

}  // namespace

std::optional<GDepth> find_gdepth(std::string_view jpeg, std::string_view name) {
    Properties properties;
    for (const std::string_view packet : jpeg_segments(jpeg, "http://ns.adobe.com/xap/1.0/\0"sv))
        properties.read(packet);
    properties.read(extended_packet(jpeg, properties.text("http://ns.adobe.com/xmp/note/", "HasExtendedXMP")));
    const auto field = [&](std::string_view key) { return properties.text(depth_namespace, key); };
    if (field("Format").empty() && field("Data").empty()) return std::nullopt;

    const auto metres = [&](std::string_view key) {
        std::string text(field(key));
        std::ranges::replace(text, ',', '.');
        const double number = to_number<double>(text).value_or(-1);
        return field("Units") == "mm" ? number / 1000 : number;
    };
    GDepth found{.depth_file = decode_base64(field("Data")).value_or(""),
                 .sharp_file = decode_base64(properties.text(image_namespace, "Data")).value_or(""),
                 .near_m = metres("Near"),
                 .far_m = metres("Far"),
                 .inverse = field("Format") == "RangeInverse",
                 .along_rays = field("MeasureType") == "OpticRay"};
    const auto refuse = [&](std::string_view cause) {
        fail("{}: the depth in it (GDepth) {}; give a depth picture with --depth", name, cause);
    };
    if (found.depth_file.empty()) refuse("is missing or cut off");
    if (!found.inverse && field("Format") != "RangeLinear") refuse("is neither RangeInverse nor RangeLinear");
    if (!(found.near_m >= 0 && found.near_m < found.far_m && std::isfinite(found.far_m)) ||
        (found.inverse && found.near_m == 0))
        refuse("has no usable Near and Far");
    return found;
}

}  // namespace doflab
