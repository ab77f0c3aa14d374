#pragma once

#include <map>
#include <string>
#include <string_view>

#include "scene/phong_material.hpp"

namespace doflab::obj {

/// The materials of a model's MTL files. assimp's reader drops map options and cannot tell black from absent.
class MaterialLibrary {
public:
    explicit MaterialLibrary(SceneBuilder& builder) : builder_(builder) {}

    void read(const Path& file);
    /// Loads its textures. The name may be in another letter case than the library's.
    std::optional<PhongMaterial> find(std::string_view name);

private:
    struct Definition {
        Path file;
        std::map<std::string, std::string> statements;  // arguments by lower-case keyword
    };

    PhongMaterial convert(const Definition& definition);

    SceneBuilder& builder_;
    std::vector<Definition> definitions_;
    std::map<std::string, std::size_t, std::less<>> by_exact_name_;
    std::map<std::string, std::size_t> by_loose_name_;
};

/// A map statement's arguments: options, then a file name that may hold spaces.
struct MapStatement {
    std::string_view file;
    glm::vec2 scale{1};
    glm::vec2 offset{0};
    float bump_scale = 1;
    bool clamp = false;
};

MapStatement parse_map(std::string_view arguments);

}  // namespace doflab::obj
