#include "stored/open.hpp"

#include "base/error.hpp"
#include "image/read.hpp"
#include "input/input.hpp"
#include "stored/upgrade.hpp"

namespace doflab {

Document read_stored_document(const TomlNode& root, const Schema& schema, const Path& folder) {
    Upgrade upgrade(root, schema);
    return upgrade.applied_to(read_document(root, upgrade.schema(), folder));
}

Lesson read_stored_lesson(const Path& file, const Schema& schema) {
    const TomlNode root = with_markdown(read_toml(file));
    Upgrade upgrade(root, schema);
    Lesson lesson = read_lesson(root, file, upgrade.schema());
    for (LessonStep& step : lesson.steps) step.document = upgrade.applied_to(std::move(step.document));
    return lesson;
}

TomlNode read_stored_exercise(const Path& file) {
    return with_same_marks(with_markdown(read_toml(file)));
}

Document open_document(const std::string& input, const Schema& schema) {
    const Path path = to_path(input);
    const std::string extension = extension_of(path);
    const std::string absolute = absolute_setting(key::input::scene, input, {});
    Document document;
    if (extension == ".toml") {
        const TomlNode root = read_toml(path);
        if (is_lesson(root))
            fail("{0}: is a lesson, which has a view for each of its steps. Open it in the editor: doflab --lesson {0}",
                 input);
        document = read_stored_document(root, schema, path.parent_path());
    } else if (const auto text = extension == ".png" ? read_png_settings(path) : std::nullopt) {
        document = read_stored_document(parse_toml(*text, path), schema, path.parent_path());
    } else {
        document.settings[is_picture(path) ? key::input::color : key::input::scene] = absolute;
    }
    if (!document.settings.contains(key::input::scene) && !document.settings.contains(key::input::color)) {
        document.settings = default_document(schema).settings.with(document.settings);
    }
    return document;
}

}  // namespace doflab
