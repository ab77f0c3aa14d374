#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace doflab {

/// "my%20card.bin" gives "my card.bin". A "%" without two hex digits, and "+", stay as they are.
std::string percent_decoded(std::string_view uri);

bool is_data_uri(std::string_view uri);

/// The bytes that a data URI holds, of any media type; nothing if it is damaged.
std::optional<std::string> decode_data_uri(std::string_view uri);

}  // namespace doflab
