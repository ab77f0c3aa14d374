#include "image/color_tags.hpp"

#include <lcms2.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <glm/glm.hpp>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "image/byte_order.hpp"
#include "image/color_profile.hpp"
#include "image/metadata.hpp"
#include "image/srgb.hpp"

namespace doflab {
namespace {

constexpr float white_nits = 203;  // of a sheet of paper in an HDR picture: ITU-R BT.2408

/// CIE x and y of white, red, green and blue, in the order of a cHRM chunk.
using Chromaticities = std::array<double, 8>;
constexpr Chromaticities bt709{0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06};  // sRGB's too

/// From a stored value, 0 to 1, to light.
using Transfer = std::function<float(float)>;

struct TaggedSpace {
    Chromaticities primaries = bt709;
    Transfer transfer = srgb_decode;
    bool is_hdr = false;
    float system_gamma = 1;    // HLG's: a display raises the scene's luminance to this power
    float peak = 1;            // the light that `transfer` gives as 1, where white is 1
    bool video_range = false;  // black is 16 and white 235, or 256 times that in 16 bits
};

Transfer power_of(float exponent) {
    return [exponent](float value) { return std::pow(value, exponent); };
}

/// ITU-R BT.2100, table 4. 1 is 10,000 nits.
float pq_decode(float value) {
    const float root = std::pow(value, 1 / 78.84375F);
    return std::pow(std::max(root - 0.8359375F, 0.0F) / (18.8515625F - 18.6875F * root), 1 / 0.1593017578125F);
}

/// ITU-R BT.2100, table 5. This is the scene's light, which a display has yet to shape.
float hlg_decode(float value) {
    return value <= 0.5F ? value * value / 3 : (std::exp((value - 0.55991073F) / 0.17883277F) + 0.28466892F) / 12;
}

/// The chunk's four bytes are ITU-T H.273's codes for primaries, transfer and matrix, and whether the range is full.
std::optional<TaggedSpace> space_of_cicp(std::string_view chunk, std::string_view name) {
    constexpr char unspecified = 2;
    if (chunk.size() != 4 || (chunk[0] == unspecified && chunk[1] == unspecified)) return std::nullopt;
    static const std::map<int, Chromaticities> primaries{
        {1, bt709},
        {unspecified, bt709},
        {5, {0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06}},        // BT.601, 625 lines
        {6, {0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07}},     // BT.601, 525 lines
        {9, {0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046}},  // BT.2020
        {11, {0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}},      // DCI-P3
        {12, {0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}}};    // Display P3
    const TaggedSpace video{.transfer = power_of(2.4F)};                // as a display shows it: BT.1886
    const std::map<int, TaggedSpace> transfers{
        {1, video},
        {unspecified, {}},
        {4, {.transfer = power_of(2.2F)}},
        {5, {.transfer = power_of(2.8F)}},
        {6, video},
        {8, {.transfer = power_of(1)}},
        {13, {}},
        {14, video},
        {15, video},
        {16, {.transfer = pq_decode, .is_hdr = true, .peak = 10'000 / white_nits}},
        // On the reference display, of 1000 nits.
        {18, {.transfer = hlg_decode, .is_hdr = true, .system_gamma = 1.2F, .peak = 1000 / white_nits}}};
    const int primaries_code = static_cast<unsigned char>(chunk[0]);
    const int transfer_code = static_cast<unsigned char>(chunk[1]);
    if (!primaries.contains(primaries_code) || !transfers.contains(transfer_code)) {
        fail("{}: is in a colour space that is not read (cICP primaries {}, transfer {}). Save it as sRGB or as an EXR",
             name, primaries_code, transfer_code);
    }
    TaggedSpace space = transfers.at(transfer_code);
    space.primaries = primaries.at(primaries_code);
    space.video_range = chunk[3] == 0;
    return space;
}

/// Nothing if the chunks stand for sRGB. Many programs tag that with a gamma of 1/2.2 alone, as the nearest power.
std::optional<TaggedSpace> space_of_gama(std::string_view gama, std::string_view chrm) {
    const auto number = [](std::string_view chunk, std::size_t index) {
        return load_number<std::uint32_t>(&chunk[4 * index], std::endian::big) / 100'000.0;
    };
    TaggedSpace space;
    for (std::size_t i = 0; chrm.size() == 32 && i < space.primaries.size(); ++i) space.primaries[i] = number(chrm, i);
    const double gamma = gama.size() == 4 ? number(gama, 0) : 0;
    const auto near = [](double a, double b) { return std::abs(a - b) < 0.005; };
    if ((gamma == 0 || near(gamma, 1 / 2.2)) && std::ranges::equal(space.primaries, bt709, near)) return std::nullopt;
    if (gamma > 0) space.transfer = power_of(static_cast<float>(1 / gamma));
    return space;
}

/// From linear RGB to XYZ, with white adapted to D50. Nothing if the primaries span no colour space.
std::optional<glm::dmat3> adapted_to_xyz(const Chromaticities& xy) {
    const cmsCIExyY white{xy[0], xy[1], 1};
    const cmsCIExyYTRIPLE primaries{{xy[2], xy[3], 1}, {xy[4], xy[5], 1}, {xy[6], xy[7], 1}};
    const std::unique_ptr<void, decltype(&cmsCloseProfile)> profile(cmsCreateRGBProfile(&white, &primaries, nullptr),
                                                                    cmsCloseProfile);
    if (!profile) return std::nullopt;
    glm::dmat3 matrix(0);
    int column = 0;
    for (const cmsTagSignature tag : {cmsSigRedColorantTag, cmsSigGreenColorantTag, cmsSigBlueColorantTag}) {
        const auto* xyz = static_cast<const cmsCIEXYZ*>(cmsReadTag(profile.get(), tag));
        matrix[column++] = {xyz->X, xyz->Y, xyz->Z};
    }
    return std::isnormal(glm::determinant(matrix)) ? std::optional(matrix) : std::nullopt;
}

/// The light of each number that the file can store.
std::vector<float> light_table(const TaggedSpace& space, int white) {
    const float eight_bit_step = static_cast<float>(white + 1) / 256;
    const float black = space.video_range ? 16 * eight_bit_step : 0;
    const float span = space.video_range ? 219 * eight_bit_step : static_cast<float>(white);
    std::vector<float> table(white + 1);
    for (int i = 0; i <= white; ++i)
        table[i] = space.transfer(std::clamp((static_cast<float>(i) - black) / span, 0.0F, 1.0F));
    return table;
}

/// Returns false, and changes nothing, if the primaries are absurd.
bool convert_from(const TaggedSpace& space, ImageFile& file) {
    const std::optional<glm::dmat3> to_xyz = adapted_to_xyz(space.primaries);
    const std::optional<glm::dmat3> srgb_to_xyz = adapted_to_xyz(bt709);
    if (!to_xyz || !srgb_to_xyz) return false;
    const glm::mat3 to_srgb = glm::inverse(*srgb_to_xyz) * *to_xyz;
    const std::vector<float> table = light_table(space, file.white);
    const auto light_of = [&](float value) { return table[std::lrint(value * static_cast<float>(file.white))]; };
    const auto convert_row = [&](std::size_t y) {
        for (int x = 0; x < file.values.width; ++x) {
            float* pixel = file.values.at(x, static_cast<int>(y));
            glm::vec3 light(light_of(pixel[0]), light_of(pixel[1]), light_of(pixel[2]));
            const float luminance = glm::dot(light, glm::vec3(0.2627F, 0.678F, 0.0593F));  // BT.2100's
            light = glm::max(to_srgb * light * space.peak * std::pow(luminance, space.system_gamma - 1), 0.0F);
            for (int c = 0; c < 3; ++c) pixel[c] = space.is_hdr ? light[c] : srgb_encode(std::min(light[c], 1.0F));
        }
    };
    in_parallel(file.values.height, convert_row, [](float) {});
    if (space.is_hdr) file.white = 0;
    return true;
}

}  // namespace

void follow_color_tags(ImageFile& file, std::string_view bytes, std::string_view name) {
    std::optional<TaggedSpace> space = space_of_cicp(png_chunk(bytes, "cICP"), name);
    if (!space && file.profile.empty() && png_chunk(bytes, "sRGB").empty())
        space = space_of_gama(png_chunk(bytes, "gAMA"), png_chunk(bytes, "cHRM"));
    const bool followed = space ? convert_from(*space, file) : file.profile.empty() || convert_to_srgb(file);
    if (!followed)
        file.warnings.push_back(fmt::format("{}: its colour profile cannot be used, so it is taken to be sRGB", name));
}

}  // namespace doflab
