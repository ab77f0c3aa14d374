#pragma once

#include <string>
#include <string_view>

#include "output/json.hpp"

namespace doflab {

/// `type` is "png", "jpeg" or "webp".
std::string data_url(std::string_view type, std::string_view bytes);

/// A page of assets/pages/, which reads all that it shows from one block of JSON, and shows names as text only.
std::string web_page(std::string_view name, const Json& data);

}  // namespace doflab
