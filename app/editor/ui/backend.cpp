#include "editor/ui/backend.hpp"

#include <algorithm>

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <cctype>

#include "editor/ui/theme.hpp"
#include "gl/render_pass.hpp"

namespace doflab::editor {
namespace {

std::vector<gl::SharedTexture> drawn_textures;  // in this frame

int modifier_of(int key) {
    if (key == GLFW_KEY_LEFT_SHIFT || key == GLFW_KEY_RIGHT_SHIFT) return GLFW_MOD_SHIFT;
    return key == GLFW_KEY_LEFT_CONTROL || key == GLFW_KEY_RIGHT_CONTROL ? GLFW_MOD_CONTROL : 0;
}

/// GLFW names keys by their place on a US keyboard; shortcuts go by the letter that is printed on them.
int printed_key(int key, int scancode) {
    const char* name = key != GLFW_KEY_UNKNOWN ? glfwGetKeyName(key, scancode) : nullptr;
    return name != nullptr && name[0] >= 'a' && name[0] <= 'z' && name[1] == '\0' ? std::toupper(name[0]) : key;
}

void feed_pointer(glm::vec2 position, const std::array<bool, 3>& buttons) {
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 18700
    io.ConfigInputTrickleEventQueue = false;
    io.AddMousePosEvent(position.x, position.y);
    for (int i = 0; i < 3; ++i) io.AddMouseButtonEvent(i, buttons.at(i));
#else
    io.MousePos = {position.x, position.y};
    std::ranges::copy(buttons, io.MouseDown);
#endif
}

/// The back end would read these from the keyboard as it is now, not as it was when the queued event happened.
void feed_modifiers(int modifiers) {
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 18900
    io.AddKeyEvent(ImGuiMod_Ctrl, (modifiers & GLFW_MOD_CONTROL) != 0);
    io.AddKeyEvent(ImGuiMod_Shift, (modifiers & GLFW_MOD_SHIFT) != 0);
#else
    io.KeyCtrl = (modifiers & GLFW_MOD_CONTROL) != 0;
    io.KeyShift = (modifiers & GLFW_MOD_SHIFT) != 0;
#endif
}

void upload_fonts() {
#if IMGUI_VERSION_NUM < 19200
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

}  // namespace

void Backend::queue(GLFWwindow* window, const Event& event) {
    static_cast<Backend*>(glfwGetWindowUserPointer(window))->events_.push_back(event);
}

Backend::Backend(GLFWwindow* window) : window_(window) {
    using Kind = Event::Kind;
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui_ImplGlfw_InitForOpenGL(window, false);
    ImGui_ImplOpenGL3_Init(gl::window_glsl_version());
    glfwSetWindowUserPointer(window, this);
    glfwSetCursorPosCallback(window, [](GLFWwindow* w, double x, double y) {
        queue(w, {.kind = Kind::move, .vector = {x, y}});
    });
    glfwSetScrollCallback(window, [](GLFWwindow* w, double x, double y) {
        queue(w, {.kind = Kind::scroll, .vector = {x, y}});
    });
    glfwSetCharCallback(window, [](GLFWwindow* w, unsigned code) {
        queue(w, {Kind::character, static_cast<int>(code)});
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* w, int button, int action, int modifiers) {
        queue(w, {Kind::button, button, 0, action, modifiers});
    });
    glfwSetKeyCallback(window, [](GLFWwindow* w, int key, int scancode, int action, int modifiers) {
        queue(w, {Kind::key, key, scancode, action, modifiers});
    });
    glfwSetWindowRefreshCallback(window, [](GLFWwindow* w) { queue(w, {Kind::redraw}); });
    glfwSetFramebufferSizeCallback(window, [](GLFWwindow* w, int, int) { queue(w, {Kind::redraw}); });
    glfwSetCursorEnterCallback(window, [](GLFWwindow* w, int entered) {
        const bool dragging = glfwGetMouseButton(w, 0) + glfwGetMouseButton(w, 1) + glfwGetMouseButton(w, 2) > 0;
        if (entered == 0 && !dragging) queue(w, {.kind = Kind::move, .vector = glm::vec2(-1e9F)});
    });
    glfwSetDropCallback(window, [](GLFWwindow* w, int count, const char** paths) {
        for (int i = 0; i < count; ++i)
            static_cast<Backend*>(glfwGetWindowUserPointer(w))->dropped_.push_back(to_path(paths[i]));
        glm::dvec2 pointer(0);
        glfwGetCursorPos(w, &pointer.x, &pointer.y);
        static_cast<Backend*>(glfwGetWindowUserPointer(w))->dropped_at_ = pointer;
        queue(w, {Kind::redraw});
    });
}

Backend::~Backend() {
    release_drawn_textures();
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Backend::feed_key(const Event& event) {
    // On X11, a modifier key's own event has the modifiers as they were before it.
    const int own = modifier_of(event.code);
    modifiers_ = event.action == GLFW_RELEASE ? event.modifiers & ~own : event.modifiers | own;
    if (event.code != GLFW_KEY_UNKNOWN)
        ImGui_ImplGlfw_KeyCallback(window_, event.code, event.scancode, event.action, event.modifiers);
    const int key = printed_key(event.code, event.scancode);
    if (event.action == GLFW_RELEASE) held_.erase(key);
    if (event.action == GLFW_RELEASE || own != 0) return;
    strokes_.push_back({key, event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SHIFT | GLFW_MOD_ALT)});
    if (strokes_.back().modifiers == 0) held_.insert(key);
}

bool Backend::has_urgent_events() const {
    return std::ranges::any_of(events_, [](const Event& event) { return event.kind != Event::Kind::move; });
}

bool Backend::is_down(int key) const {
    return held_.contains(key) || std::ranges::count(strokes_, Stroke{key}) > 0;
}

void Backend::feed_events() {
    using Kind = Event::Kind;
    strokes_.clear();
    bool moved = false;
    bool typed = false;
    bool scrolled = false;
    for (bool frame_is_full = false; !events_.empty() && !frame_is_full; events_.pop_front()) {
        const Event& event = events_.front();
        // Keys that only type text can all go in at once. Any other change needs a frame of its own.
        const bool types =
            event.kind == Kind::key && event.code < GLFW_KEY_ESCAPE && (event.modifiers & GLFW_MOD_CONTROL) == 0;
        const bool own_frame = event.kind == Kind::button || (event.kind == Kind::key && !types);
        if (own_frame && (moved || typed || scrolled)) break;
        frame_is_full = own_frame;
        if (event.kind == Kind::move) {
            pointer_ = event.vector;
            moved = true;
        } else if (event.kind == Kind::button && event.code < 3) {
            buttons_.at(event.code) = event.action == GLFW_PRESS;
            modifiers_ = event.modifiers;
        } else if (event.kind == Kind::key) {
            feed_key(event);
        } else if (event.kind == Kind::character) {
            ImGui_ImplGlfw_CharCallback(window_, event.code);
            strokes_.push_back({.character = static_cast<char32_t>(event.code)});
            typed = true;
        } else if (event.kind == Kind::scroll) {
            ImGui_ImplGlfw_ScrollCallback(window_, event.vector.x, event.vector.y);
            scrolled = true;
        }
    }
    feed_pointer(pointer_, buttons_);
    feed_modifiers(modifiers_);
}

void Backend::begin_frame(float scale, float text_zoom) {
    glm::ivec2 widths(1);
    glfwGetWindowSize(window_, &widths.x, nullptr);
    glfwGetFramebufferSize(window_, &widths.y, nullptr);
    const bool first = ImGui::GetFrameCount() == 0;
    if (update_theme(scale, text_zoom,
                     static_cast<float>(std::max(widths.y, 1)) / static_cast<float>(std::max(widths.x, 1))) &&
        !first)
        upload_fonts();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    feed_events();
    ImGui::NewFrame();
}

void Backend::end_frame() {
    ImGui::Render();
    glm::ivec2 size(0);
    glfwGetFramebufferSize(window_, &size.x, &size.y);
    gl::clear_window(size, {0.055F, 0.06F, 0.07F});
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    release_drawn_textures();
    glfwSwapBuffers(window_);
    gl::check("drawing the window");
}

void release_drawn_textures() {
    drawn_textures.clear();
}

void add_texture(ImDrawList& list, const gl::SharedTexture& texture, ImVec2 min, ImVec2 max, ImVec2 from, ImVec2 to) {
    drawn_textures.push_back(texture);
    list.AddCallback([](const ImDrawList*, const ImDrawCmd*) { gl::suspend_window_sampler(); }, nullptr);
    // The id is a pointer in old versions and an integer in new ones.
    list.AddImage((ImTextureID)(std::uintptr_t)texture->id(), min, max, from, to);
    list.AddCallback([](const ImDrawList*, const ImDrawCmd*) { gl::restore_window_sampler(); }, nullptr);
}

// From 1.92 on, ImGui rasterises for the screen's density by itself.
#if IMGUI_VERSION_NUM >= 19200
float font_height(const ImFont& font) {
    return font.LegacySize;
}

float atlas_size(float height, float /*density*/) {
    return std::round(height);
}

void clear_fonts(float /*density*/) {
    ImGui::GetIO().Fonts->ClearFonts();
}

void push_font(ImFont* font) {
    ImGui::PushFont(font, font->LegacySize);
}
#else
float font_height(const ImFont& font) {
    return font.FontSize * ImGui::GetIO().FontGlobalScale;
}

float atlas_size(float height, float density) {
    return std::round(height * density);
}

void clear_fonts(float density) {
    ImGui::GetIO().Fonts->Clear();
    ImGui::GetIO().FontGlobalScale = 1 / density;
}

void push_font(ImFont* font) {
    ImGui::PushFont(font);
}
#endif

bool begin_padded_child(const char* id, ImVec2 size, ImGuiWindowFlags flags) {
#if IMGUI_VERSION_NUM >= 19000
    return ImGui::BeginChild(id, size, ImGuiChildFlags_AlwaysUseWindowPadding, flags);
#else
    return ImGui::BeginChild(id, size, false, flags | ImGuiWindowFlags_AlwaysUseWindowPadding);
#endif
}

void draw_unwinding(const std::function<void()>& draw) {
#if IMGUI_VERSION_NUM >= 19130
    ImGuiErrorRecoveryState before;
    ImGui::ErrorRecoveryStoreState(&before);
    const auto unwind = [&] {
        ImGuiIO& io = ImGui::GetIO();
        io.ConfigErrorRecoveryEnableAssert = io.ConfigErrorRecoveryEnableTooltip = false;
        ImGui::ErrorRecoveryTryToRecoverState(&before);
    };
#else
    const auto unwind = [windows = GImGui->CurrentWindowStack.Size, fonts = GImGui->FontStack.Size] {
        while (GImGui->FontStack.Size > fonts) ImGui::PopFont();
        for (ImGui::ErrorCheckEndWindowRecover(nullptr); GImGui->CurrentWindowStack.Size > windows;
             ImGui::ErrorCheckEndWindowRecover(nullptr)) {
            const ImGuiWindowFlags flags = GImGui->CurrentWindow->Flags;
            (flags & ImGuiWindowFlags_Popup) != 0 ? ImGui::EndPopup()
            : (flags & ImGuiWindowFlags_ChildWindow) != 0 ? ImGui::EndChild()
                                                          : ImGui::End();
        }
    };
#endif
    try {
        draw();
    } catch (...) {
        unwind();
        throw;
    }
}

}  // namespace doflab::editor
