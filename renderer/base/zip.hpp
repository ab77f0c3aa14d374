#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"
#include "base/limits.hpp"

struct zip;  // libzip's archive

namespace doflab {

bool is_zip(std::string_view bytes);

struct ZipEntry {
    std::string name;        // UTF-8, with "/" between folders. It may start with "/" or hold "..": see stays_inside
    std::uint64_t size = 0;  // in bytes, once unpacked
    bool is_folder = false;
    bool is_link = false;  // a symbolic one, whose bytes are the path that it points to
    std::uint64_t index = 0;

    /// Whether unpacking it under its name would write within the folder that it is unpacked in.
    bool stays_inside() const;
};

class ZipReader {
public:
    static constexpr std::int64_t most_entries = 100'000;

    /// Of a zip in memory. The bytes must outlive it, and `name` is for messages.
    ZipReader(std::string_view bytes, std::string_view name);
    /// Of a file, which is read only as far as it is needed. So it may be of any size, and have any number of entries.
    explicit ZipReader(const Path& file);

    const std::vector<ZipEntry>& entries() const { return entries_; }
    /// Refuses an entry of over `most_bytes` before unpacking any of it, and one that would bring all that has been
    /// unpacked from memory past limits::file_bytes.
    std::string read(const ZipEntry& entry, std::uint64_t most_bytes = limits::file_bytes);

private:
    void list_entries();

    std::string name_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::vector<ZipEntry> entries_;
    std::uint64_t bytes_left_ = limits::file_bytes;
};

struct ZippedFile {
    std::string name;  // UTF-8, with "/" between folders
    std::string bytes;
    unsigned mode = 0644;  // Unix permissions: 0755 for a script
};

/// A zip's bytes, for write_file. Every file gets the same date, so the same files give the same bytes.
std::string encode_zip(const std::vector<ZippedFile>& files);

}  // namespace doflab
