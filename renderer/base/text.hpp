#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"

namespace doflab {

/// Text as people save it (byte-order marks, UTF-16 and 32, legacy code pages, any line ends) as UTF-8 with "\n".
std::string decode_text(std::string bytes);

/// read_file, then decode_text.
std::string read_text(const Path& path);

/// As decode_text, but a legacy code page is left as it is, for callers that can settle it with possible_readings.
std::string decode_unicode(std::string bytes);

/// What a short name may mean, as UTF-8, likeliest first; never empty. A few bytes fit many code pages, but only the
/// right reading names a file or material that exists.
std::vector<std::string> possible_readings(std::string_view bytes);

bool is_utf8(std::string_view bytes);

/// UTF-8 with its Latin-1, Greek and Cyrillic letters in lower case, for comparing names as Windows does.
std::string fold_case(std::string_view text);

}  // namespace doflab
