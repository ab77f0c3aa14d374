#pragma once

#include <vector>

#include "editor/model/editor.hpp"
#include "editor/panels/picture_dialog.hpp"
#include "editor/ui/file_chooser.hpp"
#include "scoring/driver_check.hpp"

namespace doflab::editor {

struct Ui;

enum class Dialog { none, files, picture, screenshot, film, report, keys, check, about };

/// The one modal window: an error, progress, or the dialog that is open.
class Dialogs {
public:
    void draw(Ui& ui);

    Dialog shown() const { return shown_; }
    void open(Dialog dialog) { shown_ = dialog; }
    /// Returns to the dialog that asked for a file, if one did.
    void close() { shown_ = std::exchange(after_files_, Dialog::none); }
    /// Presses the first button of the dialog that is drawn next.
    void press_enter() { entered_ = true; }
    void ask_for_file(FileRequest request, Dialog afterwards = Dialog::none);
    /// Whether the system's own dialog has answered, or a preview is on its way, so that the window must be drawn.
    bool has_answer() const { return files_.has_answer() || (shown_ == Dialog::picture && picture_.is_reading()); }
    /// Opens what was chosen, or dropped on a pane; pictures that need depth lead to their dialog.
    void open_files(Editor& editor, std::vector<Path> files, std::optional<std::size_t> pane = {});
    void ask_about_picture(Settings input);
    const Settings& picture_input() const { return picture_.input; }
    void check_machine(Editor& editor);

private:
    struct Modal;
    Modal present_modal(Ui& ui);
    bool confirm(const char* verb, bool possible = true);
    void close_button();
    void export_rows(Ui& ui);
    void files_dialog(Ui& ui);
    void picture_dialog(Ui& ui);
    void screenshot_dialog(Ui& ui);
    void film_dialog(Ui& ui);
    void report_dialog(Ui& ui);
    void keys_dialog(Ui& ui);
    void check_dialog(Ui& ui);
    void about_dialog(Ui& ui);

    Dialog shown_ = Dialog::none;
    Dialog after_files_ = Dialog::none;
    bool entered_ = false;
    FileChooser files_;
    DriverCheck driver_check_;
    PictureDialog picture_;
    glm::ivec2 export_size_{0};
    glm::ivec2 export_size_for_{0};  // the frame that it was chosen for
    bool export_one_pane_ = false;
    std::size_t film_kind_ = 0;
    bool report_all_ = true;
    bool report_flicker_ = false;
};

}  // namespace doflab::editor
