#include "scene/obj/load.hpp"

#include <set>

#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "scene/mesh_repair.hpp"
#include "scene/obj/geometry.hpp"
#include "scene/obj/mtl.hpp"
#include "scene/obj/statements.hpp"

namespace doflab::obj {
namespace {

/// The standard puts spaces between several names, and exporters put them within one; so each ends at its ".mtl".
std::vector<std::string> library_names(std::string_view arguments) {
    std::vector<std::string> names;
    const char* start = nullptr;
    for (std::string_view rest = without_comment(arguments), word; !(word = take_word(rest)).empty();) {
        if (!start) start = word.data();
        const std::string lower = lower_case(word);
        if (!lower.ends_with(".mtl") && !lower.ends_with(".mtl\"") && !rest.empty()) continue;
        names.emplace_back(start, word.data() + word.size());
        start = nullptr;
    }
    return names;
}

std::vector<Path> find_libraries(const std::vector<std::string>& statements, SceneBuilder& builder) {
    const Path folder = builder.model().parent_path();
    // Renaming a model and its library together leaves the old name inside.
    const std::optional<Path> namesake = builder.files().find(to_text(builder.model().stem()) + ".mtl", folder);
    std::vector<Path> files;
    bool incomplete = statements.empty();
    std::set<std::string_view> seen;
    for (const std::string& arguments : statements) {
        builder.report(0);
        if (!seen.insert(arguments).second) continue;
        if (const auto whole = builder.files().find(arguments, folder)) {
            files.push_back(*whole);
            continue;
        }
        for (const std::string& name : library_names(arguments)) {
            if (const auto file = builder.files().find(name, folder)) {
                files.push_back(*file);
                continue;
            }
            incomplete = true;
            builder.warn(fmt::format("material library {} was not found; {}", printable(name),
                                     namesake ? "using " + to_text(namesake->filename()) : advice_for_missing(name)));
        }
    }
    if (incomplete && namesake) files.push_back(*namesake);
    return files;
}

}  // namespace

void load(std::string bytes, SceneBuilder& builder) {
    Geometry model = read_geometry(decode_unicode(std::move(bytes)), builder);

    MaterialLibrary library(builder);
    for (const Path& file : find_libraries(model.libraries, builder)) {
        try {
            library.read(file);
        } catch (const Cancelled&) {
            throw;
        } catch (const Error& error) {
            builder.warn(fmt::format("material library {}", error.what()));
        }
    }
    PhongConverter converter(builder);
    for (std::size_t i = 0; i < model.meshes.size(); ++i) {
        builder.report(0.75F + 0.2F * static_cast<float>(i) / static_cast<float>(model.meshes.size()));
        Mesh& mesh = model.meshes[i];
        const std::string& name = model.materials[i];
        std::optional<PhongMaterial> material = name.empty() ? std::nullopt : library.find(name);
        // Blender writes these two for faces that have no material.
        if (!material && !name.empty() && name != "(null)" && name != "None") {
            builder.warn(fmt::format("material {} is in no material library, so it is drawn grey{}", printable(name),
                                     is_utf8(name) ? "" : "; " + advice_for_missing(name)));
        }
        PhongMaterial phong = material.value_or(PhongMaterial{});
        if (!mesh.colors.empty() && !phong.diffuse) phong.diffuse = glm::vec3(1);
        mesh.material = converter.add(phong);
        builder.add_instance(builder.add_mesh(std::move(mesh), usual_crease_angle_rad), glm::dmat4(1));
    }
}

}  // namespace doflab::obj
