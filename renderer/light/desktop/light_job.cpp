#include "light/light_job.hpp"

#include <future>
#include <mutex>

#include "base/schedule.hpp"
#include "platform/platform.hpp"

namespace doflab {

struct LightJob::Work {
    Progress progress;
    std::mutex mutex;
    std::vector<std::shared_ptr<const TracedLight>> results;  // by level
    std::shared_future<void> end;
};

LightJob::LightJob(Lighting lighting, Level last) : work_(std::make_unique<Work>()) {
    work_->end = std::async(std::launch::async, [&work = *work_, last, own = std::move(lighting)] {
        platform::yield_to_other_threads();
        trace_light(own, last, work.progress, [&](std::shared_ptr<const TracedLight> light) {
            const std::scoped_lock lock(work.mutex);
            work.results.push_back(std::move(light));
        });
    });
    if (FixedSchedule::is_on()) work_->end.wait();
}

LightJob::~LightJob() {
    work_->progress.cancel();
    work_->end.wait();
}

float LightJob::fraction() const {
    return work_->progress.fraction();
}

std::shared_ptr<const TracedLight> LightJob::result(Level level) const {
    try {
        if (work_->end.wait_for(std::chrono::seconds(0)) == std::future_status::ready) work_->end.get();
    } catch (const std::bad_alloc&) {
        throw TracingFailed("the light could not be traced: the machine ran out of memory");
    } catch (const std::exception& cause) {
        fail<TracingFailed>("the light could not be traced: {}", cause.what());
    }
    const std::scoped_lock lock(work_->mutex);
    const auto index = static_cast<std::size_t>(level);
    return index < work_->results.size() ? work_->results[index] : nullptr;
}

}  // namespace doflab
