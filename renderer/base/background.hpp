#pragma once

#include <future>
#include <thread>

namespace doflab {

/// Like std::async, but dropping the future does not wait, so cancelled work never stalls its caller.
/// The work must own all that it uses.
template <typename Work>
auto in_background(Work work) {
    std::packaged_task<decltype(work())()> task(std::move(work));
    auto future = task.get_future();
    std::thread(std::move(task)).detach();
    return future;
}

}  // namespace doflab
