#pragma once

#include <string>

#include "techniques/catalog.hpp"

namespace doflab {

/// docs/reference.md: every technique and setting, as Markdown.
std::string reference_page(const Catalog& catalog);

}  // namespace doflab
