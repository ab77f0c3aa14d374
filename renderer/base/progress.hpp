#pragma once

#include <atomic>

#include "base/error.hpp"

namespace doflab {

class Cancelled : public Error {
public:
    Cancelled() : Error("cancelled") {}
};

/// Shared between long work and the thread that watches it.
class Progress {
public:
    /// Hears every report. Without threads nothing else can watch the work.
    static inline void (*listener)(float fraction_done) = nullptr;

    /// Called by the worker, often. Throws Cancelled once the watcher has asked for it.
    void report(float fraction_done) {
        if (cancelled_) throw Cancelled();
        fraction_ = fraction_done;
        if (listener != nullptr) listener(fraction_done);
    }
    float fraction() const { return fraction_; }
    bool cancelled() const { return cancelled_; }
    void cancel() { cancelled_ = true; }

private:
    std::atomic<float> fraction_ = 0.0F;
    std::atomic<bool> cancelled_ = false;
};

}  // namespace doflab
