#pragma once

#include <optional>

#include "editor/code/code_view.hpp"
#include "editor/code/drafts.hpp"
#include "editor/panels/inspection.hpp"
#include "editor/panels/ui.hpp"
#include "glsl/tutorials.hpp"

namespace doflab::editor {

/// One open file, with its values and what is wrong in it. Techniques and exercises both use it.
class CodePane {
public:
    struct Subject {
        Path file;
        Path shader;  // the file that the passes take it for, if that is another
        std::function<Draft&()> editable;
        std::function<std::vector<glsl::Name>()> given_names;
        std::function<glsl::Conversion(const std::string&)> convert;
        std::string error;
        std::string warning;
        std::string all_well;    // said when there is neither
        bool is_answer = false;  // so what is said stands large, over the code
        bool has_passed = false;
    };

    /// Fills the rest of the window. Returns the file that should be shown next, as a rule the same.
    Path draw(Ui& ui, const Subject& subject);

private:
    void take_keys(Ui& ui, CodeText& code, Draft*& draft, const std::vector<CodeMark>& marks, Path& next);
    void go_to(Ui& ui, const CodeMark& mark, Path& next);
    void draw_words(Ui& ui, const Subject& subject, CodeText& code, const std::string& words, float height);

    CodeKeys keys_;
    CodeView view_;
    ValuesBesideCode values_;
    std::string converted_;  // the text that the next is of
    glsl::Conversion conversion_;
    float words_height_ = 0;  // as last drawn
};

/// The selected pane's technique.
class TechniqueCode {
public:
    void draw(Ui& ui);

private:
    enum class Question { none, parameter, pass, rename, remove };

    void menu(Ui& ui, const LoadedTechnique& technique);
    void ask(Ui& ui, const LoadedTechnique& technique);

    CodePane pane_;
    Path file_;
    std::string followed_;  // the technique and buffer whose shader was last opened
    Question question_ = Question::none;
    std::string name_;
    std::size_t kind_ = 0;
    bool half_size_ = false;
};

/// The open exercise: its task and checks, the answer, and its pictures.
class ExerciseScreen {
public:
    void draw(Ui& ui, const Rect& area);

private:
    void draw_way(Ui& ui);
    void draw_task(Ui& ui);
    void draw_code(Ui& ui);
    void draw_pictures(Ui& ui);

    CodePane pane_;
    Path shown_;
    bool shows_difference_ = false;
};

void faults_panel(Ui& ui);
/// A tick or a cross.
void draw_outcome(vec2 center, bool ok, ImU32 color);
/// The items of a menu that opens an exercise.
void exercise_items(Ui& ui);

/// Shows the selected pane's code, and gives it the keyboard.
void edit_code(Ui& ui);
/// The same for a new technique.
void write_new_technique(Ui& ui);

}  // namespace doflab::editor
