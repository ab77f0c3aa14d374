#pragma once

#include <map>
#include <optional>

#include "editor/panels/code_pane.hpp"
#include "editor/panels/tiles.hpp"
#include "scoring/point_spread.hpp"

// Each panel draws into the current ImGui window. One that remembers anything is a class, and keeps it to itself.
namespace doflab::editor {

/// Where the pointer is over a pane.
struct Hover {
    vec2 uv;  // y down
    std::size_t pane = 0;
};

inline constexpr ImGuiWindowFlags unscrolled = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
/// Draws a panel of a fixed place, with a background of its own.
void panel(Ui& ui, const char* id, const Rect& rect, vec2 padding, const std::function<void()>& draw,
           ImGuiWindowFlags flags = 0);

void menu_bar(Ui& ui);
void first_panel(Ui& ui);
void lesson_panel(Ui& ui, const Lesson& lesson);
/// The open step's text and controls; or while presenting, its slide's.
void step_words(Ui& ui, const Lesson& lesson, const LessonStep& step);
/// Whether the open step has a picture that must stand in for the panes here.
bool shows_still(const Ui& ui);
void draw_still(Ui& ui);
/// A panel of its own, which needs that height; 0 if the step shows no code.
void code_excerpt(Ui& ui, const CodeExcerpt& code, const Rect& place);
float code_excerpt_height(const CodeExcerpt& code);
void lens_panel(Ui& ui);
void move_panel(Ui& ui);
void stack_list(Ui& ui);
/// The selected pane's tone map, over the histogram of its light.
void tone_plot(Ui& ui);
/// Why it cannot run now; "" if it can.
std::string lack_for(const Editor& editor, const Technique& technique);
void technique_panel(Ui& ui);
void scene_panel(Ui& ui);
void pass_panel(Ui& ui);
void glass_diagram(Ui& ui);
void scoreboard(Ui& ui);
void status_bar(Ui& ui, const std::optional<Hover>& hover);

/// What the pointer does over the tiles, which lie under the last ImGui item.
class Pointer {
public:
    std::optional<Hover> navigate(Ui& ui, const std::vector<Tile>& tiles, vec2& loupe_uv);
    double last_wheel_s() const { return last_wheel_s_; }

private:
    enum class Drag { none, undecided, camera, wipe, pixels, region };
    struct Click {
        vec2 pointer{-1e9F};
        double time_s = 0;
        int frame = 0;
    };

    bool is_double_click(const Editor& editor, vec2 pointer);
    void drag(Ui& ui, const Tile& first);

    Drag drag_ = Drag::none;
    Click last_click_;
    double last_wheel_s_ = -1;
};

class Viewport {
public:
    std::optional<Hover> draw(Ui& ui);
    double last_wheel_s() const { return pointer_.last_wheel_s(); }
    /// As they were last drawn.
    std::optional<std::size_t> pane_at(vec2 point) const;

private:
    std::vector<Tile> tiles_;
    Pointer pointer_;
    vec2 loupe_uv_{0.5F};  // follows the pointer, until the view's centre changes or something is opened
    std::pair<vec2, int> loupe_placed_for_{};
};

/// The course's chapters with what is done, the user's own lessons, and the glossary.
class CourseContents {
public:
    void draw(Ui& ui);

private:
    std::vector<std::pair<Path, std::string>> own_;  // with their titles
    int listed_at_frame_ = -2;
    bool shows_glossary_ = false;
    std::string searched_;
};

class PassStrip {
public:
    void draw(Ui& ui);

private:
    std::map<std::string, Displayed> thumbnails_;
    std::string chosen_;  // the strip scrolls to it when it changes
};

/// What a depth axis is laid out round. It holds still during a drag or a move.
class AxisFocus {
public:
    double metres(const Editor& editor) {
        if (metres_ == 0 || (!ImGui::IsAnyItemActive() && !editor.player.playing())) metres_ = editor.middle_depth_m();
        return metres_;
    }

private:
    double metres_ = 0;
};

class LensDiagram {
public:
    void draw(Ui& ui);

private:
    AxisFocus axis_;
    bool dragging_focus_ = false;  // otherwise the subject
};

/// A measurement of point spreads, kept until what it was made from changes.
struct SpreadCache {
    std::uint64_t signature = 0;
    int side = 0;  // of each picture, in pixels
    std::vector<std::vector<Spread>> by_pane;
    std::vector<gl::SharedTexture> pictures;
};

class BlurPlot {
public:
    void draw(Ui& ui);

private:
    AxisFocus axis_;
    SpreadCache cache_;
};

class PointSpreadPanel {
public:
    void draw(Ui& ui);

private:
    SpreadCache cache_;
};

/// The whole window.
class Screen {
public:
    void draw(Ui& ui);
    double last_wheel_s() const { return viewport_.last_wheel_s(); }
    std::optional<std::size_t> pane_at(vec2 point) const { return viewport_.pane_at(point); }

private:
    void draw_panels(Ui& ui, vec2 window);
    void draw_picture(Ui& ui, const Rect& place, std::optional<Hover>& hover);
    void draw_upright(Ui& ui, vec2 window);
    void draw_lecture(Ui& ui, const Rect& window);
    void draw_side(Ui& ui);
    void draw_drawer(Ui& ui, std::string_view id);

    Viewport viewport_;
    CourseContents contents_;
    TechniqueCode technique_code_;
    ExerciseScreen exercise_screen_;
    PassStrip pass_strip_;
    LensDiagram lens_diagram_;
    BlurPlot blur_plot_;
    PointSpreadPanel point_spread_;
    Path lesson_shown_;
    Document document_drawn_;
};

}  // namespace doflab::editor
