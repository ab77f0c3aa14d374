#pragma once

#include <map>

#include "raster/frame.hpp"
#include "techniques/technique.hpp"

namespace doflab {

/// Changes whenever the file does.
std::uint64_t file_stamp(const Path& file);

/// The pictures and tables that a technique's parameters name, as buffers. Each is read again when its file changes.
class ParameterFiles {
public:
    /// With no file, a picture is white and a table changes nothing.
    const Buffer& buffer(const Parameter& parameter, const std::string& file);

private:
    struct Loaded {
        std::string file;
        std::uint64_t stamp = 0;
        Buffer buffer;
    };
    std::map<std::string, Loaded> loaded_;  // by parameter
};

}  // namespace doflab
