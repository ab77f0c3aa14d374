#include "gl/context.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/stopwatch.hpp"
#include "gl/api.hpp"

namespace doflab::gl {
namespace {

std::uint64_t reserved_bytes = 0;

constexpr const char* way_out = "Try a smaller frame or scene, or close other programs";

}  // namespace

bool is_software_renderer() {
    const std::string name = lower_case(renderer_name());
    return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "swiftshader", "software", "basic render"},
                               [&](const char* word) { return name.find(word) != std::string::npos; });
}

void check(std::string_view doing) {
    const auto [error, told] = take_error();
    if (error == GL_CONTEXT_LOST) {
        fail<ContextLost>(
            "the graphics driver was reset while {}. That happens when one draw takes seconds, or the driver "
            "is being updated. Start again, with a smaller frame or fewer taps",
            doing);
    }
    if (error == GL_NO_ERROR) return;
    if (error == GL_OUT_OF_MEMORY) fail<Failure>("the graphics driver ran out of memory while {}. {}", doing, way_out);
    fail<Failure>("the graphics driver failed while {} ({}). Update the driver; `doflab check` tests it", doing,
                  told.empty() ? fmt::format("OpenGL error {:#x}", error) : told);
}

Reservation::Reservation(std::uint64_t bytes) : bytes_(bytes) {
    // The rest is for the scene, and for the copies that are read back.
    static const std::uint64_t share = platform::memory_bytes() / 10 * 6;
    if (reserved_bytes + bytes > share && is_software_renderer()) {
        fail<Failure>("this picture needs more than the {} MB of memory that can be spared for it. {}",
                      share / 1'000'000, way_out);
    }
    reserved_bytes += bytes;
}

Reservation::~Reservation() {
    reserved_bytes -= bytes_;
}

std::uint64_t Reservation::total_bytes() {
    return reserved_bytes;
}

double time_by_clock_ms(const std::function<void()>& work) {
    finish();
    const Stopwatch clock;
    work();
    finish();
    return clock.elapsed_ms();
}

}  // namespace doflab::gl
