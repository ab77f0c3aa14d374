#include "platform/piped_program.hpp"

#include <array>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "platform/platform.hpp"
#include "platform/windows/wide.hpp"
// windows.h must come first.
#include <psapi.h>

namespace doflab::platform {

Path find_program(const std::string& name) {
    std::error_code ignored;
    for (std::string folder : split(environment("PATH"), ';')) {
        std::erase(folder, '"');
        if (Path program = to_path(folder) / (name + ".exe");
            program.is_absolute() && std::filesystem::is_regular_file(program, ignored))
            return program;
    }
    return {};
}

void end_with_starter() {
    // Its job sees to that.
}

struct PipedProgram::Process {
    HANDLE handle = nullptr;
    HANDLE job = nullptr;  // the system closes it when this program ends, and then ends the other
    // Our ends, then its own.
    std::array<HANDLE, 2> input{};
    std::array<HANDLE, 2> output{};

    Process() = default;
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process() {
        if (handle != nullptr && TerminateProcess(handle, 1) != 0) WaitForSingleObject(handle, INFINITE);
        for (HANDLE one : {handle, job, input[0], input[1], output[0], output[1]}) {
            if (one != nullptr) CloseHandle(one);
        }
    }
};

PipedProgram::PipedProgram(const Path& program, const std::vector<std::string>& arguments, const Path& folder)
    : process_(std::make_unique<Process>()) {
    constexpr DWORD pipe_bytes = 1U << 16U;
    Process& own = *process_;
    const bool piped = CreatePipe(&own.input.back(), &own.input.front(), nullptr, pipe_bytes) != 0 &&
                       CreatePipe(&own.output.front(), &own.output.back(), nullptr, pipe_bytes) != 0;
    for (HANDLE its : {own.input[1], own.output[1]})
        SetHandleInformation(its, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    STARTUPINFOW start{};
    start.cb = sizeof start;
    start.dwFlags = STARTF_USESTDHANDLES;
    start.hStdInput = own.input[1];
    start.hStdOutput = start.hStdError = own.output[1];
    std::wstring line = L'"' + program.wstring() + L"\" " + wide(join(arguments, " "));
    PROCESS_INFORMATION started{};
    if (!piped || CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                                 CREATE_NO_WINDOW | CREATE_SUSPENDED, nullptr, folder.c_str(), &start, &started) == 0)
        fail("{} cannot be started: {}", to_text(program),
             std::system_category().message(static_cast<int>(GetLastError())));
    own.handle = started.hProcess;
    own.job = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(own.job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(own.job, own.handle);
    ResumeThread(started.hThread);
    CloseHandle(started.hThread);
    CloseHandle(std::exchange(own.input[1], nullptr));
    CloseHandle(std::exchange(own.output[1], nullptr));
}

PipedProgram::~PipedProgram() = default;

bool PipedProgram::feed(std::string_view bytes) {
    DWORD written = 0;
    return WriteFile(process_->input[0], bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr) != 0;
}

bool PipedProgram::has_ended() const {
    return WaitForSingleObject(process_->handle, 0) != WAIT_TIMEOUT;
}

std::uint64_t PipedProgram::resident_bytes() const {
    PROCESS_MEMORY_COUNTERS counters{};
    K32GetProcessMemoryInfo(process_->handle, &counters, sizeof counters);
    return counters.WorkingSetSize;
}

std::string PipedProgram::complaints() {
    CloseHandle(std::exchange(process_->input[0], nullptr));
    std::string text;
    std::array<char, 4096> block{};
    for (DWORD count = 0;
         ReadFile(process_->output[0], block.data(), static_cast<DWORD>(block.size()), &count, nullptr) != 0;)
        text.append(block.data(), count);
    DWORD status = 1;
    WaitForSingleObject(process_->handle, INFINITE);
    GetExitCodeProcess(process_->handle, &status);
    return text.empty() && status != 0 ? "it stopped before it had finished" : text;
}

}  // namespace doflab::platform
