#pragma once

#include <string>

#include "techniques/catalog.hpp"

namespace doflab {

/// docs/course.md: the chapters and the glossary, as Markdown.
std::string course_page(const Catalog& catalog);

}  // namespace doflab
