#include "web/exchange.hpp"

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/zip.hpp"
#include "course/exercise.hpp"
#include "platform/platform.hpp"
#include "platform/web/page.hpp"

namespace doflab::web {
namespace {

namespace fs = std::filesystem;
using platform::files_folder;

std::vector<Path> files_below(const Path& place) {
    if (!fs::is_directory(place)) return {place};
    std::vector<Path> files;
    for (const Path& entry : list_folder(place)) std::ranges::move(files_below(entry), std::back_inserter(files));
    return files;
}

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
    for (const ZipEntry& entry : reader.entries()) {
        if (!entry.is_folder && !entry.is_link && entry.stays_inside() && !entry.name.starts_with("__MACOSX"))
            write_file(folder / to_path(entry.name), reader.read(entry));
    }
    return folder;
}

void install_technique(const Path& folder) {
    const Path own = platform::user_data_folder() / "techniques" / folder.filename();
    if (fs::exists(own)) fail("You have a technique named {} already. Rename one of the two.", to_text(own.filename()));
    make_folder(own.parent_path());
    fs::rename(folder, own);
}

}  // namespace

Exchange::Exchange() : stamps_(present_stamps()) {}

std::vector<Path> Exchange::take_in(const std::vector<Path>& given) {
    std::vector<Path> files;
    try {
        for (const Path& place : given) {
            const bool is_zip = extension_of(place) == ".zip";
            std::ranges::move(files_below(is_zip ? unpacked(place) : place), std::back_inserter(files));
        }
    } catch (...) {
        stamps_ = present_stamps();
        throw;
    }
    stamps_ = present_stamps();
    // Settings, a lesson or an exercise come before the files that they name.
    for (const char* name : {exercise_name, manifest_name}) {
        const auto found = std::ranges::find(files, Path(name), &Path::filename);
        if (found == files.end()) continue;
        if (found->parent_path() == files_folder)
            fail("{} needs its folder's name and files. Drop the whole folder here, or open a zip of it.", name);
        if (found->filename() == exercise_name) return {*found};
        install_technique(found->parent_path());
        stamps_ = present_stamps();
        return {};
    }
    const auto settings = std::ranges::find(files, ".toml", extension_of);
    return settings != files.end() ? std::vector{*settings} : files;
}

void Exchange::send_out() {
    for (const auto& [entry, stamp] : present_stamps()) {
        if (stamps_.contains(entry) && stamps_.at(entry) == stamp) continue;
        const Path parcel = "/tmp/download";
        std::string name = to_text(entry.filename());
        if (fs::is_directory(entry)) {
            std::vector<ZippedFile> files;
            for (const Path& file : files_below(entry))
                files.push_back({to_text(file.lexically_relative(files_folder)), read_file(file)});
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
