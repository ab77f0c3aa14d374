#include "platform/platform.hpp"

#include <array>
#include <cstdlib>
#include <ctime>

#ifdef _WIN32
#define NOMINMAX
#include <io.h>
#include <windows.h>
#else
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fontconfig/fontconfig.h>
#include <unistd.h>
#endif

namespace doflab::platform {
namespace {

Path folder_from_environment(const char* variable, const Path& otherwise) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value != '\0' ? to_path(value) : otherwise;
}

}  // namespace

std::string timestamp() {
    const std::time_t now = std::time(nullptr);
    std::array<char, 32> text{};
    return {text.data(), std::strftime(text.data(), text.size(), "%Y%m%d-%H%M%S", std::localtime(&now))};
}

#ifdef _WIN32

Path executable_path() {
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size())));
    return name;
}

Path home_folder() {
    return folder_from_environment("USERPROFILE", ".");
}

Path user_data_folder() {
    return folder_from_environment("APPDATA", home_folder()) / "doflab";
}

Path user_state_folder() {
    return folder_from_environment("LOCALAPPDATA", home_folder()) / "doflab";
}

bool standard_error_is_terminal() {
    return _isatty(2) != 0;
}

std::optional<FontFile> find_font(FontStyle style, char32_t character) {
    const char* name = style == FontStyle::monospace ? "consola.ttf"
                       : style == FontStyle::bold    ? "seguisb.ttf"
                                                     : "segoeui.ttf";
    if (character >= 0x2E80) name = character >= 0xAC00 && character <= 0xD7AF ? "malgun.ttf" : "msyh.ttc";
    const Path path = folder_from_environment("WINDIR", "C:/Windows") / "Fonts" / name;
    return std::filesystem::exists(path) ? std::optional(FontFile{path}) : std::nullopt;
}

GlLoader open_windowless_context() {
    return nullptr;
}

#else

Path executable_path() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

Path home_folder() {
    return folder_from_environment("HOME", ".");
}

Path user_data_folder() {
    return folder_from_environment("XDG_DATA_HOME", home_folder() / ".local/share") / "doflab";
}

Path user_state_folder() {
    return folder_from_environment("XDG_STATE_HOME", home_folder() / ".local/state") / "doflab";
}

bool standard_error_is_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

std::optional<FontFile> find_font(FontStyle style, char32_t character) {
    std::string query = style == FontStyle::monospace ? "DejaVu Sans Mono,monospace"
                        : style == FontStyle::bold    ? "Inter,sans-serif:weight=180"
                                                      : "Inter,sans-serif";
    query += fmt::format(":outline=true:color=false:charset={:x}", character != 0 ? unsigned{character} : 0x41U);
    FcPattern* pattern = FcNameParse(reinterpret_cast<const FcChar8*>(query.c_str()));
    if (pattern == nullptr) return std::nullopt;
    FcConfigSubstitute(nullptr, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result{};
    FcPattern* match = FcFontMatch(nullptr, pattern, &result);
    FcPatternDestroy(pattern);
    if (match == nullptr) return std::nullopt;

    std::optional<FontFile> font;
    FcChar8* file = nullptr;
    FcCharSet* characters = nullptr;
    if (FcPatternGetString(match, FC_FILE, 0, &file) == FcResultMatch &&
        FcPatternGetCharSet(match, FC_CHARSET, 0, &characters) == FcResultMatch &&
        (character == 0 || FcCharSetHasChar(characters, character) != 0)) {
        font = FontFile{reinterpret_cast<const char*>(file)};
        FcPatternGetInteger(match, FC_INDEX, 0, &font->face);
        font->face &= 0xFFFF;  // the upper bits name an instance of a variable font
    }
    FcPatternDestroy(match);
    return font;
}

namespace {

bool make_current(EGLDisplay display, int major, int minor) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return false;
    const std::array<EGLint, 5> version{EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version.data());
    return context != EGL_NO_CONTEXT && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
}

/// NVIDIA's driver is reached as a device; Mesa's as the surfaceless platform.
EGLDisplay nvidia_display() {
    const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (list == nullptr || query == nullptr || list(devices.size(), devices.data(), &count) == EGL_FALSE) count = 0;
    for (EGLint i = 0; i < count; ++i) {
        const char* extensions = query(devices.at(i), EGL_EXTENSIONS);
        if (extensions != nullptr && std::string_view(extensions).find("EGL_NV_") != std::string_view::npos) {
            return eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices.at(i), nullptr);
        }
    }
    return EGL_NO_DISPLAY;
}

}  // namespace

GlLoader open_windowless_context() {
    EGLDisplay mesa = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    const bool opened = make_current(nvidia_display(), 4, 5) || make_current(mesa, 4, 5) || make_current(mesa, 1, 0);
    return opened ? eglGetProcAddress : nullptr;
}

#endif

}  // namespace doflab::platform
