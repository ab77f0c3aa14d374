#include "output/score_text.hpp"

#include <cmath>

namespace doflab {

std::string psnr_text(double psnr, std::optional<double> reference_psnr) {
    const char* mark = reference_psnr && is_near_noise(psnr, *reference_psnr) ? "≥ " : "";
    return std::isfinite(psnr) ? fmt::format("{}{:.1f} dB", mark, psnr) : "∞ dB";
}

std::string scores_text(const Scores& scores, std::optional<double> reference_psnr) {
    return fmt::format(
        "FLIP {:.3f} · {}{} · SSIM {:.3f}", scores.flip, psnr_text(scores.psnr, reference_psnr),
        reference_psnr && std::isfinite(*reference_psnr) ? " (noise " + psnr_text(*reference_psnr) + ")" : "",
        scores.ssim);
}

std::string time_text(double ms) {
    return ms >= 1000 ? fmt::format("{:.1f} s", ms / 1000)
                      : fmt::format("{:.{}f} ms", ms,
                                    ms < 10    ? 2
                                    : ms < 100 ? 1
                                               : 0);
}

}  // namespace doflab
