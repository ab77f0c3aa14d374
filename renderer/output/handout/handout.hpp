#pragma once

#include <string>
#include <vector>

#include "base/outputs.hpp"
#include "base/task.hpp"
#include "course/course.hpp"
#include "settings/lesson.hpp"
#include "techniques/catalog.hpp"

namespace doflab {

struct HandoutOptions {
    const Course* course = bundled_course().get();
    std::string editor_address;  // of the editor's web page. With it, each step links to itself there
    std::string download;        // the course's zip, which a site's index offers; may be empty
};

/// A lesson as one web page, with its pictures rendered beforehand. A page over 8 MB adds to `warnings`.
Task write_handout(const Catalog& catalog, Lesson lesson, Path file, std::vector<std::string>& warnings,
                   HandoutOptions options = {});

/// A page for each of the course's lessons, named as its file is, and index.html. The caller finishes the folder.
Task write_handout_site(const Catalog& catalog, std::vector<Lesson> lessons, OutputFolder& site,
                        std::vector<std::string>& warnings, HandoutOptions options = {});

}  // namespace doflab
