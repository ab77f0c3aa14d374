#include "settings/lesson.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "settings/move_keys.hpp"

namespace doflab {
namespace {

/// A file's lines are joined, so that the panel can wrap them; an empty line stays a break between paragraphs.
std::string paragraphs(const std::string& text) {
    std::string joined;
    for (const std::string& line : split(text, '\n')) {
        if (line.empty()) {
            joined += "\n\n";
        } else {
            joined += (joined.empty() || joined.back() == '\n' ? "" : " ") + line;
        }
    }
    return std::string(trimmed(joined));
}

LessonStep read_step(const TomlNode& table, const Document& base, const Schema& schema, const Path& folder) {
    LessonStep step{.title = table.at("title").as_text(),
                    .text = paragraphs(table.at("text").as_text()),
                    .invitation = paragraphs(table.text("try")),
                    .document = read_document(table, schema, folder, {"title", "text", "try", "controls"})};
    for (const std::string& key : table.texts("controls")) {
        try {
            step.controls.push_back(schema.at(key).key);
        } catch (const UsageError& error) {
            table.at("controls").reject(error.what());
        }
    }
    Settings inherited = base.settings;
    if (step.document.settings.contains(key::input::scene) || step.document.settings.contains(key::input::color))
        inherited.take_group("input");
    if (!move_keys(step.document.settings).empty()) set_move_keys(inherited, {});
    step.document.settings = inherited.with(step.document.settings);
    if (step.document.panes.empty()) step.document.panes = base.panes;
    return step;
}

}  // namespace

bool is_lesson(const TomlNode& root) {
    return root.find("steps") != nullptr;
}

Lesson read_lesson(const Path& file, const Schema& schema) {
    const TomlNode root = read_toml(file);
    Lesson lesson{.file = file, .title = root.text("title", to_text(file.stem())), .opens = root.flag("opens")};
    const Document base = read_document(root, schema, file.parent_path(), {"format", "title", "opens", "steps"});
    for (const TomlNode& table : root.list("steps", TomlNode::Kind::array)) {
        lesson.steps.push_back(read_step(table, base, schema, file.parent_path()));
        migrate(lesson.steps.back().document, format_of(root));
    }
    if (lesson.steps.empty()) root.reject("a lesson needs at least one [[steps]]");
    return lesson;
}

}  // namespace doflab
