#include "input/picture.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/constants.hpp"
#include "base/digits.hpp"
#include "base/error.hpp"
#include "image/depth_edges.hpp"
#include "image/depth_holes.hpp"
#include "image/metadata.hpp"
#include "image/resample.hpp"
#include "input/depth_scale.hpp"
#include "settings/keys.hpp"

namespace doflab {
namespace {

constexpr int turned_over = 4;  // as EXIF counts orientations

double proportion_error(const Image& a, int width, int height) {
    return std::abs(std::log(1.0 * a.width * height / a.height / width));
}

class PictureReader {
public:
    PictureReader(const Settings& source, std::vector<std::string>& warnings) : source_(source), warnings_(warnings) {}

    Picture read(Progress& progress) {
        ImageFile color = read_files();
        progress.report(0.4F);
        if (!source_.get_or(key::input::ignore_orientation, false)) turn_upright(color);
        Picture picture{
            .color = std::move(color.values), .displayed = color.is_integer(), .has_depth = depth_in_ != "none"};
        if (picture.has_depth) convert_to_metres(depth_, depth_name_, source_, phone_);
        for (const ImageFile* file : std::initializer_list<const ImageFile*>{&color, &depth_})
            warnings_.insert(warnings_.end(), file->warnings.begin(), file->warnings.end());
        progress.report(0.5F);
        if (source_.get_or(key::input::depth_flip, false))
            depth_.values = upright(std::move(depth_.values), turned_over);
        picture.depth =
            picture.has_depth ? fitted_to(picture.color) : Image(picture.color.width, picture.color.height, 1, 2);
        picture.along_rays = phone_ ? phone_->along_rays : source_.get_or(key::input::depth_encoding, "") == "distance";
        if (picture.along_rays && phone_ && phone_->focal_length > 0) {
            const double focal_length_px = phone_->focal_length * std::max(picture.depth.width, picture.depth.height);
            project_onto_axis(picture.depth, 0.5 * picture.depth.height / focal_length_px);
            picture.along_rays = false;
        }
        measure(picture);
        return picture;
    }

private:
    template <typename... Arguments>
    void warn(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
        warnings_.push_back(fmt::format(message, std::forward<Arguments>(arguments)...));
    }

    /// Returns the colour.
    ImageFile read_files() {
        const std::string bytes = read_file(to_path(color_name_));
        if (depth_in_ != "none") read_depth_file(bytes);
        const bool alpha_is_depth = depth_name_ == color_name_ && depth_in_ == "alpha";
        const ColorOptions options{.use_alpha = !source_.get_or(key::input::ignore_alpha, false) && !alpha_is_depth,
                                   .depth_layer = layer_};
        if (!phone_ || phone_->sharp_file.empty()) return decode_color(bytes, color_name_, options);
        ImageFile sharp = decode_color(phone_->sharp_file, "the unblurred picture in " + color_name_, options);
        sharp.orientation = depth_.orientation;
        return sharp;
    }

    void read_depth_file(const std::string& color_bytes) {
        if (!depth_name_.empty()) {
            depth_ = read_depth(to_path(depth_name_), depth_in_, layer_);
            return;
        }
        depth_name_ = color_name_;
        phone_ = find_phone_depth(color_bytes, color_name_);
        if (phone_) {
            depth_ = decode_depth(phone_->depth_file, "the depth in " + color_name_, "red");
            depth_.orientation = exif_orientation(color_bytes);
            return;
        }
        if (depth_in_ != "alpha" && layer_.empty() && !has_depth_layer(to_path(color_name_)))
            fail(
                "{}: has no depth layer, and no settings from doflab; give its depth picture with --depth, or "
                "--depth-in alpha if its alpha is that",
                color_name_);
        depth_ = decode_depth(color_bytes, color_name_, depth_in_, layer_);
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
        const bool same_size = depth.width == color.width && depth.height == color.height;
        const double misfit = proportion_error(depth, color.width, color.height);
        const std::string edges = source_.get_or(key::input::depth_edges, "auto");
        const bool coarse = depth.width < color.width || depth.height < color.height;
        const bool snap = edges == "snap" || (edges == "auto" && (coarse || has_soft_edges(depth)));
        const char* snapped =
            snap && edges == "auto" ? ". Its edges were snapped to the colour's, unless input.depth_edges is keep" : "";
        const std::string sizes = fmt::format("{} is {}x{} and {} is {}x{}", color_name_, color.width, color.height,
                                              phone_ ? "its depth" : depth_name_, depth.width, depth.height);
        // Networks squeeze a picture to a square, or round its sides to whole patches.
        if (misfit > 0.1 && depth.width != depth.height)
            fail("{}: they must have the same proportions, or the depth be square", sizes);
        if (!same_size && !phone_)
            warn("{}, so the depth was {} to fit{}", sizes, misfit > 0.03 ? "stretched" : "scaled", snapped);
        if (same_size && *snapped != 0 && !phone_) warn("{}: has soft edges{}", depth_name_, snapped);
        if (!phone_ && looks_upside_down(depth, color))
            warn("{}: looks upside down against its colour. --depth-flip (input.depth_flip) turns it over",
                 depth_name_);

        if (snap) {
            if (std::ranges::count(depth.values, 0.0F) > 0) fill_holes(stretched(color, depth.width, depth.height));
            return snapped_to_color(depth, color);
        }
        if (!same_size) depth = stretched(depth, color.width, color.height);
        fill_holes(color);
        return std::move(depth);
    }

    void fill_holes(const Image& color) {
        const std::size_t holes = fill_depth_holes(depth_.values, color);
        if (holes == 0) return;
        warn(
            "{}: {} pixels ({} %) have no depth, as in a sensor's holes, and were filled from their neighbours. "
            "If they are sky, set input.depth_zero to sky",
            depth_name_, holes,
            in_digits(100.0 * static_cast<double>(holes) / static_cast<double>(depth_.values.values.size()), 2));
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
    std::string color_name_ = source_.get_or(key::input::color, "");
    std::string depth_name_ = source_.get_or(key::input::depth, "");
    std::string depth_in_ = source_.get_or(key::input::depth_in, "auto");
    std::string layer_ = source_.get_or(key::input::depth_layer, "");
    ImageFile depth_;
    std::optional<PhoneDepth> phone_;
};

}  // namespace

Image Picture::z_for(double tan_half_fov) const {
    Image z = depth;
    if (along_rays) project_onto_axis(z, tan_half_fov);
    return z;
}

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
