#include "base/written_files.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/names.hpp"

namespace doflab {

std::string WrittenFiles::fingerprint_of(std::string_view bytes) {
    return fmt::format("{:016x}", Hash().add_text(bytes).value());
}

WrittenFiles::WrittenFiles(Path folder) : folder_(std::move(folder)) {
    std::ifstream list(folder_ / list_name, std::ios::binary);
    for (std::string line; std::getline(list, line);) {
        const std::vector<std::string> cells = split(line, '\t');
        if (cells.size() != 3) continue;
        // Anyone can edit the list, so a name must not lead out of the folder.
        const Path name = to_path(cells[2]);
        if (!name.has_root_path() && std::ranges::count(name, Path("..")) == 0) entries[name] = {cells[0], cells[1]};
    }
}

bool WrittenFiles::is_unchanged(const Path& name) const {
    const auto entry = entries.find(name);
    std::error_code ignored;
    return entry != entries.end() &&
           std::filesystem::is_regular_file(std::filesystem::symlink_status(folder_ / name, ignored)) &&
           fingerprint_of(read_file(folder_ / name)) == entry->second.fingerprint;
}

std::string WrittenFiles::text() const {
    std::string text = "doflab wrote these files. It replaces them unasked for as long as they are unchanged.\n";
    for (const auto& [name, entry] : entries)
        text += fmt::format("{}\t{}\t{}\n", entry.fingerprint, entry.set, to_text(name));
    return text;
}

}  // namespace doflab
