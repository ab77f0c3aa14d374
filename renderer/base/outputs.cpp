#include "base/outputs.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <fstream>
#include <thread>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/names.hpp"
#include "base/process.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

/// The names of this machine's unfinished files go on with the id of the process that writes them.
const std::string& machine_prefix() {
    static const std::string prefix =
        fmt::format(".doflab-{:08x}-", Hash().add_text(machine_name()).value() & 0xFFFFFFFFU);
    return prefix;
}

bool is_abandoned(const Path& part) {
    const std::string name = to_text(part.filename());
    if (!name.starts_with(".doflab-") || !name.ends_with(".part")) return false;
    if (name.starts_with(machine_prefix())) {
        int writer = 0;
        std::from_chars(name.data() + machine_prefix().size(), name.data() + name.size(), writer);
        return writer > 0 && !is_running(static_cast<unsigned>(writer));
    }
    // On a shared drive, only its age can tell whether another machine is still at work on it.
    std::error_code error;
    const fs::file_time_type written = fs::last_write_time(part, error);
    return !error && fs::file_time_type::clock::now() - written > 24h;
}

/// The path itself if it exists, or else the nearest above it that does. Empty means the current folder.
Path nearest_existing(Path path) {
    std::error_code ignored;
    while (path.has_relative_path() && !fs::exists(fs::symlink_status(path, ignored))) path = path.parent_path();
    return path;
}

[[noreturn]] void refuse(const Path& path, std::string_view cause) {
    fail("{}: cannot be written: {}", to_text(path), cause);
}

/// Writes straight to `file`. A failure is told as one of `named`.
void write_as(const Path& named, const Path& file, std::string_view bytes) {
    errno = 0;
    std::ofstream stream(file, std::ios::binary);
    stream.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    stream.close();
    if (stream) return;
    const std::string cause = std::generic_category().message(errno != 0 ? errno : EIO);
    std::error_code ignored;
    fs::remove(file, ignored);
    refuse(named, cause);
}

/// Tries a file in the nearest folder that exists, so that no folder need be made yet.
void try_folder(const Path& named, const Path& folder) {
    std::error_code error;
    if (!fs::exists(named, error) && error) refuse(named, error.message());
    const Path nearest = nearest_existing(folder);
    if (!nearest.empty() && !fs::is_directory(nearest, error)) refuse(named, to_text(nearest) + " is not a folder");
    const Path trial = nearest / partial_name();
    write_as(named, trial, "trial");
    fs::remove(trial, error);
}

}  // namespace

std::string partial_name() {
    static std::atomic<unsigned> count = 0;
    return fmt::format("{}{}-{}.part", machine_prefix(), own_process_id(), ++count);
}

void remove_abandoned_parts(const Path& folder) {
    std::error_code error;
    std::error_code ignored;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error);
         !error && entry != fs::directory_iterator(); entry.increment(error)) {
        if (is_abandoned(entry->path())) fs::remove_all(entry->path(), ignored);
    }
}

std::error_code rename_patiently(const Path& from, const Path& to) {
    std::error_code error;
    for (auto pause = 2ms;; pause *= 2) {
        fs::rename(from, to, error);
        if (!is_held_by_another(error) || pause > 1024ms) return error;
        std::this_thread::sleep_for(pause);
    }
}

void check_writable(const Path& file) {
    std::error_code ignored;
    if (fs::exists(file, ignored) && !fs::is_regular_file(file, ignored)) refuse(file, "it is not an ordinary file");
    try_folder(file, (fs::is_symlink(file, ignored) ? fs::weakly_canonical(file, ignored) : file).parent_path());
}

OutputFolder::OutputFolder(Path folder, std::vector<Path> inputs, bool overwrite)
    : folder_(std::move(folder)),
      inputs_(std::move(inputs)),
      overwrite_(overwrite),
      partial_(folder_ / partial_name()),
      nearest_(nearest_existing(folder_)) {
    try_folder(folder_, folder_);
    remove_abandoned_parts(folder_);
}

OutputFolder::~OutputFolder() {
    std::error_code ignored;
    if (fs::remove_all(partial_, ignored) == 0) return;
    // Folders that were made for nothing go too. One that holds anything stays.
    for (Path made = folder_; made != nearest_ && made.has_relative_path(); made = made.parent_path())
        fs::remove(made, ignored);
}

bool OutputFolder::is_input(const Path& file) const {
    std::error_code ignored;
    return std::ranges::any_of(inputs_, [&](const Path& input) { return fs::equivalent(input, file, ignored); });
}

