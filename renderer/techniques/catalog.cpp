#include "techniques/catalog.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/names.hpp"
#include "platform/data_folder.hpp"
#include "techniques/parameter_files.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

Path whole_path(const Path& place) {
    const Path whole = fs::weakly_canonical(fs::absolute(place) / ".");
    return whole.has_filename() ? whole : whole.parent_path();
}

/// Those that hold a file of that name.
std::vector<Path> folders_with(const Path& place, const char* file) {
    std::error_code ignored;
    if (fs::exists(place / file, ignored)) return {place};
    std::vector<Path> folders = list_folder(place);
    std::erase_if(folders, [&](const Path& folder) { return !fs::exists(folder / file, ignored); });
    return folders;
}

/// Panes that show a picture count on `none` to do nothing.
bool is_name_taken(const Technique& technique) {
    return technique.id == "none" || std::ranges::any_of(technique.parameters, [](const Parameter& parameter) {
               return core_schema().find(parameter.declaration.key) != nullptr;
           });
}

/// One of doflab's techniques under another id.
std::shared_ptr<LoadedTechnique> read_as(const Path& folder, const std::string& id) {
    return std::make_shared<LoadedTechnique>(read_technique(read_toml(folder / manifest_name), folder, id),
                                             glsl::FileTexts(), true);
}

/// Others can share a lens's draws, but two lenses cannot.
void check_draws(const Techniques& chain) {
    const Technique* lens = nullptr;
    for (const auto& loaded : chain) {
        const Technique& technique = loaded->manifest;
        if (!technique.must_draw() || !is_through_lens(technique.draws->from)) continue;
        if (lens != nullptr)
            fail<UsageError>(
                "{} draws the scene itself through a lens, and so does {}; a stack can have only one of them",
                technique.id, lens->id);
        lens = &technique;
    }
}

}  // namespace

Catalog::Catalog(std::vector<Path> places) : places_(std::move(places)) {
    places_.insert(places_.begin(), data_folder() / "shaders/techniques");
    for (Path& place : places_) place = whole_path(place);
    scan(false);
}

bool Catalog::reload_changed() {
    return scan(true);
}

void Catalog::add_place(const Path& place) {
    if (std::ranges::count(places_, whole_path(place)) == 0) places_.push_back(whole_path(place));
    scan(false);
}

void Catalog::set_course_place(const Path& place) {
    std::erase(places_, std::exchange(course_place_, {}));
    if (!place.empty() && std::ranges::count(places_, whole_path(place)) == 0)
        places_.push_back(course_place_ = whole_path(place));
    scan(false);
}

bool Catalog::scan(bool compile) {
    std::vector<Folder> found;
    bool changed = scan_effects();
    for (const Path& place : places_) {
        for (const Path& path : folders_with(place, manifest_name)) {
            if (std::ranges::count(found, path, &Folder::path) > 0) continue;
            const auto known = std::ranges::find(folders_, path, &Folder::path);
            found.push_back(known != folders_.end() ? *known : Folder{path, place == places_.front()});
            changed = load_if_changed(found.back(), compile) || changed;
        }
    }
    if (!changed && found.size() == folders_.size()) return false;
    folders_ = std::move(found);
    list_techniques();
    return true;
}

/// A later effect takes the place of an earlier one of its name.
bool Catalog::scan_effects() {
    std::vector<Path> folders = folders_with(data_folder() / "shaders/effects", effect_file_name);
    for (const Path& place : places_)
        std::ranges::copy(folders_with(place, effect_file_name), std::back_inserter(folders));
    std::map<Path, std::uint64_t> stamps;
    for (const Path& folder : folders) stamps[folder] = stamp_of(folder / effect_file_name);
    if (std::exchange(effect_stamps_, stamps) == stamps) return false;
    effects_.clear();
    effect_problems_.clear();
    for (const Path& folder : folders) {
        try {
            Effect effect = read_effect(folder);
            std::erase_if(effects_, [&](const Effect& other) { return other.id == effect.id; });
            effects_.push_back(std::move(effect));
        } catch (const Error& error) {
            effect_problems_[folder] = error.what();
        }
    }
    std::ranges::stable_sort(effects_, {}, &Effect::place);
    return true;
}

