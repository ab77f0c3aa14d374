#include "input/depth_scale.hpp"

#include <algorithm>
#include <cmath>

#include "base/constants.hpp"
#include "base/error.hpp"
#include "base/names.hpp"
#include "base/quantile.hpp"
#include "image/ambiguous.hpp"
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
    DepthScaler(ImageFile& depth, const std::string& name, const Settings& source)
        : depth_(depth), name_(name), source_(source) {}

    void convert_from_phone(const PhoneDepth& phone) {
        if (has_encoding()) warn("states the encoding of its own depth, so input.depth_encoding is not used");
        if (!phone.in_metres && !has_range())
            warn("its depth has no unit, and was taken as metres. --depth-range gives the true ones");
        const glm::dvec2 range = range_m("", phone.inverse, {phone.near_m, phone.far_m});
        spread_over(range.x, range.y, phone.inverse);
    }

    void convert() {
        const std::string encoding = source_.get_or(key::input::depth_encoding, "linear");
        if (depth_.whole_numbers && has_range() && encoding != "inverse") scale_whole_numbers();
        const bool integer = depth_.is_integer();
        if (!has_encoding() && lower_case(depth_.layer).find("disp") != std::string::npos) {
            ask(key::input::depth_encoding, {"inverse", "linear"},
                fmt::format("its array {} is named as disparity. If it is that, give "
                            "--depth-encoding inverse and --depth-range NEAR,FAR. If it holds lengths, give "
                            "--depth-encoding linear",
                            depth_.layer));
        }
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
    [[noreturn]] void ask(const std::string& setting, std::vector<std::string> choices,
                          std::string_view message) const {
        throw AmbiguousDepth(fmt::format("{}: {}", name_, message), setting, std::move(choices));
    }
    bool has_encoding() const { return source_.contains(key::input::depth_encoding); }
    bool has_unit() const { return source_.contains(key::input::depth_unit); }

    bool lies_in_0_to_1() const {
        return std::ranges::all_of(depth_.values.values, [](float value) {
            return marks_sky(value) || (value > -1e-4F && value < 1 + 1e-4F);
        });
    }

    /// NumPy's arithmetic leaves 8- and 16-bit values in wider types. White is that of the fewest bytes that hold them.
    void scale_whole_numbers() {
        const auto [least, most] = std::ranges::minmax(depth_.values.values);
        if (least < 0 || most > 0xFFFFFF) {
            fail(
                "{}: holds whole numbers from {} to {}, so it is not clear which of them the range spans. Save it as "
                "uint8, "
                "uint16 or floats from 0 to 1; or for lengths, give --depth-unit and no range",
                name_, least, most);
        }
        depth_.white = most <= 0xFF ? 0xFF : most <= 0xFFFF ? 0xFFFF : 0xFFFFFF;
        for (float& value : depth_.values.values) value /= static_cast<float>(depth_.white);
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
        if (has_range() && !has_encoding() && !has_unit()) {
            ask(key::input::depth_encoding, {"inverse", "linear"},
                "holds floats beyond 0 to 1, so it is not clear what the range is for. If they are disparity, add "
                "--depth-encoding inverse. If they are lengths, leave the range out");
        }
        if (has_range()) warn("holds floats that are lengths, so the depth range is not used");
        if (!has_unit()) refuse_unless_metres();
        const std::string unit = source_.get_or(key::input::depth_unit, "m");
        const double metres_each = (unit == "mm" ? 0.001 : unit == "cm" ? 0.01 : 1) * std::max(depth_.white, 1);
        for (float& value : depth_.values.values) {
            if (!marks_sky(value)) value = static_cast<float>(value * metres_each);
        }
    }

    void refuse_unless_metres() const {
        const auto refuse = [&](std::string_view message) { ask(key::input::depth_unit, {"m", "cm", "mm"}, message); };
        if (depth_.whole_numbers)
            refuse(
                "holds whole numbers. Give their unit, such as --depth-unit mm, or the metres that they span as "
                "--depth-range NEAR,FAR");
        std::vector<float> seen;
        const std::vector<float>& values = depth_.values.values;
        for (std::size_t i = 0; i < values.size(); i += 1 + values.size() / 10007) {
            if (values[i] > 0 && values[i] != 1 && !marks_sky(values[i])) seen.push_back(values[i]);
        }
        if (seen.empty()) return;
        if (lies_in_0_to_1()) {
            refuse(
                "its values all lie from 0 to 1, and could mean several things. For a z-buffer give --depth-encoding "
                "zbuffer or "
                "reversed_z, with its planes as --depth-range NEAR,FAR. For plain depth from 0 to 1, give that range "
                "alone. "
                "For metres, give --depth-unit m");
        }
        // One depth that is ten kilometres or more, with nothing behind it, is the far plane.
        if (const float greatest = std::ranges::max(seen); greatest >= 1e4F) std::erase(seen, greatest);
        if (seen.empty()) return;
        // In centimetres, little is ever nearer than 10, and in metres little is all so far.
        if (const float median = quantile(seen, 0.5); median > 100 && quantile(std::move(seen), 0.02) > 10) {
            refuse(
                fmt::format("half of its values are over {:.0f}, so their unit is not clear. Give --depth-unit cm, "
                            "which Unreal writes, or mm, or m",
                            median));
        }
    }

    ImageFile& depth_;
    const std::string& name_;
    const Settings& source_;
};

}  // namespace

void convert_to_metres(ImageFile& depth, const std::string& name, const Settings& source,
                       const std::optional<PhoneDepth>& phone) {
    DepthScaler scaler(depth, name, source);
    phone ? scaler.convert_from_phone(*phone) : scaler.convert();
    scaler.mark_sky();
}

void project_onto_axis(Image& distances, double tan_half_fov) {
    const glm::dvec2 size(distances.width, distances.height);
    for (int y = 0; y < distances.height; ++y) {
        for (int x = 0; x < distances.width; ++x) {
            const glm::dvec2 slope = (2.0 * glm::dvec2(x, y) + 1.0 - size) / size.y * tan_half_fov;
            *distances.at(x, y) /= static_cast<float>(std::sqrt(1 + glm::dot(slope, slope)));
        }
    }
}

}  // namespace doflab
