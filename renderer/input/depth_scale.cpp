#include "input/depth_scale.hpp"

#include <algorithm>
#include <cmath>

#include "base/constants.hpp"
#include "base/error.hpp"
#include "base/quantile.hpp"
#include "settings/keys.hpp"

namespace doflab {
namespace {

constexpr float largest_half_float = 65504;

/// Renderers mark the sky with NaN, infinity or the most that they can store.
bool marks_sky(float value) {
    return !(std::abs(value) < 1e9F) || value == largest_half_float;
}

/// Stretches the finite values over 0..1.
void normalize(Image& disparity) {
    float least = infinity;
    float most = -infinity;
    for (const float value : disparity.values) {
        if (!std::isfinite(value)) continue;
        least = std::min(least, value);
        most = std::max(most, value);
    }
    for (float& value : disparity.values) {
        if (std::isfinite(value)) value = most > least ? (value - least) / (most - least) : 1;
    }
}

class DepthScaler {
public:
    DepthScaler(DepthFile& depth, const std::string& name, const Settings& source)
        : depth_(depth), name_(name), source_(source) {}

    void convert_from_phone(const PhoneDepth& phone) {
        if (source_.contains(key::input::depth_encoding))
            warn("states the encoding of its own depth, so input.depth_encoding is not used");
        if (phone.along_rays) warn("its depth is measured from the lens, and is used as if along the axis");
        if (!phone.in_metres && !has_range())
            warn("its depth has no unit, and was taken as metres. --depth-range gives the true ones");
        const glm::dvec2 range = range_m("", phone.inverse, {phone.near_m, phone.far_m});
        spread_over(range.x, range.y, phone.inverse);
    }

    void convert() {
        const std::string encoding = source_.get_or(key::input::depth_encoding, "linear");
        const bool integer = depth_.is_integer();
        if (encoding == "zbuffer" || encoding == "reversed_z") {
            convert_z_buffer(encoding == "reversed_z");
        } else if (encoding == "inverse") {
            const glm::dvec2 range = range_m(integer ? "8- and 16-bit depth" : "disparity", true);
            if (!integer) normalize(depth_.values);
            spread_over(range.y, range.x, true);
            // Stereo matchers mark what they could not match as infinite. The sky's disparity is 0.
            std::ranges::replace_if(
                depth_.values.values, [](float value) { return std::isinf(value); }, 0.0F);
        } else if (integer ? has_range() || !has_unit() : has_range() && lies_in_0_to_1()) {
            const glm::dvec2 range = range_m(integer ? "8- and 16-bit depth" : "depth from 0 to 1", false);
            spread_over(range.x, range.y, false);
        } else {
            convert_lengths();
        }
    }

    /// Holes stay 0.
    void mark_sky() {
        const bool zero_is_sky = source_.get_or(key::input::depth_zero, "hole") == "sky";
        for (float& z : depth_.values.values) {
            if (!(z >= 0 && z < 1e9F) || z == largest_half_float || (z == 0 && zero_is_sky)) z = infinity;
        }
    }

private:
    void warn(std::string_view message) { depth_.warnings.push_back(fmt::format("{}: {}", name_, message)); }
    bool has_range() const {
        return source_.contains(key::input::depth_near) || source_.contains(key::input::depth_far);
    }
    bool has_unit() const { return source_.contains(key::input::depth_unit); }

    bool lies_in_0_to_1() const {
        return std::ranges::all_of(depth_.values.values, [](float value) {
            return marks_sky(value) || (value > -1e-4F && value < 1 + 1e-4F);
        });
    }

