#pragma once

#include <vector>

#include "base/task.hpp"
#include "post/catalog.hpp"
#include "settings/lesson.hpp"

namespace doflab {

/// A lesson as one web page, with its pictures rendered beforehand. `in_site` links it to an index beside it.
Task write_handout(const Catalog& catalog, Lesson lesson, Path file, bool in_site = false);

/// A page for each, named as its file is, and index.html.
Task write_handout_site(const Catalog& catalog, std::vector<Lesson> lessons, Path folder);

}  // namespace doflab
