#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/files.hpp"

namespace doflab::test {

/// A new empty folder that is removed with its contents at the end of the test.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    const Path& path() const { return path_; }
    Path operator/(std::string_view name) const { return path_ / to_path(name); }
    /// Writes a file, with any folders that its name needs.
    Path write(std::string_view name, std::string_view content) const;

private:
    Path path_;
};

/// The checkout that the tests were built from.
Path source_folder();

/// The message of the Error that `action` throws, or "" if it throws none.
std::string error_of(const std::function<void()>& action);

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

}  // namespace doflab::test
