#include <emscripten/heap.h>

#include "base/error.hpp"
#include "platform/file_manager.hpp"
#include "platform/piped_program.hpp"
#include "platform/platform.hpp"
#include "platform/web/page.hpp"

namespace doflab::platform {

void print(std::FILE* stream, std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

std::string environment(const char* /*variable*/) {
    return "";
}

// app/web/site/files.js fills these folders.
Path executable_path() {
    return "/bin/doflab";
}

Path home_folder() {
    return files_folder;
}

Path user_data_folder() {
    return "/home/data";
}

Path user_state_folder() {
    return "/home/state";
}

bool standard_error_is_terminal() {
    return false;
}

std::string system_name() {
    return "a web browser";
}

std::uint64_t memory_bytes() {
    return emscripten_get_heap_max();
}

std::vector<FontFile> system_fonts(FontStyle /*style*/, char32_t /*character*/) {
    return {};
}

bool show_folder(const Path& /*folder*/) {
    return false;
}

bool show_web_page(const std::string& address) {
    tell_page("open_link", {{"text", address}});
    return true;
}

Path find_program(const std::string& name) {
    fail("That needs {}, which a browser cannot run. Choose another format, or use doflab for the desktop.", name);
}

// None is ever started, because none is found.
struct PipedProgram::Process {};

PipedProgram::PipedProgram(const Path& program, const std::vector<std::string>& /*arguments*/, const Path& /*folder*/) {
    find_program(to_text(program));
}

PipedProgram::~PipedProgram() = default;

bool PipedProgram::feed(std::string_view /*bytes*/) {
    return false;
}

bool PipedProgram::has_ended() const {
    return true;
}

std::uint64_t PipedProgram::resident_bytes() const {
    return 0;
}

std::string PipedProgram::complaints() {
    return "";
}

}  // namespace doflab::platform
