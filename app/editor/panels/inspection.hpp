#pragma once

#include "editor/code/code_view.hpp"
#include "editor/panels/ui.hpp"

namespace doflab::editor {

/// The code pane's part in showing values.
class ValuesBesideCode {
public:
    /// The row over the code: which pixel and pass, and what has gone wrong there. It may name a line to go to.
    static std::optional<CodeMark> draw_bar(Ui& ui);
    /// With `stays_in_file`, no chip leads to another file.
    static void fill(CodeView::Margins& margins, const Inspector& inspector, const TextBuffer& text,
                     bool stays_in_file);
    /// Does what the pointer asks for, which may be to go to a line.
    std::optional<CodeMark> follow(Ui& ui, const CodeView::Use& use, const TextBuffer& text);

private:
    std::optional<Inspector::Variable> under_pointer_;
    double pointed_since_s_ = 0;
    bool pointer_has_moved_ = false;  // since the last key. One that only lies on the code must not hide the picture
    int text_version_ = 0;
};

/// Over a picture that lies at `frame`: the variable that is being watched, with its legend. Returns whether there is
/// one.
bool draw_watched(const Inspector& inspector, const Rect& frame, const Rect& clip);
/// The same for the pixel, and the taps of its chosen turn.
void draw_inspected_pixel(const Inspector& inspector, const Rect& frame, const Rect& clip);

}  // namespace doflab::editor
