#include "base/process.hpp"

#include <windows.h>

#include <array>

namespace doflab {

std::string machine_name() {
    std::array<char, MAX_COMPUTERNAME_LENGTH + 1> name{};
    auto size = static_cast<DWORD>(name.size());
    GetComputerNameA(name.data(), &size);
    return name.data();
}

unsigned own_process_id() {
    return GetCurrentProcessId();
}

bool is_running(unsigned process_id) {
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, process_id);
    if (process == nullptr) return GetLastError() != ERROR_INVALID_PARAMETER;
    const bool running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    CloseHandle(process);
    return running;
}

bool is_held_by_another(const std::error_code& error) {
    // Virus scanners and indexers open every new file. GCC's library reports a sharing violation as an I/O error.
    return error == std::errc::permission_denied || error == std::errc::device_or_resource_busy ||
           error == std::errc::io_error || error == std::error_code(ERROR_SHARING_VIOLATION, std::system_category());
}

}  // namespace doflab
