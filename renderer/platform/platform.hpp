#pragma once

#include <atomic>
#include <cstdint>
#include <cstdio>
#include <future>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"

// All that differs between operating systems.
namespace doflab::platform {

/// Call it first. It gives the arguments as UTF-8, and on Windows joins the console that the program was started from.
std::vector<std::string> start_program(int argc, char** argv);
/// Writes UTF-8 to stdout or stderr, so that any console shows it. Where they lead nowhere, it does nothing.
void print(std::FILE* stream, std::string_view text);
/// As UTF-8; "" if it is not set.
std::string environment(const char* variable);

Path executable_path();
Path home_folder();
/// For what the user makes: techniques and lessons.
Path user_data_folder();
/// For what the editor remembers: recent files and unsaved work.
Path user_state_folder();

bool standard_error_is_terminal();
/// For a message that ends the editor: shows it in a box of the system's, unless a terminal shows it already.
void show_last_words(const std::string& message);
/// The local time as 20260131-235959, for file names.
std::string timestamp();
std::string system_name();
/// The main memory that this program may use in all.
std::uint64_t memory_bytes();

/// From now on, the calling thread gives way to the others.
void yield_to_other_threads();

struct FontFile {
    Path path;
    int face = 0;
};
enum class FontStyle { regular, bold, monospace };
/// The system's fonts of that style, the best first; with a `character`, those that may have it.
std::vector<FontFile> system_fonts(FontStyle style, char32_t character = 0);

struct FileQuestion {
    std::string title;
    std::vector<std::string> extensions;  // those listed, with their dots
    Path folder;
    std::string suggested_name;  // not empty: the file is to be written, and the dialog asks before replacing one
};
/// Asks with the system's own dialog, and waits: call it on a thread of its own. Gives an empty path if the user
/// cancels or `withdrawn` is set, and nothing if the system has no dialog that works.
std::optional<Path> ask_for_file(const FileQuestion& question, const std::atomic<bool>& withdrawn);
/// The same, without waiting. A browser asks no name for a file that is to be written: it becomes a download.
std::future<std::optional<Path>> start_asking(const FileQuestion& question,
                                              std::shared_ptr<const std::atomic<bool>> withdrawn);
bool has_file_dialog();

/// That of the web page which doflab runs in, without a query; "" on a desktop.
std::string page_address();
inline bool in_browser() {
    return !page_address().empty();
}

using GlFunction = void (*)();
using GlLoader = GlFunction (*)(const char* name);
/// Makes an OpenGL core context current with no window or display: version 4.5 if there is one, else what there is.
/// Null where the system offers none.
GlLoader open_windowless_context();
/// Whether a window could be opened.
bool has_display();

}  // namespace doflab::platform
