#include "course/sites.hpp"

#include <fmt/format.h>

#include <regex>

#include "base/names.hpp"

namespace doflab {
namespace {

std::regex form(const char* pattern) {
    return std::regex(pattern, std::regex::icase);
}

std::optional<SiteName> of_moodle(const std::string& name) {
    static const std::regex assignment = form(R"((.+?)(?:_(\d+))?_assign(?:submission|feedback)_[a-z]*_?(.*))");
    static const std::regex quiz = form(R"((.+?) - (.+?) - Attempt ?(\d{1,4}) - .*)");
    std::smatch match;
    if (std::regex_match(name, match, assignment))
        return SiteName{.name = match[1], .number = match[2], .own_name = match[3]};
    if (!std::regex_match(name, match, quiz)) return std::nullopt;
    return SiteName{.name = match[2], .number = match[1], .attempt = fmt::format("{:0>4}", match[3].str())};
}

std::optional<SiteName> of_canvas(const std::string& name) {
    static const std::regex anonymous = form(R"((?:late_)?(anon)_([a-z0-9]+)_(?:(\d+)_(.+)|(?:text|link)\.html))");
    static const std::regex named = form(R"((.+?)_(?:late_)?(\d+)_(?:(\d+)_(.+)|(?:text|link)\.html))");
    std::smatch match;
    if (!std::regex_match(name, match, anonymous) && !std::regex_match(name, match, named)) return std::nullopt;
    return SiteName{.name = match[1], .number = match[2], .upload = match[3], .own_name = match[4]};
}

std::optional<SiteName> of_blackboard(const std::string& name) {
    static const std::regex attempt = form(R"((.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.*)|\.txt))");
    std::smatch match;
    if (!std::regex_match(name, match, attempt)) return std::nullopt;
    return SiteName{.name = match[1], .attempt = match[2], .own_name = match[3]};
}

/// "Oct 9, 2026 905 AM" or "09 October 2026 2130", as "2026-10-09 0905".
std::string sortable_date(const std::string& date) {
    static const std::regex written =
        form(R"((?:(\d\d?) )?([a-z]{3})[a-z.]*,?(?: (\d\d?),?)? (\d{4}) (\d\d?)[:_ ]?(\d\d) ?(?:([ap])\.?m\.?)?)");
    std::smatch match;
    if (!std::regex_match(date, match, written)) return "?" + date;
    const std::size_t month =
        std::string_view("jan feb mar apr may jun jul aug sep oct nov dec").find(lower_case(match[2].str()));
    if (month == std::string_view::npos) return "?" + date;
    int hour = std::stoi(match[5]);
    if (match[7].matched) hour = hour % 12 + (lower_case(match[7].str()) == "p" ? 12 : 0);
    return fmt::format("{}-{:02}-{:0>2} {:02}{}", match[4].str(), month / 4 + 1, match[1].str() + match[3].str(), hour,
                       match[6].str());
}

std::optional<SiteName> of_brightspace(const std::string& name) {
    static const std::regex folder = form(R"((\d+)-\d+ - (.+?) - ([^-]*\d{4}[^-]*?)(?: ?- ?(.*))?)");
    std::smatch match;
    if (!std::regex_match(name, match, folder)) return std::nullopt;
    return SiteName{.name = match[2], .number = match[1], .attempt = sortable_date(match[3]), .own_name = match[4]};
}

}  // namespace

const char* site_title(Site site) {
    return std::array{"Moodle", "Blackboard", "Brightspace", "Canvas"}.at(static_cast<std::size_t>(site));
}

std::optional<SiteName> read_site_name(Site site, const std::string& name) {
    constexpr std::size_t longest_name = 400;  // the matcher needs stack for each letter
    if (name.size() > longest_name) return std::nullopt;
    return std::array{of_moodle, of_blackboard, of_brightspace, of_canvas}.at(static_cast<std::size_t>(site))(name);
}

}  // namespace doflab
