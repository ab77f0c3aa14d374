#pragma once

#include <atomic>

namespace doflab {

/// While one lives, nothing depends on the machine's speed, so the same input plays the same way each time: the clock
/// moves on by a fixed step whenever it is read, and background work is finished before the call that starts it ends.
class FixedSchedule {
public:
    explicit FixedSchedule(int step_ms) { step_ms_ = step_ms; }
    ~FixedSchedule() { step_ms_ = 0; }
    FixedSchedule(const FixedSchedule&) = delete;
    FixedSchedule& operator=(const FixedSchedule&) = delete;

    static bool is_on() { return step_ms_ > 0; }
    static double read_clock_ms() { return static_cast<double>(now_ms_ += step_ms_); }

private:
    static inline std::atomic<int> step_ms_ = 0;
    static inline std::atomic<long> now_ms_ = 0;
};

}  // namespace doflab
