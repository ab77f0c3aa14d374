#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "platform/platform.hpp"

namespace doflab::gl {

enum class Stage { vertex, fragment, compute };

/// Loads OpenGL for the current context. If that is older than 4.5, the Error says what it is.
void start(platform::GlLoader loader);

std::string renderer_name();
/// Its maker and version.
std::string driver_name();
/// What users should know of a driver that is only just good enough; usually "".
std::string driver_shortcoming();
bool is_software_renderer();
/// Of 32 bits. Every desktop can do both, and some tablets neither.
bool can_filter_floats();
bool can_blend_floats();
/// The first line of the shaders that the interface compiles for itself.
const char* window_glsl_version();

/// Errors that the driver has reported since start(). Each is also printed.
int error_count();

/// The driver did not do what it was told, so nothing that it has drawn since can be trusted. It is no Error, which
/// is often caught to blame one technique or one setting.
class Failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Nothing can be drawn any more, until the program is started again.
class ContextLost : public Failure {
public:
    using Failure::Failure;
};

/// Throws a Failure if any call has failed since the last check. `doing` is for the message: "drawing".
void check(std::string_view doing);

/// Counts a texture's bytes while it lives. A software renderer takes them from main memory, and the
/// system would end the program sooner than refuse them, so it throws a Failure before they run out.
class Reservation {
public:
    explicit Reservation(std::uint64_t bytes);
    ~Reservation();
    Reservation(const Reservation&) = delete;
    Reservation& operator=(const Reservation&) = delete;

    static std::uint64_t total_bytes();

private:
    std::uint64_t bytes_;
};

/// Waits until all that has been asked for is drawn.
void finish();
/// Whether shaders of that stage can write to a Buffer. In a browser none can, and there are no compute shaders.
bool can_store(Stage stage);
inline constexpr const char* no_compute =
    "This technique needs compute shaders, which browsers do not have. It runs in doflab for the desktop.";

/// Runs `work` and waits for it. Software renderers' timer queries miss most of the work, so they get the clock.
double time_ms(const std::function<void()>& work);
std::string timing_method();

}  // namespace doflab::gl
