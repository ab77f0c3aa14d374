#include "editor/model/session.hpp"

#include <random>

#include "input/fault_views.hpp"
#include "input/input.hpp"
#include "input/own_picture.hpp"
#include "pipeline/panes.hpp"
#include "platform/data_folder.hpp"
#include "platform/platform.hpp"
#include "stored/open.hpp"

namespace doflab::editor {
namespace {

constexpr std::size_t most_undo_steps = 500;
constexpr std::size_t most_unsaved_files = 30;

Document without_time(Document document) {
    document.settings.erase(key::move::time);
    return document;
}

Document without_view(Document document) {
    document.settings.take_group("view");
    return without_time(std::move(document));
}

}  // namespace

Document first_document(const Catalog& catalog) {
    return completed(read_document(read_toml(data_folder() / "assets/first_screen.toml"), catalog.schema(), {}),
                     catalog);
}

Session::Session(const Catalog& catalog, Path state_folder)
    : document(first_document(catalog)),
      memory(Memory::read(state_folder)),
      catalog_(catalog),
      state_folder_(std::move(state_folder)),
      opened_{.clean = document},
      committed_(present()),
      accepted_(present()),
      written_(document),
      written_memory_(memory) {}

bool Session::has_unsaved_changes() const {
    return without_time(document) != without_time(opened_.clean);
}

void Session::replace(Document opened, Origin origin) {
    opened = completed(std::move(opened), catalog_);
    commit();
    restore({opened, {std::move(origin), opened, ++openings_}});
}

void Session::resume(const Path& unsaved_file) {
    replace(open_document(to_text(unsaved_file), catalog_.schema()));
    opened_.clean = {};
    opened_.unsaved_file = unsaved_file;
    unsaved_texts_[unsaved_file] = read_file(unsaved_file);
}

Document Session::with_input(const Settings& input) const {
    const Settings& before = document.settings;
    const Document first = first_document(catalog_);
    // Pictures that were being compared are of what is being left, and so is the layout that they were given.
    const bool has_only_pictures = before.get_or(key::input::depth_in, "") == "none";
    Document next{input, has_only_pictures ? first.panes : document.panes};
    if (has_only_pictures) return next;
    bool is_sized_by_picture = before.contains(key::input::color) || before.contains(key::reference::picture);
    for (std::size_t index = 0; index < max_panes; ++index) {
        if (!shows_picture(next.panes[index])) continue;
        next.panes[index] = first.panes[index];
        is_sized_by_picture = true;
    }
    if (!is_sized_by_picture && !input.contains(key::input::color) &&
        before.get_or(key::input::scene, "") != fault_scene_name)
        next.settings = Settings(before).take_group("frame").with(input);
    for (const std::string& kept : names_of(key::view::layout, key::view::grid_panes, key::view::wipe, key::view::panel,
                                            key::view::pane, key::reference::samples)) {
        if (before.contains(kept)) next.settings[kept] = before.at(kept);
    }
    // Distances that were set for the last scene would mean nothing in this one.
    for (Pane& pane : next.panes) {
        std::erase_if(pane.settings, [&](const auto& entry) {
            const Declaration* declaration = catalog_.schema().find(entry.first);
            return declaration == nullptr || declaration->unit == "m";
        });
    }
    return next;
}

void Session::restore(Step step) {
    document = std::move(step.document);
    opened_ = std::move(step.opened);
}

void Session::accept() {
    accepted_ = present();
}

void Session::reject() {
    // A step that cannot be shown must not bar the way to the next.
    if (origin().lesson == accepted_.opened.origin.lesson) accepted_.opened.origin.lesson_step = origin().lesson_step;
    restore(accepted_);
    committed_ = accepted_;
    if (can_undo() && without_view(undo_.back().document) == without_view(document)) undo_.pop_back();
}

bool Session::go_back_to_accepted() {
    if (without_view(document) == without_view(accepted_.document)) return false;
    commit();
    restore(accepted_);
    commit();
    return true;
}

void Session::commit() {
    if (without_view(document) != without_view(committed_.document)) {
        undo_.push_back(committed_);
        if (undo_.size() > most_undo_steps) undo_.erase(undo_.begin());
        redo_.clear();
    }
    committed_ = present();
}

void Session::travel(std::vector<Step>& from, std::vector<Step>& to) {
    commit();
    if (from.empty()) return;
    to.push_back(present());
    Settings view = document.settings.take_group("view");
    restore(std::move(from.back()));
    from.pop_back();
    document.settings.take_group("view");
    document.settings.merge(view);
    committed_ = present();
}

/// Two editors may have resumed the same one.
bool Session::is_own_unsaved_file() const {
    const auto known = unsaved_texts_.find(opened_.unsaved_file);
    return known != unsaved_texts_.end() &&
           (!std::filesystem::exists(opened_.unsaved_file) || read_file(opened_.unsaved_file) == known->second);
}

void Session::write_unsaved() {
    if (!is_own_unsaved_file()) {
        opened_.unsaved_file = state_folder_ / "unsaved" /
                               fmt::format("{}-{:04x}.toml", platform::timestamp(), std::random_device{}() & 0xFFFFU);
        unsaved_texts_[opened_.unsaved_file];
        committed_ = present();
        if (accepted_.document == document) accepted_ = committed_;
        const std::vector<Path> files = unsaved_files();
        std::error_code ignored;
        for (std::size_t i = most_unsaved_files; i < files.size(); ++i) {
            std::filesystem::remove(files[i], ignored);
            unsaved_texts_.erase(files[i]);
        }
    }
    const std::string text = document_text(document, opened_.unsaved_file.parent_path());
    write_file(opened_.unsaved_file, text);
    unsaved_texts_[opened_.unsaved_file] = text;
    // What was tried in a lesson can be found among the unsaved work, but means nothing without the lesson's words.
    memory.resume = origin().lesson ? Path() : opened_.unsaved_file;
}

void Session::keep_safe() {
    const bool is_to_be_kept = has_unsaved_changes() || origin().comes_back;
    if (!is_to_be_kept) memory.resume.clear();
    if (written_ != document && is_to_be_kept) write_unsaved();
    written_ = document;
    if (written_memory_ == memory) return;
    memory.laid_over(Memory::stored_in(state_folder_).value_or(memory), written_memory_).write(state_folder_);
    written_memory_ = memory;
}

bool Session::share_progress() {
    const std::set<std::string> stored = Memory::stored_in(state_folder_).value_or(written_memory_).lessons_done;
    const std::size_t known = memory.lessons_done.size();
    memory.lessons_done.insert(stored.begin(), stored.end());
    // If two editors wrote at the same moment, what is stored lacks some, and keep_safe() writes them again.
    written_memory_.lessons_done = stored;
    return memory.lessons_done.size() > known;
}

void Session::save(const Path& file, const Settings& pinned) {
    write_file(file, document_text({pinned, document.panes}, file.parent_path()));
    std::error_code ignored;
    if (is_own_unsaved_file() && opened_.unsaved_file != file) std::filesystem::remove(opened_.unsaved_file, ignored);
    commit();
    restore({document, {{file, origin().lesson, origin().lesson_step}, document, opened_.number}});
    committed_ = accepted_ = present();
    memory.add_recent(file);
}

std::vector<Path> Session::unsaved_files() const {
    std::vector<Path> files = list_folder(state_folder_ / "unsaved");
    std::erase_if(files, [](const Path& file) { return extension_of(file) != ".toml"; });
    std::ranges::reverse(files);
    return files;
}

}  // namespace doflab::editor
