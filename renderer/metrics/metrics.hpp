#pragma once

#include "image/image.hpp"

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

Scores score(const Image& a, const Image& b);
Scores score(const Image8& a, const Image8& b);

/// 8-bit values as 0..1, still encoded.
Image to_float(const Image8& image);

}  // namespace doflab
