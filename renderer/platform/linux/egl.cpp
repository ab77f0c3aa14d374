#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <string_view>

#include "platform/linux/library.hpp"
#include "platform/platform.hpp"

namespace doflab::platform {
namespace {

struct Egl {
    Library library{"libEGL.so.1"};
    DOFLAB_IMPORT(eglBindAPI);
    DOFLAB_IMPORT(eglCreateContext);
    DOFLAB_IMPORT(eglGetPlatformDisplay);
    DOFLAB_IMPORT(eglGetProcAddress);
    DOFLAB_IMPORT(eglInitialize);
    DOFLAB_IMPORT(eglMakeCurrent);

    bool make_current(EGLDisplay display, int major, int minor) const {
        if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
        if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return false;
        // A context that tells of a reset is best, but not every driver has one.
        for (const EGLint on_reset : {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_NONE}) {
            const std::array<EGLint, 7> wanted{
                EGL_CONTEXT_MAJOR_VERSION, major,   EGL_CONTEXT_MINOR_VERSION, minor, on_reset,
                EGL_LOSE_CONTEXT_ON_RESET, EGL_NONE};
            EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.data());
            if (context != EGL_NO_CONTEXT)
                return eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
        }
        return false;
    }

    /// NVIDIA's driver is reached as a device; Mesa's as the surfaceless platform.
    EGLDisplay nvidia_display() const {
        const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
        const auto query =
            reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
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
};

}  // namespace

GlLoader open_windowless_context() {
    const Egl egl;
    if (egl.eglGetPlatformDisplay == nullptr) return nullptr;
    EGLDisplay mesa = egl.eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    const bool opened =
        egl.make_current(egl.nvidia_display(), 4, 5) || egl.make_current(mesa, 4, 5) || egl.make_current(mesa, 1, 0);
    return opened ? egl.eglGetProcAddress : nullptr;
}

}  // namespace doflab::platform
