#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

#include "base/schedule.hpp"

namespace doflab {

class Stopwatch {
public:
    double elapsed_ms() const { return now_ms() - start_ms_; }
    void restart() { start_ms_ = now_ms(); }

private:
    static double now_ms() {
        if (FixedSchedule::is_on()) return FixedSchedule::read_clock_ms();
        return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
    }

    double start_ms_ = now_ms();
};

/// 0 for no values.
inline double median(std::vector<double> values) {
    if (values.empty()) return 0;
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace doflab
