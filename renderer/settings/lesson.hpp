#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "settings/document.hpp"

namespace doflab {

class Glossary;

/// Lines of a technique's file that a step shows.
struct CodeExcerpt {
    std::string file;  // as "catlike/coc.frag"; empty if the step shows none
    std::string from;  // text in the first line; empty for the file's first
    std::string to;    // text in the last; empty for the file's last
    // load_lesson fills in these two.
    int first_line = 1;
    std::vector<std::string> lines;
};

/// Its texts are Markdown.
struct LessonStep {
    std::string place;  // "file:line"
    std::string title;
    std::string text;
    std::string slide;                  // what is presented in place of the text; may be empty
    bool teaches_c = false;             // so a student who knows C may skip it
    Path still;                         // a picture that stands in for the panes where their techniques cannot run
    std::vector<std::string> explains;  // the glossary's terms that the text explains
    std::string invitation;             // one thing to try
    std::optional<std::string> invitation_on_page;  // what a handout has in its place
    std::vector<std::string> controls;              // keys whose controls stand under the text
    CodeExcerpt code;
    Document document;  // the step's settings over the lesson's, so any step can be jumped to
};

struct Lesson {
    Path file;
    std::string title;
    std::vector<LessonStep> steps;
    std::vector<std::string> exercises;        // their ids
    std::vector<std::string> builds_on;        // the names of other lessons
    std::shared_ptr<const Glossary> glossary;  // its own terms over its course's; load_lesson fills it in
};

/// Whether a parsed file is a lesson, and not plain settings.
bool is_lesson(const TomlNode& root);

/// Errors name file and line.
Lesson read_lesson(const TomlNode& root, const Path& file, const Schema& schema);

}  // namespace doflab
