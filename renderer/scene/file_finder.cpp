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
    for (const Path& entry : list_folder(folder.empty() ? "." : folder))
        listing->second.try_emplace(fold_case(to_text(entry.filename())), folder / entry.filename());
    return listing->second;
}

std::optional<Path> FileFinder::descend(Path from, std::span<const std::string> names) {
    for (const std::string& name : names) {
        std::error_code ignored;
        if (is_utf8(name) && fs::exists(from / to_path(name), ignored)) {
            from /= to_path(name);
            continue;
        }
        const auto& entries = entries_by_folded_name(from);
        const auto entry = entries.find(fold_case(name));
        if (entry == entries.end()) return std::nullopt;
        from = entry->second;
    }
    return is_file(from) ? std::optional(from) : std::nullopt;
}

std::optional<Path> FileFinder::find(std::string_view name, const Path& folder) {
    std::string written(unquoted(name));
    if (written.size() > longest_path || written.find('\0') != std::string::npos) return std::nullopt;
    std::ranges::replace(written, '\\', '/');
    // A model must not make Windows call the server of a network path.
    if (!written.starts_with("//") && is_utf8(written) && is_file(folder / to_path(written)))
        return folder / to_path(written);

    std::vector<std::string> names = split(written, '/');
    std::erase_if(names, [](const std::string& part) { return part.empty() || part == "." || part.ends_with(':'); });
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

std::optional<Path> FileFinder::find_converted_image(std::string_view written, const Path& folder) {
    written = unquoted(written);
    const std::string stem(written.substr(0, written.rfind('.')));
    for (const char* extension : {".png", ".jpg", ".jpeg", ".webp", ".tga", ".bmp"}) {
        if (auto found = find(stem + extension, folder)) return found;
    }
    return std::nullopt;
}

}  // namespace doflab
