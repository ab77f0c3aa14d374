#include "platform/presence.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <random>

namespace doflab::platform {

struct Presence::Lock {
    int file = -1;
};

Presence::Presence(const Path& folder)
    : folder_(folder),
      name_(fmt::format("{:08x}{:08x}", std::random_device{}(), std::random_device{}())),
      lock_(std::make_unique<Lock>()) {
    std::error_code ignored;
    std::filesystem::create_directories(folder, ignored);
    for (const Path& other : list_folder(folder)) {
        if (!other.has_extension() && !is_present(to_text(other.filename()))) std::filesystem::remove(other, ignored);
    }
    // It gets its name only once it is locked, or another editor that is starting could remove it.
    const Path coming = folder / (name_ + ".new");
    lock_->file = open(coming.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0600);
    flock(lock_->file, LOCK_EX);
    std::filesystem::rename(coming, folder / name_, ignored);
}

Presence::~Presence() {
    unlink((folder_ / name_).c_str());
    if (lock_->file >= 0) close(lock_->file);
}

bool Presence::is_present(const std::string& other) const {
    const int file = open((folder_ / other).c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    const bool is_held = flock(file, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    close(file);
    return is_held;
}

}  // namespace doflab::platform
