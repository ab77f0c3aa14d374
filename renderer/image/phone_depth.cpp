#include "image/phone_depth.hpp"

#include <expat.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "base/base64.hpp"
#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text_scan.hpp"
#include "image/byte_order.hpp"
#include "image/codecs.hpp"
#include "image/metadata.hpp"

namespace doflab {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view gdepth_namespace = "http://ns.google.com/photos/1.0/depthmap";
constexpr std::string_view gimage_namespace = "http://ns.google.com/photos/1.0/image";
// Dynamic Depth's.
constexpr std::string_view depth_map_namespace = "http://ns.google.com/photos/dd/1.0/depthmap";
constexpr std::string_view image_namespace = "http://ns.google.com/photos/dd/1.0/image";
constexpr std::string_view item_namespace = "http://ns.google.com/photos/dd/1.0/item";
constexpr std::string_view camera_namespace = "http://ns.google.com/photos/dd/1.0/imagingmodel";

constexpr std::string_view list_entry = "http://www.w3.org/1999/02/22-rdf-syntax-ns#|li";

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
                if (element == list_entry || std::string_view(element).ends_with("|Item"))
                    properties.is_new_entry_ = true;
                for (; *attributes != nullptr; attributes += 2) properties.value(attributes[0]) = attributes[1];
                properties.open_ = &properties.value(element);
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

    /// The files that Dynamic Depth lists, in their order.
    const std::vector<Properties>& items() const { return items_; }

private:
    std::string& value(std::string name) {
        // Writers differ on whether a namespace ends in a slash, and on what they wrap an item's properties in.
        if (const std::size_t slash = name.find("/|"); slash != std::string::npos) name.erase(slash, 1);
        if (!name.starts_with(item_namespace)) return values_[name];
        if (std::exchange(is_new_entry_, false)) items_.emplace_back();
        return items_.back().values_[name];
    }

    std::map<std::string, std::string> values_;
    std::vector<Properties> items_;
    std::string* open_ = nullptr;
    bool is_new_entry_ = true;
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

/// One of the files that follow the photograph; "" if it is not there.
std::string listed_file(std::string_view jpeg, const std::vector<Properties>& items, std::string_view uri) {
    const auto number = [](const Properties& item, std::string_view key) -> std::uint64_t {
        return to_number<std::uint32_t>(item.text(item_namespace, key)).value_or(0);
    };
    std::uint64_t before = items.empty() ? 0 : number(items[0], "Padding");  // the first is the photograph itself
    std::uint64_t length = 0;
    std::uint64_t after = 0;
    for (std::size_t i = 1; i < items.size(); ++i) {
        const bool wanted = length == 0 && !uri.empty() && items[i].text(item_namespace, "DataURI") == uri;
        (wanted ? length : length == 0 ? before : after) += number(items[i], "Length");
    }
    // Phones put other things in too: a gain map before these files, or a video after them.
    for (const std::uint64_t start : {jpeg.size() - length - after, jpeg_length(jpeg) + before}) {
        if (length == 0 || start == 0 || start > jpeg.size() || length > jpeg.size() - start) continue;
        const std::string_view file = jpeg.substr(start, length);
        if (file.starts_with("\xFF\xD8\xFF") || file.starts_with(codecs::png_signature)) return std::string(file);
    }
    return {};
}

/// −1 if it is none.
double number_in(std::string_view written) {
    std::string text(written);
    std::ranges::replace(text, ',', '.');
    return to_number<double>(text).value_or(-1);
}

/// In the picture's longer sides, as Dynamic Depth asks. Android's own writer gives pixels.
double focal_length_of(const Properties& properties) {
    const auto number = [&](std::string_view key) { return number_in(properties.text(camera_namespace, key)); };
    constexpr double longest_lens = 50;
    const double written = number("FocalLengthX");
    const double length =
        written > longest_lens ? written / std::max(number("ImageWidth"), number("ImageHeight")) : written;
    return length > 0 && length <= longest_lens ? length : 0;
}

}  // namespace

std::optional<PhoneDepth> find_phone_depth(std::string_view jpeg, std::string_view name) {
    Properties properties;
    for (const std::string_view packet : jpeg_segments(jpeg, "http://ns.adobe.com/xap/1.0/\0"sv))
        properties.read(packet);
    properties.read(extended_packet(jpeg, properties.text("http://ns.adobe.com/xmp/note", "HasExtendedXMP")));
    const bool dynamic =
        properties.text(gdepth_namespace, "Data").empty() && !properties.text(depth_map_namespace, "DepthURI").empty();
    const auto field = [&](std::string_view key) {
        return properties.text(dynamic ? depth_map_namespace : gdepth_namespace, key);
    };
    if (!dynamic && field("Format").empty() && field("Data").empty()) return std::nullopt;

    const bool in_dioptres = field("Units") == "Diopters";
    const auto metres = [&](std::string_view key) {
        const double number = number_in(field(key));
        return in_dioptres ? 1 / number : field("Units") == "mm" ? number / 1000 : number;
    };
    PhoneDepth found{.near_m = metres("Near"),
                     .far_m = metres("Far"),
                     .inverse = field("Format") == "RangeInverse",
                     .along_rays = field("MeasureType") == "OpticRay",
                     .focal_length = focal_length_of(properties),
                     .in_metres = !dynamic || in_dioptres || field("Units") == "Meters"};
    // Near is the smaller number in any unit, so in dioptres it may be the farther place. Black is nearest all the
    // same.
    if (in_dioptres && found.near_m > found.far_m) std::swap(found.near_m, found.far_m);
    if (dynamic) {
        found.depth_file = listed_file(jpeg, properties.items(), field("DepthURI"));
        if (properties.text(image_namespace, "ItemSemantic") == "Original")
            found.sharp_file = listed_file(jpeg, properties.items(), properties.text(image_namespace, "ItemURI"));
    } else {
        found.depth_file = decode_base64(field("Data")).value_or("");
        found.sharp_file = decode_base64(properties.text(gimage_namespace, "Data")).value_or("");
    }
    const auto refuse = [&](std::string_view cause) {
        fail("{}: the depth in it ({}) {}; give a depth picture with --depth", name,
             dynamic ? "Dynamic Depth" : "GDepth", cause);
    };
    if (found.depth_file.empty()) refuse("is missing or cut off");
    if (!found.inverse && field("Format") != "RangeLinear") refuse("is neither RangeInverse nor RangeLinear");
    if (!(found.near_m >= 0 && found.near_m < found.far_m && (found.inverse || std::isfinite(found.far_m))) ||
        (found.inverse && found.near_m == 0))
        refuse("has no usable Near and Far");
    return found;
}

}  // namespace doflab
