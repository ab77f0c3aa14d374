#include "base/files.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/names.hpp"
#include "base/outputs.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

std::string last_system_error() {
    return std::generic_category().message(errno != 0 ? errno : EIO);
}

}  // namespace

Path to_path(std::string_view utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

std::string to_text(const Path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

std::string extension_of(const Path& path) {
    return lower_case(to_text(path.extension()));
}

bool is_inside(const Path& file, const Path& folder) {
    return std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first == folder.end();
}

void make_folder(const Path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) fail("{}: cannot be made a folder: {}", to_text(folder), error.message());
}

std::vector<Path> list_folder(const Path& folder) {
    std::vector<Path> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        entries.push_back(entry->path());
    }
    std::ranges::sort(entries);
    return entries;
}

Path unused_path(const Path& wanted) {
    Path path = wanted;
    for (int copy = 2; fs::exists(path); ++copy)
        path.replace_filename(
            to_path(fmt::format("{} ({}){}", to_text(wanted.stem()), copy, to_text(wanted.extension()))));
    return path;
}

std::vector<Path> files_below(const Path& place) {
    std::error_code ignored;
    if (!fs::is_directory(place, ignored)) return fs::exists(place, ignored) ? std::vector{place} : std::vector<Path>();
    std::vector<Path> files;
    for (const Path& entry : list_folder(place)) std::ranges::move(files_below(entry), std::back_inserter(files));
    return files;
}

std::string read_file(const Path& path) {
    std::error_code error;
    if (fs::is_directory(path, error)) fail("{}: is a folder; choose a file in it", to_text(path));
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) fail("{}: cannot be read: {}", to_text(path), error.message());
    if (size > limits::file_bytes) fail("{}: has {} bytes, which is over the limit of 2 GiB", to_text(path), size);

    errno = 0;
    std::ifstream file(path, std::ios::binary);
    std::string bytes(size, '\0');
    if (!file.read(bytes.data(), static_cast<std::streamsize>(size))) {
        fail("{}: cannot be read: {}", to_text(path), last_system_error());
    }
    return bytes;
}

PartialFile::PartialFile(const Path& path) : name_(to_text(path)) {
    std::error_code error;
    // A link keeps pointing at its file, and a device or folder is never replaced by one.
    target_ = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
    if (target_.empty()) target_ = path;
    if (fs::exists(target_, error) && !fs::is_regular_file(target_, error)) refuse("it is not an ordinary file");
    if (target_.has_parent_path()) fs::create_directories(target_.parent_path(), error);
    remove_abandoned_parts(target_.parent_path());
    partial_ = target_.parent_path() / partial_name();
    errno = 0;
    file_.open(partial_, std::ios::binary);
    if (!file_) refuse(last_system_error());
}

PartialFile::~PartialFile() {
    file_.close();
    std::error_code ignored;
    fs::remove(partial_, ignored);
}

void PartialFile::refuse(std::string_view cause) const {
    fail("{}: cannot be written: {}", name_, cause);
}

void PartialFile::append(std::string_view bytes) {
    errno = 0;
    if (!file_.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush()) refuse(last_system_error());
}

void PartialFile::overwrite(std::size_t offset, std::string_view bytes) {
    file_.seekp(static_cast<std::streamoff>(offset));
    append(bytes);
    file_.seekp(0, std::ios::end);
}

const Path& PartialFile::hand_over() {
    errno = 0;
    if (file_.is_open()) file_.close();
    if (!file_) refuse(last_system_error());
    return partial_;
}

void PartialFile::finish() {
    if (const std::error_code error = rename_patiently(hand_over(), target_)) refuse(error.message());
}

TemporaryFolder::TemporaryFolder() : path_(fs::temp_directory_path() / partial_name()) {
    remove_abandoned_parts(path_.parent_path());
    make_folder(path_);
    fs::permissions(path_, fs::perms::owner_all);
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

void write_file(const Path& path, std::string_view bytes) {
    PartialFile file(path);
    file.append(bytes);
    file.finish();
}

}  // namespace doflab
