#include "course/course.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "base/zip.hpp"
#include "course/exercise.hpp"
#include "course/lessons.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"

namespace doflab {
namespace {

Path bundled_course_folder() {
    return data_folder() / "assets";
}

/// A browser has the zip again at each visit, so it need not store what is in it.
Path unpacked_courses() {
    return (platform::in_browser() ? std::filesystem::temp_directory_path() : platform::user_state_folder()) /
           "courses";
}

/// Fit to be a folder's name on any system.
std::string course_id_of(const TomlNode& root) {
    std::string id;
    for (const char letter : lower_case(root.text("id", root.at("title").as_text()))) {
        const bool is_kept = is_name_letter(letter) || static_cast<unsigned char>(letter) >= 0x80;
        if (is_kept || (!id.empty() && id.back() != '_')) id += is_kept ? letter : '_';
    }
    if (id.ends_with('_')) id.pop_back();
    if (id.empty() || id.size() > 120) root.reject("a course needs a title, or an id, of 1 to 120 letters");
    return id;
}

std::vector<Path> lessons_of(const Path& folder) {
    return lessons_in(folder / "lessons");
}

std::vector<Path> exercises_of(const Path& folder) {
    return exercises_in(folder / "exercises");
}

using Lister = std::vector<Path> (*)(const Path&);

/// The course's own, and then doflab's.
std::vector<Path> on_offer(const Course& course, Lister list) {
    std::vector<Path> paths = list(course.folder);
    if (!course.is_bundled()) std::ranges::copy(list(bundled_course_folder()), std::back_inserter(paths));
    return paths;
}

std::string offered_name(const Path& path) {
    return to_text(extension_of(path) == ".toml" ? path.stem() : path.filename());
}

Path find_offered(const Course& course, Lister list, std::string_view name) {
    for (const Path& path : on_offer(course, list)) {
        if (id_of_name(offered_name(path)) == id_of_name(name)) return path;
    }
    return {};
}

/// Throws at the name's own line if there is none.
Path needed(const Course& course, Lister list, const TomlNode& name, const char* what) {
    if (Path found = find_offered(course, list, name.as_text()); !found.empty()) return found;
    std::vector<std::string> names;
    for (const Path& path : on_offer(course, list)) names.push_back(offered_name(path));
    name.reject(fmt::format("there is no {0} {1:.80}, in the course's folder {0}s or among doflab's. Did you mean {2}?",
                            what, name.as_text(), nearest_name(name.as_text(), names)));
}

void add_exercises(Course& course, const TomlNode& table, const std::string& chapter,
                   const std::vector<Path>& left_out) {
    for (const TomlNode& name : table.list("exercises", TomlNode::Kind::array)) {
        const Path folder = needed(course, exercises_of, name, "exercise");
        const std::string id = id_of_name(offered_name(folder));
        if (course.find_exercise(id) == nullptr && std::ranges::count(left_out, folder) == 0)
            course.entries.push_back({chapter, id, read_toml(folder / exercise_name).text("title", id), {}, folder});
    }
}

void add_chapter(Course& course, const TomlNode& chapter, const std::vector<Path>& left_out) {
    chapter.allow_only({"title", "lessons", "exercises"});
    const std::string& title = chapter.at("title").as_text();
    for (const TomlNode& name : chapter.list("lessons", TomlNode::Kind::array)) {
        const Path file = needed(course, lessons_of, name, "lesson");
        if (course.find_lesson(file) != nullptr)
            name.reject("the lesson " + name.as_text() + " is in the course already");
        const TomlNode lesson = read_toml(file);
        course.entries.push_back({title, lesson_name(file), lesson.text("title", lesson_name(file)), file});
        if (lesson.find("terms") != nullptr) course.glossary.add(lesson);
        for (const TomlNode& earlier : lesson.list("builds_on", TomlNode::Kind::array))
            needed(course, lessons_of, earlier, "lesson");
        add_exercises(course, lesson, title, left_out);
    }
    add_exercises(course, chapter, title, left_out);
}

Course read_course(const Path& folder) {
    const TomlNode root = read_toml(folder / course_file_name);
    root.allow_only({"format", "title", "id", "leave_out", "chapters"});
    Course course{.title = root.at("title").as_text(), .folder = folder, .source = folder};
    if (folder != bundled_course_folder()) {
        course.id = course_id_of(root);
        course.glossary = bundled_course()->glossary;
    }
    if (std::filesystem::exists(folder / "glossary.toml")) {
        const TomlNode terms = read_toml(folder / "glossary.toml");
        terms.allow_only({"format", "terms"});
        course.glossary.add(terms);
    }
    std::vector<Path> left_out;
    for (const TomlNode& name : root.list("leave_out", TomlNode::Kind::array))
        left_out.push_back(needed(course, exercises_of, name, "exercise"));
    for (const TomlNode& chapter : root.list("chapters", TomlNode::Kind::array)) add_chapter(course, chapter, left_out);
    if (course.entries.empty()) root.reject("a course needs [[chapters]], with lessons or exercises");
    return course;
}

/// Null if the zip holds none.
const ZipEntry* course_file_in(const ZipReader& zip) {
    const ZipEntry* found = nullptr;
    for (const ZipEntry& entry : zip.entries()) {
        const bool is_higher = found == nullptr || entry.name.size() < found->name.size();
        if (to_path(entry.name).filename() == course_file_name && entry.stays_inside() && is_higher) found = &entry;
    }
    return found;
}

/// To the same folder each time, so that saved settings find the course's scenes again.
Path unpack_course(const Path& file) {
    const std::string bytes = read_file(file);
    ZipReader zip(bytes, to_text(file));
    const ZipEntry* index = course_file_in(zip);
    if (index == nullptr) fail("{}: it is no course, since it holds no {}", to_text(file), course_file_name);
    const std::string top = index->name.substr(0, index->name.rfind('/') + 1);
    Path folder = unpacked_courses() /
                  to_path(course_id_of(parse_toml(decode_text(zip.read(*index)), file / to_path(index->name))));
    const Path stamp = folder / fmt::format(".{:016x}", Hash().add_text(bytes).value());
    if (std::filesystem::exists(stamp)) return folder;
    std::vector<ZippedFile> files;  // all are read first, so that a damaged zip leaves the last version whole
    for (const ZipEntry& entry : zip.entries()) {
        if (entry.name.starts_with(top) && entry.stays_inside() && !entry.is_folder && !entry.is_link)
            files.push_back({entry.name.substr(top.size()), zip.read(entry)});
    }
    std::filesystem::remove_all(folder);
    for (const ZippedFile& one : files) write_file(folder / to_path(one.name).relative_path(), one.bytes);
    write_file(stamp, "");
    return folder;
}

Path whole_path_of(const Path& path) {
    const Path whole = std::filesystem::weakly_canonical(std::filesystem::absolute(path));
    return whole.has_filename() ? whole : whole.parent_path();
}

}  // namespace

bool Course::owns(const Path& file) const {
    return !is_bundled() && !file.empty() && is_inside(whole_path_of(file), folder);
}

bool Course::is_unpacked() const {
    return folder.parent_path() == whole_path_of(unpacked_courses());
}

Path Course::lesson_named(std::string_view name) const {
    return find_offered(*this, lessons_of, name);
}

Path Course::exercise_named(std::string_view name) const {
    return find_offered(*this, exercises_of, name);
}

const CourseEntry* Course::find_lesson(const Path& file) const {
    const auto found = std::ranges::find(entries, file, &CourseEntry::lesson);
    return found == entries.end() || file.empty() ? nullptr : &*found;
}

const CourseEntry* Course::find_exercise(const std::string& exercise_id) const {
    const auto found = std::ranges::find(entries, "exercise " + exercise_id, &CourseEntry::key);
    return found == entries.end() ? nullptr : &*found;
}

const CourseEntry* Course::beside(const CourseEntry* entry, int way) const {
    return entry == nullptr || entry == (way > 0 ? &entries.back() : &entries.front()) ? nullptr : entry + way;
}

const std::shared_ptr<const Course>& bundled_course() {
    static const auto course = std::make_shared<const Course>(read_course(bundled_course_folder()));
    return course;
}

bool is_course(const Path& path) {
    std::error_code ignored;
    if (extension_of(path) == ".zip" && std::filesystem::is_regular_file(path, ignored))
        return course_file_in(ZipReader(path)) != nullptr;
    // A lesson or a view may have been given that name.
    if (path.filename() == course_file_name) return read_toml(path).find("chapters") != nullptr;
    return std::filesystem::exists(path / course_file_name, ignored);
}

Path course_around(const Path& path) {
    Path folder = whole_path_of(path).parent_path().parent_path();
    std::error_code ignored;
    return std::filesystem::exists(folder / course_file_name, ignored) ? folder : Path();
}

std::shared_ptr<const Course> open_course(const Path& source) {
    const Path whole =
        whole_path_of(source.filename() == course_file_name ? std::filesystem::absolute(source).parent_path() : source);
    if (!std::filesystem::exists(whole))
        fail("there is no course {}{}", to_text(source),
             platform::in_browser() ? ". A site's course must be listed in its own/files.txt" : "");
    if (whole == whole_path_of(bundled_course_folder())) return bundled_course();
    const bool is_folder = std::filesystem::is_directory(whole);
    Course course = read_course(is_folder ? whole : whole_path_of(unpack_course(whole)));
    course.source = whole;
    const Path site = platform::user_data_folder();
    course.link = to_text(is_inside(whole, site) ? whole.lexically_relative(site) : whole);
    return std::make_shared<const Course>(std::move(course));
}

}  // namespace doflab
