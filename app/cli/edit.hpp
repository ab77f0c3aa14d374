#pragma once

#include "cli/view_call.hpp"
#include "editor/model/editor.hpp"

namespace doflab::cli {

struct EditCall : ViewCall {
    std::string lesson;
    std::string exercise;
    bool present = false;

    Options options();
};

/// Opens what the call asks for. With nothing asked for, the editor goes on from unsaved work.
void open_first(editor::Editor& editor, const EditCall& call);

}  // namespace doflab::cli
