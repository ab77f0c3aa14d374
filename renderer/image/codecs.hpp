#pragma once

#include <cstdint>
#include <string_view>

#include "image/image_file.hpp"

// The decoders behind read.hpp. Each takes a file's bytes and its name for messages.
namespace doflab::codecs {

inline constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

/// Throws unless both sides are from 1 to limits::image_side_px.
void check_size(std::int64_t width, std::int64_t height, std::string_view name);

/// Files begin with their top row, and our images with the bottom one.
void flip_rows(Image8& image);

/// What decode_image8 reads, and PNGs of 16 bits: RGB, or RGBA if any of it is not opaque.
ImageFile decode_integers(std::string_view bytes, std::string_view name);

inline bool is_webp(std::string_view bytes) {
    return bytes.size() >= 12 && bytes.starts_with("RIFF") && bytes.substr(8, 4) == "WEBP";
}

bool is_hdr(std::string_view bytes);
Image decode_hdr(std::string_view bytes, std::string_view name);

bool is_pfm(std::string_view bytes);
/// One channel or three.
Image decode_pfm(std::string_view bytes, std::string_view name);

/// A binary PGM or PPM of more than 8 bits.
bool is_pnm16(std::string_view bytes);
ImageFile decode_pnm16(std::string_view bytes, std::string_view name);

bool is_tiff(std::string_view bytes);
/// From one channel to four.
ImageFile decode_tiff(std::string_view bytes, std::string_view name);

/// An array does not say what it holds.
enum class Wanted : std::uint8_t { color, depth };

bool is_npy(std::string_view bytes);
/// One channel, three or four.
ImageFile decode_npy(std::string_view bytes, std::string_view name, Wanted wanted);
/// The array that is colour, or the one that is depth. `depth_layer` may name that.
ImageFile decode_npz(std::string_view bytes, std::string_view name, Wanted wanted, std::string_view depth_layer);

bool is_exr(std::string_view bytes);
/// Of several view layers, the one that has `depth_layer`.
Image decode_exr_color(std::string_view bytes, std::string_view name, std::string_view depth_layer);
/// Its depth layer; or, if it has none or `in_alpha`, its colour with any alpha.
Image decode_exr_depth(std::string_view bytes, std::string_view name, std::string_view depth_layer, bool in_alpha);
bool exr_has_color_and_depth(std::string_view bytes, std::string_view name);

}  // namespace doflab::codecs