const Effect* Catalog::find_effect(std::string_view id) const {
    const auto found = std::ranges::find(effects_, id_of_name(id), &Effect::id);
    return found == effects_.end() ? nullptr : &*found;
}

const Effect& Catalog::effect(std::string_view id) const {
    if (const Effect* found = find_effect(id)) return *found;
    for (const auto& [folder, problem] : effect_problems_) {
        if (id_of_name(to_text(folder.filename())) == id_of_name(id)) throw Error(problem);
    }
    std::vector<std::string> known(effects_.size());
    std::ranges::transform(effects_, known.begin(), &Effect::id);
    fail<UsageError>("there is no effect \"{:.80}\". Did you mean {}? There are: {}", id, nearest_name(id, known),
                     join(known, ", "));
}

std::string Catalog::truth_of(std::string_view effect_id) const {
    const Effect* found = find_effect(effect_id);
    if (found == nullptr) return "";
    // A user's folder may take the name of one of doflab's truths, but does not become the truth by that.
    return found->folder.parent_path() == data_folder() / "shaders/effects" ? bundled_id(found->truth) : found->truth;
}

std::uint64_t Catalog::stamp_of(const Path& file) const {
    if (const auto text = unsaved_.find(file); text != unsaved_.end()) return Hash().add_text(text->second).value();
    return file_stamp(file);
}

bool Catalog::load_if_changed(Folder& folder, bool compile) const {
    std::map<Path, std::uint64_t> stamps;
    const auto watch = [&](const Path& file) {
        if (!stamps.contains(file) && !to_text(file.filename()).starts_with('.')) stamps[file] = stamp_of(file);
    };
    std::ranges::for_each(list_folder(folder.path), watch);
    for (const auto& [file, stamp] : folder.stamps) watch(file);
    if (stamps == folder.stamps) return false;
    folder.problem.clear();
    try {
        const auto manifest = unsaved_.find(folder.path / manifest_name);
        auto loaded = std::make_shared<LoadedTechnique>(
            read_technique(folder.path, manifest != unsaved_.end() ? std::optional(manifest->second) : std::nullopt),
            unsaved_, folder.bundled);
        std::ranges::for_each(loaded->files(), watch);  // before compiling, which takes long enough for another save
        if (compile) loaded->compile();
        folder.technique = std::move(loaded);
    } catch (const Error& error) {
        folder.problem = error.what();
    } catch (const fs::filesystem_error& error) {
        folder.problem = fmt::format("{}: {}", to_text(folder.path), error.code().message());
    }
    folder.stamps = std::move(stamps);
    return true;
}

void Catalog::list_broken_folders() {
    lists_broken_ = true;
    list_techniques();
}

void Catalog::add_stand_ins() {
    for (const Folder& folder : folders_) {
        if (folder.bundled || !problems_.contains(folder.path) || std::ranges::count(techniques_, folder.technique) > 0)
            continue;
        const std::string name = to_text(folder.path.filename());
        Technique manifest{.id = id_of_name(name),
                           .folder = folder.path,
                           .title = name + " (does not load)",
                           .summary = "Open its code to mend it.",
                           .effect = "",
                           .family = no_family,
                           .imitates_lens = false};
        std::ranges::replace(manifest.id, '+', '_');
        while (find(manifest.id)) manifest.id += "_broken";
        const auto& stand_in = techniques_.emplace_back(std::make_shared<LoadedTechnique>(std::move(manifest)));
        stand_in->refusal = problems_.at(folder.path);
        stand_in->is_stand_in = true;
    }
}

