#include "cli/setup.hpp"
#include "image/read.hpp"
#include "metrics/error_pictures.hpp"
#include "metrics/mismatch.hpp"
#include "output/json.hpp"
#include "output/saving.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {
namespace {

struct DiffCall : Call {
    std::string first;
    std::string second;
    std::string output;
    std::string region;

    Options options() {
        return {{"A", &first, "", "An image", true},
                {"B", &second, "", "Another of the same size", true},
                {"-o,--output", &output, "HEATMAP.png", "Also write FLIP's heat map"},
                region_option(region)};
    }
};

/// The share of the pixels whose alpha differs by more than rounding.
double share_of_other_alpha(const ImageFile& a, const ImageFile& b) {
    const auto alpha = [](const ImageFile& file, std::size_t i) {
        return file.alpha.empty() ? 1 : file.alpha.values[i];
    };
    const std::size_t pixels = a.values.values.size() / 3;
    double count = 0;
    for (std::size_t i = 0; i < pixels; ++i) count += std::abs(alpha(a, i) - alpha(b, i)) > 0.6F / 255 ? 1 : 0;
    return count / static_cast<double>(pixels);
}

/// What may make the scores mean less than they seem to.
std::vector<std::string> doubts(const DiffCall& call, const ImageFile& a, const ImageFile& b, const Scores& scores) {
    constexpr double as_good_as_equal_db = 45;
    std::vector<std::string> found = a.warnings;
    found.insert(found.end(), b.warnings.begin(), b.warnings.end());
    if (const double share = share_of_other_alpha(a, b); share > 0)
        found.push_back(fmt::format("their alpha differs in {:.3g} % of the pixels. Both are scored as laid over black",
                                    100 * share));
    if (a.is_integer() != b.is_integer() && scores.psnr < as_good_as_equal_db) {
        found.push_back(fmt::format(
            "{} holds linear light, which gets no exposure or tone map here. If {} was tone-mapped, the scores "
            "count that too. `doflab compare` gives it the view's",
            a.is_integer() ? call.second : call.first, a.is_integer() ? call.first : call.second));
    } else if (const std::string slip = likely_mismatch(a.values, b.values); !slip.empty()) {
        found.push_back(fmt::format("beside {}, {} {}", call.second, call.first, slip));
    }
    return found;
}

void run_diff(const DiffCall& call) {
    if (!call.output.empty()) check_picture_output(to_path(call.output), false);
    const ImageFile first = read_displayed_file(to_path(call.first));
    const ImageFile second = read_displayed_file(to_path(call.second));
    const Image& a = first.values;
    const Image& b = second.values;
    if (a.width != b.width || a.height != b.height) {
        fail("{} is {}x{} and {} is {}x{}: they must be the same size", call.first, a.width, a.height, call.second,
             b.width, b.height);
    }
    const Scores scores = score(a, b, region_of("--region", call.region, {a.width, a.height}));
    for (const std::string& doubt : doubts(call, first, second, scores)) warn(doubt);
    if (!call.output.empty()) save_picture(to_path(call.output), heat_map(scores.flip_map), {});
    if (call.json) return platform::print(stdout, json_text(json_of(scores)));
    platform::print(
        stdout, fmt::format("PSNR  {:.2f} dB\nSSIM  {:.4f}\nFLIP  {:.4f}\n", scores.psnr, scores.ssim, scores.flip));
}

}  // namespace

Command diff_command() {
    return command_of("diff", "PSNR, SSIM and FLIP of two images", run_diff);
}

}  // namespace doflab::cli
