#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/files.hpp"

namespace doflab {

/// Finds the files that a model names, though it may have been saved on another machine: with backslashes, in another
/// letter case, or with a path that exists only there.
class FileFinder {
public:
    explicit FileFinder(Path model) : model_(std::move(model)) {}

    /// `folder` holds the file that gives the name.
    std::optional<Path> find(std::string_view name, const Path& folder);
    /// An image of the same name in another format, as sites and converters leave them.
    std::optional<Path> find_converted_image(std::string_view written, const Path& folder);

private:
    std::optional<Path> descend(Path from, std::span<const std::string> names);
    const std::map<std::string, Path>& entries_by_folded_name(const Path& folder);

    Path model_;
    std::map<Path, std::map<std::string, Path>> listings_;
};

}  // namespace doflab
