#pragma once

#include <map>
#include <optional>

#include "techniques/replay.hpp"

namespace doflab {

/// By the site of a loop, its turn from 1; and by that of a function, the site of a call.
using Choices = std::map<int, int>;

/// What a pass has worked out for one pixel, in one turn of each loop and one call of each function.
class Trace {
public:
    struct Trouble {
        enum class Kind { nan, division, power };

        Kind kind;
        int site;
        Choices path;  // that leads there

        std::string words() const;
    };

    /// A choice that is not made, or that this pixel does not have, leads to the first trouble, or else is the first.
    /// A turn past the last is the last.
    Trace(std::shared_ptr<const PassRun> run, glm::ivec2 pixel, const Choices& wanted = {});

    const std::shared_ptr<const PassRun>& run() const { return run_; }
    glm::ivec2 pixel() const { return pixel_; }
    const std::vector<glsl::Site>& sites() const { return *sites_; }
    /// None if the site did not run.
    std::optional<glm::vec4> value(int site) const;
    /// The turn or the call that is shown.
    int choice(int site) const { return choices_.at(sites()[site].choice); }
    const std::vector<int>& choices() const { return choices_; }
    /// The first of each kind, on any path.
    const std::vector<Trouble>& troubles() const { return troubles_; }
    /// Where it read in the chosen turns, as uv. With no loop that reads, wherever it did.
    std::vector<glm::vec2> taps() const;

    /// The site that shows the variable which is named at that place; or 0. `line` is as Source numbers them.
    int variable_at(int line, int column, const std::string& name) const;
    /// A site's value at every pixel, on the same path: see replay_site_everywhere.
    Image everywhere(int site) const { return replay_site_everywhere(*run_, site, choices_); }

private:
    void find_troubles();
    bool settle(const Choices& wanted);

    std::shared_ptr<const PassRun> run_;
    glm::ivec2 pixel_;
    const std::vector<glsl::Site>* sites_;
    std::vector<int> choices_;
    std::vector<std::array<glm::vec4, 2>> findings_;
    std::vector<Trouble> troubles_;
};

/// As "0.5", "true" or "(1, 0.25)", with four significant digits.
std::string traced_value_text(glm::vec4 value, const glsl::Type& type);

}  // namespace doflab
