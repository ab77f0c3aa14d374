#include "course/submissions.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "course/answer_choice.hpp"
#include "course/class_layout.hpp"

namespace doflab {
namespace {

/// Tells Blackboard's user names from the assignment's title before them, though both may hold a _.
class BlackboardNames {
public:
    void note(const SiteName& name, const ClassFile& file) {
        if (!common_) common_ = name.name;
        common_->erase(std::ranges::mismatch(*common_, name.name).in1, common_->end());
        if (!name.own_name.empty()) return;
        // Each attempt's receipt starts "Name: Ada Example (ada)". Without it, what all names start with is the title.
        const std::string receipt = file.text_or_nothing();
        const std::string line = receipt.substr(0, receipt.find('\n'));
        const std::size_t colon = line.find(':');
        const std::size_t open = line.rfind('(');
        if (open == std::string::npos || colon > open || !line.ends_with(')')) return;
        const std::string user = line.substr(open + 1, line.size() - open - 2);
        if (name.name.ends_with("_" + user))
            receipts_[name.name] = {.name = std::string(trimmed(line.substr(colon + 1, open - colon - 1))),
                                    .number = user};
    }

    Student student(const std::string& title_and_user) const {
        if (const auto found = receipts_.find(title_and_user); found != receipts_.end()) return found->second;
        const std::string user = title_and_user.substr(common_.value_or("").rfind('_') + 1);
        return {.name = user, .number = user};
    }

private:
    std::optional<std::string> common_;
    std::map<std::string, Student> receipts_;
};

/// Sorts a class's files by student, for one layout.
class Sorter {
public:
    Sorter(const std::vector<ClassFile>& files, ClassLayout layout, const std::vector<std::string>& known)
        : layout_(layout), known_(known) {
        for (const ClassFile& file : files) {
            if (file.is_work() && file.parts.size() >= layout.depth) homes_.insert(home_of(file));
            if (const std::optional<SiteName> name = site_name(file); name && layout.site == Site::blackboard)
                blackboard_.note(*name, file);
        }
        for (const ClassFile& file : files) place(file);
    }

    struct Pile {
        Student student;
        std::vector<OwnFile> files;
    };
    std::map<std::string, Pile> piles;  // by the student's number, or else their name
    std::vector<Unmarked> nobodys;

private:
    /// The folders around the student.
    std::vector<std::string> home_of(const ClassFile& file) const {
        return {file.parts.begin(),
                file.parts.begin() + std::max<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(layout_.depth) - 1, 0)};
    }

    std::optional<SiteName> site_name(const ClassFile& file) const {
        if (!layout_.site || file.parts.size() < layout_.depth) return std::nullopt;
        return read_site_name(*layout_.site, file.parts[layout_.depth - 1]);
    }

    void place(const ClassFile& file) {
        const std::size_t depth = layout_.depth;
        if (depth == 0) return piles[""].files.push_back({&file, file.parts});
        const auto disown = [&](const char* why) {
            if (file.is_work()) nobodys.push_back({file.path(), file.problem.empty() ? why : file.problem});
        };
        if (file.parts.size() < depth || std::ranges::count(file.parts, "..") > 0)
            return disown("it lies outside the students' folders");
        OwnFile own{&file, {file.parts.begin() + static_cast<std::ptrdiff_t>(depth), file.parts.end()}};
        for (const std::string& folder : home_of(file)) {
            if (const NameReading reading = read_name(folder, known_); !reading.exercise.empty())
                own.folder_exercise = reading.exercise;
        }
        Student student;
        if (const std::optional<SiteName> name = site_name(file)) {
            student =
                layout_.site == Site::blackboard ? blackboard_.student(name->name) : Student{name->name, name->number};
            student.label = name->name;
            own.attempt = name->attempt;
            own.upload = name->upload;
            if (!name->own_name.empty() || own.parts.empty()) own.parts.insert(own.parts.begin(), name->own_name);
        } else if (is_loose_at(file, depth)) {
            // It is named after its student, as in bob.frag, bob_gather.frag or bob.zip.
            if (!file.is_work() && !file.is_folder) return;
            student.label = student.name = read_owner(file, depth, known_).rest;
            if (student.name.empty()) return disown("neither its name nor its folder says whose it is");
            own.parts.insert(own.parts.begin(), file.parts[depth - 1]);
        } else {
            if (!homes_.empty() && !homes_.contains(home_of(file))) return;
            student.label = student.name = file.parts[depth - 1];
            if (own.parts.empty()) own.parts.emplace_back();
        }
        const std::string key = student.number.empty() ? "name " + student.name : "number " + student.number;
        piles.try_emplace(key, Pile{std::move(student)}).first->second.files.push_back(std::move(own));
    }

