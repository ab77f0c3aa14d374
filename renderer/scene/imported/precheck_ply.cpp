#include <map>
#include <vector>

#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "image/byte_order.hpp"
#include "scene/builder.hpp"
#include "scene/imported/prechecks.hpp"

namespace doflab::imported {
namespace {

struct Property {
    std::size_t bytes = 0;
    std::size_t length_bytes = 0;  // 0 unless it is a list
    bool corners = false;
};

struct Element {
    std::string name;
    std::uint64_t count = 0;
    std::vector<Property> properties;
};

struct Header {
    std::string text;  // only the lines that assimp needs, in its spelling
    std::string format;
    std::vector<Element> elements;
};

std::size_t bytes_of(std::string_view type) {
    static const std::map<std::string_view, std::size_t> sizes{
        {"char", 1},  {"uchar", 1},   {"int8", 1},   {"uint8", 1},  {"short", 2}, {"ushort", 2},
        {"int16", 2}, {"uint16", 2},  {"int", 4},    {"uint", 4},   {"int32", 4}, {"uint32", 4},
        {"float", 4}, {"float32", 4}, {"double", 8}, {"float64", 8}};
    if (!sizes.contains(type)) fail("has a PLY property of the unknown type \"{}\"", printable(type, 40));
    return sizes.at(type);
}

Property property_of(std::string_view words) {
    const std::string_view type = take_word(words);
    Property property;
    if (type == "list") property.length_bytes = bytes_of(take_word(words));
    property.bytes = bytes_of(type == "list" ? take_word(words) : type);
    const std::string_view name = take_word(words);
    property.corners = name == "vertex_indices" || name == "vertex_index";
    if (name.empty() || property.length_bytes > 4) fail("has a damaged PLY property");
    return property;
}

Header take_header(std::string_view& file) {
    if (lower_case(trimmed(take_line(file))) != "ply") fail("is not a PLY file: it does not begin with \"ply\"");
    if (file.find("end_header") == std::string_view::npos) fail("is cut off within its PLY header");
    Header header{"ply\n"};
    while (!file.empty()) {
        std::string_view words = trimmed(take_line(file));
        const std::string_view line = words;
        const std::string_view keyword = take_word(words);
        if (keyword == "end_header") return header;
        if (keyword == "format" && header.format.empty()) {
            header.format = take_word(words);
        } else if (keyword == "element") {
            const std::string_view name = take_word(words);
            const auto count = to_number<std::uint32_t>(take_word(words));
            if (!count) fail("has a damaged PLY header: \"{}\"", printable(line, 60));
            header.elements.push_back({std::string(name), *count});
        } else if (keyword == "property" && !header.elements.empty()) {
            header.elements.back().properties.push_back(property_of(words));
        } else if (keyword != "comment" || take_word(words) != "TextureFile" || !header.elements.empty()) {
            continue;
        }
        if (line.size() > 1000 ||
            std::ranges::any_of(line, [](char c) { return c == '\0' || c == '\r' || c == '\f'; })) {
            fail("has a damaged PLY header: \"{}\"", printable(line, 60));
        }
        header.text.append(line) += '\n';
    }
    fail("has a damaged PLY header: no line says \"end_header\"");
}

/// Steps over the values of a text or binary body, and throws where they run out.
class Body {
public:
    Body(std::string_view bytes, const std::string& format)
        : rest_(bytes),
          text_(format == "ascii"),
          order_(format == "binary_big_endian" ? std::endian::big : std::endian::little) {
        if (!text_ && format != "binary_big_endian" && format != "binary_little_endian") {
            fail("has the unknown PLY format \"{}\"", printable(format, 40));
        }
    }

    /// Returns the bytes of one row, and adds the triangles that it makes.
    std::string_view take_row(const Element& element, std::uint64_t& triangles) {
        const std::string_view before = rest_;
        for (line_ = {}; text_ && line_.empty() && !rest_.empty();) line_ = trimmed(take_line(rest_));
        const std::string_view line = line_;
        for (const Property& property : element.properties) {
            const std::uint64_t values = property.length_bytes > 0 ? take_length(property.length_bytes) : 1;
            if (property.corners && values == 0) fail("has a face without corners");
            if (property.corners && values > 2) triangles += values - 2;
            for (std::uint64_t i = 0; i < values; ++i) take_value(property.bytes);
        }
        return text_ ? line : before.substr(0, before.size() - rest_.size());
    }

private:
    std::string_view take_value(std::size_t bytes) {
        const std::string_view value = text_ ? take_word(line_) : rest_.substr(0, bytes);
        if (value.size() < (text_ ? 1 : bytes)) fail("is cut off or damaged: it holds less than its header says");
        if (!text_) rest_.remove_prefix(bytes);
        if (text_ && !to_number<double>(value)) fail("has \"{}\" where a number belongs", printable(value, 40));
        return value;
    }
    std::uint64_t take_length(std::size_t bytes) {
        const std::string_view value = take_value(bytes);
        if (text_) return to_number<std::uint32_t>(value).value_or(UINT32_MAX);
        if (bytes == 1) return load_number<std::uint8_t>(value.data());
        return bytes == 2 ? load_number<std::uint16_t>(value.data(), order_)
                          : load_number<std::uint32_t>(value.data(), order_);
    }

    std::string_view rest_;
    std::string_view line_;
    bool text_;
    std::endian order_;
};

}  // namespace

std::string prechecked_ply(std::string bytes) {
    if (decode_unicode(bytes.substr(0, 512)).find("format ascii") != std::string::npos) {
        bytes = decode_unicode(std::move(bytes));
    }
    std::string_view file = bytes;
    const Header header = take_header(file);
    Body body(file, header.format);
    const bool is_text = header.format == "ascii";

    std::string tidy = header.text + "end_header\n";
    // assimp skips bytes at the start of a binary body that look like line ends. An element that it ignores goes first.
    if (!is_text && !header.elements.empty()) {
        tidy.insert(tidy.find("\nelement") + 1, "element edge 1\nproperty uchar padding\n");
        tidy += '\1';
    }
    std::uint64_t triangles = 0;
    std::map<std::string_view, int> times_declared;
    for (const Element& element : header.elements) {
        if (element.name == "face") check_triangle_limit(element.count);
        if (++times_declared[element.name] > 1 || (element.properties.empty() && element.count > 0)) {
            fail("has a damaged PLY header at the element \"{}\"", printable(element.name, 40));
        }
        if (element.name == "face" && !times_declared.contains("vertex")) fail("has faces before their vertices");
        for (std::uint64_t row = 0; row < element.count; ++row) {
            tidy += body.take_row(element, triangles);
            if (is_text) tidy += '\n';
        }
    }
    if (triangles == 0) fail("has no faces; a point cloud is not drawn");
    check_triangle_limit(triangles);
    return tidy;
}

}  // namespace doflab::imported
