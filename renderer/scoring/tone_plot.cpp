#include "scoring/tone_plot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gl/render_pass.hpp"

namespace doflab {

void TonePlot::count(const Buffer& light) {
    if (std::exchange(counted_, light.version) == light.version) return;
    const gl::Texture grid({{160, 90}, gl::Format::rgba16f}, "samples of light");
    samples_.use();
    light.texture->bind(0);
    gl::RenderPass({&grid}).draw();
    const Image samples = grid.read(3);
    histogram = {};
    for (std::size_t i = 0; i < samples.values.size(); i += 3) {
        const float stops =
            std::log2(0.2126F * samples.values[i] + 0.7152F * samples.values[i + 1] + 0.0722F * samples.values[i + 2]);
        ++histogram.at(whole_number((stops - least_stops) / (most_stops - least_stops) * steps, 0, steps - 1));
    }
    const float peak = std::ranges::max(histogram);
    for (float& share : histogram) share /= peak;
}

void TonePlot::update(const Pipeline& pipeline, const Techniques& stack, const View& view) {
    const auto tone_map =
        std::ranges::find(stack, WorksOn::light_to_screen, [](const auto& one) { return one->manifest.works_on; });
    if (tone_map == stack.end() || !pipeline.input().color.texture) return;
    // The result of the last stage that still works on light.
    Buffer light = pipeline.input().color;
    for (const NamedBuffer& buffer : pipeline.result().buffers) {
        if (!buffer.encoded && buffer.name.ends_with("result")) light = buffer.buffer;
    }
    count(light);

    if (!ramp_.color.texture) {
        Image greys(steps, 1, 3);
        for (int step = 0; step < steps; ++step)
            std::fill_n(greys.at(step, 0), 3,
                        std::exp2(std::lerp(least_stops, most_stops, (static_cast<float>(step) + 0.5F) / steps)));
        ramp_ = frame_from_pictures(std::move(greys), Image(steps, 1, 1, 1), 2);
    }
    CameraSetup setup = view.setup;
    setup.camera.size_px = {steps, 1};
    chain_.assign({*tone_map});
    const Buffer mapped = chain_.run_part(ramp_, setup, view.settings, {}).result;
    if (std::exchange(plotted_, mapped.version) == mapped.version) return;
    const Image screen = mapped.texture->read(3);
    for (int step = 0; step < steps; ++step) curve.at(step) = screen.at(step * screen.width / steps, 0)[1];
}

}  // namespace doflab
