#pragma once

#include <future>
#include <thread>

#include "base/schedule.hpp"

namespace doflab {

/// A web page has none, unless its server sends headers that course sites cannot.
#ifdef __EMSCRIPTEN__
inline constexpr bool has_threads = false;
#else
inline constexpr bool has_threads = true;
#endif

/// Like std::async, but dropping the future does not wait, so cancelled work never stalls its caller.
/// The work must own all that it uses. Without threads, it is done at once.
template <typename Work>
auto in_background(Work work) {
    std::packaged_task<decltype(work())()> task(std::move(work));
    auto future = task.get_future();
    !has_threads || FixedSchedule::is_on() ? task() : std::thread(std::move(task)).detach();
    return future;
}

}  // namespace doflab
