#pragma once

#include <future>
#include <mutex>

#include "base/progress.hpp"
#include "light/lighting.hpp"

namespace doflab {

/// Traces a scene's light in the background: roughly, then in full. Each result is the same on every run.
class LightJob {
public:
    enum class Level { rough, full };

    /// It stops at `last`.
    LightJob(Lighting lighting, Level last);
    /// Cancels, which takes a few milliseconds.
    ~LightJob();
    LightJob(const LightJob&) = delete;
    LightJob& operator=(const LightJob&) = delete;

    /// Null until it is ready. Throws what the work threw.
    std::shared_ptr<const TracedLight> result(Level level) const;
    float fraction() const { return progress_.fraction(); }

private:
    void work(const Lighting& lighting, Level last);

    Progress progress_;
    mutable std::mutex mutex_;
    std::vector<std::shared_ptr<const TracedLight>> results_;  // by level
    std::shared_future<void> work_;
};

}  // namespace doflab
