#pragma once

#include <atomic>
#include <functional>

#include "base/error.hpp"

namespace doflab {

class Cancelled : public Error {
public:
    Cancelled() : Error("cancelled") {}
};

/// Nothing can wait in a browser. Work that needs another worker's answer throws this, and is begun again once that has
/// come. The other worker is ended when the last copy of this is dropped.
class NotYet : public Error {
public:
    explicit NotYet(std::function<bool()> check) : Error("is still being read"), has_come(std::move(check)) {}
    std::function<bool()> has_come;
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
