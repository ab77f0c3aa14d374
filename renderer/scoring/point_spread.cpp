#include "scoring/point_spread.hpp"

#include <cmath>
#include <numbers>

#include "image/resample.hpp"
#include "image/srgb.hpp"
#include "optics/aperture.hpp"
#include "optics/glass_views.hpp"
#include "pipeline/plan.hpp"
#include "techniques/chain.hpp"
#include "view/lens_settings.hpp"

namespace doflab {
namespace {

// Each of the point's texels. Bright enough to stay clear of half floats' smallest steps when it is spread wide.
constexpr float point_value = 4;

Spread measured(Image picture) {
    double sum = 0;
    double squares = 0;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const glm::dvec2 offset(x + 0.5 - 0.5 * picture.width, y + 0.5 - 0.5 * picture.height);
            sum += picture.at(x, y)[1];
            squares += picture.at(x, y)[1] * glm::dot(offset, offset);
        }
    }
    // An even disc's mean square distance is half its radius squared; the point's own is ½.
    return {std::move(picture), sum > 0 ? std::sqrt(2 * std::max(squares / sum - 0.5, 0.0)) : 0, sum};
}

Image mean_of_draws(const Image& one, const std::vector<LensDraw>& draws, double coc_px) {
    Image mean(one.width, one.height, 3);
    for (const LensDraw& draw : draws) {
        const glm::ivec2 shift = glm::round(glm::dvec2(draw.aperture) * coc_px);
        for (int y = std::max(shift.y, 0); y < one.height + std::min(shift.y, 0); ++y) {
            for (int x = std::max(shift.x, 0); x < one.width + std::min(shift.x, 0); ++x) {
                for (int channel = 0; channel < 3; ++channel)
                    mean.at(x, y)[channel] += draw.weight * one.at(x - shift.x, y - shift.y)[channel];
            }
        }
    }
    return mean;
}

template <typename Visit>
void for_point_texels(glm::ivec2 corner, Visit visit) {
    for (int texel = 0; texel < 4; ++texel) visit(corner.x - texel % 2, corner.y - texel / 2);
}

int samples_for(double coc_px) {
    return static_cast<int>(std::clamp(150 * coc_px * coc_px, 1000.0, 400000.0));
}

/// Adds one of a series of samples of the point, `offset_px` from the picture's middle.
void add_sample(Image& picture, int index, glm::dvec2 offset_px, glm::vec3 light) {
    const glm::dvec2 within_pixel(radical_inverse(index, 2), radical_inverse(index, 3));
    if (!(glm::length(offset_px) < picture.width)) return;
    for_point_texels(glm::ivec2(glm::floor(offset_px + within_pixel)) + picture.width / 2, [&](int x, int y) {
        if (x < 0 || y < 0 || x >= picture.width || y >= picture.height) return;
        for (int channel = 0; channel < 3; ++channel) picture.at(x, y)[channel] += light[channel] / 4;
    });
}

/// Its light is counted as a share of what the same point would get through on the axis.
Spread glass_spread(const CameraSetup& setup, double z_m, int side, glm::vec2 uv) {
    const int samples = std::clamp(samples_for(setup.coc_px(z_m)) / 3, 4000, 40000);
    const GlassViews views(setup, lens_draws({}, DrawsFrom::glass, 256));
    const GlassLens& glass = views.lens();
    const double pixel_mm = 1000 * setup.lens.sensor_height_m / setup.camera.size_px.y;
    const glm::dvec2 slope = glm::dvec2((uv - 0.5F) * glm::vec2(setup.camera.size_px)) * pixel_mm / glass.image_scale();
    const auto chief = glass.follow({}, slope, yellow_nm, 1e-6);
    const Aperture disc({});
    Image picture(side, side, 3);
    double on_axis = 1e-9;
    for (int i = 0; i < samples && chief; ++i) {
        const glm::dvec2 pupil = disc.spiral_point(i, samples) * views.radius();
        const glm::dvec2 parallax = pupil / (1000 * z_m);
        if (const auto straight = glass.follow(pupil, -parallax, yellow_nm, 1e-6)) on_axis += straight->passed;
        for (int channel = 0; channel < 3; ++channel) {
            const auto ray =
                glass.follow(pupil, slope - parallax, wavelengths_nm(radical_inverse(i, 5))[channel], 1e-6);
            glm::vec3 light(0);
            light[channel] = ray ? static_cast<float>(ray->passed / std::pow(1 + glm::dot(slope, slope), 2)) : 0;
            if (ray) add_sample(picture, i, (ray->on_sensor - chief->on_sensor) / pixel_mm, light);
        }
    }
    for (float& value : picture.values) value /= static_cast<float>(on_axis);
    return measured(std::move(picture));
}

}  // namespace

