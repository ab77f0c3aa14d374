#include "scene/file_finder.hpp"

#include <algorithm>
#include <array>

#include "base/names.hpp"
#include "base/text.hpp"

namespace doflab {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_path = 1024;

bool is_file(const Path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

std::string_view unquoted(std::string_view text) {
    text = trimmed(text);
    const bool quoted = text.size() >= 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
    return quoted ? text.substr(1, text.size() - 2) : text;
}

}  // namespace

const std::map<std::string, Path>& FileFinder::entries_by_folded_name(const Path& folder) {
    const auto [listing, is_new] = listings_.try_emplace(folder);
    if (!is_new) return listing->second;
    std::vector<Path> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error);
         !error && entry != fs::directory_iterator(); entry.increment(error)) {
        entries.push_back(folder / entry->path().filename());
    }
    std::ranges::sort(entries);  // so that names which differ only in case give the same choice each time
    for (const Path& entry : entries) {
        // An archive unpacked on Linux may leave names in the code page that it was packed with.
        const std::string name = to_text(entry.filename());
        for (const std::string& reading : is_utf8(name) ? std::vector{name} : possible_readings(name)) {
            listing->second.try_emplace(fold_case(reading), entry);
        }
    }
    return listing->second;
}

std::optional<Path> FileFinder::descend(Path from, std::span<const std::string> names) {
    for (const std::string& name : names) {
        std::error_code ignored;
        if (Path exact = from / to_path(name); fs::exists(exact, ignored)) {
            from = std::move(exact);
            continue;
        }
        const auto& entries = entries_by_folded_name(from);
        const auto entry = entries.find(fold_case(name));
        if (entry == entries.end()) return std::nullopt;
        from = entry->second;
    }
    return is_file(from) ? std::optional(from) : std::nullopt;
}

std::optional<Path> FileFinder::find_reading(std::string written, const Path& folder) {
    std::ranges::replace(written, '\\', '/');
    // A model must not make Windows call the server of a network path.
    if (!written.starts_with("//") && is_file(folder / to_path(written))) return folder / to_path(written);

    std::vector<std::string> names = split(written, '/');
    std::erase_if(names, [](const std::string& name) { return name.empty() || name == "." || name.ends_with(':'); });
    if (names.empty()) return std::nullopt;

    // The longest end of the path that exists here is the likeliest to be meant.
    const std::array folders{folder, model_.parent_path()};
    for (std::size_t skipped = 0; skipped < names.size(); ++skipped) {
        for (const Path& start : folders) {
            if (auto found = descend(start, std::span(names).subspan(skipped))) return found;
        }
    }
    const std::string stem = to_text(model_.stem());
    for (const std::string& usual :
         std::vector<std::string>{"textures", "texture", "tex", "maps", "images", "materials", stem, stem + ".fbm"}) {
        if (auto found = descend(model_.parent_path(), std::array{usual, names.back()})) return found;
    }
    // Sketchfab's downloads keep source/ and textures/ side by side.
    return descend(model_.parent_path(), std::array<std::string, 3>{"..", "textures", names.back()});
}

std::optional<Path> FileFinder::find(std::string_view written, const Path& folder) {
    written = unquoted(written);
    if (written.size() > longest_path || written.find('\0') != std::string_view::npos) return std::nullopt;
    // Decoded before it is split: in Shift-JIS and GBK, a letter's second byte can be a backslash.
    for (const std::string& reading : possible_readings(written)) {
        if (auto found = find_reading(reading, folder)) return found;
    }
    return std::nullopt;
}

std::optional<Path> FileFinder::find_converted_image(std::string_view written, const Path& folder) {
    written = unquoted(written);
    const std::string stem(written.substr(0, written.rfind('.')));
    for (const char* extension : {".png", ".jpg", ".jpeg", ".webp", ".tga", ".bmp"}) {
        if (auto found = find(stem + extension, folder)) return found;
    }
    return std::nullopt;
}

}  // namespace doflab
