#include "lab/picture.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "image/depth_holes.hpp"
#include "image/gdepth.hpp"
#include "image/metadata.hpp"
#include "image/read.hpp"
#include "image/resample.hpp"
#include "settings/document.hpp"

namespace doflab {
namespace {

constexpr float infinity = std::numeric_limits<float>::infinity();
constexpr float largest_half_float = 65504;

/// The depths that the stored values 0 and 1 stand for.
struct DepthScale {
    double at_zero_m = 0;
    double at_one_m = 1;
    bool inverse = false;  // between them, values are even in 1/z

    float metres(double value) const {
        return static_cast<float>(inverse ? 1 / std::lerp(1 / at_zero_m, 1 / at_one_m, value)
                                          : std::lerp(at_zero_m, at_one_m, value));
    }
};

/// Stretches the finite values over 0..1.
void normalize(Image& disparity) {
    float least = infinity;
    float most = -infinity;
    for (const float value : disparity.values) {
        if (!std::isfinite(value)) continue;
        least = std::min(least, value);
        most = std::max(most, value);
    }
    for (float& value : disparity.values)
        value = !std::isfinite(value) ? NAN : most > least ? (value - least) / (most - least) : 1;
}

double proportion_error(const Image& a, int width, int height) {
    return std::abs(std::log(1.0 * a.width * height / a.height / width));
}

class PictureReader {
public:
    PictureReader(const Settings& source, std::vector<std::string>& warnings)
        : source_(source), warnings_(warnings), format1_(has_format1_defaults(source)) {}

    Picture read(Progress& progress) {
        ImageFile color = read_files();
        progress.report(0.5F);
        if (depth_.colored) {
            warn(
                "{}: is in colour, as if painted with a colour map. Only its red is read, so the depths are likely "
                "wrong; export them in grey",
                depth_name_);
        }
        if (const std::optional<DepthScale> scale = depth_scale()) {
            if (!depth_.integer) normalize(depth_.values);
            for (float& value : depth_.values.values) value = scale->metres(value);
        }
        mark_sky();
        if (!format1_) turn_upright(color);
        Picture picture{.color = std::move(color.values), .displayed = color.integer};
        picture.depth = fitted_to(picture.color);
        if (const std::size_t holes = fill_depth_holes(picture.depth, picture.color); holes > 0) {
            warn(
                "{}: {} pixels ({:.2g} %) have a depth of 0, a sensor's holes, and were filled from their neighbours. "
                "If they are sky, set input.depth_zero to sky",
                depth_name_, holes,
                100.0 * static_cast<double>(holes) / static_cast<double>(picture.depth.values.size()));
        }
        measure(picture);
        return picture;
    }

private:
    template <typename... Arguments>
    void warn(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
        warnings_.push_back(fmt::format(message, std::forward<Arguments>(arguments)...));
    }
    std::string text(const std::string& key) const { return source_.get_or<std::string>(key, ""); }

    /// Returns the colour.
    ImageFile read_files() {
        const std::string bytes = read_file(to_path(color_name_));
        ImageFile color = decode_color(bytes, color_name_);
        if (!depth_name_.empty()) {
            depth_ = read_depth(to_path(depth_name_));
            return color;
        }
        depth_name_ = color_name_;
        embedded_ = find_gdepth(bytes, color_name_);
        if (!embedded_) {
            if (!has_depth_layer(to_path(color_name_)))
                fail("{}: has no depth layer, and no settings from doflab; give its depth picture with --depth",
                     color_name_);
            depth_ = decode_depth(bytes, color_name_);
            return color;
        }
        depth_ = decode_depth(embedded_->depth_file, "the depth in " + color_name_);
        depth_.orientation = color.orientation;
        if (!embedded_->sharp_file.empty())
            color.values = decode_color(embedded_->sharp_file, "the unblurred picture in " + color_name_).values;
        if (embedded_->along_rays)
            warn("{}: its depth is measured from the lens, and is used as if along the axis", color_name_);
        return color;
    }

