#pragma once

#include <functional>
#include <memory>

#include "base/progress.hpp"
#include "light/lighting.hpp"

namespace doflab {

class TracingFailed : public Error {
public:
    using Error::Error;
};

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

    /// Null until it is ready. If the work failed, it throws a TracingFailed with the cause.
    std::shared_ptr<const TracedLight> result(Level level) const;
    float fraction() const;

private:
    struct Work;  // a thread, or in a browser a worker
    std::unique_ptr<Work> work_;
};

/// The job's work itself, which publishes each level in turn.
void trace_light(const Lighting& lighting, LightJob::Level last, Progress& progress,
                 const std::function<void(std::shared_ptr<const TracedLight>)>& publish);

/// In a browser, the other end of a LightJob.
void trace_light_in_worker(std::string_view order);

}  // namespace doflab
