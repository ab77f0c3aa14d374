#include "platform/presence.hpp"

#include <fmt/format.h>

#include <random>

#include "platform/windows/wide.hpp"

namespace doflab::platform {

struct Presence::Lock {
    HANDLE file = INVALID_HANDLE_VALUE;
};

Presence::Presence(const Path& folder)
    : folder_(folder),
      name_(fmt::format("{:08x}{:08x}", std::random_device{}(), std::random_device{}())),
      lock_(std::make_unique<Lock>()) {
    std::error_code ignored;
    std::filesystem::create_directories(folder, ignored);
    lock_->file = CreateFileW((folder / name_).c_str(), GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                              FILE_FLAG_DELETE_ON_CLOSE, nullptr);
}

Presence::~Presence() {
    if (lock_->file != INVALID_HANDLE_VALUE) CloseHandle(lock_->file);
}

bool Presence::is_present(const std::string& other) const {
    // A power cut leaves the file, but nobody then holds it.
    HANDLE file =
        CreateFileW((folder_ / other).c_str(), GENERIC_READ, FILE_SHARE_READ, nullptr, OPEN_EXISTING, 0, nullptr);
    if (file == INVALID_HANDLE_VALUE) return GetLastError() == ERROR_SHARING_VIOLATION;
    CloseHandle(file);
    return false;
}

}  // namespace doflab::platform
