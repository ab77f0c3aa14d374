#include "platform/file_manager.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "platform/piped_program.hpp"

namespace doflab::platform {
namespace {

bool open_on_desktop(std::string place) {
    std::string program = to_text(find_program("xdg-open"));
    std::array<char*, 3> words{program.data(), place.data(), nullptr};
    pid_t started = 0;
    if (program.empty() || posix_spawn(&started, words[0], nullptr, nullptr, words.data(), environ) != 0) return false;
    std::thread([started] { waitpid(started, nullptr, 0); }).detach();
    return true;
}

}  // namespace

bool show_folder(const Path& folder) {
    return open_on_desktop(to_text(std::filesystem::absolute(folder)));
}

bool show_web_page(const std::string& address) {
    return open_on_desktop(address);
}

}  // namespace doflab::platform
