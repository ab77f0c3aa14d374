#include "course/submissions.hpp"

#include <algorithm>
#include <memory>
#include <regex>
#include <tuple>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"
#include "course/examiner.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_file_bytes = 4 * most_answer_bytes;  // in any encoding
constexpr std::uint64_t most_own_zip_bytes = 20'000'000;        // a zip that a student handed in
constexpr std::size_t most_files = 100'000;
constexpr std::size_t longest_path = 1000;

/// A folder's path ends in "/", and it has nothing to read.
using Files = std::vector<HandedIn>;
using Bytes = std::function<std::string(std::uint64_t most)>;

bool is_litter(const std::string& path) {
    const std::vector<std::string> parts = split(path, '/');
    return path.size() > longest_path || std::ranges::any_of(parts, [](const std::string& part) {
               return part.starts_with('.') || part == "__MACOSX";
           });
}

/// Notes a file; or for a student's own zip, what is in it. That is unpacked again for each read, so none stays in
/// memory.
void add_file(Files& files, const std::string& path, const Bytes& bytes, bool may_be_zip = true) {
    if (is_litter(path)) return;
    if (files.size() > most_files) fail("there are over {} files to look through", most_files);
    if (!may_be_zip || !lower_case(path).ends_with(".zip"))
        return files.push_back({path, [bytes] { return decode_text(bytes(most_file_bytes)); }});
    const std::string folder = path.substr(0, path.size() - 4) + "/";
    files.push_back({folder});
    try {
        const std::string packed = bytes(most_own_zip_bytes);
        const ZipReader zip(packed, path);
        for (const ZipEntry& entry : zip.entries()) {
            if (entry.is_folder || entry.is_link || !entry.stays_inside() || entry.index > 1000) continue;
            add_file(
                files, folder + entry.name,
                [=](std::uint64_t most) { return ZipReader(bytes(most_own_zip_bytes), path).read(entry, most); },
                false);
        }
    } catch (const Error&) {
        return;  // that student is told that no answer was found
    }
}

Bytes bytes_of(const Path& file) {
    return [file](std::uint64_t most) {
        if (std::error_code ignored; fs::file_size(file, ignored) > most)
            fail("{}: it is over the limit of {} bytes", to_text(file.filename()), most);
        return read_file(file);
    };
}

void add_folder(Files& files, const Path& folder, const std::string& prefix) {
    for (const Path& file : list_folder(folder)) {
        const std::string path = prefix + possible_readings(to_text(file.filename())).front();
        std::error_code ignored;
        const fs::file_status status = fs::symlink_status(file, ignored);
        if (fs::is_regular_file(status)) add_file(files, path, bytes_of(file));
        if (!fs::is_directory(status) || is_litter(path)) continue;
        files.push_back({path + "/"});
        add_folder(files, file, path + "/");
    }
}

Files files_of_zip(const Path& file) {
    struct Open {
        std::string bytes;
        ZipReader zip;
        explicit Open(const Path& path) : bytes(bytes_of(path)(most_class_zip_bytes)), zip(bytes, to_text(path)) {}
    };
    const auto open = std::make_shared<Open>(file);
    std::uint64_t unpacked = 0;
    for (const ZipEntry& entry : open->zip.entries()) unpacked += std::min(entry.size, most_class_zip_bytes + 1);
    if (unpacked > most_class_zip_bytes)
        fail("{}: unpacked, it is over the limit of {} MB", to_text(file), most_class_zip_bytes / 1'000'000);
    Files files;
    for (const ZipEntry& entry : open->zip.entries()) {
        if (entry.is_link || !entry.stays_inside() || is_litter(entry.name)) continue;
        if (entry.is_folder) files.push_back({entry.name.ends_with('/') ? entry.name : entry.name + "/"});
        if (!entry.is_folder)
            add_file(files, entry.name, [open, entry](std::uint64_t most) { return open->zip.read(entry, most); });
    }
    return files;
}

/// A name with only its letters and digits, in lower case.
std::string squeezed(std::string_view name) {
    std::string letters = fold_case(name);
    std::erase_if(letters,
                  [](char letter) { return std::string_view(" _-.()").find(letter) != std::string_view::npos; });
    return letters;
}

/// A shader's file name, in its parts.
struct ShaderName {
    std::string stem;
    int copy = 0;  // as in "gather-1.frag" and "gather (2).frag", which Canvas and browsers make of a later file
};

std::optional<ShaderName> shader_name(const std::string& path) {
    static const std::regex form(R"((.*?)(?:-(\d{1,2})| ?\((\d{1,2})\))?\.(?:frag|glsl|fs)(?:\.txt|\.frag)?)",
                                 std::regex::icase);
    const std::string name = path.substr(path.rfind('/') + 1);
    std::smatch match;
    if (!std::regex_match(name, match, form)) return std::nullopt;
    return ShaderName{match[1], std::stoi("0" + match[2].str() + match[3].str())};
}

bool is_answer_to(const std::string& exercise, const std::string& path) {
    const std::optional<ShaderName> name = shader_name(path);
    return name && squeezed(name->stem).find(squeezed(exercise)) != std::string::npos;
}

