#pragma once

#include <array>
#include <optional>
#include <string>

// How course sites name what a student has handed in. docs/classroom.md has an example of each.
namespace doflab {

enum class Site { moodle, blackboard, brightspace, canvas };
/// Canvas is last, because the others' names may look like its own.
inline constexpr std::array all_sites{Site::moodle, Site::blackboard, Site::brightspace, Site::canvas};

const char* site_title(Site site);

/// What the name of one folder or file of a download says.
struct SiteName {
    std::string name;      // on Blackboard, the assignment's title and then the user name
    std::string number;    // what the site knows the student by
    std::string attempt;   // a later one comes later in the alphabet; "?" and the date, if that cannot be read
    std::string upload;    // Canvas's number for the file
    std::string own_name;  // that the student gave the file, where the site has put its own words before it
};
std::optional<SiteName> read_site_name(Site site, const std::string& name);

}  // namespace doflab
