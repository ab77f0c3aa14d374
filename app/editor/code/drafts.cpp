#include "editor/code/drafts.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"

namespace doflab::editor {
namespace {

std::string hash_of(std::string_view text) {
    return fmt::format("{:016x}", Hash().add_text(text).value());
}

std::optional<std::string> text_on_disk(const Path& file) {
    try {
        return read_text(file);
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool take_outside_change(Draft& draft, const std::optional<std::string>& on_disk) {
    if (!on_disk || *on_disk == draft.saved) return false;
    if (!draft.is_unsaved()) draft.text.set_text(*on_disk);
    draft.saved = *on_disk;
    draft.rival = draft.is_unsaved() ? on_disk : std::nullopt;
    draft.kept_version = 0;
    return true;
}

}  // namespace

bool is_inside(const Path& file, const Path& folder) {
    return std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first == folder.end();
}

// A kept copy has a line with the file's path, a line with the hash of the text that it set out from, and then the
// text.
Drafts::Drafts(Path folder) : folder_(std::move(folder)) {
    for (const Path& copy : list_folder(folder_)) {
        if (extension_of(copy) != ".draft") continue;
        const std::string kept = text_on_disk(copy).value_or("");
        const std::size_t path_end = kept.find('\n');
        const std::size_t hash_end = kept.find('\n', path_end + 1);
        if (path_end == std::string::npos || hash_end == std::string::npos) continue;
        Draft& draft = open(to_path(kept.substr(0, path_end)), "");
        draft.text.set_text(kept.substr(hash_end + 1));
        draft.kept_version = draft.text.version();
        if (draft.is_unsaved() && kept.substr(path_end + 1, hash_end - path_end - 1) != hash_of(draft.saved))
            draft.rival = draft.saved;
    }
}

Path Drafts::copy_of(const Draft& draft) const {
    return folder_ / (hash_of(to_text(draft.file)) + ".draft");
}

void Drafts::keep(const Draft& draft) const {
    if (draft.is_unsaved())
        return write_file(copy_of(draft), fmt::format("{}\n{}\n{}", to_text(draft.file),
                                                      draft.rival ? "rival" : hash_of(draft.saved), draft.text.text()));
    std::error_code ignored;
    std::filesystem::remove(copy_of(draft), ignored);
}

Draft& Drafts::open(const Path& file, const std::optional<std::string>& otherwise) {
    if (!drafts_.contains(file)) {
        const std::string text = otherwise ? text_on_disk(file).value_or(*otherwise) : read_text(file);
        Draft& draft = drafts_[file] = {file, TextBuffer(text), text};
        draft.kept_version = draft.text.version();
    }
    return drafts_.at(file);
}

Draft& Drafts::move_to_copy(const Path& file, const Path& copy) {
    Draft& draft = open(copy);
    draft.text = open(file).text;
    draft.text.set_text(draft.saved);
    draft.text.forget_history();
    return draft;
}

void Drafts::close(const Path& folder) {
    std::erase_if(drafts_, [&](const auto& entry) {
        std::error_code ignored;
        if (is_inside(entry.first, folder)) std::filesystem::remove(copy_of(entry.second), ignored);
        return is_inside(entry.first, folder);
    });
}

bool Drafts::keep_safe() {
    bool changed = false;
    for (auto& [file, draft] : drafts_) {
        if (std::exchange(draft.kept_version, draft.text.version()) == draft.text.version()) continue;
        changed = true;
        keep(draft);
    }
    return changed;
}

bool Drafts::take_outside_changes() {
    bool changed = false;
    for (auto& [file, draft] : drafts_) changed = take_outside_change(draft, text_on_disk(file)) || changed;
    return changed;
}

void Drafts::save(Draft& draft) {
    take_outside_change(draft, text_on_disk(draft.file));
    if (draft.rival || !draft.is_unsaved()) return;
    write_file(draft.file, draft.text.text());
    draft.saved = draft.text.text();
    keep(draft);
}

void Drafts::settle(Draft& draft, bool keep_own) {
    const std::string own = draft.text.text();
    draft.text.set_text(draft.saved);
    if (keep_own) draft.text.set_text(own);
    draft.rival.reset();
    save(draft);
}

gl::FileTexts Drafts::edited_texts() const {
    gl::FileTexts texts;
    for (const auto& [file, draft] : drafts_) {
        if (draft.text.version() > 1) texts[file] = draft.text.text();
    }
    return texts;
}

}  // namespace doflab::editor
