#include "base/zip.hpp"

#include <zip.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <limits>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"

namespace doflab {
namespace {

// A zip that was made under Unix keeps each file's mode in the upper half of its attributes.
constexpr std::uint32_t kind_bits = 0170000;
constexpr std::uint32_t link_kind = 0120000;
constexpr std::uint32_t file_kind = 0100000;

using Source = std::unique_ptr<zip_source_t, void (*)(zip_source_t*)>;

/// Null if the source holds no zip. The archive shares the source with the caller.
zip_t* open_archive(const Source& source, int flags) {
    if (!source) throw std::bad_alloc();
    zip_error_t error;
    zip_error_init(&error);
    zip_t* archive = zip_open_from_source(source.get(), flags, &error);
    zip_error_fini(&error);
    if (archive != nullptr) zip_source_keep(source.get());
    return archive;
}

Source source_of(std::string_view bytes) {
    return {zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free};
}

}  // namespace

bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6");  // the second is an empty one
}

bool ZipEntry::stays_inside() const {
    return !name.starts_with('/') && name.find(':') == std::string::npos &&
           std::ranges::count(split(name, '/'), "..") == 0;
}

ZipReader::ZipReader(std::string_view bytes, std::string_view name)
    : name_(name), archive_(bytes.empty() ? nullptr : open_archive(source_of(bytes), ZIP_RDONLY), zip_discard) {
    if (!archive_) fail("{}: {}", name, is_zip(bytes) ? "is a damaged or cut-off zip" : "is no zip file");
    const std::int64_t count = zip_get_num_entries(archive_.get(), 0);
    if (count > most_entries) fail("{}: holds {} files, over the limit of {}", name, count, most_entries);
    list_entries();
}

ZipReader::ZipReader(const Path& file)
    : name_(to_text(file)),
      archive_(open_archive({zip_source_file_create(name_.c_str(), 0, -1, nullptr), zip_source_free}, ZIP_RDONLY),
               zip_discard),
      bytes_left_(std::numeric_limits<std::uint64_t>::max()) {
    if (!archive_) fail("{}: is damaged, cut off or no zip file", name_);
    list_entries();
}

void ZipReader::list_entries() {
    const std::int64_t count = zip_get_num_entries(archive_.get(), 0);
    for (std::uint64_t index = 0; std::cmp_less(index, count); ++index) {
        zip_stat_t stored;
        std::uint8_t system = 0;
        std::uint32_t attributes = 0;
        // libzip takes a name that is not UTF-8 to be in the zip format's own code page, 437, and converts it.
        if (zip_stat_index(archive_.get(), index, ZIP_FL_ENC_GUESS, &stored) != 0 || stored.name == nullptr ||
            zip_file_get_external_attributes(archive_.get(), index, 0, &system, &attributes) != 0)
            fail("{}: is a damaged zip", name_);
        ZipEntry entry{.name = stored.name, .size = stored.size, .index = index};
        std::ranges::replace(entry.name, '\\', '/');  // as some tools write them under Windows
        entry.is_folder = entry.name.ends_with('/');
        entry.is_link = (attributes >> 16U & kind_bits) == link_kind;
        entries_.push_back(std::move(entry));
    }
}

std::string ZipReader::read(const ZipEntry& entry, std::uint64_t most_bytes) {
    const auto size = [](std::uint64_t bytes) {
        return bytes < 1 << 20 ? fmt::format("{} bytes", bytes)
                               : fmt::format("{:.6g} MiB", static_cast<double>(bytes) / (1 << 20));
    };
    if (entry.size > most_bytes) {
        fail("{}: {} would unpack to {}, over the limit of {}", name_, entry.name, size(entry.size), size(most_bytes));
    }
    if (entry.size > bytes_left_) fail("{}: would unpack to over the limit of {}", name_, size(limits::file_bytes));
    bytes_left_ -= entry.size;

    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry.index, 0),
                                                                 zip_fclose);
    if (!file) fail("{}: {} cannot be unpacked: {}", name_, entry.name, zip_strerror(archive_.get()));
    // The stated size may be false, so memory is taken only as bytes arrive, and no more are taken than were stated.
    std::string bytes;
    std::array<char, 1 << 16> piece{};
    zip_int64_t count = 0;
    while (bytes.size() <= entry.size && (count = zip_fread(file.get(), piece.data(), piece.size())) > 0)
        bytes.append(piece.data(), static_cast<std::size_t>(count));
    if (count < 0 || bytes.size() != entry.size) fail("{}: {} in it is damaged", name_, entry.name);
    return bytes;
}

std::string encode_zip(const std::vector<ZippedFile>& files) {
    if (files.empty()) return std::string("PK\5\6").append(18, '\0');  // libzip would write nothing at all
    const Source output = source_of({});
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive(open_archive(output, ZIP_TRUNCATE), zip_discard);
    if (!archive) throw std::bad_alloc();
    const auto check = [&](zip_int64_t result) {
        if (result < 0) fail("a zip cannot be written: {}", zip_strerror(archive.get()));
        return static_cast<zip_uint64_t>(result);
    };
    std::tm date{};  // zips hold local times
    date.tm_year = 100;
    date.tm_mday = 1;
    for (const ZippedFile& file : files) {
        Source content = source_of(file.bytes);
        const zip_uint64_t index =
            check(zip_file_add(archive.get(), file.name.c_str(), content.get(), ZIP_FL_ENC_UTF_8));
        zip_source_keep(content.get());  // for the archive, which frees it too
        check(
            zip_file_set_external_attributes(archive.get(), index, 0, ZIP_OPSYS_UNIX, (file_kind | file.mode) << 16U));
        check(zip_file_set_mtime(archive.get(), index, std::mktime(&date), 0));
    }
    zip_t* const closing = archive.release();
    const int closed = zip_close(closing);  // which frees it unless it fails
    if (closed != 0) archive.reset(closing);
    check(closed);

    zip_stat_t written;
    if (zip_source_stat(output.get(), &written) != 0 || zip_source_open(output.get()) != 0) throw std::bad_alloc();
    std::string bytes(written.size, '\0');
    zip_source_read(output.get(), bytes.data(), bytes.size());
    zip_source_close(output.get());
    return bytes;
}

}  // namespace doflab
