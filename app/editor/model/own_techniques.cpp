#include "editor/model/own_techniques.hpp"

#include "base/names.hpp"
#include "editor/model/exercises.hpp"
#include "editor/model/running_code.hpp"
#include "editor/model/stack.hpp"
#include "platform/platform.hpp"
#include "techniques/authoring.hpp"

namespace doflab::editor {
namespace {

namespace fs = std::filesystem;

Path own_place(const Editor& editor) {
    return editor.code.own_folder / "techniques";
}

std::shared_ptr<LoadedTechnique> needed_technique(Editor& editor) {
    auto technique = selected_technique(editor);
    if (!technique) fail("this pane shows a picture, which has no code");
    return technique;
}

/// The pane keeps its parameters' values.
void replace_id(Pane& pane, const std::string& id, const std::string& new_id) {
    for (const auto& [key, value] : pane.settings.take_group(id)) pane.settings[new_id + "." + name_of(key)] = value;
    std::vector<std::string> ids = split(pane.technique, '+');
    std::ranges::replace(ids, id, new_id);
    pane.technique = join(ids, "+");
    if (!pane.settings.contains(key::pane::stages)) return;
    ids = split(pane.settings.get(key::pane::stages), '+');
    std::ranges::replace(ids, id, new_id);
    std::ranges::replace(ids, "!" + id, "!" + new_id);
    pane.settings.set(key::pane::stages, join(ids, "+"));
}

/// Before a folder is moved, with whatever does not load yet.
void save_and_close(Editor& editor, const Path& folder) {
    Drafts& drafts = editor.code.drafts;
    for (auto& [file, draft] : drafts.all()) {
        if (!is_inside(file, folder)) continue;
        drafts.save(draft);
        if (draft.rival || !draft.others.empty())
            fail("{} has two versions. Choose which to keep first", to_text(file.filename()));
        if (draft.is_unsaved()) drafts.keep_safe();  // which throws why it could not be saved
    }
    drafts.close(folder);
    editor.catalog.set_unsaved(drafts.edited_texts());
}

/// The manifest as it has been typed, which must load.
std::pair<Draft&, Technique> typed_manifest(Editor& editor) {
    Draft& draft = editable_draft(editor, needed_technique(editor)->manifest.folder / manifest_name);
    return {draft, read_technique(draft.file.parent_path(), draft.text.text())};
}

}  // namespace

std::shared_ptr<LoadedTechnique> selected_technique(Editor& editor) {
    return editor.catalog.find(editor.stage());
}

bool is_given(const Editor& editor, const LoadedTechnique& technique) {
    return technique.is_bundled ||
           (is_inside(technique.manifest.folder, editor.course->folder) && editor.course->is_unpacked());
}

void start_technique(Editor& editor) {
    close_exercise(editor);
    editor.pane() = {new_technique(editor.catalog, own_place(editor))};
    editor.techniques_changed();
}

void copy_technique(Editor& editor) {
    const auto original = needed_technique(editor);
    const std::string copy = doflab::copy_technique(editor.catalog, original->manifest.id, own_place(editor));
    Drafts& drafts = editor.code.drafts;
    for (const auto& [file, text] : drafts.edited_texts()) {
        // What has been typed and does not load yet is in no file.
        if (!is_given(editor, *original) && is_inside(file, original->manifest.folder) &&
            drafts.open(file).is_unsaved())
            drafts.open(place_in_copy(original->manifest, file, editor.catalog.find(copy)->manifest.folder), "")
                .text.set_text(text);
    }
    replace_id(editor.pane(), original->manifest.id, copy);
    editor.wanted_stage = copy;
    editor.techniques_changed();
    editor.notify(fmt::format("This pane now runs your own copy, {}.", copy));
}

Draft& editable_draft(Editor& editor, const Path& file) {
    Drafts& drafts = editor.code.drafts;
    const auto original = needed_technique(editor);
    if (!is_given(editor, *original) && is_inside(file, original->manifest.folder)) return drafts.open(file);
    if (is_given(editor, *original)) {
        copy_technique(editor);
    } else {
        copy_shaders(*original, original->manifest.folder);
    }
    const Path copy = place_in_copy(original->manifest, file, needed_technique(editor)->manifest.folder);
    return copy == file ? drafts.open(file) : drafts.move_to_copy(file, copy);
}

void rename_technique(Editor& editor, const std::string& name) {
    const auto technique = needed_technique(editor);
    save_and_close(editor, technique->manifest.folder);
    const std::string id = doflab::rename_technique(editor.catalog, technique->manifest.id, name);
    for (Pane& pane : editor.session.document.panes) replace_id(pane, technique->manifest.id, id);
    editor.wanted_stage = id;
    editor.techniques_changed();
}

void delete_technique(Editor& editor) {
    const auto technique = needed_technique(editor);
    const Path& folder = technique->manifest.folder;
    if (is_given(editor, *technique)) fail("{} is not one of your own techniques", technique->manifest.id);
    save_and_close(editor, folder);
    const Path kept = unused_path(editor.code.deleted_folder / platform::timestamp()) / folder.filename();
    make_folder(kept);
    fs::copy(folder, kept, fs::copy_options::recursive | fs::copy_options::copy_symlinks);
    fs::remove_all(folder);
    reload_code(editor);
    editor.notify(fmt::format("Deleted {}. Technique… › Restore brings it back.", technique->manifest.id));
}

std::vector<Path> deleted_techniques(const Editor& editor) {
    std::vector<Path> folders;
    for (const Path& moment : list_folder(editor.code.deleted_folder)) {
        for (const Path& folder : list_folder(moment)) {
            if (fs::exists(folder / manifest_name)) folders.insert(folders.begin(), folder);
        }
    }
    return folders;
}

void take_technique(Editor& editor, const Path& folder) {
    const std::string id = move_technique_in(editor.catalog, folder, own_place(editor));
    close_exercise(editor);
    editor.pane() = {id};
    editor.techniques_changed();
    editor.notify(fmt::format("{} is now among your own techniques.", id));
}

Path add_parameter(Editor& editor, const std::string& name, std::string_view kind) {
    const auto [draft, technique] = typed_manifest(editor);
    const std::string added = parameter_text(technique, lower_case(trimmed(name)), kind);
    draft.text.move(TextBuffer::Motion::text_end);
    draft.text.paste(added);
    editor.code.run_soon();
    return draft.file;
}

Path add_pass(Editor& editor, const std::string& name, bool half_size) {
    const auto [draft, technique] = typed_manifest(editor);
    const std::string buffer = lower_case(trimmed(name));
    const std::string manifest = with_new_pass(technique, draft.text.text(), buffer, half_size);
    Path shader = technique.folder / (buffer + ".frag");
    write_file(shader, new_pass_shader(buffer));
    draft.text.set_text(manifest);
    editor.code.run_soon();
    return shader;
}

void show_fault(Editor& editor, const FaultReport::Evidence& evidence, glm::ivec2 pixel) {
    const glm::dvec2 place((pixel.x + 0.5) / evidence.picture.width, 1 - (pixel.y + 0.5) / evidence.picture.height);
    Document document = editor.session.with_input(evidence.view);
    document.panes[editor.pane_index()] =
        for_fault_views(editor.catalog, for_faults_of(editor.catalog, editor.pane(), editor.stage()));
    document.settings = document.settings.with({{key::view::layout, "single"},
                                                {key::view::probe, true},
                                                {key::view::probe_x, place.x},
                                                {key::view::probe_y, place.y},
                                                {key::view::zoom, 4.0},
                                                {key::view::center_x, place.x},
                                                {key::view::center_y, place.y}});
    editor.open(document, {.lesson = editor.session.origin().lesson, .lesson_step = editor.lesson_step()});
}

}  // namespace doflab::editor
