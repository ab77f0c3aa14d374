#include "base/names.hpp"
#include "editor/panels/panels.hpp"
#include "gl/context.hpp"

namespace doflab::editor {
namespace {

std::string pixel_text(const Pipeline& pipeline, vec2 pointer_uv) {
    const auto value_in = [&](const gl::Texture& texture) {
        return texture.read_texel(vec2(pointer_uv.x, 1 - pointer_uv.y) * vec2(texture.size()));
    };
    const CameraSetup& setup = pipeline.setup();
    const glm::ivec2 pixel = pointer_uv * vec2(setup.camera.size_px);
    const float z = value_in(*pipeline.frame().depth.texture).r;
    const NamedBuffer buffer = pipeline.shown().source;
    const glm::vec4 value = value_in(*buffer.buffer.texture);
    const int channels = buffer.declaration->channels() == 4 && buffer.declaration->alpha == Show::none
                             ? 3
                             : buffer.declaration->channels();
    std::string text = fmt::format("pixel {}, {}   z {}   lens CoC {:+.1f} px   {}", pixel.x, pixel.y,
                                   z >= setup.camera.far_m ? "sky" : quantity(z, "m"),
                                   setup.coc_px(z, {pointer_uv.x, 1 - pointer_uv.y}), buffer.name);
    for (int i = 0; i < channels; ++i) text += fmt::format("  {:.4g}", value[i]);
    return text;
}

}  // namespace

void status_bar(Ui& ui, const std::optional<Hover>& hover) {
    Editor& editor = ui.editor;
    const Rect area = remaining_area();
    const Painter painter(area);
    static const std::string renderer(trimmed(gl::renderer_name().substr(0, gl::renderer_name().find_first_of("(/"))));
    std::string state = renderer;
    if (editor.can_show()) {
        const glm::ivec2 size = editor.shown().view().setup.camera.size_px;
        const std::string stage = editor.shown().previewing() ? "preview · "
                                  : editor.tracing()          ? fmt::format("tracing the light, {:.0f} % · ",
                                                                            100 * editor.shown().lab().light_fraction())
                                  : editor.shown().settled()  ? ""
                                                              : "settling · ";
        state = fmt::format("{}{} × {} · {}", stage, size.x, size.y, renderer);
    }
    const Rect used = painter.text(state, area.at({1, 0.5}), {1, 0.5}, colors::dim);

    const Pipeline* pipeline = editor.ready() && hover ? editor.shown().pipeline(hover->pane) : nullptr;
    const std::string text =
        pipeline != nullptr && !ui.gesture
            ? pixel_text(*pipeline, hover.value_or(Hover()).uv)
            : "Click to focus · drag to orbit · Ctrl+wheel to zoom · hold Shift for the real thing · ? for all keys";
    Painter({area.min, {used.min.x - px(12), area.max.y}})
        .text(text, area.at({0, 0.5}), {0, 0.5}, pipeline != nullptr ? colors::text : colors::dim);
}

}  // namespace doflab::editor
