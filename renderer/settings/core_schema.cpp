#include "base/limits.hpp"
#include "settings/schema.hpp"

namespace doflab {
namespace {

using Text = const char*;
constexpr std::nullopt_t unset = std::nullopt;
constexpr Interval any_distance{1e-6, 1e9};

template <typename Number>
Declaration number(Key<Number> key, Text label, std::optional<double> fallback, Interval range, Interval limits,
                   Text unit, Text help) {
    return {.key = key,
            .label = label,
            .type = std::is_same_v<Number, int> ? ValueType::integer : ValueType::number,
            .fallback = fallback ? std::optional<Value>(*fallback) : unset,
            .range = range,
            .limits = limits,
            .logarithmic = range.low > 0 && range.high >= 10 * range.low,
            .unit = unit,
            .help = help};
}

/// The first choice is the default.
Declaration choice(Key<std::string> key, Text label, const std::vector<std::string>& choices, Text help) {
    return {.key = key,
            .label = label,
            .type = ValueType::choice,
            .fallback = choices[0],
            .choices = choices,
            .help = help};
}

Declaration color(Key<glm::dvec3> key, Text label, std::optional<Value> fallback, Text help) {
    return {.key = key,
            .label = label,
            .type = ValueType::color,
            .fallback = std::move(fallback),
            .limits = {0, 6e4},
            .help = help};
}

Declaration flag(Key<bool> key, Text label, Text help) {
    return {.key = key, .label = label, .type = ValueType::flag, .fallback = false, .help = help};
}

Declaration point(Key<glm::dvec3> key, Text label, Text help) {
    return {.key = key, .label = label, .type = ValueType::vector, .unit = "m", .help = help};
}

Declaration path(Key<std::string> key, Text label, Text help) {
    return {.key = key, .label = label, .type = ValueType::path, .help = help};
}

void declare_input(Schema& schema) {
    schema.add(path(key::input::scene, "Scene", "A model file, or a bundled scene's name."));
    schema.add(path(key::input::color, "Colour", "A picture to use in place of a scene."));
    schema.add(
        path(key::input::depth, "Depth", "That picture's depth. Not needed for an EXR or a JPEG that holds its own."));
    schema.add(choice(key::input::depth_encoding, "Depth encoding",
                      {"linear", "inverse", "zbuffer", "reversed_z", "distance"},
                      "linear: black is nearest, or floats are lengths. inverse: the greatest value is nearest, and "
                      "values are even in 1/z, as depth estimators write them. zbuffer: a perspective z-buffer, 0 at "
                      "the near plane and 1 at the far one. reversed_z: the same from 1 to 0. distance: as linear, but "
                      "measured from the camera along each ray, for the view's focal length."));
    schema.add(number(key::input::depth_near, "Nearest depth", unset, {0.05, 100}, {0, 1e9}, "m",
                      "A z-buffer's near plane, or the nearest depth that inverse depth or values from 0 to 1 span."));
    schema.add(number(key::input::depth_far, "Farthest depth", unset, {0.5, 1000}, any_distance, "m",
                      "The farthest, likewise."));
    schema.add(choice(key::input::depth_unit, "Depth unit", {"m", "cm", "mm"},
                      "Of float depth, or of a 16-bit file's whole numbers if no range is given. Unreal writes cm, and "
                      "depth sensors mm."));
    schema.add(
        flag(key::input::depth_flip, "Upside down", "The depth is stored upside down, as OpenGL reads it back."));
    schema.add(choice(key::input::depth_in, "Depth is in",
                      {"auto",
                       "red",
                       "alpha",
                       "points",
                       "packed_rgb",
                       "packed_bgr",
                       "inferno",
                       "magma",
                       "plasma",
                       "viridis",
                       "turbo",
                       "jet",
                       "spectral",
                       "inferno_reversed",
                       "magma_reversed",
                       "plasma_reversed",
                       "viridis_reversed",
                       "turbo_reversed",
                       "jet_reversed",
                       "spectral_reversed",
                       "none"},
                      "The channel or colour map that holds the depth. packed_rgb is 24 bits, with the highest in red. "
                      "points are x, y and z from the camera. auto takes grey, or a colour map that it knows. none "
                      "opens a picture that has no depth."));
    schema.add({.key = key::input::depth_layer,
                .label = "Depth layer",
                .type = ValueType::text,
                .help = "Which array of an .npz, or which channel of an EXR, is the depth, where several could be."});
    schema.add(choice(key::input::depth_edges, "Depth edges", {"auto", "snap", "keep"},
                      "snap moves soft or coarse edges in the depth to the colour's edges. auto does so if the depth "
                      "is smaller than the colour, or its edges are soft."));
    schema.add(choice(
        key::input::depth_zero, "Depth 0 is", {"hole", "sky"},
        "A sensor writes 0 m for a hole, which is filled from its neighbours. Some renderers write it for sky."));
    schema.add(flag(key::input::ignore_orientation, "Ignore orientation",
                    "The picture lies as it is stored, however its EXIF says to turn it."));
    schema.add(flag(key::input::ignore_alpha, "Ignore alpha",
                    "The picture's alpha is no transparency, so all its colour shows."));
    schema.add(path(key::pane::picture, "Picture", "A picture of your own that the pane shows, as -t FILE sets it."));
    schema.add({.key = key::pane::stages,
                .label = "Stages",
                .type = ValueType::text,
                .help = "The pane's stack together with the stages that are switched off, which the editor lists. It "
                        "changes no picture."});
    schema.add({.key = key::pane::caption,
                .label = "Caption",
                .type = ValueType::text,
                .help = "The pane's title in the editor, in figures and in reports."});
    schema.add(number(key::picture::highlight_gain, "Highlight gain", 0, {0, 6}, {0, 12}, "stops",
                      "Brightens a picture's clipped whites, so that its lights blur into discs."));
    constexpr Interval side{1, limits::frame_side_px};
    schema.add(number(key::frame::width, "Width", 1280, {320, 3840}, side, "px",
                      "The frame's width. A picture's own by default."));
    schema.add(number(key::frame::height, "Height", 720, {180, 2160}, side, "px",
                      "The frame's height. A picture's own by default."));
}

void declare_camera(Schema& schema) {
    schema.add(
        point(key::camera::position, "Position", "Where the camera stands. By default where camera.view has it."));
    schema.add(point(key::camera::target, "Target", "What the camera looks at and orbits round."));
    schema.add(number(key::camera::roll, "Roll", 0, {-180, 180}, {-3600, 3600}, "°",
                      "Turns the camera anticlockwise about its axis. A file's camera brings its own."));
    schema.add(
        number(key::camera::near, "Near plane", unset, {0.001, 10}, any_distance, "m", "Nothing nearer is drawn."));
    schema.add(
        number(key::camera::far, "Far plane", unset, {1, 10000}, any_distance, "m",
               "Nothing farther is drawn; the sky has this depth. By default far enough to blur as infinity does."));
    schema.add(number(key::camera::view, "View", 0, {0, 8}, {0, 1e6}, "",
                      "Which of the offered views sets the camera, lens, scale, stage and exposure. 0 is the best."));
    schema.add(number(key::camera::index, "File's camera", 1, {0, 8}, {0, 1e6}, "",
                      "Chooses that view by the file's own count of its cameras. 0 is the whole model from outside."));
    schema.add(number(key::lens::focus, "Focus", unset, {0.1, 100}, any_distance, "m",
                      "The distance at which things are sharp. A click in the picture sets it too."));
    schema.add(
        point(key::lens::focus_point, "Focus point", "If set, the focus stays on this point as the camera moves."));
    schema.add(number(key::lens::fstop, "f-number", 2, {0.7, 22}, {1e-4, 1e4}, "",
                      "How far the lens's opening is closed: the focal length over its width. Half the number gives "
                      "twice the blur."));
    schema.add(number(key::lens::focal_length, "Focal length", 50, {12, 300}, {1, 5000}, "mm",
                      "A longer lens sees a narrower view. Twice the length gives four times the blur."));
    schema.add(flag(key::lens::keep_size, "Same size",
                    "A pane with its own focal length steps forward or back, until what is in focus has the size that "
                    "the shared lens gives it."));
    schema.add(number(
        key::lens::sensor_height, "Sensor height", 24, {4, 60}, {0.1, 1000}, "mm",
        "The height of the chip that records the picture. A full-frame camera's is 24 mm, and a phone's about 5."));
    schema.add(number(key::lens::blades, "Blades", 0, {0, 9}, {0, 32}, "",
                      "How many sides the aperture has, and so each blurred light. Under 3 is round."));
    schema.add(number(key::lens::rotation, "Rotation", 0, {-180, 180}, {-3600, 3600}, "°",
                      "Turns the blades anticlockwise. At 0 a corner points right."));
    schema.add(number(key::lens::squeeze, "Squeeze", 1, {0.5, 2.5}, {0.25, 4}, "×",
                      "Divides the aperture's width, which gives the tall ovals of a cinema's anamorphic lens."));
    schema.add(number(key::lens::roundness, "Roundness", 0, {0, 1}, {0, 1}, "",
                      "Bends the blades, from straight at 0 to a circle at 1."));
    schema.add(path(key::lens::mask, "Mask",
                    "The aperture as a picture, in place of blades; white lets light through. A file, or heart, rim, "
                    "ring, soft, star or none."));
    schema.add(number(key::lens::cat_eye, "Cat's eye", 0, {0, 1.5}, {0, 1.5}, "",
                      "How much the lens's tube cuts into the discs towards the frame's corners. At 1, it hides the "
                      "aperture up to its middle."));
    schema.add(number(key::lens::tilt, "Tilt", 0, {-80, 80}, {-89, 89}, "°",
                      "Turns the plane of focus so that its top is farther away."));
    schema.add(number(key::lens::swing, "Swing", 0, {-80, 80}, {-89, 89}, "°",
                      "Turns the plane of focus so that its right is farther."));
    schema.add(number(key::lens::shutter, "Shutter", 1.0 / 48, {0.001, 0.25}, {0, 10}, "s",
                      "How long the shutter is open, with the frame's moment in the middle. It changes only motion "
                      "blur, and not the exposure."));
    schema.add(number(key::lens::glare, "Glare", 0.08, {0, 0.5}, {0, 1}, "",
                      "The share of all light that the glass and the eye scatter. Only bloom shows it."));
    schema.add(number(key::lens::sharp_limit, "Sharp up to", unset, {0.005, 0.2}, {1e-5, 10}, "mm",
                      "The widest blur on the sensor that counts as sharp, for the depth of field's limits. By default "
                      "1/800 of the sensor's height: 0.03 mm on full frame."));
    Declaration design =
        path(key::glass::design, "Design",
             "For glass: a lens table in pbrt's format, or double_gauss, petzval, sonnar, telephoto or triplet.");
    design.fallback = "double_gauss";
    schema.add(design);
}

void declare_scene(Schema& schema) {
    schema.add(choice(key::scene::shading, "Shading", {"lit", "unlit"},
                      "unlit shows each surface's own colour, with no light or shadow on it."));
    schema.add(
        choice(key::scene::antialiasing, "Anti-aliasing", {"temporal", "off"},
               "temporal smooths edges as games do: it shifts the view a little in each frame, and averages them."));
    schema.add(number(key::scene::scale, "Scale", 1, {0.001, 100}, {1e-9, 1e9}, "m/unit",
                      "Metres per unit of the file: 0.01 for centimetres, 0.0254 for inches. By default 1, unless no "
                      "real lens would suit that."));
    schema.add({.key = key::scene::animation,
                .label = "Animation",
                .type = ValueType::text,
                .help = "The animation that poses the model: its name, its number, or none. By default the model is at "
                        "rest, unless it cannot be seen so."});
    schema.add(number(key::scene::occlusion_radius, "Occlusion radius", unset, {0.005, 5}, {1e-6, 1e6}, "m",
                      "Only what is nearer to a surface than this shades it, under ambient occlusion. By default a "
                      "twentieth of the way from the first view's camera to its target."));
    schema.add(number(key::scene::speed, "Speed", 1, {0, 4}, {0, 100}, "",
                      "How fast the animation plays. 0 holds it while the camera moves."));
    schema.add(number(key::scene::time, "Moment", unset, {0, 10}, {0, 1e6}, "s",
                      "The moment of that animation, or of the first. By default one at which the model can be seen."));
    schema.add(choice(key::scene::stage, "Stage", {"auto", "none", "day", "night", "studio"},
                      "Surroundings for a lone model: a terrace by day or night, or plain grey paper. auto gives it "
                      "day, unless the camera, a background or an "
                      "environment is set, or shading is unlit."));
    schema.add(choice(key::scene::light, "Light", {"auto", "traced", "direct"},
                      "traced adds bounced light, glowing surfaces and the shadows of sky and lamps, in a few seconds. "
                      "auto is direct for bundled scenes, and for rooms that no light gets into."));
    schema.add(point(key::stage::position, "Stage's middle", "On its floor. By default under the model."));
    schema.add(number(key::stage::size, "Stage's size", unset, {0.05, 10}, any_distance, "m",
                      "The radius that it keeps clear for the model."));
    schema.add(number(key::stage::bearing, "Stage's bearing", unset, {-180, 180}, {-3600, 3600}, "°",
                      "The way that it faces, from +z towards +x."));
    schema.add(choice(key::scene::up, "Up axis", {"y", "z", "x", "-y", "-z", "-x"}, "The file's axis that points up."));
    schema.add(color(key::scene::background, "Background", unset, "A flat linear colour in place of the sky."));
    schema.add(path(key::scene::environment, "Environment", "An .hdr or .exr panorama, as sky and light."));
    schema.add(
        number(key::scene::light_scale, "Lamps", 1, {0.001, 10}, {0, 1e9}, "×",
               "Multiplies the file's point and spot lights. By default it brings very strong ones into range."));
    schema.add(number(key::scene::bottom, "Ground level", unset, {-10, 10}, {}, "m",
                      "The lowest height, for parameters that follow the scene. By default from its bounds."));
    schema.add(number(key::scene::top, "Top level", unset, {0, 100}, {}, "m", "The greatest height, likewise."));
    schema.add(number(key::sun::azimuth, "Sun azimuth", 55, {-180, 180}, {-3600, 3600}, "°",
                      "The sun's bearing, from +z towards +x."));
    schema.add(number(key::sun::elevation, "Sun elevation", 42, {0, 90}, {-90, 90}, "°",
                      "The sun's angle above the horizon."));
    schema.add(number(key::sun::intensity, "Sun strength", 2.6, {0, 10}, {0, 1e4}, "",
                      "π lights a white surface that faces it to 1. By default 0 under an environment."));
    schema.add(color(key::sun::color, "Sun colour", glm::dvec3(1, 0.95, 0.87), "Linear."));
    schema.add(color(key::sky::zenith, "Zenith", glm::dvec3(0.22, 0.36, 0.66), "The sky's linear colour overhead."));
    schema.add(
        color(key::sky::horizon, "Horizon", glm::dvec3(0.66, 0.72, 0.8), "The sky's linear colour at the horizon."));
    schema.add(color(key::sky::ground, "Ground", glm::dvec3(0.24, 0.23, 0.22), "The linear colour below the horizon."));
    schema.add(number(key::sky::clouds, "Clouds", 0.35, {0, 1}, {0, 1}, "", "The share of the sky that clouds cover."));
    schema.add(number(key::sky::intensity, "Sky strength", 1, {0, 4}, {0, 1e4}, "×",
                      "Multiplies the sky or environment, and its light."));
    schema.add(number(key::sky::rotation, "Sky rotation", 0, {-180, 180}, {-3600, 3600}, "°",
                      "Turns the environment about the vertical."));
}

void declare_display(Schema& schema) {
    schema.add(choice(key::display::tonemap, "Tone map", {"neutral", "clamp", "agx", "aces", "reinhard", "hable"},
                      "How bright light is fitted into a screen's range. clamp cuts it off, and is the default for an "
                      "sRGB picture."));
    schema.add(
        number(key::display::exposure, "Exposure", 0, {-6, 6}, {-40, 40}, "stops",
               "The picture's brightness. Each step of 1, a stop, doubles it. By default it suits the first view."));
    schema.add(
        choice(key::display::overlay, "Overlay", {"none", "peaking", "zones"},
               "peaking marks sharp edges in focus. zones tints what the lens blurs: near in orange, far in blue."));
    schema.add(
        number(key::reference::samples, "Samples", 256, {16, 4096}, {1, 65536}, "",
               "How many frames the real lens averages, each from another point of the aperture. More are smoother."));
    schema.add(path(key::reference::picture, "Picture", "A picture to score against, in place of the real lens."));
}

void declare_move(Schema& schema) {
    schema.add(choice(
        key::move::kind, "Move", {"none", "orbit", "rack", "dolly", "keys"},
        "orbit goes round the target, and dolly towards it. rack moves the focus. keys goes through saved views."));
    schema.add(number(key::move::seconds, "Duration", unset, {0.5, 20}, {0.01, 3600}, "s",
                      "Of the whole move. By default 4, or the last key's time; keys are stretched to fit."));
    schema.add(
        number(key::move::fps, "Frames a second", 24, {10, 60}, {1, 240}, "", "Of a film, and of the flicker score."));
    schema.add(flag(key::move::loop, "There and back",
                    "Returns to the start within the duration, so that it can repeat without a jump."));
    schema.add(
        number(key::move::angle, "Angle", 15, {-90, 90}, {-3600, 3600}, "°", "How far an orbit goes to the right."));
    schema.add(number(key::move::approach, "Approach", 0.3, {-1, 0.9}, {-100, 0.999}, "",
                      "The share of the way to the target that a dolly goes. The focus stays on what it was on."));
    schema.add(number(key::move::focus_from, "From", unset, {0.1, 100}, any_distance, "m",
                      "Where a rack starts. By default the focus."));
    schema.add(number(key::move::focus_to, "To", unset, {0.1, 100}, any_distance, "m",
                      "Where it ends. By default four times as far."));
    schema.add(
        number(key::move::time, "Time", unset, {0, 1}, {0, 1}, "", "Shows the move at this share of its duration."));
    schema.add(number(key::region::x, "Region x", 0, {0, 1}, {0, 1}, "",
                      "Scores count only this rectangle: its left edge, as a share of the frame."));
    schema.add(number(key::region::y, "Region y", 0, {0, 1}, {0, 1}, "", "Its top edge."));
    schema.add(number(key::region::width, "Region width", 1, {0, 1}, {0, 1}, "", "Its width."));
    schema.add(number(key::region::height, "Region height", 1, {0, 1}, {0, 1}, "", "Its height."));
}

void declare_editor(Schema& schema) {
    schema.add(choice(key::view::layout, "Layout", {"wipe", "single", "side_by_side", "grid", "error"},
                      "How the editor arranges its panes."));
    schema.add(number(key::view::grid_panes, "Panes", 4, {3, 4}, {3, 4}, "", "How many panes the grid has."));
    schema.add(number(key::view::wipe, "Wipe", 0.5, {0, 1}, {0, 1}, "",
                      "Where the wipe divides the frame, from its left edge."));
    schema.add(number(key::view::zoom, "Zoom", 1, {1, 64}, {1, 256}, "×", "1 fits the frame to its pane."));
    schema.add(number(key::view::center_x, "Centre x", 0.5, {0, 1}, {0, 1}, "",
                      "The point of the frame in the middle of a zoomed pane or a loupe, from the left."));
    schema.add(number(key::view::center_y, "Centre y", 0.5, {0, 1}, {0, 1}, "", "The same, from the top."));
    schema.add(choice(key::view::pane, "Pane", {"a", "b", "c", "d"}, "The pane that the controls and keys act on."));
    schema.add(choice(key::view::panel, "Panel",
                      {"passes", "lens", "plot", "point_spread", "scores", "faults", "hidden"},
                      "What the editor shows under the picture."));
    schema.add(number(
        key::view::subject, "Subject", unset, {0.1, 100}, any_distance, "m",
        "The depth of the point of light in the lens diagram and the point spread. By default three times the focus."));
    schema.add(
        number(key::view::off_centre, "Off centre", 0, {-1, 1}, {-1, 1}, "",
               "Where the diagrams' point of light is: 0 in the frame's middle, and 1 in its top right corner."));
    schema.add(flag(key::view::scores, "Scores", "Renders the real thing, and scores each pane against it."));
    schema.add(flag(key::view::jitter, "Keep jittering",
                    "Goes on jittering a still view, as a game does, so that shimmer can be seen."));
    schema.add(
        flag(key::view::probe, "Probe", "Click a pixel to see the taps that it reads, and how much each counts."));
    schema.add(number(key::view::probe_x, "Probe x", 0.5, {0, 1}, {0, 1}, "", "That pixel, from the left."));
    schema.add(number(key::view::probe_y, "Probe y", 0.5, {0, 1}, {0, 1}, "", "That pixel, from the top."));
    schema.add(choice(key::view::error_against, "Against", {"reference", "other_pane"},
                      "What the error layout compares the selected pane with."));
}

}  // namespace

const Schema& core_schema() {
    static const Schema schema = [] {
        Schema made;
        declare_input(made);
        declare_camera(made);
        declare_scene(made);
        declare_display(made);
        declare_move(made);
        declare_editor(made);
        return made;
    }();
    return schema;
}

}  // namespace doflab
