#pragma once

#include <vector>

#include "image/image.hpp"
#include "metrics/region.hpp"

// All take two RGB images of one size, with displayed (sRGB-encoded) values from 0 to 1.
namespace doflab {

/// In dB; infinite for equal images.
double psnr(const Image& a, const Image& b);

/// Wang et al. 2004: a Gaussian window of σ 1.5 where it fits inside the image, and the mean of the channels.
double ssim(const Image& a, const Image& b);

/// LDR-FLIP (Andersson et al. 2020) at 67 pixels per degree: one channel, from 0 (the same) to 1.
Image flip_map(const Image& a, const Image& b);

double mean_of(const Image& image);

struct Scores {
    double psnr = 0;
    double ssim = 0;
    double flip = 0;
    Image flip_map;
};

/// The figures are those of the region, cut out; the map is of all.
Scores score(const Image& a, const Image& b, const Region& region = {});
Scores score(const Image8& a, const Image8& b, const Region& region = {});

/// The mean of |ΔT − ΔR| over frames, pixels and channels, where Δ is the change from one frame to the next. So what
/// the reference R does too is not held against the picture T, and neither is an error that stays put.
class Flicker {
public:
    void add(const Image8& picture, const Image8& reference);
    /// 0 until there are two frames.
    double mean() const { return count_ > 0 ? sum_ / 255 / count_ : 0; }

private:
    std::vector<int> last_errors_;
    double sum_ = 0;
    double count_ = 0;
};

/// 8-bit values as 0..1, still encoded.
Image to_float(const Image8& image);

}  // namespace doflab
