#pragma once

#include <functional>
#include <optional>

#include "editor/code/names.hpp"
#include "editor/code/text_buffer.hpp"
#include "editor/ui/backend.hpp"

namespace doflab::editor {

/// The text that keys act on, and what they need to know of it.
struct CodeText {
    TextBuffer* text = nullptr;
    /// Called before each change. It may give another buffer with the same text, which then takes this one's place.
    std::function<TextBuffer&()> editable;
    std::function<std::vector<glsl::Name>()> given_names;
    bool is_manifest = false;

    /// Those that the text itself declares first.
    std::vector<glsl::Name> names() const;
};

/// What keys do in code: editing, finding and completing.
class CodeKeys {
public:
    /// Returns false for a stroke that means nothing here.
    bool press(const Stroke& stroke, CodeText& code);
    void close_lists();

    int page_lines = 20;
    std::optional<std::string> sought;  // while the bar for finding is open
    bool found = true;
    std::vector<glsl::Name> offers;  // to complete the name before the cursor
    std::size_t chosen_offer = 0;

private:
    bool press_in_find_bar(const Stroke& stroke, TextBuffer& text);
    bool press_in_offers(const Stroke& stroke, CodeText& code);
    bool move(const Stroke& stroke, TextBuffer& text) const;
    void offer(const CodeText& code, std::size_t least_letters);

    std::string last_sought_;
    bool replaces_sought_ = false;  // the next letter starts it afresh
    bool has_chosen_ = false;       // so Enter takes the offer too
};

}  // namespace doflab::editor
