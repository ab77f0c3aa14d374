#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "base/progress.hpp"
#include "input/picture.hpp"
#include "scene/scene.hpp"
#include "settings/document.hpp"
#include "viewfinder/viewpoint.hpp"

namespace doflab {

/// All that was read from files for one view: a scene or a picture, and perhaps a panorama.
struct Input {
    Settings source;  // the settings that named those files
    std::string name;
    std::shared_ptr<const Scene> scene;
    std::vector<glm::vec3> scene_points;                  // a few thousand on its surfaces, for framing and focusing
    glm::vec3 scene_facing{0};                            // its surfaces' mean normal, by area: 0 for a closed model
    Bounds body = scene ? scene->bounds : Bounds();       // without its stray parts
    std::map<std::string, std::vector<Viewpoint>> views;  // by up axis; see with_offered_views
    std::shared_ptr<const Picture> picture;
    std::shared_ptr<const Image> panorama;
    Settings composed;  // a bundled scene's own view and lens
    std::vector<std::string> warnings;
};

/// Those of the settings that decide what is read from files.
Settings source_settings(const Settings& settings);

/// Reads what the settings name. What `previous` has already read from the same source is shared, not read again.
/// Safe to call from any thread.
std::shared_ptr<const Input> load_input(const Settings& settings, const Schema& schema, Progress& progress,
                                        const std::shared_ptr<const Input>& previous = nullptr);

std::vector<std::string> bundled_scenes();

/// What the editor opens on, and what commands assume: a scene and its panes.
Document default_document(const Schema& schema);

}  // namespace doflab
