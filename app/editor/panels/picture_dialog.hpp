#pragma once

#include <optional>
#include "gl/texture.hpp"
#include "image/ambiguous.hpp"
#include "view/loader.hpp"

namespace doflab::editor {

struct Ui;

/// Asks how a picture and its depth are to be read, and shows the depth as it would be.
class PictureDialog {
public:
    Settings input;

    /// Starts again with these `input` settings.
    void ask(Settings given);
    /// Returns whether a button has put the picture to some other use, which ends the dialog.
    bool draw(Ui& ui);
    /// Whether the files have been read as `input` says, or are being read.
    bool can_open() const { return input.contains(key::input::color) && failure_.empty(); }
    bool is_reading() const { return input.contains(key::input::color) && input != previewed_; }

private:
    void update_preview(const Schema& schema);
    void draw_preview() const;
    void question_row();
    void file_rows(Ui& ui);
    void depth_rows();
    bool other_uses(Ui& ui) const;
    void suggest_range();

    Loader loader_;
    Settings previewed_;
    gl::SharedTexture color_;
    gl::SharedTexture depth_;
    std::string legend_;
    std::vector<std::string> warnings_;
    std::string failure_;
    std::optional<AmbiguousDepth> question_;
};

}  // namespace doflab::editor
