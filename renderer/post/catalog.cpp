#include "post/catalog.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "platform/data_folder.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

std::vector<Path> technique_folders(const Path& place) {
    std::error_code ignored;
    if (fs::exists(place / manifest_name, ignored)) return {place};
    std::vector<Path> folders = list_folder(place);
    std::erase_if(folders, [&](const Path& folder) { return !fs::exists(folder / manifest_name, ignored); });
    return folders;
}

/// Changes when a file of the folder, or a shader that its technique includes from elsewhere, is saved.
std::uint64_t stamp_of(const Path& folder, const Techniques& techniques) {
    std::set<Path> files;
    for (const Path& file : list_folder(folder)) files.insert(file);
    for (const auto& technique : techniques) {
        if (technique->manifest.folder != folder) continue;
        for (const PassProgram& program : technique->programs)
            files.insert(program.source().files().begin(), program.source().files().end());
    }
    Hash hash;
    std::error_code ignored;
    for (const Path& file : files) {
        hash.add_text(to_text(file))
            .add(fs::last_write_time(file, ignored).time_since_epoch().count(), fs::file_size(file, ignored));
    }
    return hash.value();
}

void replace_all(std::string& text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
}

bool is_bundled(const Technique& technique) {
    std::error_code ignored;
    return fs::equivalent(technique.folder.parent_path(), data_folder() / "shaders/techniques", ignored);
}

/// Groups of settings that came after format 1 take no name away from a technique, but only their own keys.
bool clashes_with_settings(const Technique& technique) {
    constexpr std::array reserved{"camera",    "display", "frame", "input", "lens",
                                  "reference", "scene",   "sky",   "sun",   "view"};
    return std::ranges::count(reserved, technique.id) > 0 ||
           std::ranges::any_of(technique.parameters, [](const Parameter& parameter) {
               return core_schema().find(parameter.declaration.key) != nullptr;
           });
}

void check_order(const Techniques& chain) {
    const Technique* after_the_scene = nullptr;
    for (const auto& loaded : chain) {
        const Technique& technique = loaded->manifest;
        if (technique.must_draw() && after_the_scene != nullptr) {
            fail<UsageError>(
                "{} draws the scene itself, so {} cannot come before it in a chain. Only what runs on each "
                "draw can, such as fog",
                technique.id, after_the_scene->id);
        }
        if (!technique.on_each_draw) after_the_scene = &technique;
    }
}

}  // namespace

Catalog::Catalog(std::vector<Path> places) : places_(std::move(places)) {
    places_.insert(places_.begin(), data_folder() / "shaders/techniques");
    for (Path& place : places_) place = fs::weakly_canonical(fs::absolute(place) / ".");
    scan(false);
}

bool Catalog::reload_changed() {
    return scan(true);
}

bool Catalog::scan(bool compile) {
    std::map<Path, std::uint64_t> stamps;
    for (Path place : places_) {
        const bool bundled = place == places_.front();
        if (!place.has_filename()) place = place.parent_path();
        for (const Path& folder : technique_folders(place)) {
            if (stamps.contains(folder)) continue;
            const auto known = stamps_.find(folder);
            stamps[folder] = stamp_of(folder, techniques_);
            if (known != stamps_.end() && known->second == stamps[folder]) continue;
            load(folder, bundled, compile);
            stamps[folder] = stamp_of(folder, techniques_);  // it may now include other files
        }
    }
    if (stamps == stamps_) return false;
    stamps_ = std::move(stamps);
    std::erase_if(problems_, [&](const auto& problem) { return !stamps_.contains(problem.first); });
    std::ranges::stable_sort(techniques_, {}, [](const auto& technique) { return technique->manifest.order; });
    schema_ = core_schema();
    for (const auto& technique : techniques_) {
        for (const Parameter& parameter : technique->manifest.parameters) schema_.add(parameter.declaration);
    }
    ++generation_;
    return true;
}

void Catalog::load(const Path& folder, bool bundled, bool compile) {
    problems_.erase(folder);
    try {
        auto loaded = std::make_shared<LoadedTechnique>(read_technique(folder));
        const std::string& id = loaded->manifest.id;
        const auto old = find(id);
        // A folder that was written before doflab had a technique of its name keeps that name.
        const bool free = !old || old->manifest.folder == folder ||
                          (loaded->manifest.format < old->manifest.format && is_bundled(old->manifest));
        if (!free || (!bundled && clashes_with_settings(loaded->manifest))) {
            fail("{}: the name {} is taken; rename the folder", to_text(folder), id);
        }
        if (compile) loaded->compile();
        if (old) {
            *std::ranges::find(techniques_, old) = std::move(loaded);
        } else {
            techniques_.push_back(std::move(loaded));
        }
    } catch (const Error& error) {
        problems_[folder] = error.what();
    }
}

