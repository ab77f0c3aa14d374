#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "image/image.hpp"
#include "settings/document.hpp"

// A user's own picture, which stands in a pane in place of a technique's.
namespace doflab {

struct OwnPicture {
    std::string name;
    Image color;               // linear, and upright
    bool tone_mapped = false;  // it came in 8 or 16 bits, so it is shown as it is
    std::vector<std::string> warnings;

    /// That it is not of this size; or "".
    std::string misfit(glm::ivec2 frame_px) const;
};

/// The pane that shows a file.
Pane picture_pane(std::string_view file);
/// "" if the pane shows a technique.
std::string picture_file(const Pane& pane);
inline bool shows_picture(const Pane& pane) {
    return !picture_file(pane).empty();
}

/// Changes when the file does.
std::uint64_t file_stamp(const std::string& file);
/// Reads the file, unless it is one of the last few and has not changed.
std::shared_ptr<const OwnPicture> own_picture(const std::string& file);

/// The `input` settings for pictures that are compared with no scene, of which this is the first.
Settings without_scene(const std::string& file);

}  // namespace doflab
