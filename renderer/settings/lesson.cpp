#include "settings/lesson.hpp"

#include "base/error.hpp"
#include "base/line_breaks.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "settings/move_keys.hpp"

namespace doflab {
namespace {

/// A file's lines are joined, so that the panel can wrap them; an empty line stays a break between paragraphs.
std::string paragraphs(const std::string& text) {
    std::string joined;
    char32_t last = '\n';
    for (const std::string& line : split(text, '\n')) {
        const std::u32string characters = characters_of(line);
        if (characters.empty()) {
            joined += "\n\n";
            last = '\n';
            continue;
        }
        const bool spaced = last != '\n' && !(is_unspaced_script(last) && is_unspaced_script(characters.front()));
        joined += (spaced ? " " : "") + line;
        last = characters.back();
    }
    return std::string(trimmed(joined));
}

CodeExcerpt read_code(const TomlNode* table) {
    if (table == nullptr) return {};
    table->allow_only({"file", "from", "to"});
    return {table->at("file").as_text(), table->text("from"), table->text("to")};
}

LessonStep read_step(const TomlNode& table, const Document& base, const Schema& schema, const Path& folder) {
    LessonStep step{.title = table.at("title").as_text(),
                    .text = paragraphs(table.at("text").as_text()),
                    .explains = table.texts("explains"),
                    .invitation = paragraphs(table.text("try")),
                    .code = read_code(table.find("code")),
                    .document = read_document(table, schema, folder,
                                              {"title", "text", "explains", "try", "try_on_page", "controls", "code"})};
    if (table.find("try_on_page") != nullptr) step.invitation_on_page = paragraphs(table.text("try_on_page"));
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

Lesson read_lesson(const TomlNode& root, const Path& file, const Schema& schema) {
    Lesson lesson{
        .file = file, .title = root.text("title", to_text(file.stem())), .exercises = root.texts("exercises")};
    const Document base =
        read_document(root, schema, file.parent_path(), {"format", "title", "opens", "exercises", "steps"});
    for (const TomlNode& table : root.list("steps", TomlNode::Kind::array))
        lesson.steps.push_back(read_step(table, base, schema, file.parent_path()));
    if (lesson.steps.empty()) root.reject("a lesson needs at least one [[steps]]");
    return lesson;
}

}  // namespace doflab