std::vector<Spread> measure_spreads(const Catalog& catalog, const View& shared, const Pane& pane,
                                    const std::vector<double>& depths_m, int side, glm::vec2 uv) {
    const View view = pane_view(shared, pane);
    CameraSetup setup = view.setup;
    setup.temporal = false;
    const glm::ivec2 size = setup.camera.size_px;
    side = std::min({side, size.x - 2, size.y - 2}) / 2 * 2;
    const Plan plan = plan_of(catalog, view, pane);
    std::vector<Spread> spreads;
    if (plan.draws_pinholes() || side < 2) {
        const auto spread = plan.drawing && plan.from() == DrawsFrom::glass ? glass_spread : lens_spread;
        for (const double z : depths_m) spreads.push_back(spread(setup, z, std::max(side, 2), uv));
        return spreads;
    }
    if (depths_m.size() > 1) {  // their cells are all over the frame, and stand for its middle
        setup.lens.tilt = {};
        setup.lens.cat_eye = 0;
    }
    const glm::ivec2 place =
        glm::clamp(glm::ivec2(uv * glm::vec2(size)), glm::ivec2(side / 2 + 1), size - side / 2 - 1);
    const Lens whole = setup.lens;
    // Draws from parts of the aperture are about alike, so one is blurred and then moved to the place of each.
    const std::vector<LensDraw> draws =
        plan.drawing ? lens_draws(setup.lens, plan.from(), plan.draws) : std::vector<LensDraw>(1);
    setup.lens.fstop /= draws.front().radius;
    if (plan.drawing)
        setup.lens = {whole.focal_length_m, whole.sensor_height_m, setup.lens.fstop, whole.focus_m,
                      whole.blades,         whole.rotation_rad,    whole.squeeze};

    Chain chain;
    chain.assign(catalog, pane.technique);
    // Many depths share a frame, in cells with room between them so that no near blur reaches a neighbour.
    const glm::ivec2 cells = size / (side + 2);
    const glm::ivec2 pitch = size / cells;
    while (spreads.size() < depths_m.size()) {
        const std::size_t first = spreads.size();
        const auto count = static_cast<int>(std::min<std::size_t>(depths_m.size() - first, cells.x * cells.y));
        const auto center = [&](int cell) {
            const glm::ivec2 middle =
                count == 1 ? place : glm::ivec2(cell % cells.x, cell / cells.x) * pitch + pitch / 2;
            return (middle - 1) | 1;  // the point is one half-size texel, wherever its cell lies
        };
        Image color(size.x, size.y, 3);
        Image depth(size.x, size.y, 1);
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x) {
                const int cell = std::min(y / pitch.y, cells.y - 1) * cells.x + std::min(x / pitch.x, cells.x - 1);
                *depth.at(x, y) = static_cast<float>(depths_m[first + std::min(cell, count - 1)]);
            }
        }
        for (int cell = 0; cell < count; ++cell)
            for_point_texels(center(cell), [&](int x, int y) { std::fill_n(color.at(x, y), 3, point_value); });

        const Frame frame = frame_from_pictures(std::move(color), std::move(depth), setup.camera.far_m);
        Image result = chain.run(frame, setup, view.settings, {}).result.texture->read(3);
        for (float& value : result.values) value /= 4 * point_value;
        for (int cell = 0; cell < count; ++cell) {
            const Image one = cropped(result, center(cell).x - side / 2, center(cell).y - side / 2, side, side);
            spreads.push_back(measured(mean_of_draws(one, draws, view.setup.coc_px(depths_m[first + cell], uv))));
        }
    }
    return spreads;
}

Spread lens_spread(const CameraSetup& setup, double z_m, int side, glm::vec2 uv) {
    const double coc = setup.coc_px(z_m, uv);
    const int samples = samples_for(coc);
    const Aperture aperture(setup.lens);
    Image picture(side, side, 3);
    double passed = 1e-9;
    for (int i = 0; i < samples; ++i) {
        const glm::dvec2 point = aperture.spiral_point(i, samples);
        const double open = barrel_transmission(setup.lens, point, setup.camera.off_centre(uv), 1e-3);
        add_sample(picture, i, point * coc, glm::vec3(static_cast<float>(open)));
        passed += open;
    }
    for (float& value : picture.values) value /= static_cast<float>(passed);
    return measured(std::move(picture));
}

int spread_side(double radius_px) {
    return 2 * static_cast<int>(std::clamp(std::ceil(1.3 * radius_px + 8), 16.0, 512.0));
}

int spread_side(const CameraSetup& setup, double z_m, glm::vec2 uv) {
    return spread_side(
        std::max(std::abs(setup.coc_px(z_m, uv)) / std::min(setup.lens.squeeze, 1.0), setup.blur_at_infinity_px()));
}

std::vector<double> plot_depths(double focus_m) {
    constexpr int points = 48;
    std::vector<double> depths(points);
    for (int i = 0; i < points; ++i) depths[i] = 0.4 * focus_m * std::pow(50, i / (points - 1.0));
    return depths;
}

Image8 spread_picture(const Spread& spread, const Spread& lens) {
    const float peak = std::max(std::ranges::max(lens.picture.values), 1e-9F);
    Image8 picture(spread.picture.width, spread.picture.height, 3);
    std::ranges::transform(spread.picture.values, picture.values.begin(), [&](float value) {
        const float exposed = 0.6F * std::max(value, 0.0F) / peak;
        return static_cast<std::uint8_t>(255 * srgb_encode(exposed / (1 + exposed)));
    });
    return picture;
}

}  // namespace doflab
