#include "editor/code/line_values.hpp"

#include <algorithm>

#include "base/names.hpp"
#include "image/srgb.hpp"

namespace doflab::editor {
namespace {

using SiteKind = glsl::Site::Kind;

/// Three or four floats, none of the first three under 0, may be a colour.
std::optional<glm::vec3> swatch_of(const Trace& trace, const glsl::Type& type, glm::vec4 value) {
    if (type.base != glsl::Base::floating || type.rows < 3 || !(value.r >= 0 && value.g >= 0 && value.b >= 0))
        return {};
    const glm::vec3 color = glm::min(glm::vec3(value), 1.0F);
    if (trace.run()->technique->manifest.works_on == WorksOn::screen) return color;
    return glm::vec3(srgb_encode(color.r), srgb_encode(color.g), srgb_encode(color.b));
}

std::vector<Chip> chips_of(const Trace& trace, int index, glm::vec4 value) {
    const glsl::Site& site = trace.sites()[index];
    if (site.kind == SiteKind::value) {
        const char* joint = site.label.empty() ? "" : site.label == "return" ? " " : " = ";
        return {{Chip::Kind::value, site.label + joint + traced_value_text(value, site.type), index,
                 swatch_of(trace, site.type, value)}};
    }
    if (site.kind == SiteKind::call) return {{Chip::Kind::enter, site.label + " ›", index}};
    if (site.kind == SiteKind::function && site.choice >= 0) {
        const glsl::Source& source = trace.run()->program().source();
        return {{Chip::Kind::leave,
                 fmt::format("‹ line {}", source.line_of(trace.sites()[trace.choice(index)].line).second),
                 trace.choice(index)}};
    }
    if (site.kind != SiteKind::loop) return {};
    const auto turns = static_cast<int>(value.x);
    if (turns == 0) return {{Chip::Kind::turn, "no turns", index}};
    const int turn = trace.choice(index);
    return {{Chip::Kind::last_turn, "‹", index},
            {.kind = Chip::Kind::turn,
             .text = fmt::format("turn {} of {}", turn, turns),
             .site = index,
             .share = static_cast<float>(turn - 1) / static_cast<float>(std::max(turns - 1, 1))},
            {Chip::Kind::next_turn, "›", index}};
}

}  // namespace

FileValues values_in(const Trace& trace, const Path& file) {
    const glsl::Source& source = trace.run()->program().source();
    FileValues lines;
    for (int index = 1; index < std::ssize(trace.sites()); ++index) {
        const glsl::Site& site = trace.sites()[index];
        const auto [own_file, first] = source.line_of(site.line);
        if (own_file != file || site.kind == SiteKind::mention) continue;
        const std::optional<glm::vec4> value = trace.value(index);
        for (int line = first; line <= first + site.last_line - site.line; ++line)
            lines[line].ran = lines[line].ran || value;
        if (value) std::ranges::move(chips_of(trace, index, *value), std::back_inserter(lines[first].chips));
    }
    for (const Trace::Trouble& trouble : trace.troubles()) {
        if (const auto [own_file, line] = source.line_of(trace.sites()[trouble.site].line); own_file == file)
            lines[line].chips.push_back({Chip::Kind::trouble, trouble.words(), trouble.site});
    }
    // A slider stays where it is while the values after it change, and the ways into functions come last.
    const auto place = [&](const Chip& chip) {
        const bool is_value = chip.kind == Chip::Kind::value;
        return std::pair(chip.kind == Chip::Kind::enter     ? 3
                         : is_value                         ? 2
                         : chip.kind == Chip::Kind::trouble ? 1
                                                            : 0,
                         is_value ? trace.sites()[chip.site].column : 0);
    };
    for (auto& [number, line] : lines) std::ranges::stable_sort(line.chips, {}, place);
    return lines;
}

const std::string& traced_text(const Trace& trace, const Path& file) {
    static const std::string none;
    const glsl::Source& source = trace.run()->program().source();
    const auto found = std::ranges::find(source.files(), file);
    return found == source.files().end() ? none : source.texts()[found - source.files().begin()];
}

FileValues carried_over(const FileValues& values, const std::string& from, const std::string& to) {
    const std::vector<std::string> old_lines = split(from, '\n');
    const std::vector<std::string> new_lines = split(to, '\n');
    const auto same_above = std::ranges::mismatch(old_lines, new_lines).in1 - old_lines.begin();
    const auto same_below = std::mismatch(old_lines.rbegin(), old_lines.rend() - same_above, new_lines.rbegin(),
                                          new_lines.rend() - same_above)
                                .first -
                            old_lines.rbegin();
    FileValues kept;
    for (const auto& [line, value] : values) {
        if (line <= same_above) kept[line] = value;
        if (line > std::ssize(old_lines) - same_below)
            kept[line + static_cast<int>(std::ssize(new_lines) - std::ssize(old_lines))] = value;
    }
    return kept;
}

std::string with_values(const Trace& trace, const Path& file) {
    std::vector<std::string> lines = split(traced_text(trace, file), '\n');
    for (const auto& [number, line] : values_in(trace, file)) {
        std::vector<std::string> words;
        if (!line.ran) words.emplace_back("did not run");
        for (const Chip& chip : line.chips) {
            if (chip.kind == Chip::Kind::value || chip.kind == Chip::Kind::trouble || chip.kind == Chip::Kind::turn)
                words.push_back(chip.text);
        }
        if (!words.empty() && number <= std::ssize(lines)) lines[number - 1] += "  // > " + join(words, "; ");
    }
    return fmt::format("{}\n// The values are those of pixel {}, {}.\n", join(lines, "\n"), trace.pixel().x,
                       trace.pixel().y);
}

}  // namespace doflab::editor
