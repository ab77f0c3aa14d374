#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What the name of a student's file or folder says.
namespace doflab {

struct ShaderName {
    std::string stem;
    int copy = 0;  // as in "gather-1.frag" and "gather (2).frag", which Canvas and browsers make of a later file
    bool is_fragment = true;
};
/// Nothing unless the name ends as a shader's does.
std::optional<ShaderName> shader_name(std::string_view file_name);

/// In lower case. They end at any sign, before a capital that follows a small letter, and between letters and digits.
std::vector<std::string> words_of_name(std::string_view name);

struct NameReading {
    std::string exercise;  // the one that it names in whole words, or the longest of several; or ""
    std::string rest;      // what is left without that: "ada" of "ada_tint"
    std::string after;     // the part of the rest that follows the exercise's name
};
NameReading read_name(std::string_view name, const std::vector<std::string>& exercises);

/// Whether it says only what a file or a folder is for, as "week 1", "src" and "final_tint" do, and so names nobody.
bool names_nobody(const NameReading& name);
/// Whether it is such as "group 2" or "section B": one student's, or else a part of the class.
bool names_a_group(const NameReading& name);
/// Whether it has a word such as "old" or "backup".
bool is_superseded(std::string_view name);
/// 2 for "Attempt 2" and "attempt2_tint"; else 0.
int attempt_in(std::string_view name);

}  // namespace doflab
