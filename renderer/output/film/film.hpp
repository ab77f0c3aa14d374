#pragma once

#include "pipeline/lab.hpp"

namespace doflab {

/// Every frame of the document's move, with its panes laid out as in a screenshot. See open_film for the path.
Task save_film(const Catalog& catalog, std::shared_ptr<const Input> input, Document document, Path path,
               std::shared_ptr<LightJobs> light_jobs = nullptr, bool overwrite = false);

}  // namespace doflab
