#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "window/shape.hpp"

namespace doflab::editor {

/// What the editor keeps from one run to the next.
struct Memory {
    std::vector<Path> recent;  // newest first
    Path resume;               // unsaved work to reopen at the next start
    double text_zoom = 1;
    double drawer_height = 170;       // before the desktop's scaling
    double tall_drawer_height = 270;  // where a diagram or table is what the window is about
    bool all_controls = false;
    WindowShape window;
    std::set<std::string> lessons_done;  // their progress_name()s
    bool knows_c = false;                // so the steps that teach it are skipped
    Path course;                         // a lecturer's, which was open last; empty for doflab's own
    std::string course_place;            // the key of its entry that was open last
    std::size_t course_step = 0;

    bool operator==(const Memory&) const = default;

    /// Nothing if the text is damaged.
    static std::optional<Memory> parse(const std::string& text);
    std::string text() const;
    /// Nothing if the file is missing or damaged.
    static std::optional<Memory> stored_in(const Path& folder);
    static Memory read(const Path& folder) { return stored_in(folder).value_or(Memory()); }
    void write(const Path& folder) const;
    /// What is stored, which another editor may have written, with the changes from `before` to this laid over it.
    Memory laid_over(Memory stored, const Memory& before) const;
    /// One step larger or smaller; 0 resets.
    void zoom_text(int way);
    void add_recent(const Path& file);
};

}  // namespace doflab::editor
