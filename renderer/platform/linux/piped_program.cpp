#include "platform/piped_program.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "platform/platform.hpp"

namespace doflab::platform {

Path find_program(const std::string& name) {
    for (const std::string& folder : split(environment("PATH"), ':')) {
        if (Path program = to_path(folder) / name; program.is_absolute() && access(program.c_str(), X_OK) == 0)
            return program;
    }
    return {};
}

void end_with_starter() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The starter may have gone already. Then the other end of the input is closed.
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
    if (poll(&input, 1, 0) > 0 && (input.revents & POLLHUP) != 0) std::_Exit(1);
}

struct PipedProgram::Process {
    pid_t id = 0;
    // Our ends, then its own. The input is a socket, since that can be written without risk of SIGPIPE.
    std::array<int, 2> input{-1, -1};
    std::array<int, 2> output{-1, -1};

    Process() = default;
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process() {
        if (id > 0 && kill(id, SIGKILL) == 0) waitpid(id, nullptr, 0);
        for (const int end : {input[0], input[1], output[0], output[1]}) {
            if (end >= 0) close(end);
        }
    }
};

PipedProgram::PipedProgram(const Path& program, const std::vector<std::string>& arguments, const Path& folder)
    : process_(std::make_unique<Process>()) {
    Process& own = *process_;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, own.input.data()) != 0 ||
        pipe2(own.output.data(), O_CLOEXEC) != 0)
        fail("{} cannot be started: {}", to_text(program), std::generic_category().message(errno));
    std::vector<std::string> words = arguments;
    words.insert(words.begin(), to_text(program));
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, own.input[1], STDIN_FILENO);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
        posix_spawn_file_actions_adddup2(&actions, own.output[1], stream);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    pid_t started = 0;
    const int error = posix_spawn(&started, pointers[0], &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) fail("{} cannot be started: {}", to_text(program), std::generic_category().message(error));
    own.id = started;
    close(std::exchange(own.input[1], -1));
    close(std::exchange(own.output[1], -1));
}

PipedProgram::~PipedProgram() = default;

bool PipedProgram::feed(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = send(process_->input[0], bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        if (sent > 0) bytes.remove_prefix(sent);
    }
    return true;
}

bool PipedProgram::has_ended() const {
    siginfo_t ended{};
    return waitid(P_PID, process_->id, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid != 0;
}

std::uint64_t PipedProgram::resident_bytes() const {
    std::uint64_t all_pages = 0;
    std::uint64_t resident_pages = 0;
    std::ifstream(fmt::format("/proc/{}/statm", process_->id)) >> all_pages >> resident_pages;
    return resident_pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

std::string PipedProgram::complaints() {
    close(std::exchange(process_->input[0], -1));
    std::string text;
    std::array<char, 4096> block{};
    for (ssize_t count = 0; (count = read(process_->output[0], block.data(), block.size())) > 0;)
        text.append(block.data(), count);
    int status = 1;
    waitpid(std::exchange(process_->id, 0), &status, 0);
    return text.empty() && status != 0 ? "it stopped before it had finished" : text;
}

}  // namespace doflab::platform
