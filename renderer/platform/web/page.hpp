#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>

#include "base/files.hpp"

// In a browser, doflab runs in a worker, so that nothing it does can freeze the page. The two exchange messages, which
// app/web/site/messages.js lists. Bytes travel as files.
namespace doflab::platform {

using Message = nlohmann::json;

void tell_page(const std::string& kind, Message message = Message::object());
/// What the listener throws ends the program, with its message on the page.
void listen(const std::string& kind, std::function<void(const Message&)> listener);

void set_page_address(std::string address);
/// Holds the files that the user has opened. What the program writes there is downloaded.
inline const Path files_folder = "/files";
/// Ends the question of start_asking(), if one is open. An empty path cancels it.
bool answer_file_question(const Path& file);

}  // namespace doflab::platform
