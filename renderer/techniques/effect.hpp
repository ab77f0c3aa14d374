#pragma once

#include <glm/glm.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "settings/value.hpp"

namespace doflab {

/// Something that every right technique of an effect does, and how to tell.
struct FaultRule {
    enum class Measure {
        built_in,       // doflab's own check of this name, on its own views
        largest_error,  // of any pixel, against the truth
        mean_error,
        light_gained,  // the picture's light over the truth's, less 1, without its sign
        noise,         // the mean change in the error from one pixel to the next
        hue_shift,     // the largest, in degrees
        longest_band,  // of equal pixels along a row, on an 8-bit screen; it needs nothing to compare with
        largest_fall,  // from one pixel to the next along a row; likewise
    };

    std::string place;  // "file:line"
    std::string name;
    Measure measure = Measure::built_in;
    std::string holds_when;
    std::string view;
    std::string buffer;             // "" is the result
    std::string against = "truth";  // or "frame", the picture without the effect; or the same stack in another view
    glm::dvec4 region{0, 0, 1, 1};  // left, top, width and height, as shares of the frame
    double limit = 0;
    bool is_least = false;  // the figure must reach the limit, and not keep under it
    std::string advice;     // for someone whose technique has the fault
};

/// A job, such as depth of field. A technique is one way to do it.
struct Effect {
    std::string id;
    Path folder;
    std::string title;
    std::string summary;
    double place = 0;   // in a stack, as a rule
    std::string truth;  // the technique that the others are scored against; "" if there is none
    bool uses_lens = false;
    std::vector<std::string> settings;      // the keys of the view that all its techniques follow
    std::map<std::string, Settings> views;  // that its faults are looked for in
    std::vector<FaultRule> faults;
};

inline constexpr const char* effect_file_name = "effect.toml";

/// Reads `folder`/effect.toml. Errors name file and line.
Effect read_effect(const Path& folder);

}  // namespace doflab
