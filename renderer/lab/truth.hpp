#pragma once

#include <string>
#include <vector>

#include "lab/pipeline.hpp"
#include "metrics/region.hpp"

namespace doflab {

/// The technique that scores are against.
inline constexpr const char* reference_id = "reference";

/// What a pane is scored against.
struct Truth {
    Pane pane;
    std::string title;
    Image8 picture;
    int samples = 0;
    double psnr = 0;  // its own noise, as its PSNR against a picture of endless samples would be; 0 if unknown
};

/// The reference, with whatever in the pane's chain is part of the scene, such as fog.
Pane truth_of(const Catalog& catalog, const Pane& pane);
bool is_truth(const Catalog& catalog, const Pane& pane);

/// Within this, the reference's noise is a quarter or more of the error that was measured.
inline constexpr double noise_margin_db = 6;
inline bool is_near_noise(double psnr, double reference_psnr) {
    return psnr > reference_psnr - noise_margin_db;
}

/// The part of the frame that is scored.
Region region_of(const Settings& settings);
void set_region(Settings& settings, const Region& region);
/// Of that part.
double region_psnr(const Lab& lab, const Image8& picture, const Image8& truth);

/// See Truth::psnr.
double noise_psnr(Lab& lab, const Pipeline& finished);

/// Fills in the rest from truth.pane, which need not be a reference. The arguments must outlive the task.
Task render_truth(Lab& lab, Truth& truth);

}  // namespace doflab
