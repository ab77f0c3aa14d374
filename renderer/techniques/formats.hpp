#pragma once

#include <string>
#include <vector>

#include "raster/frame.hpp"
#include "techniques/technique.hpp"

namespace doflab {

/// What a manifest may give as a buffer's format. Each is also its name in GLSL.
std::vector<std::string> format_names();
gl::Format gl_format(const BufferDeclaration& buffer);

/// A copy of an integer buffer that can be shown and read as any other.
Buffer as_floats(const Buffer& integers, const BufferDeclaration& declaration);

}  // namespace doflab
