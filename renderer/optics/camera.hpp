#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "optics/lens.hpp"
#include "optics/lens_draws.hpp"

namespace doflab {

/// A pinhole view and the frame that it fills. y is up.
struct Camera {
    glm::vec3 position{0, 0, 1};
    glm::vec3 target{0};
    float near_m = 0.1F;
    float far_m = 100;
    float tan_half_fov = 0.24F;  // vertical
    glm::ivec2 size_px{1280, 720};
    float roll_rad = 0;  // anticlockwise, as seen from behind it
    /// The moment of the model's animation that it sees, in seconds. With none, the model is as it was loaded.
    std::optional<double> pose_s;

    bool operator==(const Camera&) const = default;

    /// Columns: right, up and backward.
    glm::mat3 axes() const;
    /// Half the frame's width and height at a depth of one.
    glm::vec2 half_extent() const;
    /// A point of the frame (0..1) as its offset from the middle, over half the diagonal.
    glm::vec2 off_centre(glm::vec2 uv) const { return (2.0F * uv - 1.0F) * glm::normalize(glm::vec2(size_px)); }
    /// The ray through a point of the frame (0..1, y up), scaled to a depth of one.
    glm::vec3 ray(glm::vec2 uv) const;
};

/// How a camera, and the moment that it sees, differ at another time.
struct CameraStep {
    glm::vec3 position{0};
    glm::vec3 target{0};
    float zoom = 0;  // the change in the logarithm of tan_half_fov
    float roll_rad = 0;
    double pose_s = 0;

    bool operator==(const CameraStep&) const = default;
    static CameraStep between(const Camera& from, const Camera& to);
    Camera applied_to(Camera camera, float share = 1) const;
};

/// What changes round a frame's moment.
struct Movement {
    CameraStep to_last_frame;
    CameraStep to_opening;  // of the shutter
    CameraStep to_closing;

    bool operator==(const Movement&) const = default;
    /// On a parabola through the three, from −1 as the shutter opens to 1 as it closes.
    Camera in_shutter(const Camera& camera, float moment) const;
};

/// Where one of many renders of a view looks from.
struct ViewSample {
    glm::vec2 jitter_px{0};  // each pixel shows what lies this far from its centre
    glm::vec2 aperture_m{0};
    float focus_m = 1;  // the depth that stays put when the eye moves across the aperture
    glm::vec2 tilt{0};  // of that depth, as in Lens
};

glm::vec3 eye_position(const Camera& camera, const ViewSample& sample);

/// What a point of that render (0..1, y up) shows: a ray from its eye, one metre deep.
glm::vec3 sample_ray(const Camera& camera, const ViewSample& sample, glm::vec2 uv);

/// Depth is reversed (1 at the near plane, 0 at the far one), which suits a float buffer. Clip w is z in metres.
glm::mat4 clip_from_world(const Camera& camera, const ViewSample& sample = {});

/// How far a scene reaches, for parameters that follow it.
struct SceneExtent {
    double bottom_m = 0;
    double top_m = 1;
    double nearest_m = 0;
    double farthest_m = 10;
    bool has_geometry = false;  // a picture with depth has none
};

/// A point of a coarse grid over the frame.
struct DepthSample {
    glm::vec2 uv;
    float z_m;
    float detail;  // how much a blur would change the picture there
};

/// All that a technique may know about a picture, apart from its pixels.
struct CameraSetup {
    Camera camera;
    Lens lens;
    SceneExtent scene;
    Movement movement;
    double time_s = 0;
    int frame_number = 0;
    double frame_s = 1.0 / 24;  // from one frame to the next
    double shutter_s = 1.0 / 48;
    double occlusion_radius_m = 0.1;
    bool moving = false;         // the frame has motion
    bool temporal = false;       // the frames are jittered for anti-aliasing
    bool transparent = false;    // the frame has a see-through layer
    bool buffer_viewed = false;  // someone has asked for one of the technique's buffers
    ViewSample sample;           // for passes that run on each draw, where this one looks from
    LensDraw draw;               // and its place among a technique's own draws
    std::shared_ptr<const std::vector<DepthSample>> depths;  // none until a frame has been drawn

    /// At a point of the frame (0..1, y up), which matters only if the lens is tilted.
    double coc_px(double z_m, glm::vec2 uv = glm::vec2(0.5)) const {
        return lens.coc(z_m, (2.0F * uv - 1.0F) * camera.half_extent()) * camera.size_px.y;
    }
    /// What that tilt takes from the CoC across the frame's width and height, as a share of the blur at infinity.
    glm::vec2 tilt_across_frame() const { return glm::vec2(lens.tilt) * 2.0F * camera.half_extent(); }
    double blur_at_infinity_px() const { return lens.blur_at_infinity() * camera.size_px.y; }
};

}  // namespace doflab
