#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace doflab {

/// White space is skipped. Nothing if it holds any other letter that is no digit.
std::optional<std::string> decode_base64(std::string_view text);

std::string encode_base64(std::string_view bytes);

}  // namespace doflab
