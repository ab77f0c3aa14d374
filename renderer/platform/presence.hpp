#pragma once

#include <memory>
#include <string>

#include "base/files.hpp"

namespace doflab::platform {

/// Shows other editors, or other tabs, that this one is still running. It ends with a crash too, and unlike a
/// process's number its name is never used again.
class Presence {
public:
    /// All use one folder for this. If that cannot be written, this editor seems to have ended.
    explicit Presence(const Path& folder);
    ~Presence();
    Presence(const Presence&) = delete;
    Presence& operator=(const Presence&) = delete;

    /// Letters and digits.
    const std::string& name() const { return name_; }
    bool is_present(const std::string& other) const;

private:
    struct Lock;
    Path folder_;
    std::string name_;
    std::unique_ptr<Lock> lock_;
};

}  // namespace doflab::platform
