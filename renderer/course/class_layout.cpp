#include "course/class_layout.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/names.hpp"

namespace doflab {
namespace {

constexpr std::size_t deepest_students = 8;

using Files = std::vector<const ClassFile*>;

/// A folder or a file at the depth that is being looked at, with all that is in it.
struct Entry {
    std::string name;
    NameReading reading;
    bool is_loose = false;
    bool is_folder = false;  // or a zip
    bool has_work = false;
    std::set<std::string> exercises;  // that its shaders are named for
    Files files;
};

/// What has been made of some files.
struct Guess {
    ClassLayout layout;
    std::optional<ClassLayout> rival;
    std::size_t students = 0;  // who answer one and the same exercise, and whose names could be people's
    bool is_vague = false;     // they are only loose files that name no exercise
    std::string first_name;
};

/// What a folder, a zip or a loose shader is called, without its ending.
std::string stem_at(const ClassFile& file, std::size_t depth) {
    const std::string& name = file.parts[depth - 1];
    if (!is_loose_at(file, depth)) return name;
    const std::optional<ShaderName> shader = shader_name(name);
    const std::string stem = shader ? shader->stem : name.substr(0, name.rfind('.'));
    return lower_case(stem).ends_with(".tar") ? stem.substr(0, stem.size() - 4) : stem;
}

Guess in_doubt(Guess guess, const Guess& other) {
    guess.rival = other.layout;
    return guess;
}

class Surveyor {
public:
    explicit Surveyor(const std::vector<std::string>& exercises) : exercises_(exercises) {}

    Guess guess(const Files& files, std::size_t depth) const {
        std::vector<Entry> entries = entries_at(files, depth);
        Guess plain = plain_guess(entries, depth);
        if (std::optional<Guess> by_site = site_guess(entries, plain)) return *by_site;
        const bool has_absentees = std::ranges::any_of(entries, [](const Entry& entry) {
            return entry.is_folder && !entry.has_work && !names_nobody(entry.reading);
        });
        const bool has_strays = std::ranges::any_of(entries, is_stray);
        std::erase_if(entries, [](const Entry& entry) { return !entry.has_work || is_stray(entry); });
        if (depth == deepest_students) return plain;
        Guess found = entries.size() == 1 ? one_or_its_contents(entries[0], plain, has_absentees)
                                          : these_or_their_contents(entries, plain);
        // Such as tint.frag beside old/tint.frag, or two attempts.
        const auto is_attempt = [](const Entry& entry) { return attempt_in(entry.name) > 0; };
        if (found.students == 0 && !found.rival && !found.layout.site &&
            (has_strays || (!entries.empty() && std::ranges::all_of(entries, is_attempt))))
            return {.layout = {.depth = depth - 1}};
        return found;
    }

private:
    /// Such as a starter or a solution that lies beside the students.
    static bool is_stray(const Entry& entry) {
        return entry.has_work && !entry.is_folder && !entry.reading.exercise.empty() && entry.reading.rest.empty();
    }

    /// Whether the names within could be those of other people than the entry's.
    static bool holds_others(const Entry& entry, const Guess& inner) {
        return inner.students > 1 ||
               (inner.students == 1 &&
                lower_case(inner.first_name).find(lower_case(entry.reading.rest)) == std::string::npos);
    }

    std::vector<Entry> entries_at(const Files& files, std::size_t depth) const {
        std::map<std::vector<std::string>, Entry> found;
        for (const ClassFile* file : files) {
            if (file->parts.size() < depth) continue;
            Entry& entry = found[{file->parts.begin(), file->parts.begin() + static_cast<std::ptrdiff_t>(depth)}];
            if (entry.files.empty()) {
                entry.name = file->parts[depth - 1];
                entry.reading = read_owner(*file, depth, exercises_);
                entry.is_loose = is_loose_at(*file, depth);
            }
            entry.is_folder = entry.is_folder || file->is_folder || file->parts.size() > depth;
            entry.has_work = entry.has_work || file->is_work();
            if (file->is_shader())
                entry.exercises.insert(read_name(stem_at(*file, file->parts.size()), exercises_).exercise);
            entry.files.push_back(file);
        }
        std::vector<Entry> entries;
        entries.reserve(found.size());
        for (auto& [path, entry] : found) entries.push_back(std::move(entry));
        return entries;
    }

