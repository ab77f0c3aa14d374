#include "editor/code/drafts.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/names.hpp"
#include "base/text.hpp"

namespace doflab::editor {
namespace {

// A copy has a line with the file's path, a line for its origin, and then the text. The origin is the hash of the text
// that it set out from, or else one of these. It is named HASH-EDITOR-NUMBER.draft; with no hyphen, it is no editor's.
constexpr std::string_view has_rival = "rival";
constexpr std::string_view is_other = "other";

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
    draft.seen_version = 0;
    draft.is_kept = false;
    return true;
}

}  // namespace

Drafts::Drafts(Path folder) : folder_(std::move(folder)), presence_(folder_.parent_path() / "editors") {
    adopt(true);
}

/// A browser's tab leaves a copy that is no editor's when it has written over another tab's file.
bool Drafts::adopt(bool of_ended_editors) {
    bool found = false;
    for (const Path& copy : list_folder(folder_)) {
        const std::vector<std::string> name = split(to_text(copy.stem()), '-');
        if (extension_of(copy) != ".draft" || adopted_.contains(copy) ||
            (name.size() > 1 && (!of_ended_editors || presence_.is_present(name[1]))))
            continue;
        const std::string kept = text_on_disk(copy).value_or("");
        const std::size_t path_end = kept.find('\n');
        const std::size_t origin_end = kept.find('\n', path_end + 1);
        if (path_end == std::string::npos || origin_end == std::string::npos) continue;
        take_in(to_path(kept.substr(0, path_end)), kept.substr(origin_end + 1),
                kept.substr(path_end + 1, origin_end - path_end - 1));
        adopted_.insert(copy);
        found = true;
    }
    return found;
}

void Drafts::take_in(const Path& file, const std::string& text, std::string_view origin) {
    Draft& draft = open(file, "");
    if (text == draft.text.text() || text == draft.saved || std::ranges::count(draft.others, text) > 0) return;
    draft.is_kept = false;
    const bool has_file = text_on_disk(file).has_value();
    if (draft.is_unsaved() || (has_file && origin == is_other)) return draft.others.push_back(text);
    draft.text.set_text(text);
    if (has_file && origin != hash_of(draft.saved)) draft.rival = draft.saved;
}

void Drafts::offer(const Path& file, const std::string& text, const std::optional<std::string>& set_out_from) {
    const bool follows = set_out_from && set_out_from == text_on_disk(file);
    take_in(file, text, follows ? hash_of(*set_out_from) : std::string(is_other));
}

void Drafts::show_other(Draft& draft) {
    draft.others.push_back(draft.text.text());
    draft.text.set_text(draft.others.front());
    draft.others.erase(draft.others.begin());
    draft.is_kept = false;
}

void Drafts::drop_other(Draft& draft) {
    const std::string own = draft.text.text();
    draft.text.set_text(draft.others.front());
    draft.text.set_text(own);
    draft.others.erase(draft.others.begin());
    draft.is_kept = false;
}

Path Drafts::copy_of(const Draft& draft, std::size_t number) const {
    return folder_ / fmt::format("{}-{}-{}.draft", hash_of(to_text(draft.file)), presence_.name(), number);
}

void Drafts::keep(Draft& draft) const {
    std::size_t count = 0;
    const auto add = [&](std::string_view origin, const std::string& text) {
        draft.copies = std::max(draft.copies, count + 1);
        write_file(copy_of(draft, count++), fmt::format("{}\n{}\n{}", to_text(draft.file), origin, text));
    };
    if (draft.is_unsaved()) add(draft.rival ? std::string(has_rival) : hash_of(draft.saved), draft.text.text());
    for (const std::string& other : draft.others) add(is_other, other);
    std::error_code ignored;
    while (draft.copies > count) std::filesystem::remove(copy_of(draft, --draft.copies), ignored);
    draft.is_kept = true;
}

Draft& Drafts::open(const Path& file, const std::optional<std::string>& otherwise) {
    if (!drafts_.contains(file)) {
        const std::string text = otherwise ? text_on_disk(file).value_or(*otherwise) : read_text(file);
        Draft& draft = drafts_[file] = {file, TextBuffer(text), text};
        draft.seen_version = draft.text.version();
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
        for (std::size_t copy = 0; is_inside(entry.first, folder) && copy < entry.second.copies; ++copy)
            std::filesystem::remove(copy_of(entry.second, copy), ignored);
        return is_inside(entry.first, folder);
    });
}

bool Drafts::take_typing() {
    bool changed = false;
    for (auto& [file, draft] : drafts_) {
        if (std::exchange(draft.seen_version, draft.text.version()) == draft.text.version()) continue;
        changed = true;
        draft.is_kept = false;
    }
    return changed;
}

void Drafts::keep_safe() {
    std::string failure;
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (const Error& error) {
            failure = error.what();
        }
    };
    // The file and its copy may be on two disks, so each is tried whatever has come of the other.
    for (auto& entry : drafts_) {
        Draft& draft = entry.second;
        if (draft.wants_saving) attempt([&] { write(draft); });
        if (!draft.is_kept || draft.seen_version != draft.text.version()) attempt([&] { keep(draft); });
    }
    if (!failure.empty()) throw Error(failure);
    std::error_code ignored;
    for (const Path& copy : std::exchange(adopted_, {})) std::filesystem::remove(copy, ignored);
}

bool Drafts::take_outside_changes() {
    bool changed = false;
    for (auto& [file, draft] : drafts_) changed = take_outside_change(draft, text_on_disk(file)) || changed;
    return adopt(false) || changed;
}

void Drafts::write(Draft& draft) const {
    take_outside_change(draft, text_on_disk(draft.file));
    if (!draft.rival && draft.is_unsaved()) {
        // Letters in a legacy code page could not be shown, and must not be lost with the file.
        if (draft.saved.find(lost_character) != std::string::npos && text_on_disk(draft.file) &&
            !is_unicode_file(draft.file))
            write_file(unused_path(Path(draft.file) += ".original"), read_file(draft.file));
        write_file(draft.file, draft.text.text());
        draft.saved = draft.text.text();
        draft.is_kept = false;
    }
    draft.wants_saving = false;
}

void Drafts::save(Draft& draft) {
    draft.wants_saving = true;
    try {
        write(draft);
        if (!draft.is_kept) keep(draft);
    } catch (const Error&) {
        return;  // keep_safe() tries again, and tells of it
    }
}

void Drafts::settle(Draft& draft, bool keep_own) {
    const std::string own = draft.text.text();
    draft.text.set_text(draft.saved);
    if (keep_own) draft.text.set_text(own);
    draft.rival.reset();
    save(draft);
}

glsl::FileTexts Drafts::edited_texts() const {
    glsl::FileTexts texts;
    for (const auto& [file, draft] : drafts_) {
        if (draft.text.version() > 1) texts[file] = draft.text.text();
    }
    return texts;
}

}  // namespace doflab::editor
