#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "optics/camera.hpp"
#include "scene/scene.hpp"
#include "settings/value.hpp"

// Views of plain cards, each made to show one fault. Their right pictures follow from optics.
namespace doflab {

/// The name by which input.scene gives all of them, side by side.
inline constexpr const char* fault_scene_name = "fault_cards";

struct FaultView {
    /// In pixels, from the middle of the frame.
    struct Card {
        glm::ivec2 center;
        glm::ivec2 half_size;
        float z_m;
        glm::vec3 color;
    };
    std::string name;
    std::vector<Card> cards;  // a ground that fills the frame, and then what lies before it
};

const std::vector<FaultView>& fault_views();
const FaultView& fault_view(std::string_view name);

/// The scene's cards lie exactly on pixels at this size.
inline constexpr glm::ivec2 fault_frame_px{480, 270};
/// The radius by which the lens blurs what is out of focus, unless another is asked for.
inline constexpr double fault_blur_px = 10;

Scene fault_scene();
/// The scene, camera and lens that show one view.
Settings fault_view_settings(std::string_view name);

/// The same with no scene to draw, in a frame of any even size.
struct PaintedView {
    Image color;
    Image depth;
    CameraSetup setup;
};
PaintedView paint(const FaultView& view, glm::ivec2 size_px, double blur_px);

}  // namespace doflab