    static Guess plain_guess(const std::vector<Entry>& entries, std::size_t depth) {
        std::map<std::string, std::set<std::string>> names;  // by exercise
        Guess guess{.layout = {.depth = depth}, .is_vague = true};
        bool any_named = false;
        for (const Entry& entry : entries) {
            const bool is_named =
                std::ranges::any_of(entry.exercises, [](const std::string& id) { return !id.empty(); });
            any_named = any_named || is_named;
            if (!entry.has_work || names_nobody(entry.reading)) continue;
            for (const std::string& id : entry.exercises.empty() ? std::set<std::string>{""} : entry.exercises)
                names[id].insert(entry.reading.rest);
            guess.is_vague = guess.is_vague && !entry.is_folder && !is_named;
        }
        // Beside answers that are named as such, other shaders are helpers.
        if (any_named) names.erase("");
        for (const auto& [id, those] : names) {
            if (those.size() > guess.students) guess.first_name = *those.begin();
            guess.students = std::max(guess.students, those.size());
        }
        return guess;
    }

    /// Canvas's form is only words and numbers, which a lecturer's own names may be too.
    std::optional<Guess> canvas_guess(const std::vector<SiteName>& names, const Guess& plain) const {
        std::map<std::string, std::string> name_by_number;
        std::set<std::string> uploads;
        std::set<std::pair<std::string, int>> distinct_answers;
        std::size_t shaders = 0;
        for (const SiteName& name : names) {
            if (name_by_number.try_emplace(name.number, name.name).first->second != name.name ||
                (!name.upload.empty() && !uploads.insert(name.upload).second))
                return std::nullopt;
            const std::optional<ShaderName> shader = shader_name(name.own_name);
            if (!shader) continue;
            ++shaders;
            if (const NameReading reading = read_name(shader->stem, exercises_); names_nobody(reading))
                distinct_answers.emplace(shader->stem, shader->copy);
        }
        const Guess guess{.layout = {plain.layout.depth, Site::canvas}, .students = name_by_number.size()};
        return guess.students == 1 && shaders > 1 && distinct_answers.size() < shaders ? in_doubt(guess, plain) : guess;
    }

    std::optional<Guess> site_guess(const std::vector<Entry>& entries, const Guess& plain) const {
        std::map<Site, std::vector<SiteName>> names;
        std::size_t others = 0;
        for (const Entry& entry : entries) {
            const auto fits = [&](Site site) {
                std::optional<SiteName> name = read_site_name(site, entry.name);
                if (!name || (site == Site::canvas && !entry.is_loose)) return false;
                names[site].push_back(std::move(*name));
                return true;
            };
            others += std::ranges::none_of(all_sites, fits) && entry.has_work ? 1 : 0;
        }
        const auto count = [&](Site site) { return names[site].size(); };
        const Site site = std::ranges::max(all_sites, {}, count);
        if (count(site) == 0 || (site == Site::canvas && 2 * count(site) < others)) return std::nullopt;
        if (site == Site::canvas) return canvas_guess(names[site], plain);
        const Guess guess{.layout = {plain.layout.depth, site}, .students = count(site)};
        const auto tied =
            std::ranges::find_if(all_sites, [&](Site other) { return other != site && count(other) == count(site); });
        return tied == all_sites.end() ? guess : in_doubt(guess, {.layout = {plain.layout.depth, *tied}});
    }

    /// The only folder with any work is a student, or else it holds the class.
    Guess one_or_its_contents(const Entry& entry, const Guess& plain, bool has_absentees) const {
        if (!entry.is_folder) return plain;
        const std::size_t depth = plain.layout.depth;
        Guess inner = guess(entry.files, depth + 1);
        if (inner.layout.site) return inner;
        if (inner.students == 0) return plain;
        if (names_nobody(entry.reading)) return inner;
        const bool has_own_answer = std::ranges::any_of(entries_at(entry.files, depth + 1), is_stray);
        if (inner.students > 1)
            return has_absentees || has_own_answer || inner.is_vague ? in_doubt(plain, inner) : inner;
        return has_absentees || has_own_answer || inner.is_vague || !holds_others(entry, inner)
                   ? plain
                   : in_doubt(plain, inner);
    }

