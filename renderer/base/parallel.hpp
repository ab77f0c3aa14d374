#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

#include "base/background.hpp"

namespace doflab {

/// Calls `work` with every index under `count`, on all cores. `before_batch` gets the fraction that has been handed
/// out, on each thread, and may throw to stop them all.
template <typename Work, typename BeforeBatch>
void in_parallel(std::size_t count, const Work& work, const BeforeBatch& before_batch) {
    constexpr std::size_t batch = 128;
    std::atomic<std::size_t> next = 0;
    const auto take_batches = [&] {
        for (std::size_t first = 0; (first = next.fetch_add(batch)) < count;) {
            before_batch(static_cast<float>(first) / static_cast<float>(count));
            for (std::size_t index = first; index < std::min(first + batch, count); ++index) work(index);
        }
    };
    std::vector<std::future<void>> helpers;
    for (unsigned core = 1; has_threads && core < std::thread::hardware_concurrency(); ++core)
        helpers.push_back(std::async(std::launch::async, take_batches));
    take_batches();
    for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace doflab