/// The name and the number in what Moodle or Canvas call a student's folder or file.
std::optional<Student> named_by_service(const std::string& name) {
    static const std::regex moodle(R"((.+?)_(\d+)_assign(?:submission|feedback)_.*)", std::regex::icase);
    static const std::regex canvas(R"((.+?)_(?:late_)?(\d+)_\d+_.+)", std::regex::icase);
    std::smatch match;
    if (!std::regex_match(name, match, moodle) && !std::regex_match(name, match, canvas)) return std::nullopt;
    return Student{match[1], match[2]};
}

/// Whose a file is, by the first part of its path. Nobody's has no name.
Student owner_of(const std::string& path, const std::vector<std::string>& exercises) {
    const std::string top = path.substr(0, path.find('/'));
    if (std::optional<Student> student = named_by_service(top)) return *student;
    if (top != path) return {top};
    // A loose file is named after its student, as in bob.frag or bob_gather.frag.
    std::string stem = shader_name(path).value_or(ShaderName()).stem;
    for (const std::string& exercise : exercises) {
        if (const std::size_t at = lower_case(stem).find(exercise); at != std::string::npos)
            stem.erase(at, exercise.size());
    }
    stem.erase(0, stem.find_first_not_of("_- ."));
    return {stem.substr(0, stem.find_last_not_of("_- .") + 1)};
}

/// Takes off a folder that is all that there is, if it holds the class and is not one student's.
bool unwrap(Files& files, const std::vector<std::string>& exercises) {
    const std::string top = files[0].path.substr(0, files[0].path.find('/') + 1);
    const auto is_inside = [&](const HandedIn& file) { return file.path.starts_with(top); };
    if (top.empty() || named_by_service(top) || !std::ranges::all_of(files, is_inside)) return false;
    const auto is_a_students = [&](const HandedIn& file) {
        return named_by_service(split(file.path, '/')[1]).has_value();
    };
    const auto has_several = [&](const std::string& exercise) {
        return std::ranges::count_if(files, [&](const HandedIn& file) {
                   return is_answer_to(exercise, file.path) && std::ranges::count(file.path, '/') > 1;
               }) > 1;
    };
    if (std::ranges::none_of(files, is_a_students) && std::ranges::none_of(exercises, has_several)) return false;
    for (HandedIn& file : files) file.path.erase(0, top.size());
    std::erase_if(files, [](const HandedIn& file) { return file.path.empty(); });
    return true;
}

void choose_answers(Student& student, Files files, const std::vector<std::string>& exercises) {
    std::erase_if(files, [](const HandedIn& file) { return !shader_name(file.path); });
    for (const std::string& exercise : exercises) {
        // Best is the exercise's own name, then the least deep in folders, then the latest copy.
        const auto rank = [&](const HandedIn& file) {
            const ShaderName name = shader_name(file.path).value();
            return std::tuple(!is_answer_to(exercise, file.path), !squeezed(name.stem).ends_with(squeezed(exercise)),
                              std::ranges::count(file.path, '/'), -name.copy, name.stem.size(), file.path);
        };
        const auto best = std::ranges::min_element(files, {}, rank);
        if (best != files.end() && (is_answer_to(exercise, best->path) || (files.size() == 1 && exercises.size() == 1)))
            student.answers[exercise] = *best;
    }
}

}  // namespace

std::vector<Student> find_students(const Path& source, const std::vector<std::string>& exercises, bool one_student) {
    Files files;
    if (fs::is_directory(source)) {
        add_folder(files, source, "");
    } else if (extension_of(source) == ".zip") {
        files = files_of_zip(source);
    } else {
        const std::string text = read_text(source);
        Student student{to_text(source.stem())};
        for (const std::string& exercise : exercises) {
            if (exercises.size() == 1 || is_answer_to(exercise, to_text(source.filename())))
                student.answers[exercise] = {to_text(source.filename()), [text] { return std::string(text); }};
        }
        return {student};
    }
    while (!one_student && !files.empty() && unwrap(files, exercises)) {
    }

    std::map<std::pair<std::string, std::string>, Files> by_owner;
    if (one_student) by_owner[{}];
    for (const HandedIn& file : files) {
        const Student owner = one_student ? Student() : owner_of(file.path, exercises);
        if (!owner.name.empty() || one_student || shader_name(file.path))
            by_owner[{owner.name, owner.number}].push_back(file);
    }
    if (by_owner.empty()) fail("{}: it holds no student's folder, and no .frag file", to_text(source));
    std::vector<Student> students;
    for (const auto& [owner, own_files] : by_owner) {
        Student& student = students.emplace_back(Student{owner.first, owner.second});
        const auto is_namesake = [&](const auto& other) { return other.first.first == student.name; };
        if (!student.number.empty() && std::ranges::count_if(by_owner, is_namesake) > 1)
            student.name += " (" + student.number + ")";
        if (student.name.empty()) student.name = to_text(fs::weakly_canonical(source).stem());
        choose_answers(student, own_files, exercises);
    }
    return students;
}

}  // namespace doflab
