#pragma once

#include <string>
#include <string_view>

#include "image/image_file.hpp"

namespace doflab {

/// A grey JPEG's channels may differ a little, and that does not count.
bool is_colored(const Image& image);

/// Leaves only the depth in a file's values, which have one channel or three. `depth_in` is a choice of the setting
/// input.depth_in. For "auto" it takes grey or a colour map that it knows, and else throws AmbiguousDepth.
void keep_depth_channel(ImageFile& file, std::string_view depth_in, std::string_view name);

}  // namespace doflab
