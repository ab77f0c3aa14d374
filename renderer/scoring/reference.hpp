#pragma once

#include <string>
#include <vector>

#include "metrics/region.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/reference_pane.hpp"

namespace doflab {

/// What a pane is scored against.
struct ReferencePicture {
    Pane pane;
    std::string title;
    Image8 picture;
    int samples = 0;  // 0 for a picture of the user's, which is taken to have no noise
    double psnr = 0;  // its own noise, as its PSNR against a picture of endless samples would be; 0 if unknown
};

/// Whether there is a reference.picture, or geometry for the real lens.
bool has_reference(const Lab& lab);
/// The same for one pane, whose stack may have no truth, or one that needs no geometry.
bool has_reference_for(const Lab& lab, const Pane& pane);

/// Within this, the reference's noise is a quarter or more of the error that was measured.
inline constexpr double noise_margin_db = 6;
inline bool is_near_noise(double psnr, double reference_psnr) {
    return psnr > reference_psnr - noise_margin_db;
}

/// The part of the frame that is scored.
Region region_of(const Settings& settings);
void set_region(Settings& settings, const Region& region);
/// Of that part.
double region_psnr(const Lab& lab, const Image8& picture, const Image8& reference);

/// See ReferencePicture::psnr.
double noise_psnr(Lab& lab, const Pipeline& finished);

/// Fills in the rest from reference.pane, which need not be a reference. The arguments must outlive the task.
Task render_reference(Lab& lab, ReferencePicture& reference);

}  // namespace doflab
