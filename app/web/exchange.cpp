#include "web/exchange.hpp"

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/written_files.hpp"
#include "base/zip.hpp"
#include "course/answer_names.hpp"
#include "course/course.hpp"
#include "course/exercise.hpp"
#include "editor/model/work_archive.hpp"
#include "platform/web/page.hpp"

namespace doflab::web {
namespace {

namespace fs = std::filesystem;
using platform::files_folder;

std::map<Path, std::uint64_t> present_stamps() {
    std::map<Path, std::uint64_t> stamps;
    for (const Path& entry : list_folder(files_folder)) {
        Hash hash;
        for (const Path& file : files_below(entry))
            hash.add(static_cast<std::int64_t>(fs::last_write_time(file).time_since_epoch().count()),
                     fs::file_size(file));
        stamps[entry] = hash.value();
    }
    return stamps;
}

Path unpacked(const Path& zip) {
    const std::string bytes = read_file(zip);
    fs::remove(zip);
    Path folder = files_folder / zip.stem();
    ZipReader reader(bytes, to_text(zip.filename()));
    fs::remove_all(folder);  // what an earlier zip of that name held
    for (const ZipEntry& entry : reader.entries()) {
        if (!entry.is_folder && !entry.is_link && entry.stays_inside() && !entry.name.starts_with("__MACOSX"))
            write_file(folder / to_path(entry.name), reader.read(entry));
    }
    return folder;
}

}  // namespace

std::vector<Path> files_to_open(const std::vector<Path>& given) {
    // An answer is read once, and must leave its name free for when it is handed in again.
    if (given.size() == 1 && !fs::is_directory(given[0]) && shader_name(to_text(given[0].filename()))) {
        const Path moved = "/tmp" / given[0].filename();
        fs::rename(given[0], moved);
        return {moved};
    }
    if (given.size() == 1 && extension_of(given[0]) == ".zip" && is_course(given[0])) return given;
    std::vector<Path> files;
    for (const Path& place : given)
        std::ranges::move(files_below(extension_of(place) == ".zip" ? unpacked(place) : place),
                          std::back_inserter(files));
    // These come before the files that they name.
    for (const char* name : {editor::work_index_name, course_file_name, exercise_name, manifest_name}) {
        const auto found = std::ranges::find(files, Path(name), &Path::filename);
        if (found == files.end()) continue;
        if (found->parent_path() == files_folder)
            fail("{} needs its folder's name and files. Drop the whole folder here, or open a zip of it.", name);
        return {*found};
    }
    return files;
}

void Exchange::note_present() {
    stamps_ = present_stamps();
}

void Exchange::send_out() {
    for (const auto& [entry, stamp] : present_stamps()) {
        if (stamps_.contains(entry) && stamps_.at(entry) == stamp) continue;
        const Path parcel = "/tmp/download";
        std::string name = to_text(entry.filename());
        if (fs::is_directory(entry)) {
            std::vector<ZippedFile> files;
            for (const Path& file : files_below(entry)) {
                if (file.filename() != WrittenFiles::list_name)
                    files.push_back({to_text(file.lexically_relative(files_folder)), read_file(file)});
            }
            write_file(parcel, encode_zip(files));
            name += ".zip";
        } else {
            write_file(parcel, read_file(entry));
        }
        platform::tell_page("download", {{"text", name}, {"parcel", to_text(parcel)}});
        // Settings stay, for the list of recent files.
        if (extension_of(entry) != ".toml") fs::remove_all(entry);
    }
    stamps_ = present_stamps();
}

}  // namespace doflab::web
