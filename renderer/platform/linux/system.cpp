#include <fmt/format.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "platform/platform.hpp"

namespace doflab::platform {
namespace {

Path folder_from_environment(const char* variable, const Path& otherwise) {
    return environment(variable).empty() ? otherwise : to_path(environment(variable));
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) {
#ifdef M_TRIM_THRESHOLD
    // Mesa's software renderer frees tens of megabytes after each draw. Handing them back to the system every time
    // makes the next draw a third slower.
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
#endif
    return {argv, argv + argc};
}

void print(std::FILE* stream, std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

std::string environment(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr ? value : "";
}

Path executable_path() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

Path home_folder() {
    return folder_from_environment("HOME", ".");
}

Path user_data_folder() {
    return folder_from_environment("XDG_DATA_HOME", home_folder() / ".local/share") / "doflab";
}

Path user_state_folder() {
    return folder_from_environment("XDG_STATE_HOME", home_folder() / ".local/state") / "doflab";
}

bool standard_error_is_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

std::string system_name() {
    utsname system{};
    uname(&system);
    return fmt::format("{} {}, {}", system.sysname, system.release, system.machine);
}

void yield_to_other_threads() {
    setpriority(PRIO_PROCESS, gettid(), 5);  // on Linux each thread has its own, which those that it starts inherit
}

std::uint64_t memory_bytes() {
    auto bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) bytes = std::min<std::uint64_t>(bytes, limit.rlim_cur);
    if (std::uint64_t container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container)
        bytes = std::min(bytes, container);
    return bytes;
}

bool has_display() {
    return !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty();
}

}  // namespace doflab::platform
