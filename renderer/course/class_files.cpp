#include "course/class_files.hpp"

#include <algorithm>
#include <memory>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/zip.hpp"
#include "course/answer_names.hpp"
#include "course/answer_text.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_file_bytes = 4 * most_answer_bytes;  // in any encoding
constexpr std::uint64_t most_own_zip_bytes = 20'000'000;        // a zip that a student handed in
constexpr int most_shaders_in_zip = 1000;
constexpr int most_zips_in_zip = 10;
constexpr int deepest_zip = 2;
constexpr std::size_t longest_path = 1000;

using Parts = std::vector<std::string>;
using Bytes = std::function<std::string(std::uint64_t most)>;

bool is_litter(const std::string& name) {
    return (name.starts_with('.') && name != "..") || name == "__MACOSX";
}

bool is_zip_name(const std::string& name) {
    return lower_case(name).ends_with(".zip");
}

bool holds_marks(const Path& folder) {
    std::error_code ignored;
    return fs::exists(folder / "marks.csv", ignored) && fs::exists(folder / "index.html", ignored);
}

class Gatherer {
public:
    std::vector<ClassFile> files;

    void add_folder(const Path& folder, const Parts& above, const Path& left_out) {
        for (const Path& file : list_folder(folder)) {
            Parts parts = above;
            // A name in a legacy code page cannot be shown, but must not become another student's.
            const std::string name = to_text(file.filename());
            parts.push_back(is_utf8(name) ? name : percent_encoded(name));
            std::error_code ignored;
            const fs::file_status status = fs::symlink_status(file, ignored);
            if (is_litter(parts.back()) || !fits(parts)) continue;
            if (fs::is_regular_file(status)) add_file(parts, bytes_of(file), 0);
            if (fs::is_symlink(status)) add_link(parts, fs::is_directory(file, ignored));
            if (!fs::is_directory(status) || fs::equivalent(file, left_out, ignored)) continue;
            const std::ptrdiff_t before = std::ssize(files);
            files.push_back({.parts = parts, .is_folder = true});
            add_folder(file, parts, left_out);
            // What an earlier marking wrote is no absent student.
            if ((holds_marks(file) || (holds_marks(folder) && parts.back() == "pictures")) &&
                std::ranges::none_of(files.begin() + before, files.end(), &ClassFile::is_work))
                files.erase(files.begin() + before, files.end());
        }
    }

    void add_class_zip(const Path& file) {
        const auto zip = std::make_shared<ZipReader>(file);
        for (const ZipEntry& entry : zip->entries())
            add_entry(
                {}, entry, [zip, &entry](std::uint64_t most) { return zip->read(entry, most); }, 0);
    }

private:
    static Bytes bytes_of(const Path& file) {
        return [file](std::uint64_t most) {
            if (std::error_code ignored; fs::file_size(file, ignored) > most)
                fail("{}: it is over the limit of {} bytes", to_text(file.filename()), most);
            return read_file(file);
        };
    }

    bool fits(Parts parts) {
        if (join(parts, "/").size() <= longest_path) return true;
        while (join(parts, "/").size() > longest_path) parts.pop_back();
        parts.emplace_back("…");
        files.push_back({.parts = parts, .problem = "its path is too long"});
        return false;
    }

    void add_link(const Parts& parts, bool to_folder) {
        if (to_folder || shader_name(parts.back()) || is_archive_name(parts.back()))
            files.push_back(
                {.parts = parts, .is_folder = to_folder, .problem = "it is a link, and links are not followed"});
    }

    void add_entry(Parts parts, const ZipEntry& entry, const Bytes& bytes, int zips_around) {
        for (const std::string& part : split(entry.name, '/')) {
            if (!part.empty() && part != ".") parts.push_back(part);
        }
        if (parts.empty() || std::ranges::any_of(parts, is_litter) || !fits(parts)) return;
        if (entry.is_link) return add_link(parts, false);
        if (std::ranges::count(parts, "..") > 0) {
            if (shader_name(parts.back()))
                files.push_back({.parts = parts, .problem = "its path leads out of its folder"});
        } else if (entry.is_folder) {
            files.push_back({.parts = parts, .is_folder = true});
        } else {
            add_file(parts, bytes, zips_around);
        }
    }

    void add_file(const Parts& parts, const Bytes& bytes, int zips_around) {
        if (!is_archive_name(parts.back()))
            return files.push_back({.parts = parts, .read = [bytes] { return decode_text(bytes(most_file_bytes)); }});
        try {
            if (!is_zip_name(parts.back())) fail("of all archives, only a zip can be opened");
            if (zips_around == deepest_zip) fail("it lies within too many other zips");
            add_own_zip(parts, bytes, zips_around + 1);
        } catch (const Error& error) {
            std::string why = error.what();
            if (why.starts_with(parts.back() + ": ")) why.erase(0, parts.back().size() + 2);
            files.push_back(
                {.parts = parts, .problem = why.starts_with("is ") || why.starts_with("holds ") ? "it " + why : why});
        }
    }

    /// It is opened again for each read, so that none stays in memory.
    void add_own_zip(const Parts& parts, const Bytes& bytes, int zips_around) {
        const std::string packed = bytes(most_own_zip_bytes);
        const ZipReader zip(packed, parts.back());
        files.push_back({.parts = parts, .is_folder = true});
        int shaders = 0;
        int zips = 0;
        for (const ZipEntry& entry : zip.entries()) {
            const std::string name = entry.name.substr(entry.name.rfind('/') + 1);
            if (!is_archive_name(name) && !shader_name(name) && !name.ends_with(".txt")) continue;
            if (is_archive_name(name) ? ++zips > most_zips_in_zip : ++shaders > most_shaders_in_zip)
                fail("it holds over {} shaders or {} archives, and the rest were not looked at", most_shaders_in_zip,
                     most_zips_in_zip);
            const auto unpack = [bytes, entry, own_name = parts.back()](std::uint64_t most) {
                return ZipReader(bytes(most_own_zip_bytes), own_name).read(entry, most);
            };
            add_entry(parts, entry, unpack, zips_around);
        }
    }
};

}  // namespace

std::string ClassFile::path() const {
    return join(parts, "/");
}

std::string ClassFile::text_or_nothing() const {
    try {
        return read ? read() : "";
    } catch (const Error&) {
        return "";
    }
}

bool ClassFile::is_shader() const {
    return !is_folder && shader_name(parts.back()).has_value();
}

bool is_archive_name(const std::string& name) {
    const std::string lower = lower_case(name);
    return std::ranges::any_of(
        std::initializer_list<const char*>{".zip", ".rar", ".7z", ".tar", ".tgz", ".gz", ".xz", ".bz2"},
        [&](const char* ending) { return lower.ends_with(ending); });
}

std::vector<ClassFile> class_files(const Path& source, const Path& left_out) {
    Gatherer gatherer;
    fs::is_directory(source) ? gatherer.add_folder(source, {}, left_out) : gatherer.add_class_zip(source);
    std::ranges::stable_sort(gatherer.files, {}, &ClassFile::parts);
    return std::move(gatherer.files);
}

}  // namespace doflab
