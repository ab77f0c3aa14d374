#include "scoring/driver_check.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "base/background.hpp"
#include "gl/context.hpp"
#include "image/read.hpp"
#include "metrics/metrics.hpp"
#include "optics/glass_lens.hpp"
#include "platform/data_folder.hpp"
#include "scene/card.hpp"
#include "scoring/reference.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

using Result = DriverCheck::Result;

constexpr glm::ivec2 size(160, 96);
constexpr glm::ivec2 middle = size / 2;
constexpr float pixel_m = 0.01F;            // at the focus, 2 m away
constexpr double blur_at_infinity_px = 10;  // of the lens below
constexpr double least_psnr = 48;

const Settings plain{{key::frame::width, 1.0 * size.x},
                     {key::frame::height, 1.0 * size.y},
                     {key::camera::position, glm::dvec3(0)},
                     {key::camera::target, glm::dvec3(0, 0, -2)},
                     {key::lens::focus, 2.0},
                     {key::lens::fstop, 0.25},
                     {key::lens::focal_length, 50.0},
                     {key::scene::background, glm::dvec3(0)},
                     {key::scene::antialiasing, "off"},
                     // These checks do not yield, so light that another worker traces could never arrive.
                     {key::scene::light, has_threads ? "auto" : "direct"},
                     {key::display::tonemap, "clamp"},
                     {key::reference::samples, 256.0}};

Material glowing(float level, float alpha = 1) {
    return {.base_color = {0, 0, 0, alpha},
            .emission = glm::vec3(level),
            .alpha_mode = alpha < 1 ? AlphaMode::blend : AlphaMode::opaque,
            .unlit = true};
}

/// It draws another view first, so that a buffer that is not cleared shows.
Pipeline finished(Lab& lab, const Pane& pane, const Settings& settings) {
    Pipeline pipeline;
    lab.configure(settings.with(
        {{key::camera::target, glm::dvec3(0.3, 0.1, -2)}, {key::lens::focus, 1.2}, {key::reference::samples, 1.0}}));
    pipeline.finish(lab, pane).finish();
    lab.configure(settings);
    pipeline.finish(lab, pane).finish();
    return pipeline;
}

Image drawn(const Catalog& catalog, const Scene& scene, const Pane& pane, const Settings& more = {}) {
    Lab lab(catalog, std::make_shared<Input>(Input{.scene = std::make_shared<Scene>(scene)}), plain);
    return finished(lab, pane, plain.with(more)).shown().read();
}

struct Figure {
    const char* name;
    double found;
    double wanted;
    double slack = 0.01;
};

Result judged(const std::vector<Figure>& figures) {
    for (const Figure& figure : figures) {
        if (!(std::abs(figure.found - figure.wanted) <= figure.slack))
            return {.detail =
                        fmt::format("{} is {:.4g}, and should be {:.4g}", figure.name, figure.found, figure.wanted)};
    }
    return {.ok = true};
}

double at(const Image& image, int right, int up) {
    return *image.at(middle.x + right, middle.y + up);
}

Result check_surfaces(const Catalog& catalog) {
    Scene scene;
    scene.images.emplace_back(2, 2, 4, 188);
    add_card(scene, {0, 0, -2}, glm::vec2(10 * pixel_m), {.unlit = true, .base_color_map = {.image = 0}});
    add_card(scene, {0, 0, -4}, glm::vec2(40 * pixel_m), glowing(3));
    add_card(scene, {0, 15 * pixel_m, -2}, glm::vec2(3 * pixel_m), glowing(1, 0.25F));
    const Image color = drawn(catalog, scene, {"none"});
    const Image depth = drawn(catalog, scene, {"none", "depth"});
    return judged({{"a texture", at(color, 0, 0), 0.503},
                   {"a light behind it", at(color, 15, 0), 3},
                   {"the cleared background", at(color, -40, -10), 0},
                   {"a blended surface", at(color, 0, 15), 2.5},
                   {"the nearer depth", at(depth, 0, 0), 2},
                   {"the depth behind the blended surface", at(depth, 0, 15), 4},
                   {"its own depth", at(drawn(catalog, scene, {"none", "transparent_depth"}), 0, 15), 2}});
}

Result check_light(const Catalog& catalog) {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(1), {.base_color = {0.5, 0.5, 0.5, 1}});
    add_card(scene, {0.3, 0, -1.7}, glm::vec2(0.08F), {});
    const glm::dvec3 white(1);
    const Image sunlit = drawn(catalog, scene, {"none"},
                               {{key::sky::intensity, 0.0},
                                {key::sun::azimuth, 45.0},
                                {key::sun::elevation, 0.0},
                                {key::sun::color, white},
                                {key::sun::intensity, std::numbers::pi}});
    const Image skylit = drawn(catalog, scene, {"none"},
                               {{key::sun::intensity, 0.0},
                                {key::sky::clouds, 0.0},
                                {key::sky::zenith, white},
                                {key::sky::horizon, white},
                                {key::sky::ground, white}});
    // Lambert's law, and a few hundredths of gloss.
    return judged({{"sunlight", at(sunlit, -30, 0), 0.5 * std::sqrt(0.5), 0.03},
                   {"a shadow", at(sunlit, 0, 0), 0},
                   {"the sky's light", at(skylit, -30, 0), 0.52}});
}

