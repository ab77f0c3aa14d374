#pragma once

#include "editor/model/editor.hpp"

namespace doflab::editor {

/// Whether every visitor has the file: doflab's, or a site's own, which lie beside the user's and cannot be written.
bool is_on_site(const Path& file);

/// What follows the page's address to reopen the present exercise or lesson step; "" if neither is open.
std::string place_query(const Editor& editor);

struct WebLink {
    std::string ending;  // of the page's address
    std::string lacks;   // what of the user's own it names but cannot carry; usually ""
};
/// To the exercise, the lesson step with any changes, or the view. A view comes after a #, which browsers send to no
/// server.
WebLink present_link(Editor& editor);

}  // namespace doflab::editor
