#include "base/files.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <random>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/names.hpp"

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

void write_file(const Path& path, std::string_view bytes) {
    std::error_code error;
    // A link keeps pointing at its file, and a device or folder is never replaced by one.
    Path target = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
    if (target.empty()) target = path;
    if (fs::exists(target, error) && !fs::is_regular_file(target, error)) {
        fail("{}: cannot be written: it is not an ordinary file", to_text(path));
    }
    if (target.has_parent_path()) fs::create_directories(target.parent_path(), error);
    const Path partial = target.parent_path() / fmt::format(".doflab-{:08x}.part", std::random_device{}());

    errno = 0;
    std::ofstream file(partial, std::ios::binary);
    file.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    file.close();
    std::string cause = file ? "" : last_system_error();
    if (cause.empty()) {
        fs::rename(partial, target, error);
        if (!error) return;
        cause = error.message();
    }
    fs::remove(partial, error);
    fail("{}: cannot be written: {}", to_text(path), cause);
}

}  // namespace doflab
