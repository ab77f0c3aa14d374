#pragma once

#include "cli/command.hpp"

namespace doflab::cli {

/// The options that say what is shown, and through which techniques. A command takes the groups that it needs.
struct ViewCall : Call {
    std::string input;
    std::string color;
    std::string depth;
    std::string depth_range;
    std::string depth_encoding;
    std::string depth_unit;
    std::string depth_in;
    std::string depth_layer;
    std::string effect;
    bool depth_flip = false;
    std::vector<std::string> sets;
    std::vector<std::string> presets;
    std::string size;
    std::vector<std::string> technique_folders;
    std::string course;
    std::string technique;
    std::string reference;
    std::vector<std::string> captions;
    std::string move;
    std::string seconds;
    std::string fps;

    /// From `input` to `technique_folders`.
    Options input_options();
    Option folders_option();
    Option course_option();
    Option technique_option();
    Option techniques_option();
    Option effect_option();
    std::string effect_or_usual() const;
    /// `reference` and `captions`.
    Options label_options();
    Options move_options(const char* help);
};

inline Option fit_option(bool& fit) {
    return {"--fit", &fit, "", "Tune each technique's parameters to the reference first"};
}

inline Option region_option(std::string& region) {
    return {"--region", &region, "X,Y,W,H", "Score only these pixels, counted from the top left"};
}

}  // namespace doflab::cli
