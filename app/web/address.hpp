#pragma once

#include "cli/edit.hpp"
#include "editor/model/editor.hpp"
#include "platform/web/page.hpp"

namespace doflab::web {

/// What a page's address asks for. It is all data: names, settings, and files of the site's own folder.
struct Address {
    cli::EditCall call;
    std::string view;      // the text of a settings file
    std::size_t step = 1;  // of the lesson
    std::string mistake;   // the first name or value that means nothing
};

/// From its pairs of a name and a value.
Address read_address(const platform::Message& pairs);
void open_address(editor::Editor& editor, const Address& address);

}  // namespace doflab::web
