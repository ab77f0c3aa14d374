#pragma once

#include <string>

#include "base/files.hpp"

namespace doflab {

/// Text as people save it (byte-order marks, UTF-16 and 32, legacy code pages, any line ends) as UTF-8 with "\n".
std::string decode_text(std::string bytes);

/// read_file, then decode_text.
std::string read_text(const Path& path);

}  // namespace doflab
