#pragma once

#include <string>

#include "image/byte_order.hpp"

// What phones put into a JPEG.
namespace doflab::test {

inline std::string with_segment(std::string jpeg, const std::string& body) {
    std::string segment = "\xFF\xE1";
    append_number(segment, static_cast<std::uint16_t>(body.size() + 2), std::endian::big);
    return jpeg.insert(2, segment + body);
}

inline std::string with_orientation(const std::string& jpeg, int orientation, std::endian order = std::endian::big) {
    std::string exif = std::string("Exif\0\0", 6) + (order == std::endian::big ? "MM" : "II");
    const auto word = [&](int number) { append_number(exif, static_cast<std::uint16_t>(number), order); };
    const auto long_word = [&](std::uint32_t number) { append_number(exif, number, order); };
    word(42), long_word(8), word(1);                                 // the header, and a directory of one entry
    word(0x112), word(3), long_word(1), word(orientation), word(0);  // one short
    long_word(0);
    return with_segment(jpeg, exif);
}

inline std::string base64(const std::string& bytes) {
    const char* digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const auto byte = [&](std::size_t i) { return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U; };
    std::string text;
    for (std::size_t bit = 0; bit < 8 * bytes.size(); bit += 6)
        text += digits[(byte(bit / 8) << 8 | byte(bit / 8 + 1)) >> (10 - bit % 8) & 63];
    return text;
}

/// `fields` are attributes of the main packet. The depth is an element of the extended one, in pieces out of order.
inline std::string with_gdepth(std::string jpeg, const std::string& fields, const std::string& depth_png) {
    const auto packet = [](const std::string& attributes, const std::string& elements) {
        return "<x:xmpmeta xmlns:x='adobe:ns:meta/'><r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
               "<r:Description xmlns:D='http://ns.google.com/photos/1.0/depthmap/' "
               "xmlns:n='http://ns.adobe.com/xmp/note/' " +
               attributes + ">" + elements + "</r:Description></r:RDF></x:xmpmeta>";
    };
    const std::string digest(32, 'A');
    const std::string extended = packet("", "<D:Data>" + base64(depth_png) + "</D:Data>");
    for (std::uint32_t at = 0; at < extended.size(); at += 100) {
        std::string body = std::string("http://ns.adobe.com/xmp/extension/") + '\0' + digest;
        append_number(body, static_cast<std::uint32_t>(extended.size()), std::endian::big);
        append_number(body, at, std::endian::big);
        jpeg = with_segment(jpeg, body.append(extended, at, 100));
    }
    return with_segment(jpeg, std::string("http://ns.adobe.com/xap/1.0/") + '\0' +
                                  packet(fields + " n:HasExtendedXMP='" + digest + "'", ""));
}

}  // namespace doflab::test
