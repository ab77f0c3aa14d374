#include "course/exercise.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "course/course.hpp"
#include "course/exercise_views.hpp"
#include "course/markdown.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"
#include "scoring/faults.hpp"
#include "settings/toml_table.hpp"
#include "stored/open.hpp"
#include "techniques/manifest/values.hpp"

namespace doflab {
namespace {

bool is_exercise(const Path& folder) {
    std::error_code ignored;
    return std::filesystem::exists(folder / exercise_name, ignored);
}

std::string id_of_folder(const Path& folder) {
    return id_of_name(to_text(folder.filename()));
}

std::optional<double> number_at(const TomlNode& table, std::string_view key) {
    return table.find(key) != nullptr ? std::optional(table.at(key).as_number()) : std::nullopt;
}

Technique read_workings(const TomlNode& root, const Exercise& exercise) {
    TomlNode workings = root;
    std::erase_if(workings.children, [](const TomlNode& node) {
        return node.key != "parameters" && node.key != "constants" && node.key != "passes";
    });
    Technique technique = read_technique(workings, exercise.folder, exercise.id);
    if (std::ranges::count(technique.passes, "answer.frag", &Pass::shader) == 0)
        root.reject("at least one of the [[passes]] must have shader = \"answer.frag\"");
    for (Pass& pass : technique.passes) {
        if (pass.shader != "answer.frag") continue;
        pass.shader = exercise.answer_name();
        pass.is_answer = true;
        // Or an answer that writes nothing could show what an earlier one left in that memory.
        for (BufferDeclaration& write : pass.writes) write.cleared = true;
    }
    return technique;
}

Settings read_values(const TomlNode& table, std::string_view key, const Technique& technique) {
    Settings settings;
    for (const TomlNode& entry : table.list(key, TomlNode::Kind::table)) {
        const Parameter* parameter = technique.find_parameter(entry.key);
        if (parameter == nullptr) entry.reject("there is no parameter " + entry.key);
        try {
            settings[parameter->declaration.key] = parameter->declaration.check(entry.as_value());
        } catch (const UsageError& error) {
            entry.reject(error.what());
        }
    }
    return settings;
}

/// The buffer that a check names, which must come from the answer or after it; by default the last pass's first.
std::string read_checked_buffer(const TomlNode& table, const Technique& technique) {
    std::vector<std::string> names;
    for (auto pass = std::ranges::find(technique.passes, true, &Pass::is_answer); pass != technique.passes.end();
         ++pass) {
        for (const BufferDeclaration& write : pass->writes) names.push_back(write.name);
    }
    return names[manifest::index_among(table, "buffer", technique.passes.back().writes[0].name.c_str(), names)];
}

std::string read_words(const TomlNode& text, const Path& folder) {
    const std::string& words = text.as_text();
    try {
        check_markdown(words, folder);
    } catch (const Error& error) {
        text.reject(error.what());
    }
    return words;
}

ExerciseCheck read_check(const TomlNode& table, Exercise& exercise) {
    table.allow_only({"name", "measure", "view", "set", "blur", "threshold", "message", "buffer", "weight"});
    std::vector<std::string> measures{"pixels", "shape", "psnr", "reads"};
    const std::size_t plain_measures = measures.size();
    for (const Fault& fault : faults()) measures.emplace_back(fault.name);
    const auto measure = static_cast<std::size_t>(manifest::index_among(table, "measure", "pixels", measures));
    using enum ExerciseCheck::Kind;
    ExerciseCheck check{.name = table.text("name", measures[measure]),
                        .kind = std::array{pixels, shape, psnr, reads, fault}.at(std::min(measure, plain_measures)),
                        .fault = measure >= plain_measures ? &faults()[measure - plain_measures] : nullptr,
                        .threshold = number_at(table, "threshold"),
                        .message = table.text("message"),
                        .weight = number_at(table, "weight").value_or(1)};
    if (!(check.weight > 0 && check.weight <= 1000))
        table.at("weight").reject("a weight must be over 0, and up to 1000");
    const std::string buffer = read_checked_buffer(table, exercise.technique);
    const Pass& last = exercise.technique.passes.back();
    if (check.kind == reads && (!last.is_answer || buffer != last.writes[0].name))
        table.reject("reads are counted in the last pass, which must run the answer");
    if ((check.kind == psnr || check.kind == reads) && !check.threshold) table.reject("this measure needs a threshold");
    if (std::ranges::count(exercise.checks, check.name, &ExerciseCheck::name) > 0)
        table.reject("there is a check named " + check.name + " already");
    const std::vector<std::string> known = exercise_view_names();
    const char* usual_view = check.kind == pixels ? "noise" : check.kind == shape ? "far_light" : "scene";
    const std::string& view = known[manifest::index_among(table, "view", usual_view, known)];
    if (check.kind == psnr && view != "scene") table.reject("only the view named scene has a real lens's picture");
    const double blur_px = number_at(table, "blur").value_or(fault_blur_px);
    if (!(blur_px >= 6 && blur_px <= 12)) table.at("blur").reject("blur must be from 6 to 12 pixels");
    const bool has_view = table.find("view") != nullptr;
    if (check.fault != nullptr && has_view && std::ranges::count(check.fault->views, view) == 0)
        table.at("view").reject("this measure's views are " + join(check.fault->views, ", "));
    for (const std::string& name : check.fault != nullptr && !has_view ? check.fault->views : std::vector{view}) {
        const Trial trial{name, read_values(table, "set", exercise.technique), blur_px, 0, buffer};
        auto found = std::ranges::find(exercise.trials, trial);
        if (found == exercise.trials.end()) found = exercise.trials.insert(found, trial);
        check.trials.push_back(found - exercise.trials.begin());
    }
    return check;
}

std::vector<KnownSlip> read_slips(const Path& file) {
    std::vector<KnownSlip> slips;
    if (!std::filesystem::exists(file)) return slips;
    const TomlNode root = read_toml(file);
    root.allow_only({"format", "slips"});
    for (const TomlNode& table : root.list("slips", TomlNode::Kind::array)) {
        table.allow_only({"replace", "message", "fails"});
        slips.push_back({table.place, table.texts("replace"), table.text("message"), table.text("fails")});
        if (slips.back().replace.size() % 2 != 0)
            table.at("replace").reject("replace takes pairs: the solution's text, and what takes its place");
    }
    return slips;
}

}  // namespace

std::string ExerciseCheck::title() const {
    if (fault != nullptr && name.starts_with(fault->name))
        return fault->title + name.substr(std::string_view(fault->name).size());
    return name == "pixels"  ? "every pixel is as wanted"
           : name == "shape" ? "a light takes the wanted shape"
           : name == "psnr"  ? "it is near the real lens"
           : name == "reads" ? "it takes few reads"
                             : name;
}

const BufferDeclaration& Exercise::checked_buffer(std::size_t trial) const {
    for (const Pass& pass : technique.passes) {
        const auto found = std::ranges::find(pass.writes, trials.at(trial).buffer, &BufferDeclaration::name);
        if (found != pass.writes.end()) return *found;
    }
    return technique.passes.back().writes[0];
}

const Pass& Exercise::answer_pass(std::size_t trial) const {
    const Pass* latest = &technique.passes.front();
    for (const Pass& pass : technique.passes) {
        if (pass.is_answer) latest = &pass;
        if (std::ranges::count(pass.writes, trials.at(trial).buffer, &BufferDeclaration::name) > 0) break;
    }
    return *latest;
}

std::string Exercise::answer_with(const KnownSlip& slip) const {
    std::string answer = solution;
    for (std::size_t i = 0; i < slip.replace.size(); i += 2) {
        const std::size_t at = answer.find(slip.replace[i]);
        if (at == std::string::npos) fail("{}: the solution does not hold \"{:.80}\"", slip.place, slip.replace[i]);
        answer.replace(at, slip.replace[i].size(), slip.replace[i + 1]);
    }
    return answer;
}

Exercise read_exercise(const Path& folder) {
    const TomlNode root = read_stored_exercise(folder / exercise_name);
    root.allow_only({"format", "title", "order", "task", "hints", "scene", "near_miss", "shown", "parameters",
                     "constants", "passes", "checks"});
    Exercise exercise{
        .id = id_of_folder(folder),
        .folder = folder,
        .title = root.at("title").as_text(),
        .task = read_words(root.at("task"), folder),
        .starter = read_text(folder / "starter.frag"),
        .solution = std::filesystem::exists(folder / "solution.frag") ? read_text(folder / "solution.frag") : "",
        .scene = root.text("scene").empty() ? "" : absolute_setting(key::input::scene, root.text("scene"), folder),
        .slips = read_slips(folder / "slips.toml")};
    if (const TomlNode* hints = root.find("hints"); hints != nullptr && hints->kind == TomlNode::Kind::value) {
        exercise.hints = {read_words(*hints, folder)};
    } else {
        for (const TomlNode& hint : root.list("hints", TomlNode::Kind::array))
            exercise.hints.push_back(read_words(hint, folder));
    }
    exercise.near_miss = number_at(root, "near_miss").value_or(exercise.near_miss);
    if (!(exercise.near_miss >= 0 && exercise.near_miss <= 0.9))
        root.at("near_miss").reject("near_miss must be from 0 to 0.9");
    exercise.technique = read_workings(root, exercise);
    exercise.trials.push_back({"scene", read_values(root, "shown", exercise.technique), fault_blur_px, 0,
                               exercise.technique.passes.back().writes[0].name});
    for (const TomlNode& table : root.list("checks", TomlNode::Kind::array))
        exercise.checks.push_back(read_check(table, exercise));
    if (exercise.checks.empty()) root.reject("an exercise needs at least one [[checks]]");
    return exercise;
}

std::vector<Path> exercises_in(const Path& place) {
    std::vector<Path> folders = list_folder(place);
    std::erase_if(folders, [](const Path& folder) { return !is_exercise(folder); });
    return folders;
}

std::vector<Path> exercise_folders() {
    std::vector<std::pair<double, Path>> bundled;
    for (const Path& folder : exercises_in(data_folder() / "assets/exercises"))
        bundled.emplace_back(number_at(read_toml(folder / exercise_name), "order").value_or(0), folder);
    std::ranges::sort(bundled);
    std::vector<Path> folders;
    folders.reserve(bundled.size());
    for (const auto& [order, folder] : bundled) folders.push_back(folder);
    for (const Path& own : exercises_in(platform::user_data_folder() / "exercises")) {
        const auto namesake = std::ranges::find(folders, id_of_folder(own), id_of_folder);
        (namesake != folders.end() ? *namesake : folders.emplace_back()) = own;
    }
    return folders;
}

std::optional<Exercise> find_original(const Exercise& handed_out) {
    for (const Path& place : {std::filesystem::current_path(), platform::user_data_folder() / "exercises",
                              data_folder() / "assets/exercises"}) {
        for (const Path& folder : exercises_in(place)) {
            if (id_of_folder(folder) == handed_out.id && std::filesystem::exists(folder / "solution.frag") &&
                read_text(folder / exercise_name) == read_text(handed_out.folder / exercise_name))
                return read_exercise(folder);
        }
    }
    return std::nullopt;
}

Path exercise_folder(const std::string& name) {
    Path path = std::filesystem::weakly_canonical(std::filesystem::absolute(to_path(name)) / ".");
    if (!path.has_filename()) path = path.parent_path();
    if (lower_case(to_text(path.filename())) == exercise_name) path = path.parent_path();
    if (is_exercise(path)) return path;
    std::vector<std::string> ids;
    for (const Path& folder : exercise_folders()) {
        if (ids.emplace_back(id_of_folder(folder)) == id_of_name(name)) return folder.lexically_normal();
    }
    fail<UsageError>("there is no exercise {:.80}, nor a folder of that name with an {}. Did you mean {}?", name,
                     exercise_name, nearest_name(name, ids));
}

std::vector<Exercise> read_exercises(const std::string& names) {
    std::vector<Exercise> exercises;
    for (const std::string& name : split(names, ',')) {
        std::vector<Path> folders = lower_case(name) == "all" ? exercise_folders() : exercises_in(to_path(name));
        if (is_course(to_path(name))) {
            const auto course = open_course(to_path(name));
            folders.clear();
            for (const CourseEntry& entry : course->entries) {
                if (entry.is_exercise()) folders.push_back(entry.exercise);
            }
            if (folders.empty()) fail("{}: the course has no exercises", name);
        }
        if (folders.empty()) folders = {to_path(name)};
        for (const Path& folder : folders) {
            Exercise exercise = read_exercise(exercise_folder(to_text(folder)));
            if (std::ranges::count(exercises, exercise.id, &Exercise::id) > 0)
                fail<UsageError>("the exercise {} is named twice", exercise.id);
            exercises.push_back(std::move(exercise));
        }
    }
    return exercises;
}

}  // namespace doflab
