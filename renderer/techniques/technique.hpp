#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "optics/lens_draws.hpp"
#include "settings/schema.hpp"
#include "techniques/expression.hpp"

namespace doflab {

struct TomlNode;

struct Parameter {
    std::string name;
    Declaration declaration;                                     // its key is "<technique>.<name>"
    std::optional<Expression> follows;                           // its value until it is set
    bool what_if = false;                                        // exists to show what one design decision buys
    bool fit = false;                                            // the optimiser may tune it
    enum class File { none, picture, table } file = File::none;  // its value names one, which passes read as a buffer
};

struct Constant {
    std::string name;
    Expression value;
};

/// How a buffer's values are made visible.
enum class Show { none, color, signed_radius, depth, mask, position, vector, plus_minus, normal };

struct BufferDeclaration {
    std::string name;
    std::string format = "rgba16f";
    Show show = Show::color;
    Show alpha = Show::none;          // what its fourth channel holds
    std::optional<Expression> range;  // the value at the end of the colour scale; 1 if none
    bool mips = false;
    bool viewed_only = false;  // written only while someone looks at it
    bool averaged = false;     // over the technique's own draws
    bool cleared = false;      // it starts at 0, and its compute shader may read it back
    bool is_debug = false;     // it is not in the manifest, but holds what the shader gives to debug_show

    /// Of its GLSL types: "u" as in uvec4, "i", or "" for floats.
    std::string type_prefix() const { return format.ends_with("ui") ? "u" : format.ends_with('i') ? "i" : ""; }
    bool is_integer() const { return format.ends_with('i'); }

    int channels() const {
        return format.starts_with("rgba") ? 4 : format.starts_with("r11") ? 3 : format.starts_with("rg") ? 2 : 1;
    }
};

struct Read {
    std::string name;                  // in GLSL, after "in_"
    std::vector<std::string> buffers;  // the first of these that has been written
    bool last_frame = false;           // the first, as this pass wrote it a frame ago; the rest stand in until then
    std::optional<Expression>
        repeat;  // the first, as this repeat or level of its pass wrote it; the rest stand in if there is none
    std::string type_prefix;  // that of all its buffers
};

struct Pass {
    std::string place;  // "file:line"
    std::string name;
    std::string explain;
    std::string formula;
    std::string shader;
    std::string defines;  // GLSL
    std::vector<Read> reads;
    std::vector<BufferDeclaration> writes;
    Expression width;
    Expression height;
    std::optional<Expression> when;
    std::optional<Expression> repeat;
    std::vector<Expression> levels;     // the first and the last: it repeats for each level between them
    int cases = 0;                      // if over 0, the shader is compiled for each, and chooses one for each pixel
    std::string vertex_shader;          // with `sprites`
    std::optional<Expression> sprites;  // quads to draw, added onto black
    std::vector<Expression> threads;    // a compute shader's, across and up; none means one for each texel
    std::optional<Expression> taps;     // about how many reads a pixel takes
    bool is_answer = false;             // to an exercise, so its shader must run in browsers too

    bool is_compute() const { return shader.ends_with(".comp"); }
    bool repeats() const { return repeat || !levels.empty(); }
    bool has_history() const;
    bool averages() const;
};

struct Preset {
    std::string name;
    Settings settings;
};

/// A technique's own draws of the scene. The passes up to the last that averages run on each, and the rest once.
struct Draws {
    Expression count;  // with 0, it takes the frame as other techniques do
    DrawsFrom from = DrawsFrom::points;
    bool optional = false;  // it may also come after other techniques, and then takes their picture
};

/// The effect of a manifest that names none, unless it says that it imitates no lens.
inline constexpr const char* usual_effect = "depth_of_field";
/// The technique that a stack gets if it names no tone map.
inline constexpr const char* usual_tone_map = "tone_map";

/// Which colours a technique takes and gives: linear light, or sRGB-encoded screen colour.
enum class WorksOn { light, light_to_screen, screen };

/// A technique's manifest, checked. It holds no OpenGL.
struct Technique {
    std::string id;
    Path folder;
    std::string title;
    std::string summary;
    std::string origin;
    std::string effect = usual_effect;  // "" if it has none
    WorksOn works_on = WorksOn::light;
    bool aliased = false;  // its frame is drawn with no anti-aliasing, since that is its own job
    std::string family;    // the idea that it shares with others
    std::vector<std::string> faults;
    double order = 1000;                     // its place in lists
    bool imitates_lens = true;               // false keeps it out of comparisons unless it is named
    std::optional<Expression> cap_px;        // the largest blur radius that it reaches when it follows the lens
    std::string extends;                     // the technique whose parameters, constants and passes it starts with
    std::optional<Expression> on_each_draw;  // whether it runs before anti-aliasing; any such is part of the scene
    std::optional<Draws> draws;
    std::vector<Parameter> parameters;
    std::vector<Constant> constants;
    std::vector<Pass> passes;
    std::vector<Preset> presets;

    bool must_draw() const { return draws && !draws->optional; }
    /// Whether any pass may read a buffer of that name.
    bool reads(std::string_view buffer) const;
    /// For more than finding its own history.
    bool uses_motion() const;
    const Parameter* find_parameter(std::string_view name) const;
};

inline constexpr std::size_t max_writes = 8;  // of one pass
inline constexpr const char* manifest_name = "technique.toml";
inline constexpr const char* no_family = "Others";

/// A folder's name as a technique's id: "Bob-Smith" is bob_smith, and "2024001" is t_2024001.
std::string id_of_name(std::string_view name);

/// Reads `folder`/technique.toml, or the text that stands in for it. Errors name file and line.
Technique read_technique(const Path& folder, const std::optional<std::string>& text = {});
/// The same for a table of any file, as the technique `id` whose shaders are in `folder`.
Technique read_technique(const TomlNode& root, const Path& folder, const std::string& id);

}  // namespace doflab
