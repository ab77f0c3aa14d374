#include "base/process.hpp"

#include <sys/utsname.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace doflab {

std::string machine_name() {
    utsname system{};
    uname(&system);
    return system.nodename;
}

unsigned own_process_id() {
    return static_cast<unsigned>(getpid());
}

bool is_running(unsigned process_id) {
    // Signal 0 is never delivered: it only asks.
    return kill(static_cast<pid_t>(process_id), 0) == 0 || errno != ESRCH;
}

bool is_held_by_another(const std::error_code& error) {
    return error == std::errc::device_or_resource_busy;
}

}  // namespace doflab
