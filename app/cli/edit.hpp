#pragma once

#include "cli/call.hpp"
#include "editor/model/editor.hpp"

namespace doflab::cli {

/// Opens what the call asks for. With nothing asked for, the editor goes on from unsaved work.
void open_first(editor::Editor& editor, const Call& call);

}  // namespace doflab::cli
