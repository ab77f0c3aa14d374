#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "optics/glass_design.hpp"

// The readers behind parse_glass_design. Their errors start with `name` and the line.
namespace doflab {

inline constexpr std::size_t most_surfaces = 100;

[[noreturn]] inline void fail_as_too_long(const std::string& place) {
    fail("{}: a lens may have {} surfaces at most", place, most_surfaces);
}

/// A surface as a file lists it, before it is checked.
struct ListedSurface {
    GlassSurface surface;
    bool is_stop = false;
    std::string place;  // "name:line"
};

/// pbrt's table, or one that was pasted from a spreadsheet, a patent or a web page.
std::vector<ListedSurface> read_lens_table(std::string_view text, const std::string& name);

bool is_zemax(std::string_view text);
/// Without the object and the image.
std::vector<ListedSurface> read_zemax(std::string_view text, const std::string& name);

/// The index and Abbe number of a common glass such as N-BK7, or of a six-digit glass code such as 517642.
std::optional<GlassSurface> glass_named(std::string_view name);

}  // namespace doflab
