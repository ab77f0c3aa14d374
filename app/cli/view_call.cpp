#include "cli/view_call.hpp"
#include "techniques/technique.hpp"

namespace doflab::cli {

Options ViewCall::input_options() {
    return {
        {"INPUT", &input, "",
         "A model, a bundled scene's name, a settings file, a PNG that doflab saved, or a picture"},
        {"--color", &color, "FILE", "A picture in place of a scene"},
        {"--depth", &depth, "FILE", "That picture's depth"},
        {"--depth-range", &depth_range, "NEAR,FAR", "The metres that depth from 0 to 1 spans, or a z-buffer's planes"},
        {"--depth-encoding", &depth_encoding, "",
         "linear (black is nearest), inverse (white is), zbuffer, reversed_z, or distance along each ray"},
        {"--depth-unit", &depth_unit, "mm|cm|m", "Of float depth, or of a sensor's whole numbers"},
        {"--depth-in", &depth_in, "", "red, alpha, points, packed_rgb, packed_bgr or a colour map"},
        {"--depth-layer", &depth_layer, "NAME", "Which of an .npz's arrays or an EXR's channels is the depth"},
        {"--depth-flip", &depth_flip, "", "The depth is stored upside down"},
        {"--set", &sets, "KEY=VALUE", "Any setting, such as lens.fstop=1.4; repeatable"},
        {"--preset", &presets, "T.NAME", "A technique's preset, applied before --set"},
        {"--size", &size, "WxH", "The frame; 1280x720, or the size of --color"},
        folders_option()};
}

Option ViewCall::folders_option() {
    return {"--techniques", &technique_folders, "DIR", "Also load the technique folders in DIR"};
}

Option ViewCall::course_option() {
    return {"--course", &course, "COURSE", "A lecturer's course, as a folder or a zip"};
}

Option ViewCall::effect_option() {
    return {"--effect", &effect, "EFFECT", "Without -t, all the techniques of this effect, and not of depth of field"};
}

std::string ViewCall::effect_or_usual() const {
    return effect.empty() ? usual_effect : effect;
}

Option ViewCall::technique_option() {
    return {"-t,--technique", &technique, "T", "A technique; a+b runs one after the other"};
}

Option ViewCall::techniques_option() {
    return {"-t,--technique", &technique, "A,B,...", "Techniques or pictures of your own, with commas between"};
}

Options ViewCall::label_options() {
    return {{"--reference", &reference, "FILE", "Score against this picture, not the real lens"},
            {"--caption", &captions, "TEXT", "The title of the first technique; repeat it for the next"}};
}

Options ViewCall::move_options(const char* help) {
    return {{"--move", &move, "M", help},
            {"--seconds", &seconds, "S", "The move's duration; 4"},
            {"--fps", &fps, "N", "Frames a second; 24"}};
}

}  // namespace doflab::cli
