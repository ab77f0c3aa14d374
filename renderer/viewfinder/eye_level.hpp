#pragma once

#include "viewfinder/viewpoint.hpp"

// Views from where a person could stand.
namespace doflab {

/// The best first. None unless the model is an interior.
std::vector<Viewpoint> views_from_inside(const Surveyor& surveyor);

/// From the streets and paths of a model that is in metres.
std::vector<Viewpoint> views_from_the_ground(const Surveyor& surveyor);

}  // namespace doflab
