#pragma once

#include "viewfinder/viewpoint.hpp"

// Views of a model as a thing on a table.
namespace doflab {

/// Whether it is a town, a landscape or a game board: wide, with a ground of its own and things on that.
bool is_diorama(const Surveyor& surveyor);

/// The whole of it from its best side, from another, and a close view. Never empty.
std::vector<Viewpoint> views_of_object(const Surveyor& surveyor);

/// Into a room that lacks a wall, as into a doll's house. None if it has them all.
std::optional<Viewpoint> view_looking_in(const Surveyor& surveyor);

/// Low, close views across a diorama, the best first.
std::vector<Viewpoint> views_across(const Surveyor& surveyor);

/// Close to one of many scattered things, with others behind it. None unless they are specks in the `wide` view.
std::vector<Viewpoint> views_among_specks(const Surveyor& surveyor, const Viewpoint& wide);

}  // namespace doflab