    /// Several folders are students, or else weeks, exercises or groups with students in them. What one student has in
    /// their own folder cannot decide that.
    Guess these_or_their_contents(const std::vector<Entry>& entries, const Guess& plain) const {
        std::size_t likely = 0;
        std::size_t sure = 0;
        std::size_t holders = 0;
        std::size_t held = 0;
        std::size_t sundries = 0;  // such as the lecturer's own folder of the exercise
        bool holds_a_class = false;
        Files inside;
        for (const Entry& entry : entries) {
            if (!entry.is_folder) continue;
            const Guess inner = guess(entry.files, plain.layout.depth + 1);
            const bool is_nobody = names_nobody(entry.reading) && !entry.is_loose;
            sure += inner.layout.site || (is_nobody && inner.students > 0) ? 1 : 0;
            likely += inner.layout.site || (inner.students > 1 && !inner.is_vague) ||
                              (inner.students > 0 && (is_nobody || names_a_group(entry.reading)))
                          ? 1
                          : 0;
            holds_a_class = holds_a_class || (is_nobody && inner.students > 1);
            holders += holds_others(entry, inner) ? 1 : 0;
            held += inner.students;
            sundries += is_nobody && inner.students == 0 ? 1 : 0;
            inside.insert(inside.end(), entry.files.begin(), entry.files.end());
        }
        const auto is_somebody = [](const Entry& entry) { return entry.is_folder || !names_nobody(entry.reading); };
        const auto candidates = static_cast<std::size_t>(std::ranges::count_if(entries, is_somebody));
        const bool is_likely = 2 * likely > candidates - sundries || holds_a_class;
        if (!is_likely && (holders < candidates || held <= candidates)) return plain;
        const Guess inner = guess(inside, plain.layout.depth + 1);
        // Students give their files like names. Sections have different people in them.
        if (!is_likely && inner.students < held) return plain;
        return sure == candidates ? inner : in_doubt(plain, inner);
    }

    const std::vector<std::string>& exercises_;
};

}  // namespace

std::string ClassLayout::option() const {
    return site ? lower_case(site_title(*site)) : std::to_string(depth);
}

bool is_loose_at(const ClassFile& file, std::size_t depth) {
    return (file.parts.size() == depth && !file.is_folder) || is_archive_name(file.parts[depth - 1]);
}

NameReading read_owner(const ClassFile& file, std::size_t depth, const std::vector<std::string>& exercises) {
    const std::string stem = stem_at(file, depth);
    NameReading reading = read_name(stem, exercises);
    if (!is_loose_at(file, depth)) return reading;
    const std::string& name = file.parts[depth - 1];
    const std::optional<ShaderName> shader = shader_name(name);
    const bool ends_with_exercise = !reading.exercise.empty() && reading.after.empty();
    if (shader && name.starts_with(stem + "-") && !ends_with_exercise && !names_nobody(reading))
        reading.rest += "-" + std::to_string(shader->copy);
    else if (reading.rest != reading.after && names_nobody({.rest = reading.after}))
        reading.rest.resize(reading.rest.size() - reading.after.size() - 1);
    return reading;
}

std::vector<ClassLayout> likely_layouts(const std::vector<ClassFile>& files,
                                        const std::vector<std::string>& exercises) {
    Files all;
    all.reserve(files.size());
    for (const ClassFile& file : files) all.push_back(&file);
    const Guess guess = Surveyor(exercises).guess(all, 1);
    if (!guess.rival) return {guess.layout};
    return {guess.layout, *guess.rival};
}

ClassLayout named_layout(const std::string& option, const std::vector<ClassFile>& files) {
    if (option.size() == 1 && option[0] >= '0' && option[0] <= '9')
        return {.depth = std::strtoul(option.c_str(), nullptr, 10)};
    const auto site =
        std::ranges::find(all_sites, lower_case(option), [](Site each) { return lower_case(site_title(each)); });
    if (site == all_sites.end())
        fail<UsageError>(
            "--students cannot be {:.40}: give moodle, canvas, blackboard, brightspace, or a depth from 0 to 9",
            option);
    for (std::size_t depth = 1; depth <= deepest_students; ++depth) {
        const auto fits = [&](const ClassFile& file) {
            return file.parts.size() >= depth && read_site_name(*site, file.parts[depth - 1]) &&
                   (*site != Site::canvas || is_loose_at(file, depth));
        };
        if (std::ranges::any_of(files, fits)) return {depth, *site};
    }
    fail("--students {}: no folder or file is named as {} names them", option, site_title(*site));
}

}  // namespace doflab
