#include "cli/setup.hpp"
#include "image/read.hpp"
#include "lab/saving.hpp"
#include "metrics/error_pictures.hpp"
#include "platform/platform.hpp"
#include "report/json.hpp"

namespace doflab::cli {

void diff(const Call& call) {
    if (!call.output.empty()) check_picture_name(to_path(call.output), false);
    const Image a = read_displayed(to_path(call.input));
    const Image b = read_displayed(to_path(call.second_input));
    if (a.width != b.width || a.height != b.height) {
        fail("{} is {}x{} and {} is {}x{}: they must be the same size", call.input, a.width, a.height,
             call.second_input, b.width, b.height);
    }
    const Scores scores = score(a, b, region_of(call, {a.width, a.height}));
    if (!call.output.empty()) save_picture(to_path(call.output), heat_map(scores.flip_map), {});
    if (call.json) return platform::print(stdout, json_text(json_of(scores)));
    platform::print(
        stdout, fmt::format("PSNR  {:.2f} dB\nSSIM  {:.4f}\nFLIP  {:.4f}\n", scores.psnr, scores.ssim, scores.flip));
}

}  // namespace doflab::cli