Techniques Catalog::by_family() const {
    const auto family = [](const auto& technique) { return technique->manifest.family; };
    Techniques sorted = techniques_;
    std::ranges::stable_sort(sorted, {}, [&](const auto& technique) {
        if (family(technique) == no_family) return std::ssize(techniques_);
        return std::ranges::find(techniques_, family(technique), family) - techniques_.begin();
    });
    return sorted;
}

std::shared_ptr<LoadedTechnique> Catalog::find(std::string_view id) const {
    const auto found =
        std::ranges::find(techniques_, lower_case(id), [](const auto& technique) { return technique->manifest.id; });
    return found == techniques_.end() ? nullptr : *found;
}

Techniques Catalog::chain(std::string_view ids) const {
    Techniques found;
    const std::vector<std::string> parts = split(ids, '+');
    for (const std::string& id : parts) {
        if (found.emplace_back(find(id))) continue;
        for (const auto& [folder, problem] : problems_) {
            if (lower_case(to_text(folder.filename())) == lower_case(id)) throw Error(problem);
        }
        std::vector<std::string> known;
        known.reserve(techniques_.size());
        for (const auto& technique : techniques_) known.push_back(technique->manifest.id);
        fail<UsageError>("there is no technique \"{:.80}\". Did you mean {}? `doflab list` shows them all", id,
                         nearest_name(id, known));
    }
    check_order(found);
    return found;
}

bool Catalog::can_chain(std::string_view ids) const {
    try {
        return !chain(ids).empty();
    } catch (const UsageError&) {
        return false;
    }
}

std::string Catalog::title(std::string_view ids) const {
    std::vector<std::string> titles;
    for (const auto& technique : chain(ids)) titles.push_back(technique->manifest.title);
    return join(titles, " + ");
}

std::vector<std::string> Catalog::comparable_ids() const {
    std::vector<std::string> ids;
    for (const auto& technique : techniques_) {
        if (technique->manifest.imitates_lens) ids.push_back(technique->manifest.id);
    }
    return ids;
}

const Settings& Catalog::preset(std::string_view name) const {
    std::vector<std::string> known;
    for (const auto& technique : techniques_) {
        for (const Preset& preset : technique->manifest.presets) {
            if (known.emplace_back(technique->manifest.id + "." + preset.name) == lower_case(name))
                return preset.settings;
        }
    }
    fail<UsageError>("there is no preset {:.80}. Did you mean {}?", name, nearest_name(name, known));
}

std::string Catalog::copy(std::string_view id, const Path& place) {
    const auto original = chain(id).front();
    const Technique& manifest = original->manifest;
    std::string name = "my_" + manifest.id;
    for (int n = 2; find(name) || fs::exists(place / name); ++n) name = fmt::format("my_{}_{}", manifest.id, n);

    std::string text = read_text(manifest.folder / manifest_name);
    for (const Path& file : list_folder(manifest.folder)) {
        if (fs::is_regular_file(file) && file.filename() != manifest_name)
            write_file(place / name / file.filename(), read_file(file));
    }
    // Shared shaders keep their relative paths, and a folder's own files are found first: every line can be edited.
    const Path shared = fs::weakly_canonical(data_folder() / "shaders");
    for (const PassProgram& program : original->programs) {
        for (const Path& file : program.source().files()) {
            const bool own = !to_text(file.lexically_relative(manifest.folder)).starts_with("..");
            const Path relative =
                own ? file.lexically_relative(manifest.folder) : fs::weakly_canonical(file).lexically_relative(shared);
            if (!to_text(relative).starts_with("..")) write_file(place / name / relative, read_file(file));
        }
    }
    replace_all(text, "title = " + toml_text(manifest.title),
                "title = " + toml_text(fmt::format("{} ({})", manifest.title, name)));
    replace_all(text, fmt::format("\norder = {}\n", manifest.order), "\n");
    write_file(place / name / manifest_name, text);  // last, because it is what makes the folder a technique

    if (const Path watched = fs::weakly_canonical(place); std::ranges::count(places_, watched) == 0)
        places_.push_back(watched);
    scan(false);
    return name;
}

}  // namespace doflab
