#include "input/own_picture.hpp"

#include <algorithm>
#include <list>

#include "base/hash.hpp"
#include "image/metadata.hpp"
#include "image/read.hpp"

namespace doflab {

std::string OwnPicture::misfit(glm::ivec2 frame_px) const {
    if (frame_px == glm::ivec2(color.width, color.height)) return "";
    return fmt::format("{} has another size than the frame: {}x{}, not {}x{}", name, color.width, color.height,
                       frame_px.x, frame_px.y);
}

Pane picture_pane(std::string_view file) {
    return {.technique = "none", .settings = {{key::pane::picture, absolute_setting(key::pane::picture, file, {})}}};
}

std::string picture_file(const Pane& pane) {
    return pane.settings.get_or(key::pane::picture, "");
}

std::uint64_t file_stamp(const std::string& file) {
    std::error_code ignored;
    Hash stamp;
    stamp.add_text(file);
    stamp.add(std::filesystem::last_write_time(to_path(file), ignored).time_since_epoch().count(),
              std::filesystem::file_size(to_path(file), ignored));
    return stamp.value();
}

std::shared_ptr<const OwnPicture> own_picture(const std::string& file) {
    using Kept = std::pair<std::uint64_t, std::shared_ptr<const OwnPicture>>;
    thread_local std::list<Kept> recent;
    const std::uint64_t stamp = file_stamp(file);
    if (const auto found = std::ranges::find(recent, stamp, &Kept::first); found != recent.end()) {
        recent.splice(recent.begin(), recent, found);
        return found->second;
    }
    const std::string name = to_text(to_path(file).filename());
    ImageFile read = decode_color(read_file(to_path(file)), name);
    recent.emplace_front(
        stamp, std::make_shared<OwnPicture>(OwnPicture{name, upright(std::move(read.values), read.orientation),
                                                       read.is_integer(), read.warnings}));
    if (recent.size() > max_panes + 1) recent.pop_back();  // one more, for the reference
    return recent.front().second;
}

Settings without_scene(const std::string& file) {
    return {{key::input::color, file}, {key::input::depth_in, "none"}};
}

}  // namespace doflab
