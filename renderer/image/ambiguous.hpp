#pragma once

#include <string>
#include <vector>

#include "base/error.hpp"

namespace doflab {

/// A depth file could mean several things. Giving `setting` one of `choices` says which, so the editor can ask.
class AmbiguousDepth : public Error {
public:
    AmbiguousDepth(const std::string& message, std::string key, std::vector<std::string> values)
        : Error(message), setting(std::move(key)), choices(std::move(values)) {}

    std::string setting;
    std::vector<std::string> choices;
};

/// The one of a file's layers or arrays that is to be read as depth: `wanted` if that is given, or else the only one
/// of `likely`. `all` are those that could be asked for.
std::string choose_depth_layer(const std::vector<std::string>& all, const std::vector<std::string>& likely,
                               std::string_view wanted, std::string_view file_name);

}  // namespace doflab