void Catalog::list_techniques() {
    techniques_.clear();
    problems_ = effect_problems_;
    displaced_.clear();
    for (const Folder& folder : folders_) {
        if (!folder.problem.empty()) problems_[folder.path] = folder.problem;
        if (!folder.technique) continue;
        const Technique& manifest = folder.technique->manifest;
        try {
            if (!manifest.effect.empty()) effect(manifest.effect);
        } catch (const Error& error) {
            problems_[folder.path] = fmt::format("{}: {}", to_text(folder.path / manifest_name), error.what());
            continue;
        }
        const auto other = find(manifest.id);
        if ((other && !other->is_bundled) || (!folder.bundled && is_name_taken(manifest))) {
            problems_[folder.path] =
                fmt::format("{}: the name {} is taken; rename the folder", to_text(folder.path), manifest.id);
            continue;
        }
        if (other)
            *std::ranges::find(techniques_, other) =
                read_as(other->manifest.folder, displaced_[manifest.id] = "doflab_" + manifest.id);
        techniques_.push_back(folder.technique);
    }
    if (lists_broken_) add_stand_ins();
    std::ranges::stable_sort(techniques_, {}, [](const auto& technique) { return technique->manifest.order; });
    schema_ = core_schema();
    for (const auto& technique : techniques_) {
        for (const Parameter& parameter : technique->manifest.parameters) schema_.add(parameter.declaration);
    }
    for (const auto& [folder, problem] : problems_) {
        const std::string id = id_of_name(to_text(folder.filename()));
        if (const auto listed = find(id); !listed || listed->is_stand_in) schema_.add_broken(id, problem);
    }
    ++generation_;
}

std::string Catalog::bundled_id(const std::string& id) const {
    return displaced_.contains(id) ? displaced_.at(id) : id;
}

std::vector<std::string> Catalog::notices() const {
    std::vector<std::string> lines;
    lines.reserve(displaced_.size());
    for (const auto& [id, bundled] : displaced_)
        lines.push_back(fmt::format("{} is your own technique, in {}. doflab's is now {}", id,
                                    to_text(find(id)->manifest.folder), bundled));
    return lines;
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
        std::ranges::find(techniques_, id_of_name(id), [](const auto& technique) { return technique->manifest.id; });
    return found == techniques_.end() ? nullptr : *found;
}

Techniques Catalog::chain(std::string_view ids) const {
    Techniques found;
    const std::vector<std::string> parts = split(ids, '+');
    for (const std::string& id : parts) {
        if (found.emplace_back(find(id))) continue;
        for (const auto& [folder, problem] : problems_) {
            if (id_of_name(to_text(folder.filename())) == id_of_name(id)) throw Error(problem);
        }
        std::vector<std::string> known;
        known.reserve(techniques_.size());
        for (const auto& technique : techniques_) known.push_back(technique->manifest.id);
        fail<UsageError>("there is no technique \"{:.80}\". Did you mean {}? `doflab list` shows them all", id,
                         nearest_name(id, known));
    }
    check_draws(found);
    return found;
}

Techniques Catalog::chain_to_run(std::string_view ids) const {
    Techniques stack = chain(ids);
    const auto works_on = [](const auto& technique) { return technique->manifest.works_on; };
    if (const auto first = std::ranges::find(stack, WorksOn::light_to_screen, works_on); first != stack.end()) {
        const auto maps_again = [&](const auto& technique) { return works_on(technique) == WorksOn::light_to_screen; };
        stack.erase(std::remove_if(first + 1, stack.end(), maps_again), stack.end());
    } else if (const auto needs_it = std::ranges::find(stack, WorksOn::screen, works_on); needs_it != stack.end()) {
        stack.insert(needs_it, chain(bundled_id(usual_tone_map)).front());
    }
    // What shares a lens's draws runs on each of them, and so before the lens takes their mean.
    const auto must_draw = [](const auto& technique) { return technique->manifest.must_draw(); };
    const auto lens = std::ranges::find_if(stack, [&](const auto& technique) {
        return must_draw(technique) && is_through_lens(technique->manifest.draws->from);
    });
    if (lens != stack.end()) std::rotate(lens, lens + 1, std::stable_partition(lens + 1, stack.end(), must_draw));
    return stack;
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

std::vector<std::string> Catalog::comparable_ids(std::string_view effect_id) const {
    const std::string& wanted = effect(effect_id).id;
    std::vector<std::string> ids;
    for (const auto& technique : techniques_) {
        const Technique& manifest = technique->manifest;
        const bool is_meant = wanted == usual_effect ? manifest.imitates_lens : manifest.id != truth_of(wanted);
        if (manifest.effect == wanted && is_meant) ids.push_back(manifest.id);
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

}  // namespace doflab