Path OutputFolder::path_of(std::string_view name) const {
    Path file = folder_ / to_path(name);
    while (is_input(file)) file.replace_extension(Path(".new") += file.extension());
    return file;
}

/// Within the folder.
Path OutputFolder::place_of(std::string_view name) const {
    return to_path(name).replace_filename(path_of(name).filename());
}

void OutputFolder::refuse_users_files(const std::vector<Path>& names, const WrittenFiles& earlier) const {
    constexpr std::size_t most_named = 5;
    std::vector<std::string> found;
    for (const Path& name : names) {
        std::error_code ignored;
        const fs::file_status status = fs::symlink_status(folder_ / name, ignored);
        if (!fs::exists(status)) continue;
        if (!fs::is_regular_file(status) && !fs::is_symlink(status))
            refuse(folder_ / name, "it is not an ordinary file");
        if (overwrite_ || earlier.is_unchanged(name)) continue;
        found.push_back(fmt::format("{}, which {}", to_text((folder_ / name).lexically_normal()),
                                    earlier.entries.contains(name) ? "has been changed since doflab wrote it"
                                                                   : "doflab has no record of writing"));
    }
    if (found.empty()) return;
    if (const std::size_t count = found.size(); count > most_named) {
        found.resize(most_named);
        found.push_back(fmt::format("and {} more", count - most_named));
    }
    fail<NotOursToReplace>("that would replace {}. Nothing was written. Choose another folder", join(found, "; "));
}

void OutputFolder::claim(const std::vector<std::string>& names) const {
    std::vector<Path> places;
    places.reserve(names.size());
    for (const std::string& name : names) places.push_back(place_of(name));
    refuse_users_files(places, WrittenFiles(folder_));
}

void OutputFolder::stage(const Path& name, std::string_view bytes) const {
    std::error_code error;
    fs::create_directories((partial_ / "new" / name).parent_path(), error);
    if (error) refuse(folder_ / name, error.message());
    write_as(folder_ / name, partial_ / "new" / name, bytes);
}

void OutputFolder::write(std::string_view name, std::string_view bytes) {
    const Path place = place_of(name);
    stage(place, bytes);
    if (written_.insert_or_assign(place, WrittenFiles::fingerprint_of(bytes)).second && place != to_path(name)) {
        warnings_.push_back(fmt::format("{} is an input, so it was kept. The new one is {}",
                                        to_text(folder_ / to_path(name)), to_text(place)));
    }
}

std::set<Path> OutputFolder::leftovers(const std::string& set, const WrittenFiles& earlier) {
    std::set<Path> found;
    std::error_code ignored;
    for (const auto& [name, entry] : earlier.entries) {
        if (set.empty() || entry.set != set || written_.contains(name) || is_input(folder_ / name)) continue;
        if (earlier.is_unchanged(name)) {
            found.insert(name);
        } else if (fs::exists(folder_ / name, ignored)) {
            warnings_.push_back(
                fmt::format("{} is from an earlier run. It has been changed, so it was kept", to_text(folder_ / name)));
        }
    }
    return found;
}

/// The old files step aside before the new ones come in, so that every move can be taken back.
void OutputFolder::swap_in(const std::set<Path>& going, const std::vector<Path>& coming) {
    std::error_code error;
    std::vector<std::pair<Path, Path>> moves;
    const auto move = [&](const Path& name, const Path& from, const Path& to) {
        fs::create_directories((to / name).parent_path(), error);
        error = rename_patiently(from / name, to / name);
        if (error) {
            for (; !moves.empty(); moves.pop_back()) rename_patiently(moves.back().second, moves.back().first);
            refuse(folder_ / name, error.message());
        }
        moves.emplace_back(from / name, to / name);
    };
    for (const Path& name : going) {
        if (fs::exists(fs::symlink_status(folder_ / name, error))) move(name, folder_, partial_ / "old");
    }
    for (const Path& name : coming) move(name, partial_ / "new", folder_);
    fs::remove_all(partial_, error);
}

void OutputFolder::finish(const std::string& set) {
    // The folder is looked at again, since the user may have saved something there during the work.
    WrittenFiles list(folder_);
    std::vector<Path> coming;
    coming.reserve(written_.size() + 1);
    for (const auto& [name, fingerprint] : written_) coming.push_back(name);
    refuse_users_files(coming, list);
    std::set<Path> going = leftovers(set, list);
    for (const Path& name : going) list.entries.erase(name);
    for (const auto& [name, fingerprint] : written_) list.entries[name] = {fingerprint, set};
    stage(coming.emplace_back(WrittenFiles::list_name), list.text());
    going.insert(coming.begin(), coming.end());
    swap_in(going, coming);
}

}  // namespace doflab
