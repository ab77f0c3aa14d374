#include "platform/file_manager.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "platform/piped_program.hpp"

namespace doflab::platform {

bool show_folder(const Path& folder) {
    std::string program = to_text(find_program("xdg-open"));
    std::string place = to_text(std::filesystem::absolute(folder));
    std::array<char*, 3> words{program.data(), place.data(), nullptr};
    pid_t started = 0;
    if (program.empty() || posix_spawn(&started, words[0], nullptr, nullptr, words.data(), environ) != 0) return false;
    std::thread([started] { waitpid(started, nullptr, 0); }).detach();
    return true;
}

}  // namespace doflab::platform
