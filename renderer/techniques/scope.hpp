#pragma once

#include <map>
#include <set>
#include <string>

#include "optics/camera.hpp"
#include "techniques/technique.hpp"

namespace doflab {

inline constexpr int max_repeats = 1024;
inline constexpr int max_level = 30;
inline constexpr int max_sprites = 1 << 24;
inline constexpr int max_texture_side = 16384;  // the least that OpenGL 4.5 allows
inline constexpr int max_draws_from_points = 65536;
inline constexpr int max_draws_from_parts = 256;

/// A formula's result, rounded down and kept within bounds.
int whole_number(double value, int low, int high);

/// The value of every name that a technique's formulas may use, for one camera setup.
class Scope {
public:
    /// A parameter that `settings` lacks follows its formula, or has its default.
    Scope(const Technique& technique, const CameraSetup& setup, const Settings& settings);

    /// All the parameters, by key.
    const Settings& parameters() const { return parameters_; }
    /// A switch is 0 or 1, and a choice its index.
    double number(const std::string& name) const { return numbers_.at(name); }
    double evaluate(const Expression& expression) const;
    /// For a formula of that pass, which may use its level.
    double evaluate(const Expression& expression, const Pass& pass, int repeat_index) const;
    int repeats(const Pass& pass) const;
    /// The level of one of its repeats, or the repeat of one of its levels. Without levels, both are the repeat.
    int level_of(const Pass& pass, int repeat_index) const;
    int repeat_of(const Pass& pass, int level) const;
    /// How many draws of its own the technique takes; 0 if it takes the frame.
    int draws() const;
    /// Whether the lens asks for more blur than the technique can give.
    bool capped() const { return cap_px_ && numbers_.at("lens.blur_px") > *cap_px_ * 1.001; }
    std::optional<double> cap_px() const { return cap_px_; }

    /// Throws at the first formula with an unknown name, or that depends on itself.
    static void check_formulas(const Technique& technique);

private:
    glm::ivec2 levels(const Pass& pass) const;
    double resolve(const std::string& name, const Expression* asking);
    double resolve(const Expression& expression);
    double resolve(const Parameter& parameter);

    const Technique* technique_;
    Settings parameters_;
    std::map<std::string, double> numbers_;
    std::set<std::string> resolving_;
    std::optional<double> cap_px_;
};

}  // namespace doflab
