#include "gl/shader_source.hpp"

#include <algorithm>
#include <regex>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "platform/data_folder.hpp"

namespace doflab::gl {
namespace {

// Some drivers drop #line's file number from their logs, so the file is carried in the line number.
constexpr std::size_t lines_per_file = 10000;

Path locate(const std::string& name, const Path& beside, const Path& folder, std::string_view place) {
    for (const Path& base : {beside, folder, data_folder() / "shaders"}) {
        if (!base.empty() && std::filesystem::is_regular_file(base / to_path(name))) {
            return (base / to_path(name)).lexically_normal();
        }
    }
    fail("{}there is no shader {} in {} or among doflab's own", place, name, to_text(folder));
}

/// Drivers differ on whether comments may hold other than ASCII, so none reach them.
std::string without_comment(const std::string& line) {
    std::string code = line.find("*/") == std::string::npos ? line.substr(0, line.find("//")) : line;
    std::ranges::replace_if(
        code, [](char letter) { return static_cast<unsigned char>(letter) > 126; }, '?');
    return code;
}

}  // namespace

ShaderSource::ShaderSource(const std::string& name, const Path& folder, std::string_view named_at) : folder_(folder) {
    expand(locate(name, folder, folder, named_at));
}

void ShaderSource::expand(const Path& file) {
    if (std::ranges::count(files_, file) > 0) return;
    files_.push_back(file);
    const std::size_t base = files_.size() * lines_per_file;
    const std::string text = read_text(file);
    texts_.push_back(text);

    expanded_ += fmt::format("#line {}\n", base + 1);
    std::size_t number = 0;
    for (const std::string& line : split(text, '\n')) {
        ++number;
        if (!line.starts_with("#include")) {
            if (!line.starts_with("#version")) expanded_ += without_comment(line);
            expanded_ += '\n';
            continue;
        }
        const std::string place = fmt::format("{}:{}: ", to_text(file), number);
        const std::vector<std::string> parts = split(line, '"');
        if (parts.size() < 3) fail("{}write #include \"file\"", place);
        expand(locate(parts[1], file.parent_path(), folder_, place));
        expanded_ += fmt::format("#line {}\n", base + number + 1);
    }
}

std::string ShaderSource::text(std::string_view preamble) const {
    return fmt::format("#version 450 core\n{}\n{}", preamble, expanded_);
}

std::string ShaderSource::explain(const std::string& log) const {
    // Mesa writes "0:12(3):", NVIDIA "0(12) :", and AMD and Intel "ERROR: 0:12:".
    static const std::regex position(R"(\d+[:(](\d{1,9})\)?(\(\d+\))? ?: ?)");
    std::vector<std::string> lines;
    for (const std::string& line : split(log, '\n')) {
        std::smatch match;
        if (line.empty()) continue;
        const std::size_t number = std::regex_search(line, match, position) ? std::stoul(match[1]) : 0;
        const std::size_t file = number / lines_per_file;
        if (file >= 1 && file <= files_.size()) {
            lines.push_back(
                fmt::format("{}:{}: {}", to_text(files_[file - 1]), number % lines_per_file, match.suffix().str()));
        } else {
            lines.push_back(fmt::format("{}: {}", to_text(files_[0]), line));
        }
    }
    // One slip often sets off a cascade, and warnings only bury it.
    std::stable_partition(lines.begin(), lines.end(),
                          [](const std::string& line) { return line.find(": warning") == std::string::npos; });
    lines.resize(std::min<std::size_t>(lines.size(), 3));
    return join(lines, "\n");
}

}  // namespace doflab::gl
