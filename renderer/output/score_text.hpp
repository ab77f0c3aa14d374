#pragma once

#include <optional>
#include <string>

#include "scoring/comparison.hpp"

namespace doflab {

/// "FLIP 0.041 · 31.2 dB · SSIM 0.962"
std::string scores_text(const Scores& scores, std::optional<double> reference_psnr = {});
/// Marked with "≥" if it is near the reference's noise.
std::string psnr_text(double psnr, std::optional<double> reference_psnr = {});
/// "3.14 ms", "31.4 ms" or "3.1 s"
std::string time_text(double ms);

}  // namespace doflab
