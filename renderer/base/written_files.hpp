#pragma once

#include <map>
#include <string>
#include <string_view>

#include "base/files.hpp"

namespace doflab {

/// The list that an output folder keeps of what doflab wrote there. It tells those files from the user's, and from
/// those that the user has changed since.
class WrittenFiles {
public:
    static constexpr const char* list_name = ".doflab-written";

    struct Entry {
        std::string fingerprint;
        std::string set;  // the kind of result that it is a part of, such as "report"; may be ""
    };
    static std::string fingerprint_of(std::string_view bytes);

    /// A list that is missing or damaged names nothing.
    explicit WrittenFiles(Path folder);

    std::map<Path, Entry> entries;  // by their paths within the folder

    /// Whether the file holds just what doflab wrote.
    bool is_unchanged(const Path& name) const;
    std::string text() const;

private:
    Path folder_;
};

}  // namespace doflab
