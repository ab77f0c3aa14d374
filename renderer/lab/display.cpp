#include "lab/display.hpp"

#include "base/hash.hpp"
#include "gl/render_pass.hpp"
#include "metrics/plane.hpp"

namespace doflab {

Show Shown::show() const {
    const BufferDeclaration& declaration = *source.declaration;
    if (channel == 3) return declaration.alpha == Show::none ? Show::mask : declaration.alpha;
    if (channel >= 0 && declaration.show == Show::vector) return Show::plus_minus;
    return declaration.show == Show::none ? Show::color : declaration.show;
}

Image Shown::read() const {
    const gl::Texture& texture = *source.buffer.texture;
    if (channel >= 0) return channel_of(texture.read(4), channel);
    return texture.read(source.declaration->channels() == 1 ? 1 : 3);
}

void Display::update(Displayed& into, const Shown& shown, const View& view, const DisplayOptions& options) {
    static const std::map<Show, const char*> functions{
        {Show::color, "show_color"},      {Show::signed_radius, "show_signed"}, {Show::depth, "show_depth"},
        {Show::mask, "show_mask"},        {Show::position, "show_position"},    {Show::vector, "show_vector"},
        {Show::plus_minus, "show_signed"}};
    const Buffer& buffer = shown.source.buffer;
    const Buffer* depth = options.depth;
    const glm::ivec2 size = options.size.value_or(buffer.texture->size());
    const Show show = shown.show();
    const bool overlaid = depth != nullptr && show == Show::color && depth->texture->size() == buffer.texture->size();
    const std::string overlay = overlaid ? view.settings.get(key::display::overlay) : "none";
    const int channel = shown.source.declaration->channels() == 1 ? 0 : shown.channel;
    const std::string defines =
        fmt::format("#define SHOW {}\n#define CHANNELS {}\n#define TONEMAP tonemap_{}\n#define OVERLAY overlay_{}\n",
                    functions.at(show), channel < 0 ? "rgb" : std::string(3, "rgba"[channel]),
                    view.settings.get(key::display::tonemap), overlay);
    auto found = programs_.find(defines);
    if (found == programs_.end())
        found = programs_.emplace(defines, gl::Program::fullscreen("display/display.frag", defines)).first;
    const gl::Program& program = found->second;

    const Shot& shot = view.shot;
    const Uniforms uniforms{
        {"exposure", static_cast<float>(std::exp2(view.settings.get(key::display::exposure)))},
        {"range", shown.source.range},
        {"focus_m", static_cast<float>(shot.lens.focus_m)},
        {"blur_in_limits", static_cast<float>(shot.lens.blur_at_infinity() / shot.lens.acceptable_blur)},
        {"tilt", shot.tilt_across_frame()}};
    Hash hash;
    hash.add(buffer.version, overlay != "none" ? depth->version : 0, size, options.mips).add_text(defines);
    hash_used(hash, program, uniforms);
    if (std::exchange(into.signature, hash.value()) == hash.value()) return;

    gl::ensure(into.texture, {size, GL_RGBA8, options.mips}, "displayed");
    for (const auto& [name, value] : uniforms) program.set(name, value);
    program.use();
    buffer.texture->bind(0);
    if (overlaid) depth->texture->bind(1);
    gl::RenderPass({into.texture.get()}).draw();
    into.texture->update_mips();
}

}  // namespace doflab