    /// Near and far. `what` needs them.
    glm::dvec2 range_m(std::string_view what, bool inverse, glm::dvec2 otherwise = glm::dvec2(-1)) const {
        const double near = source_.get_or(key::input::depth_near, otherwise.x);
        const double far = source_.get_or(key::input::depth_far, otherwise.y);
        if (near < 0 || far < 0) {
            fail(
                "{}: {} needs its range in metres. Give --depth-range NEAR,FAR (input.depth_near and "
                "input.depth_far){}",
                name_, what,
                inverse ? ""
                        : ", and --depth-encoding inverse if white is nearest. For a sensor's millimetres, give "
                          "--depth-unit mm");
        }
        if (near >= far || (inverse && near == 0))
            fail<UsageError>(
                "input.depth_near must be less than input.depth_far, and above 0 for inverse depth or a z-buffer");
        return {near, far};
    }

    /// With `inverse`, the values between 0 and 1 are even in 1/z.
    void spread_over(double at_zero_m, double at_one_m, bool inverse) {
        if (has_unit()) warn("spans a range in metres, so input.depth_unit is not used");
        for (float& value : depth_.values.values) {
            if (marks_sky(value)) continue;
            const double share = std::clamp(value, 0.0F, 1.0F);
            value = static_cast<float>(inverse ? 1 / std::lerp(1 / at_zero_m, 1 / at_one_m, share)
                                               : std::lerp(at_zero_m, at_one_m, share));
        }
    }

    /// A perspective projection makes its z-buffer even in 1/z, in OpenGL and Direct3D alike.
    void convert_z_buffer(bool reversed) {
        const glm::dvec2 planes = range_m("a z-buffer", true);
        if (!lies_in_0_to_1())
            fail("{}: has values outside 0 to 1, so it is no z-buffer. Try another --depth-encoding", name_);
        // Where nothing was drawn, the buffer keeps the value that it was cleared to: the far plane's.
        std::ranges::replace(depth_.values.values, reversed ? 0.0F : 1.0F, infinity);
        spread_over(planes[reversed ? 1 : 0], planes[reversed ? 0 : 1], true);
    }

    void convert_lengths() {
        if (has_range()) {
            warn(
                "holds floats that are lengths, so the depth range is not used. If they are disparity, add "
                "--depth-encoding inverse");
        } else if (!has_unit()) {
            doubt_metres();
        }
        const std::string unit = source_.get_or(key::input::depth_unit, "m");
        const double metres_each = (unit == "mm" ? 0.001 : unit == "cm" ? 0.01 : 1) * std::max(depth_.white, 1);
        for (float& value : depth_.values.values) {
            if (!marks_sky(value)) value = static_cast<float>(value * metres_each);
        }
    }

    /// Warns of values that are unlikely to be metres.
    void doubt_metres() {
        std::vector<float> seen;
        const std::vector<float>& values = depth_.values.values;
        for (std::size_t i = 0; i < values.size(); i += 1 + values.size() / 10007) {
            if (values[i] > 0 && values[i] != 1 && !marks_sky(values[i])) seen.push_back(values[i]);
        }
        if (seen.empty()) return;
        const float median = quantile(std::move(seen), 0.5);
        if (lies_in_0_to_1()) {
            warn(fmt::format(
                "its values all lie from 0 to 1{}, and were read as metres (--depth-unit m). For a z-buffer give "
                "--depth-encoding zbuffer or reversed_z, with its planes as --depth-range NEAR,FAR. For plain depth "
                "from 0 to 1, give that range alone",
                median > 0.85F   ? ", crowded near 1 as a forward z-buffer's are"
                : median < 0.15F ? ", crowded near 0 as a reversed z-buffer's are"
                                 : ""));
        } else if (median > 100) {
            warn(fmt::format(
                "its values were read as metres (--depth-unit m), which puts half of the picture beyond {:.0f} m. "
                "Unreal writes centimetres: for those give --depth-unit cm, or mm for millimetres",
                median));
        }
    }

    DepthFile& depth_;
    const std::string& name_;
    const Settings& source_;
};

}  // namespace

void convert_to_metres(DepthFile& depth, const std::string& name, const Settings& source,
                       const std::optional<PhoneDepth>& phone) {
    DepthScaler scaler(depth, name, source);
    phone ? scaler.convert_from_phone(*phone) : scaler.convert();
    scaler.mark_sky();
}

}  // namespace doflab
