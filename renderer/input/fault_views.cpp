#include "input/fault_views.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "scene/card.hpp"
#include "settings/keys.hpp"

namespace doflab {
namespace {

constexpr float focus_m = 2;
// At these two depths the lens blurs by the same share of what it does at infinity.
constexpr float blurred_share = 0.8F;
constexpr float near_m = focus_m / (1 + blurred_share);
constexpr float far_m = focus_m / (1 - blurred_share);
constexpr float just_before = 0.9999F;
constexpr float view_spacing_m = 16;

CameraSetup setup_of(glm::ivec2 size_px, double blur_px) {
    CameraSetup setup{
        .camera = {.position = glm::vec3(0), .target = {0, 0, -focus_m}, .tan_half_fov = 0.12F, .size_px = size_px},
        .lens = {.focal_length_m = 0.1, .fstop = 1, .focus_m = focus_m}};
    setup.lens.fstop = blurred_share * setup.blur_at_infinity_px() / blur_px;
    return setup;
}

std::vector<FaultView> make_views() {
    using Card = FaultView::Card;
    const auto ground = [](float z_m, glm::vec3 color) { return Card{{0, 0}, {400, 300}, z_m, color}; };
    const auto card = [](float z_m, glm::vec3 color) { return Card{{0, 0}, {20, 14}, z_m, color}; };
    const auto light = [&](float z_m) {
        return std::vector{ground(z_m, glm::vec3(0)), Card{{0, 0}, {2, 2}, just_before * z_m, glm::vec3(8)}};
    };
    const glm::vec3 orange(0.8F, 0.4F, 0.1F);
    FaultView flat{"flat", {ground(far_m, orange)}};
    for (const float z_m : {3.0F, near_m, focus_m, 1.8F, 2.1F})
        flat.cards.push_back({{12 * std::ssize(flat.cards) - 36, 0}, {6, 16}, z_m, orange});
    FaultView pattern{"pattern", {ground(focus_m, glm::vec3(0.05F))}};
    for (int offset = -14; offset <= 14; offset += 4) {
        pattern.cards.push_back({{offset - 16, 0}, {1, 15}, just_before * focus_m, glm::vec3(1)});
        pattern.cards.push_back({{18, offset}, {15, 1}, just_before * focus_m, glm::vec3(1)});
    }
    return {flat,
            pattern,
            {"near_light", light(near_m)},
            {"far_light", light(far_m)},
            {"bright_card", {ground(far_m, {0, 0, 0.1F}), card(focus_m, {1, 0, 0})}},
            {"bright_ground", {ground(far_m, {0, 0.5F, 1}), card(focus_m, {0.1F, 0, 0})}},
            {"foreground", {ground(focus_m, {0, 0.1F, 0.3F}), card(near_m, {1, 0, 0})}}};
}

float x_of(const FaultView& view) {
    return view_spacing_m * static_cast<float>(&view - fault_views().data());
}

}  // namespace

const std::vector<FaultView>& fault_views() {
    static const std::vector<FaultView> views = make_views();
    return views;
}

const FaultView& fault_view(std::string_view name) {
    const auto found = std::ranges::find(fault_views(), name, &FaultView::name);
    if (found == fault_views().end()) fail("there is no view named {:.60}", name);
    return *found;
}

Scene fault_scene() {
    const float pixel_at_1m = 2 * setup_of(fault_frame_px, 1).camera.tan_half_fov / fault_frame_px.y;
    Scene scene;
    for (const FaultView& view : fault_views()) {
        for (const FaultView::Card& card : view.cards) {
            const float pixel_m = pixel_at_1m * card.z_m;
            add_card(scene, glm::vec3(pixel_m * glm::vec2(card.center) + glm::vec2(x_of(view), 0), -card.z_m),
                     pixel_m * glm::vec2(card.half_size),
                     {.base_color = {0, 0, 0, 1}, .emission = card.color, .unlit = true});
        }
    }
    return scene;
}

Settings fault_view_settings(std::string_view name) {
    const CameraSetup setup = setup_of(fault_frame_px, fault_blur_px);
    const glm::dvec3 eye(x_of(fault_view(name)), 0, 0);
    return {{key::input::scene, fault_scene_name},
            {key::frame::width, 1.0 * fault_frame_px.x},
            {key::frame::height, 1.0 * fault_frame_px.y},
            {key::camera::position, eye},
            {key::camera::target, eye + glm::dvec3(setup.camera.target)},
            {key::camera::near, double{setup.camera.near_m}},
            {key::camera::far, double{setup.camera.far_m}},
            {key::lens::focal_length, 1000 * setup.lens.focal_length_m},
            {key::lens::fstop, setup.lens.fstop},
            {key::lens::focus, setup.lens.focus_m},
            {key::scene::light, "direct"},
            {key::scene::antialiasing, "off"},
            {key::display::exposure, 0.0}};
}

PaintedView paint(const FaultView& view, glm::ivec2 size_px, double blur_px) {
    PaintedView painted{Image(size_px.x, size_px.y, 3), Image(size_px.x, size_px.y, 1), setup_of(size_px, blur_px)};
    for (const FaultView::Card& card : view.cards) {
        const glm::ivec2 from = glm::max(size_px / 2 + card.center - card.half_size, 0);
        const glm::ivec2 to = glm::min(size_px / 2 + card.center + card.half_size, size_px);
        for (int y = from.y; y < to.y; ++y) {
            for (int x = from.x; x < to.x; ++x) {
                std::copy_n(&card.color.x, 3, painted.color.at(x, y));
                *painted.depth.at(x, y) = card.z_m;
            }
        }
    }
    return painted;
}

}  // namespace doflab
