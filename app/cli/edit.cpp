#include "cli/setup.hpp"
#include "editor/main_loop.hpp"
#include "editor/model/actions.hpp"
#include "lab/lessons.hpp"
#include "platform/platform.hpp"

namespace doflab::cli {
namespace {

Document called_document(const Call& call, const Catalog& catalog) {
    Document document = document_of(call, catalog);
    if (call.technique.empty()) return document;
    document.panes = named_panes(call, document, catalog, {});
    if (document.panes.size() > max_panes)
        fail<UsageError>("-t names {} techniques, and the editor has {} panes", document.panes.size(), max_panes);
    if (document.panes.size() > 2) document.settings.try_emplace(key::view::layout, "grid");
    return document;
}

/// With nothing asked for, the editor goes on from unsaved work.
void open_first(editor::Editor& editor, const Call& call) {
    const Path input = to_path(call.input);
    const bool is_settings = extension_of(input) == ".toml";
    if (!call.lesson.empty() || (is_settings && is_lesson(read_toml(input)))) {
        return editor::open_lesson(editor, call.lesson.empty() ? input : lesson_file(call.lesson));
    }
    const Document document = called_document(call, editor.catalog);
    const Path& unsaved = editor.session.memory.resume;
    if (!call.input.empty() || document != document_of({}, editor.catalog)) {
        editor.session.replace(document, is_settings ? std::filesystem::absolute(input) : Path());
        if (!is_bundled_name(call.input)) editor.remember_when_loaded(input);
    } else if (std::filesystem::exists(unsaved)) {
        editor.session.resume(Path(unsaved));
        editor.notify("Your unsaved work is back. File › Start afresh leaves it.");
    }
}

}  // namespace

void edit(const Call& call) {
    std::optional<Window> window;  // outlives all that holds OpenGL objects
    Catalog catalog = load_catalog(call);
    editor::Editor editor(catalog, platform::user_state_folder());
    // A wrong call ends here. A file that fails is told of in the window, which is all that a desktop user sees.
    try {
        open_first(editor, call);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        editor.error = error.what();
        platform::print(stderr, fmt::format("doflab: {}\n", error.what()));
    }
    editor::run_main_loop(window.emplace(editor.session.memory.window), editor);
}

}  // namespace doflab::cli
