#include "settings/lesson.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "settings/move_keys.hpp"

namespace doflab {
namespace {

std::string text_at(const TomlNode& table, std::string_view key) {
    return std::string(trimmed(table.text(key)));
}

CodeExcerpt read_code(const TomlNode* table) {
    if (table == nullptr) return {};
    table->allow_only({"file", "from", "to"});
    return {table->at("file").as_text(), table->text("from"), table->text("to")};
}

LessonStep read_step(const TomlNode& table, const Document& base, const Schema& schema, const Path& folder) {
    LessonStep step{
        .place = table.place,
        .title = table.at("title").as_text(),
        .text = std::string(trimmed(table.at("text").as_text())),
        .slide = text_at(table, "slide"),
        .teaches_c = table.flag("teaches_c"),
        .still = table.text("still").empty() ? Path() : (folder / to_path(table.text("still"))).lexically_normal(),
        .explains = table.texts("explains"),
        .invitation = text_at(table, "try"),
        .code = read_code(table.find("code")),
        .document = read_document(
            table, schema, folder,
            {"title", "text", "slide", "teaches_c", "still", "explains", "try", "try_on_page", "controls", "code"})};
    if (table.find("try_on_page") != nullptr) step.invitation_on_page = text_at(table, "try_on_page");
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
    Lesson lesson{.file = file,
                  .title = root.text("title", to_text(file.stem())),
                  .exercises = root.texts("exercises"),
                  .builds_on = root.texts("builds_on")};
    const Document base = read_document(root, schema, file.parent_path(),
                                        {"format", "title", "opens", "exercises", "builds_on", "terms", "steps"});
    for (const TomlNode& table : root.list("steps", TomlNode::Kind::array))
        lesson.steps.push_back(read_step(table, base, schema, file.parent_path()));
    if (lesson.steps.empty()) root.reject("a lesson needs at least one [[steps]]");
    return lesson;
}

}  // namespace doflab
