#include "scoring/value_picture.hpp"

#include <algorithm>
#include <cmath>

#include "base/names.hpp"
#include "image/srgb.hpp"
#include "metrics/error_pictures.hpp"
#include "techniques/trace.hpp"

namespace doflab {

void ValuePicture::choose_scale(const Image& values, const glsl::Type& type) {
    std::vector<float> found;
    for (std::size_t at = 0; at < values.values.size(); at += 4) {
        for (int row = 0; row < std::min(type.rows, 3); ++row) {
            const float value = values.values[at + row];
            if (std::isfinite(value) && !has_not_run(value)) found.push_back(value);
        }
    }
    if (found.empty() || type.base == glsl::Base::boolean) return;
    const auto at_share = [&](double share) {
        const auto place = found.begin() + std::lround(share * static_cast<double>(found.size() - 1));
        std::nth_element(found.begin(), place, found.end());
        return *place;
    };
    // A few bright lights must not leave all else black, unless they are all that there is.
    const float least = at_share(0);
    const float most = at_share(1);
    const float usual_most = at_share(0.99) > at_share(0.5) ? at_share(0.99) : most;
    if (least < 0) {
        high_ = std::max(-least, usual_most);
        low_ = -high_;
        scale_ = type.rows == 1 ? Scale::plus_minus : Scale::plain;
    } else if (type.rows == 1 && least > 0 && most > 100 * least && most > 10) {
        low_ = least;
        high_ = most;
        scale_ = Scale::logarithmic;
    } else {
        const bool is_light = type.rows > 2 && type.base == glsl::Base::floating;
        const bool fits_one = most == 0 || (usual_most > 0.2F && (is_light ? at_share(0.75) : most) <= 1);
        high_ = fits_one ? 1 : usual_most;
        if (type.rows == 1 && !fits_one && least < high_) low_ = least;
        scale_ = is_light ? Scale::light : Scale::plain;
    }
}

float ValuePicture::share_of(float value) const {
    const float share = scale_ == Scale::logarithmic ? std::log(value / low_) / std::log(high_ / low_)
                                                     : (value - low_) / (high_ - low_);
    return share > 0 ? std::min(share, 1.0F) : 0;
}

glm::vec3 ValuePicture::color_at(float share) const {
    if (scale_ == Scale::plus_minus) return difference_color(2 * share - 1);
    return glm::vec3(scale_ == Scale::light ? srgb_encode(share) : share);
}

ValuePicture::ValuePicture(const Image& values, const glsl::Type& type) : picture(values.width, values.height, 3) {
    choose_scale(values, type);
    low = traced_value_text(glm::vec4(low_), {type.base});
    high = traced_value_text(glm::vec4(high_), {type.base});
    const int rows = std::min(type.rows, 3);
    bool has_gaps = false;
    bool has_nan = false;
    for (int y = 0; y < values.height; ++y) {
        for (int x = 0; x < values.width; ++x) {
            const float* value = values.at(x, y);
            glm::vec3 color(0);
            if (has_not_run(value[0])) {
                has_gaps = true;
                color = (x + y) % 8 < 4 ? glm::vec3(0.1F, 0.25F, 0.25F) : glm::vec3(0.05F, 0.15F, 0.15F);
            } else if (!std::all_of(value, value + type.rows, [](float one) { return std::isfinite(one); })) {
                has_nan = true;
                color = {1, 0, 1};
            } else if (rows == 1) {
                color = color_at(share_of(value[0]));
            } else {
                for (int row = 0; row < rows; ++row) color[row] = color_at(share_of(value[row])).x;
            }
            for (int i = 0; i < 3; ++i) picture.at(x, y)[i] = static_cast<std::uint8_t>(std::lround(255 * color[i]));
        }
    }
    std::vector<std::string> words;
    if (rows > 1) words.emplace_back(rows == 2 ? "red is x, green is y" : "red is x, green is y, blue is z");
    if (scale_ == Scale::logarithmic) words.emplace_back("a logarithmic scale");
    if (has_nan) words.emplace_back("magenta: NaN or infinite");
    if (has_gaps) words.emplace_back("stripes: the line did not run");
    key = join(words, "\n");
}

}  // namespace doflab
