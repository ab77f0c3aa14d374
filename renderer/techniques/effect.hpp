#pragma once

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
    };

    std::string place;  // "file:line"
    std::string name;
    Measure measure = Measure::built_in;
    std::string holds_when;
    std::string view;
    std::string buffer;          // "" is the result
    bool against_frame = false;  // the picture without the effect stands in for the truth
    double limit = 0;
    std::string advice;  // for someone whose technique has the fault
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
    std::map<std::string, Settings> views;  // that its faults are looked for in
    std::vector<FaultRule> faults;
};

inline constexpr const char* effect_file_name = "effect.toml";

/// Reads `folder`/effect.toml. Errors name file and line.
Effect read_effect(const Path& folder);

}  // namespace doflab
