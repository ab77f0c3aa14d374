#pragma once

#include <functional>
#include <string>

#include "platform/platform.hpp"

namespace doflab::gl {

/// Loads OpenGL for the current context. If that is older than 4.5, the Error says what it is.
void start(platform::GlLoader loader);

std::string renderer_name();
bool is_software_renderer();

/// Errors that the driver has reported since start(). Each is also printed.
int error_count();

/// Throws if the driver has run out of memory since the last call.
void check_memory();

/// Runs `work` and waits for it. Software renderers' timer queries miss most of the work, so they get the clock.
double time_ms(const std::function<void()>& work);
std::string timing_method();

}  // namespace doflab::gl
