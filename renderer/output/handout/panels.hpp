#pragma once

#include <functional>

#include "output/json.hpp"
#include "pipeline/lab.hpp"

namespace doflab {

/// What a handout's page needs to draw the panel that the lab's view has under the picture; null if it draws none.
/// `keep` gives a picture's index in the page.
Json panel_json(const Lab& lab, const Document& document, const std::function<std::size_t(Image8)>& keep);

}  // namespace doflab