    ClassLayout layout_;
    const std::vector<std::string>& known_;
    std::set<std::vector<std::string>> homes_;  // those with any work in them
    BlackboardNames blackboard_;
};

bool is_misnamed_shader(const ClassFile& file, const std::vector<std::string>& exercises) {
    return !file.is_work() && !read_name(file.parts.back(), exercises).exercise.empty() &&
           file.text_or_nothing().find("void main") != std::string::npos;
}

std::string described(const std::vector<ClassFile>& files, const ClassLayout& layout,
                      const std::vector<std::string>& known) {
    constexpr std::size_t most_named = 6;
    const Sorter sorter(files, layout, known);
    std::vector<std::string> names;
    for (const auto& [key, pile] : sorter.piles) {
        if (names.size() < most_named) names.push_back(pile.student.name);
    }
    return fmt::format("  --students {:<12} {} student{}: {}{}", layout.option(), sorter.piles.size(),
                       sorter.piles.size() == 1 ? "" : "s", join(names, ", "),
                       sorter.piles.size() > most_named ? ", …" : "");
}

void name_and_sort(std::vector<Student>& students, const Path& source) {
    std::map<std::string, int> namesakes;
    for (const Student& student : students) ++namesakes[student.name];
    for (Student& student : students) {
        if (namesakes[student.name] > 1 && !student.number.empty()) student.name += " (" + student.number + ")";
        if (student.name.empty())
            student.label = student.name = to_text(std::filesystem::weakly_canonical(source).stem());
    }
    std::ranges::stable_sort(students, {}, &Student::name);
}

}  // namespace

Submissions find_submissions(const Path& source, const ClassRequest& request) {
    std::vector<std::string> known = request.exercises;
    known.insert(known.end(), request.other_exercises.begin(), request.other_exercises.end());
    if (!std::filesystem::is_directory(source) &&
        (extension_of(source) != ".zip" || !std::filesystem::exists(source))) {
        if (is_archive_name(to_text(source)) && extension_of(source) != ".zip")
            fail("{}: of all archives, only a zip can be opened. Unpack it, and give its folder", to_text(source));
        const ClassFile file{.parts = {to_text(source.filename())},
                             .read = [text = read_text(source)] { return std::string(text); }};
        Student student{.name = to_text(source.stem()), .label = to_text(source.stem())};
        if (request.exercises.size() == 1) {
            student.answers[request.exercises[0]] = file;
        } else {
            choose_answers(student, {{&file, file.parts}}, request, known);
        }
        return {.students = {student}};
    }
    std::vector<ClassFile> files = class_files(source, request.left_out);
    for (ClassFile& file : files) {
        if (is_misnamed_shader(file, request.exercises))
            file.problem = "it seems to be a shader, but its name does not end with .frag";
    }
    const std::vector<ClassLayout> layouts =
        request.layout.empty() ? likely_layouts(files, known) : std::vector{named_layout(request.layout, files)};
    if (layouts.size() > 1)
        fail("{}: this class can be read in two ways. Add the option for the one that is meant:\n{}\n{}",
             to_text(source), described(files, layouts[0], known), described(files, layouts[1], known));
    Sorter sorter(files, layouts[0], known);
    if (layouts[0].depth == 0) sorter.piles[""];
    if (sorter.piles.empty())
        fail("{}: it holds no student's folder, and no .frag file with a student's name", to_text(source));
    Submissions found{.site = layouts[0].site, .nobodys = std::move(sorter.nobodys)};
    for (auto& [key, pile] : sorter.piles) {
        choose_answers(pile.student, pile.files, request, known);
        found.students.push_back(std::move(pile.student));
    }
    name_and_sort(found.students, source);
    return found;
}

}  // namespace doflab
