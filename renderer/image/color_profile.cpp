#include "image/color_profile.hpp"

#include <lcms2.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <memory>
#include <vector>

#include "base/parallel.hpp"

namespace doflab {
namespace {

using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
using Transform = std::unique_ptr<void, decltype(&cmsDeleteTransform)>;

/// Whether a lattice of colours comes through as it was, give or take rounding. Most profiles are sRGB's own.
template <typename Channel>
bool changes_nothing(const Transform& transform) {
    constexpr int white = std::numeric_limits<Channel>::max();
    std::vector<Channel> lattice;
    for (int i = 0; i < 6 * 6 * 6; ++i) {
        for (const int level : {i % 6, i / 6 % 6, i / 36}) lattice.push_back(static_cast<Channel>(level * white / 5));
    }
    std::vector<Channel> converted(lattice.size());
    cmsDoTransform(transform.get(), lattice.data(), converted.data(), static_cast<cmsUInt32Number>(lattice.size() / 3));
    return std::ranges::equal(lattice, converted, [](int a, int b) { return std::abs(a - b) <= white / 255; });
}

template <typename Channel>
bool convert(Image& image, const Profile& profile) {
    const bool grey = cmsGetColorSpace(profile.get()) == cmsSigGrayData;
    const cmsUInt32Number rgb_format = COLORSPACE_SH(PT_RGB) | CHANNELS_SH(3) | BYTES_SH(sizeof(Channel));
    const cmsUInt32Number grey_format =
        COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1) | EXTRA_SH(2) | BYTES_SH(sizeof(Channel));
    // Little CMS's quick way with 8 bits is exact. With 16 it would interpolate in a coarse table.
    const cmsUInt32Number flags = cmsFLAGS_NOCACHE | (sizeof(Channel) == 1 ? 0 : cmsFLAGS_NOOPTIMIZE);
    const Profile srgb(cmsCreate_sRGBProfile(), cmsCloseProfile);
    const Transform transform(cmsCreateTransform(profile.get(), grey ? grey_format : rgb_format, srgb.get(), rgb_format,
                                                 INTENT_PERCEPTUAL, flags),
                              cmsDeleteTransform);
    if (!transform) return false;
    if (changes_nothing<Channel>(transform)) return true;

    constexpr float white = std::numeric_limits<Channel>::max();
    const auto convert_row = [&](std::size_t y) {
        float* values = image.at(0, static_cast<int>(y));
        std::vector<Channel> row(3 * static_cast<std::size_t>(image.width));
        for (std::size_t i = 0; i < row.size(); ++i) row[i] = static_cast<Channel>(std::lrint(values[i] * white));
        cmsDoTransform(transform.get(), row.data(), row.data(), image.width);
        for (std::size_t i = 0; i < row.size(); ++i) values[i] = static_cast<float>(row[i]) / white;
    };
    in_parallel(image.height, convert_row, [](float) {});
    return true;
}

}  // namespace

bool convert_to_srgb(ImageFile& file) {
    const Profile profile(cmsOpenProfileFromMem(file.profile.data(), static_cast<cmsUInt32Number>(file.profile.size())),
                          cmsCloseProfile);
    if (!profile) return false;
    return file.white == 255 ? convert<std::uint8_t>(file.values, profile)
                             : convert<std::uint16_t>(file.values, profile);
}

}  // namespace doflab
