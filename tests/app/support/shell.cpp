#include "app/support/shell.hpp"

#include <fmt/format.h>

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>
#include <utility>

#include "base/stopwatch.hpp"
#include "platform/platform.hpp"

namespace doflab::test {

Process::Process(const std::string& command) : id_(fork()) {
    if (id_ != 0) return;
    execlp("sh", "sh", "-c", command.c_str(), nullptr);
    _exit(127);
}

Process::~Process() {
    if (id_ <= 0) return;
    kill(id_, SIGTERM);
    wait();
}

int Process::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void Process::crash() {
    kill(id_, SIGKILL);
    wait();
}

std::string environment(const Scratch& home) {
    // The driver keeps its usual shader cache in spite of the new home, which saves most of the tests' time.
    return fmt::format(
        "cd '{0}' && unset DISPLAY WAYLAND_DISPLAY XDG_DATA_HOME XDG_STATE_HOME && "
        "export MESA_SHADER_CACHE_DIR=\"${{MESA_SHADER_CACHE_DIR:-${{XDG_CACHE_HOME:-$HOME/.cache}}}}\" && "
        "export DOFLAB_FILE_DIALOG=own HOME='{0}' PATH='{1}':\"$PATH\" && ",
        to_text(home.path()), to_text(platform::executable_path().parent_path()));
}

Outcome shell(const Scratch& home, const std::string& command) {
    const int status = Process(environment(home) + "{ " + command + "\n} >.output 2>.errors </dev/null").wait();
    return {status, read_file(home / ".output"), read_file(home / ".errors")};
}

bool eventually(const std::function<bool()>& condition) {
    for (const Stopwatch clock; clock.elapsed_ms() < 60000;) {
        if (condition()) return true;
        std::this_thread::sleep_for(std::chrono::milliseconds(30));
    }
    return false;
}

}  // namespace doflab::test