Result check_antialiasing(const Catalog& catalog) {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(10.5F * pixel_m), glowing(1));
    const Image color = drawn(catalog, scene, {"none"}, {{key::scene::antialiasing, "temporal"}});
    return judged({{"a half-covered pixel", at(color, 10, 0), 0.5, 0.05}, {"a covered pixel", at(color, 5, 0), 1}});
}

/// A card that crosses ten pixels while the shutter is open, moved by its rig.
Result check_shutter(const Catalog& catalog, const std::string& id) {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(10 * pixel_m), glowing(1));
    scene.pose.time_s = 0.5;
    scene.rig = {.nodes = {{}},
                 .tracks = {{.times_s = {0, 1}, .values = {-10 * pixel_m, 0, 0, 10 * pixel_m, 0, 0}}},
                 .seconds = 1,
                 .movers = {{.instance = 0, .joints = {{}}}}};
    const Settings open{{key::scene::time, 0.5}, {key::lens::shutter, 0.5}, {key::move::fps, 10.0}};
    const Image color = drawn(catalog, scene, {id}, open);
    // Inside the card's outline, where even the simplest motion blur is right.
    return judged(
        {{"the middle of a moving card", at(color, 0, 0), 1},
         {"its smeared edge", at(color, 8, 0), 0.65, 0.1},
         {"its motion in pixels", 2 * middle.x * at(drawn(catalog, scene, {"none", "motion.r"}, open), 0, 0), 2}});
}

Result check_pixel_mean(const Catalog& catalog, const std::string& id) {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(10.25F * pixel_m), glowing(1));
    const Image color = drawn(catalog, scene, {id});
    return judged({{"a quarter of a pixel", at(color, 10, 0), 0.25, 0.02}, {"a covered pixel", at(color, 5, 0), 1}});
}

/// Under the edge of a sheet at half the radius, three eighths of a wall's rays are stopped.
Result check_rays(const Catalog& catalog, const std::string& id) {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(2), glowing(1));
    add_card(scene, {-1, 0, -1.8}, glm::vec2(1), glowing(1));
    const Image color = drawn(catalog, scene, {id, "occlusion"},
                              {{key::scene::occlusion_radius, 0.4}, {key::reference::samples, 64.0}});
    double edge = 0;
    for (int y = -8; y < 8; ++y) edge += at(color, 0, y) / 16;
    return judged({{"an open wall", at(color, 60, 0), 1}, {"the wall beside an edge", edge, 0.63, 0.03}});
}

/// A light of 2 by 2 pixels at twice the focus becomes a disc of half the blur at infinity.
Result check_draws(const Catalog& catalog, const std::string& id) {
    Scene scene;
    add_card(scene, {0, 0, -4}, glm::vec2(2 * pixel_m), glowing(100));
    const Image color = drawn(catalog, scene, {id});
    double light = 0;
    double squares = 0;
    for (int y = -middle.y; y < middle.y; ++y) {
        for (int x = -middle.x; x < middle.x; ++x) {
            light += at(color, x, y);
            squares += at(color, x, y) * (std::pow(x + 0.5, 2) + std::pow(y + 0.5, 2));
        }
    }
    constexpr double own_variance = 2 * (4.0 / 12 + 1.0 / 12);  // of the light and the pixel, on both axes
    return judged({{"a disc's light", light, 400, 4},
                   {"its middle", at(color, 0, 0), 400 / (std::numbers::pi * 25), 2},
                   {"its radius", std::sqrt(2 * (squares / light - own_variance)), blur_at_infinity_px / 2, 0.15}});
}

/// The warp puts a card's edge where a traced ray does, which is a pixel from where a pinhole has it.
Result check_glass(const Catalog& catalog, const std::string& id) {
    Scene scene;
    add_card(scene, {0, 0, -2}, glm::vec2(60 * pixel_m), glowing(1));
    const Image color = drawn(catalog, scene, {id}, {{key::lens::fstop, 8.0}, {key::reference::samples, 64.0}});
    const GlassLens glass(lens_of(core_schema().fallbacks().with(plain)));
    const double traced_px = glass.follow({}, {0.3, 0}, yellow_nm, 1).value().on_sensor.x / 24 * size.y;
    double edge = 56;
    for (int x = 56; x < 66; ++x) edge += at(color, x, 0) / at(color, 56, 0);
    return judged({{"the middle of an even field", at(color, 0, 0), 1},
                   {"its light at 15° off the axis", at(color, 56, 0), 0.89, 0.04},
                   {"an edge's place", edge, traced_px, 0.3}});
}

