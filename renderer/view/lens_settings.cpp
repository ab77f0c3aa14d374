#include "view/lens_settings.hpp"

#include <algorithm>
#include <list>
#include <mutex>

#include "base/hash.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "image/read.hpp"
#include "optics/glass_design.hpp"
#include "optics/masks.hpp"
#include "platform/data_folder.hpp"

namespace doflab {
namespace {

constexpr std::uintmax_t largest_design_bytes = 1 << 20;

Path designs_folder() {
    return data_folder() / "assets/lenses";
}

/// Lenses are equal only if they share these, so the last few are kept.
template <typename Made>
std::shared_ptr<const Made> kept(const std::string& name, Made (*make)(const std::string&)) {
    static std::mutex mutex;
    static std::list<std::pair<std::uint64_t, std::shared_ptr<const Made>>> recent;
    std::error_code ignored;
    Hash stamp;
    stamp.add_text(name);
    if (!is_bundled_name(name))
        stamp.add(std::filesystem::last_write_time(to_path(name), ignored).time_since_epoch().count(),
                  std::filesystem::file_size(to_path(name), ignored));
    const std::scoped_lock lock(mutex);
    const auto found = std::ranges::find_if(recent, [&](const auto& entry) { return entry.first == stamp.value(); });
    if (found != recent.end()) {
        recent.splice(recent.begin(), recent, found);
    } else {
        recent.emplace_front(stamp.value(), std::make_shared<Made>(make(name)));
        if (recent.size() > 16) recent.pop_back();
    }
    return recent.front().second;
}

Image read_mask(const std::string& name) {
    if (is_bundled_name(name)) {
        if (std::optional<Image> mask = bundled_mask(lower_case(name))) return *mask;
        fail<UsageError>("lens.mask: there is no mask {:.80}. Give a picture, or one of {}", name,
                         join(bundled_masks(), ", "));
    }
    Image mask = mask_of_picture(decode_image8(read_file(to_path(name)), name));
    if (std::ranges::max(mask.values) == 0)
        fail("{}: is all black or transparent, so as a mask it lets no light through", name);
    return mask;
}

GlassDesign read_design(const std::string& name) {
    Path file = to_path(name);
    if (is_bundled_name(name)) {
        if (std::ranges::count(bundled_designs(), lower_case(name)) == 0)
            fail<UsageError>("glass.design: there is no design {:.80}. Give a lens file, or one of {}", name,
                             join(bundled_designs(), ", "));
        file = designs_folder() / (lower_case(name) + ".dat");
    }
    std::error_code missing;
    if (std::filesystem::file_size(file, missing) > largest_design_bytes && !missing)
        fail("{}: is over 1 MiB, so it is no lens table", name);
    GlassDesign design = parse_glass_design(read_text(file), name);
    design.name = to_text(file.stem());
    return design;
}

/// Moves the camera along its axis until what is in focus has the size that the shared focal length gives it.
void keep_subject_size(View& own, const Settings& shared) {
    Settings& settings = own.settings;
    const double focus_m = settings.get(key::lens::focus);
    if (!own.setup.scene.has_geometry || focus_m >= shared.get(key::camera::far)) return;
    const double back_m = focus_m * (settings.get(key::lens::focal_length) / shared.get(key::lens::focal_length) - 1);
    const glm::dvec3 step =
        back_m * glm::normalize(shared.get(key::camera::position) - shared.get(key::camera::target));
    settings.set(key::lens::focus, focus_m + back_m);
    Camera& camera = own.setup.camera;
    camera.position = shared.get(key::camera::position) + step - own.origin;
    camera.target = shared.get(key::camera::target) + step - own.origin;
    camera.far_m = static_cast<float>(shared.get(key::camera::far) + std::max(back_m, 0.0));
}

}  // namespace

Lens lens_of(const Settings& settings) {
    const double focal_length_m = settings.get(key::lens::focal_length) / 1000;
    Lens lens{
        .focal_length_m = focal_length_m,
        .sensor_height_m = settings.get(key::lens::sensor_height) / 1000,
        .fstop = settings.get(key::lens::fstop),
        // No lens can focus nearer than its focal length.
        .focus_m = std::max(settings.get(key::lens::focus), 1.01 * focal_length_m),
        .blades = settings.get(key::lens::blades),
        .rotation_rad = glm::radians(settings.get(key::lens::rotation)),
        .squeeze = settings.get(key::lens::squeeze),
        .roundness = settings.get(key::lens::roundness),
        .cat_eye = settings.get(key::lens::cat_eye),
        .tilt = glm::tan(glm::radians(glm::dvec2(settings.get(key::lens::swing), settings.get(key::lens::tilt))))};
    if (const std::string mask = settings.get_or(key::lens::mask, ""); !mask.empty() && lower_case(mask) != "none") {
        lens.mask = kept(mask, read_mask);
        lens.blades = 0;
    }
    if (settings.contains(key::lens::sharp_limit))
        lens.acceptable_blur = settings.get(key::lens::sharp_limit) / 2 / settings.get(key::lens::sensor_height);
    lens.design = kept(settings.get(key::glass::design), read_design);
    return lens;
}

std::vector<std::string> bundled_designs() {
    std::vector<std::string> names;
    for (const Path& file : list_folder(designs_folder())) names.push_back(to_text(file.stem()));
    return names;
}

Settings own_lens(const Pane& pane) {
    Settings own = pane.settings;
    std::erase_if(own, [](const auto& entry) { return !can_differ_by_pane(entry.first); });
    return own;
}

View pane_view(const View& view, const Pane& pane) {
    View own = view;
    own.settings = view.settings.with(pane.settings);
    if (own_lens(pane).empty()) return own;
    const bool own_length = pane.settings.contains(key::lens::focal_length);
    if (own_length && own.settings.get(key::lens::keep_size)) keep_subject_size(own, view.settings);
    own.setup.lens = lens_of(own.settings);
    if (own_length) own.setup.camera.tan_half_fov = static_cast<float>(own.setup.lens.tan_half_fov());
    return own;
}

}  // namespace doflab
