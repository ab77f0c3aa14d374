#pragma once

#include <functional>
#include <optional>
#include <string>

#include "base/files.hpp"

// All that differs between operating systems.
namespace doflab::platform {

Path executable_path();
Path home_folder();
/// For what the user makes: techniques and lessons.
Path user_data_folder();
/// For what the editor remembers: recent files and unsaved work.
Path user_state_folder();

bool standard_error_is_terminal();
/// The local time as 20260131-235959, for file names.
std::string timestamp();

struct FontFile {
    Path path;
    int face = 0;
};
enum class FontStyle { regular, bold, monospace };
/// The system's best font of that style; with a `character`, one that has it.
std::optional<FontFile> find_font(FontStyle style, char32_t character = 0);

using GlFunction = void (*)();
using GlLoader = GlFunction (*)(const char* name);
/// Makes an OpenGL core context current with no window or display: version 4.5 if there is one, else what there is.
/// Null where the system offers none.
GlLoader open_windowless_context();

}  // namespace doflab::platform