/// Chequered bands from near to far, with a sharp post, a near bar and small lights whose discs overlap.
std::shared_ptr<const Input> test_picture() {
    Picture picture{.color = Image(size.x, size.y, 3),
                    .depth = Image(size.x, size.y, 1),
                    .nearest_m = 1,
                    .median_m = 2,
                    .farthest_m = 30};
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const bool post = std::abs(x - 100) < 9;
            const bool bar = std::abs(x + y - 70) < 8;
            const bool light = (x % 40 / 2 == 12 || x % 40 / 2 == 16) && y % 30 / 2 == 8;
            const bool dark = (x / 5 + y / 7) % 2 == 0;
            const glm::vec3 paint = bar    ? glm::vec3(0.9, 0.3, 0.1)
                                    : post ? glm::vec3(0.2, 0.8, 0.3)
                                           : glm::vec3(0.3, 0.5, 0.9);
            const glm::vec3 color = light ? glm::vec3(30) : dark ? 0.05F * paint : paint;
            std::copy_n(&color.x, 3, picture.color.at(x, y));
            *picture.depth.at(x, y) = bar ? 1.1F : post ? 2 : 1.5F * std::exp2(static_cast<float>(y) / 22);
        }
    }
    return std::make_shared<Input>(Input{.picture = std::make_shared<Picture>(std::move(picture))});
}

Result check_technique(const Catalog& catalog, const std::string& id) {
    Lab lab(catalog, test_picture(), plain);
    Result result{.picture = finished(lab, {id}, plain.with({{key::lens::blades, 5.0}})).picture(lab)};
    const Path known = data_folder() / "assets/check" / (id + ".png");
    if (!std::filesystem::exists(known)) {
        result.detail = to_text(known) + " is missing";
        return result;
    }
    const double decibels = psnr(to_float(result.picture), read_displayed(known));
    result.ok = decibels >= least_psnr;
    result.detail =
        std::isinf(decibels) ? "" : fmt::format("{:.0f} dB from the known picture; {} will do", decibels, least_psnr);
    return result;
}

auto check_for(const Technique& technique) {
    const std::optional<Draws>& draws = technique.draws;
    if (!draws || draws->optional) return technique.uses_motion() ? check_shutter : check_technique;
    if (technique.reads("escapes")) return check_rays;
    return draws->from == DrawsFrom::glass     ? check_glass
           : draws->from == DrawsFrom::shutter ? check_shutter
           : draws->from == DrawsFrom::pixel   ? check_pixel_mean
                                               : check_draws;
}

Result attempted(const std::string& name, const std::function<Result()>& check) {
    Result result;
    try {
        result = check();
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const std::runtime_error& error) {
        result.detail = error.what();
    }
    result.name = name;
    return result;
}

}  // namespace

int DriverCheck::failures() const {
    return static_cast<int>(std::ranges::count(results, false, &Result::ok));
}

std::string DriverCheck::text() const {
    std::string text = fmt::format("doflab {} on {}\nGPU:    {}\ndriver: {}\n\n", DOFLAB_VERSION,
                                   platform::system_name(), gl::renderer_name(), gl::driver_name());
    for (const Result& result : results)
        text += fmt::format("{:<6}{}{}{}\n", result.ok ? "ok" : "WRONG", result.name, result.detail.empty() ? "" : ": ",
                            result.detail);
    return text +
           fmt::format("\n{} of {} are right\n", std::ssize(results) - failures(), std::max(results.size(), expected));
}

Task check_driver(DriverCheck& found) {
    const Catalog catalog;
    std::vector<std::pair<std::string, std::function<Result()>>> checks{
        {"surfaces", [&] { return check_surfaces(catalog); }},
        {"light", [&] { return check_light(catalog); }},
        {"anti-aliasing", [&] { return check_antialiasing(catalog); }}};
    for (const auto& technique : catalog.techniques()) {
        const std::string& id = technique->manifest.id;
        if (!gl::can_store(gl::Stage::compute) && std::ranges::any_of(technique->manifest.passes, &Pass::is_compute))
            continue;
        const auto check = check_for(technique->manifest);
        checks.emplace_back(id, [&catalog, &id, check] { return check(catalog, id); });
    }
    found = {.expected = checks.size()};
    for (const auto& [folder, problem] : catalog.problems())
        found.results.push_back({to_text(folder.filename()), false, problem});
    for (std::size_t i = 0; i < checks.size(); ++i) {
        co_yield checks[i].first;
        found.results.push_back(attempted(checks[i].first, checks[i].second));
        co_yield static_cast<float>(i + 1) / static_cast<float>(checks.size());
    }
}

}  // namespace doflab
