#include "viewfinder/sight.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "base/quantile.hpp"
#include "image/resample.hpp"

namespace doflab {
namespace {

using Kind = Sight::Kind;

// Radii in frame heights: at 720 lines, 1.3 and 5 px.
constexpr float sharp_blur = 0.0018F;
constexpr float soft_blur = 0.007F;

float saturated(float value) {
    return std::clamp(value, 0.0F, 1.0F);
}

float stage_depth(const StagePlace& stage, glm::vec3 origin, glm::vec3 ray) {
    const glm::vec3 from = origin - stage.middle;
    const glm::vec2 level_from(from.x, from.z);
    const glm::vec2 level_ray(ray.x, ray.z);
    const float speed = std::max(glm::length(level_ray), 1e-6F);
    const float to_wall = (StagePlace::radius * stage.size - glm::dot(level_from, level_ray) / speed) / speed;
    return ray.y < 0 && from.y > 0 ? std::min(-from.y / ray.y, to_wall) : to_wall;
}

/// From 0 to 1: how far two neighbours differ in colour, facing or depth.
float contrast(const Sight::Sample& a, const Sight::Sample& b) {
    if (a.kind != b.kind) return 1;
    if (a.kind != Kind::model) return a.kind == Kind::stage ? 0.4F : 0;
    const float color = glm::distance(glm::sqrt(a.color), glm::sqrt(b.color));
    const float step = std::abs(a.z - b.z) / std::min(a.z, b.z);
    return saturated(std::max({1.5F * color, 0.8F * glm::distance(a.hit.normal, b.hit.normal), 2 * (step - 0.15F)}));
}

/// What each sample is worth as a sharp subject, and as something to blur.
struct Worth {
    float subject = 0;
    float backdrop = 0;
};

std::vector<Worth> worth_of(const Sight& sight) {
    std::vector<Worth> worth;
    const std::size_t width = sight.size.x;
    for (std::size_t i = 0; i < sight.samples.size(); ++i) {
        const Sight::Sample& sample = sight.samples[i];
        const float across = i % width > 0 ? contrast(sample, sight.samples[i - 1]) : 0;
        const float down = i >= width ? contrast(sample, sight.samples[i - width]) : 0;
        const float detail = 0.08F + 0.5F * (across + down);
        const glm::vec2 off_middle = (sight.uv(i) - 0.5F) / glm::vec2(0.3, 0.36);
        worth.push_back({sample.kind == Kind::model ? 3 * detail * std::exp(-glm::dot(off_middle, off_middle)) : 0,
                         sample.glows ? 3 : detail});
    }
    return worth;
}

Focusing focused_at(const Sight& sight, const std::vector<Worth>& worth, float focus, float reach) {
    std::vector<float> defocus;
    defocus.reserve(worth.size());
    for (const Sight::Sample& sample : sight.samples) defocus.push_back(std::abs(1 - focus / sample.z));
    // Enough to blur the softest third of the frame plainly, but not so much that hardly anything stays sharp.
    // Bare walls need more before it shows.
    float detail = 0;
    for (const Worth& each : worth) detail += each.backdrop / static_cast<float>(worth.size());
    const float plainly = glm::mix(0.02F, 0.013F, glm::smoothstep(0.15F, 0.3F, detail));
    const float plain = std::clamp(plainly / std::max(quantile(defocus, 0.65), 1e-3F), 0.018F, 0.04F);
    const float wanted = std::min(plain, std::max(sharp_blur / std::max(quantile(defocus, 0.07), 1e-3F), 0.012F));
    const float blur = std::min(wanted, reach / focus);

    float subject = 0;
    float backdrop = 0;
    float soft = 0;
    float in_the_way = 0;
    const float each = 1 / static_cast<float>(worth.size());
    for (std::size_t i = 0; i < worth.size(); ++i) {
        const float z = sight.samples[i].z;
        const float softness = glm::smoothstep(0.5F * soft_blur, 1.5F * soft_blur, defocus[i] * blur);
        subject +=
            each * worth[i].subject * (1 - glm::smoothstep(0.5F * sharp_blur, 1.5F * sharp_blur, defocus[i] * blur));
        backdrop += each * worth[i].backdrop * saturated(defocus[i] * blur / plainly) * (z > focus ? 1 : 0.3F);
        soft += each * softness;
        in_the_way += z < 0.7F * focus ? each : 0;
    }
    const float merit = 4 * std::sqrt(std::min(subject, 0.2F) * (backdrop + 0.01F)) *
                        (0.02F + glm::smoothstep(0.15F, 0.55F, soft)) *
                        std::exp(-6 * std::max(in_the_way - 0.06F, 0.0F));
    return {focus, wanted, merit};
}

}  // namespace

Sight look(const Tracer& tracer, const Camera& camera, const std::optional<StagePlace>& stage) {
    Sight sight{camera.size_px,
                std::vector<Sight::Sample>(static_cast<std::size_t>(camera.size_px.x) * camera.size_px.y)};
    const glm::mat3 axes = camera.axes();
    for (std::size_t i = 0; i < sight.samples.size(); ++i) {
        const glm::vec3 ray = axes * glm::vec3((2.0F * sight.uv(i) - 1.0F) * camera.half_extent(), -1);
        if (const std::optional<Hit> hit = tracer.first_drawn(camera.position, ray)) {
            sight.samples[i] = {Kind::model, std::max(hit->distance, 1e-18F), *hit, hit->point.base_color(),
                                glm::length(hit->point.emission()) > 0.8F};
        } else if (stage) {
            sight.samples[i] = {Kind::stage, stage_depth(*stage, camera.position, ray)};
        }
    }
    return sight;
}

Sight sight_of_picture(const Image& color, const Image& depth) {
    const double shrink = std::max(1.0, std::max(color.width, color.height) / 64.0);
    const glm::ivec2 size = glm::max(glm::ivec2(glm::dvec2(color.width, color.height) / shrink), 1);
    const Image colors = resampled(color, size.x, size.y, Shrink::nearest);
    const Image depths = resampled(depth, size.x, size.y, Shrink::nearest);
    Sight sight{size};
    for (std::size_t i = 0; i < depths.values.size(); ++i) {
        glm::vec3 seen = glm::make_vec3(&colors.values[3 * i]);
        seen = std::isfinite(seen.r + seen.g + seen.b) ? glm::clamp(seen, 0.0F, 1.0F) : glm::vec3(0);
        sight.samples.push_back(
            {std::isinf(depths.values[i]) ? Kind::nothing : Kind::model, depths.values[i], {}, seen});
    }
    return sight;
}

Focusing choose_focus(const Sight& sight, float reach) {
    std::vector<float> depths;
    for (const Sight::Sample& sample : sight.samples) {
        if (sample.kind == Kind::model) depths.push_back(sample.z);
    }
    if (depths.empty()) return {};
    std::ranges::sort(depths);
    const std::vector<Worth> worth = worth_of(sight);
    Focusing best{.merit = -1};
    for (const double share : {0.3, 0.03, 0.07, 0.12, 0.2, 0.4, 0.5, 0.65}) {
        const float focus = depths[static_cast<std::size_t>(share * static_cast<double>(depths.size()))];
        if (const Focusing tried = focused_at(sight, worth, focus, reach); tried.merit > best.merit) best = tried;
    }
    return best;
}

}  // namespace doflab
