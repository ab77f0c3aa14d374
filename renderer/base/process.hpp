#pragma once

#include <string>
#include <system_error>

namespace doflab {

std::string machine_name();
unsigned own_process_id();
/// Whether a process of this machine has that id now.
bool is_running(unsigned process_id);

/// Whether a file operation failed only because another program holds the file, so that it may succeed in a moment.
bool is_held_by_another(const std::error_code& error);

}  // namespace doflab
