#include "pipeline/display.hpp"

#include <map>

#include "base/hash.hpp"
#include "gl/render_pass.hpp"

namespace doflab {

void Display::update(Displayed& into, const Shown& shown, const View& view, const DisplayOptions& options) {
    static const std::map<Show, const char*> functions{
        {Show::color, "show_color"},       {Show::signed_radius, "show_signed"}, {Show::depth, "show_depth"},
        {Show::mask, "show_mask"},         {Show::position, "show_position"},    {Show::vector, "show_vector"},
        {Show::plus_minus, "show_signed"}, {Show::normal, "show_normal"}};
    const Buffer& buffer = shown.source.buffer;
    const Buffer* depth = options.depth;
    const glm::ivec2 size = options.size.value_or(buffer.texture->size());
    const Show show = shown.show();
    const bool overlaid = depth != nullptr && show == Show::color && depth->texture->size() == buffer.texture->size();
    const std::string overlay = overlaid ? view.settings.get(key::display::overlay) : "none";
    const int channel = shown.source.declaration->channels() == 1 ? 0 : shown.channel;
    const bool as_it_is = shown.source.tone_mapped || shown.source.encoded;
    // A pane may have its own, as parameters of the tone map.
    const std::string tone_map = catalog_.bundled_id(usual_tone_map);
    const std::string curve = view.settings.get_or(tone_map + ".curve", view.settings.get(key::display::tonemap));
    const double stops = view.settings.get_or(tone_map + ".exposure", view.settings.get(key::display::exposure));
    const std::string defines =
        fmt::format("#define SHOW {}\n#define CHANNELS {}\n#define TONEMAP tonemap_{}\n#define OVERLAY overlay_{}\n{}",
                    functions.at(show), channel < 0 ? "rgb" : std::string(3, "rgba"[channel]),
                    shown.source.encoded ? "done"
                    : as_it_is           ? "clamp"
                                         : curve,
                    overlay, options.marks_non_finite ? "#define MARKS_NON_FINITE\n" : "");
    const gl::Program& program = programs_.use(defines);

    const CameraSetup& setup = view.setup;
    const Uniforms uniforms{
        {"exposure", as_it_is ? 1 : static_cast<float>(std::exp2(stops))},
        {"range", shown.source.range},
        {"focus_m", static_cast<float>(setup.lens.focus_m)},
        {"blur_in_limits", static_cast<float>(setup.lens.blur_at_infinity() / setup.lens.acceptable_blur)},
        {"tilt", setup.tilt_across_frame()}};
    Hash hash;
    hash.add(buffer.version, overlay != "none" ? depth->version : 0, size, options.mips).add_text(defines);
    hash_used(hash, program, uniforms);
    if (std::exchange(into.signature, hash.value()) == hash.value()) return;

    gl::ensure(into.texture, {size, gl::Format::rgba8, options.mips}, "displayed");
    for (const auto& [name, value] : uniforms) program.set(name, value);
    buffer.texture->bind(0);
    if (overlaid) depth->texture->bind(1);
    gl::RenderPass({into.texture.get()}).draw();
    into.texture->update_mips();
}

}  // namespace doflab
