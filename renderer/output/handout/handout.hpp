#pragma once

#include <string>
#include <vector>

#include "base/outputs.hpp"
#include "base/task.hpp"
#include "settings/lesson.hpp"
#include "techniques/catalog.hpp"

namespace doflab {

/// A lesson as one web page, with its pictures rendered beforehand. A page over 8 MB adds to `warnings`.
/// With the address of the editor's web page, each step links to itself there.
Task write_handout(const Catalog& catalog, Lesson lesson, Path file, std::vector<std::string>& warnings,
                   std::string editor_address = {});

/// A page for each of these lessons of the course, named as its file is, and index.html.
Task write_handout_site(const Catalog& catalog, std::vector<Lesson> lessons, OutputFolder& site,
                        std::vector<std::string>& warnings, std::string editor_address = {});

}  // namespace doflab