    /// None for floats that are metres as they stand.
    std::optional<DepthScale> depth_scale() {
        const bool ranged = source_.contains(key::input::depth_near) || source_.contains(key::input::depth_far);
        const bool inverse = embedded_ ? embedded_->inverse : text(key::input::depth_encoding) == "inverse";
        if (!depth_.integer && (format1_ || !inverse)) {
            if (ranged && !format1_) {
                warn(
                    "{}: holds floats, which are metres, so the depth range is not used. If they are disparity, add "
                    "--depth-encoding inverse",
                    depth_name_);
            }
            return std::nullopt;
        }
        const double near = source_.get_or(key::input::depth_near, embedded_ ? embedded_->near_m : -1.0);
        const double far = source_.get_or(key::input::depth_far, embedded_ ? embedded_->far_m : -1.0);
        if (near < 0 || far < 0) {
            fail(
                "{}: {} needs its range in metres. Give --depth-range NEAR,FAR (input.depth_near and "
                "input.depth_far){}",
                depth_name_, depth_.integer ? "8- and 16-bit depth" : "disparity",
                inverse ? "" : ", and --depth-encoding inverse if white is nearest");
        }
        if (near >= far || (inverse && near == 0))
            fail<UsageError>("input.depth_near must be less than input.depth_far, and above 0 for inverse depth");
        if (embedded_ && source_.contains(key::input::depth_encoding))
            warn("{}: states the encoding of its own depth, so input.depth_encoding is not used", depth_name_);
        return inverse && !embedded_ ? DepthScale{far, near, true} : DepthScale{near, far, inverse};
    }

    /// Renderers mark the sky with NaN, infinity or the most that they can store. Holes stay 0.
    void mark_sky() {
        const bool zero_is_sky = source_.get_or(key::input::depth_zero, format1_ ? "sky" : "hole") == "sky";
        for (float& z : depth_.values.values) {
            if (format1_ && depth_.integer && !source_.contains(key::input::depth_zero)) z = std::max(z, 1e-4F);
            const bool sky = !(z >= 0 && z < 1e9F) || (z == largest_half_float && !format1_) || (z == 0 && zero_is_sky);
            if (sky) z = infinity;
        }
    }

    void turn_upright(ImageFile& color) {
        // Tools that ignore EXIF make depth that lies as the photograph is stored. Only its shape can tell.
        const Image& stored = color.values;
        if (depth_.orientation == 1 && color.orientation >= 5 &&
            proportion_error(depth_.values, stored.width, stored.height) <
                proportion_error(depth_.values, stored.height, stored.width))
            depth_.orientation = color.orientation;
        color.values = upright(std::move(color.values), color.orientation);
        depth_.values = upright(std::move(depth_.values), depth_.orientation);
    }

    Image fitted_to(const Image& color) {
        Image& depth = depth_.values;
        if (depth.width == color.width && depth.height == color.height) return std::move(depth);
        const std::string sizes = fmt::format("{} is {}x{} and {} is {}x{}", color_name_, color.width, color.height,
                                              embedded_ ? "its depth" : depth_name_, depth.width, depth.height);
        if (proportion_error(depth, color.width, color.height) > 0.03)
            fail("{}: they must have the same proportions", sizes);
        if (!embedded_) warn("{}, so the depth was scaled to fit", sizes);
        return resampled(depth, color.width, color.height, Shrink::nearest);
    }

    void measure(Picture& picture) const {
        std::vector<float> seen = picture.depth.values;
        std::erase_if(seen, [](float z) { return z == infinity || z == 0; });
        if (seen.empty()) fail("{}: holds no depth: each value must be z in metres, above 0", depth_name_);
        picture.nearest_m = std::ranges::min(seen);
        picture.farthest_m = std::ranges::max(seen);
        const auto middle = seen.begin() + std::ssize(seen) / 2;
        std::ranges::nth_element(seen, middle);
        picture.median_m = *middle;
    }

    const Settings& source_;
    std::vector<std::string>& warnings_;
    bool format1_;  // which knew nothing of orientations, holes or float disparity
    std::string color_name_ = text(key::input::color);
    std::string depth_name_ = text(key::input::depth);
    DepthFile depth_;
    std::optional<GDepth> embedded_;
};

}  // namespace

Picture read_picture(const Settings& source, Progress& progress, std::vector<std::string>& warnings) {
    return PictureReader(source, warnings).read(progress);
}

void raise_highlights(Image& color, double stops) {
    if (stops == 0) return;
    for (std::size_t i = 0; i < color.values.size(); i += 3) {
        const glm::vec3 light(color.values[i], color.values[i + 1], color.values[i + 2]);
        // A bright red that reaches 1 in one channel is paint more often than a lamp.
        const float clipped = glm::smoothstep(0.85F, 1.0F, std::max({light.r, light.g, light.b})) *
                              glm::smoothstep(0.5F, 0.9F, glm::dot(light, glm::vec3(0.2126, 0.7152, 0.0722)));
        for (int c = 0; c < 3; ++c) color.values[i + c] *= static_cast<float>(std::exp2(stops * clipped));
    }
}

}  // namespace doflab
