#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace doflab::codecs {

/// Puts the text into an iTXt chunk straight after the header of a PNG. With no text, the chunk only names doflab.
void insert_png_settings(std::string& png, std::string_view settings);

/// The text of that chunk, also if an optimiser has compressed it. Nothing if the bytes are no PNG or have none.
std::optional<std::string> find_png_settings(std::string_view png, std::string_view name);

}  // namespace doflab::codecs
