#include "light/light_job.hpp"

#include <map>

#include "light/web/packing.hpp"
#include "light/web/tracing_worker.hpp"
#include "platform/web/page.hpp"

namespace doflab {
namespace {

using platform::Message;

const Path parcel = "/tmp/parcel";  // whoever is told of it takes it away

struct News {
    std::shared_ptr<const Scene> model;
    float fraction = 0;
    std::vector<std::shared_ptr<const TracedLight>> results;  // by level
    std::string failure;
};
std::map<int, News> news_of_jobs;

std::string take_parcel() {
    std::string bytes = read_file(parcel);
    std::filesystem::remove(parcel);
    return bytes;
}

void trace(const Message& order) {
    const Lighting lighting = unpacked_lighting(take_parcel());
    Progress progress;
    trace_light(lighting, order.at("last"), progress, [&](const std::shared_ptr<const TracedLight>& light) {
        write_file(parcel, packed(*light, *lighting.model));
        platform::tell_page("light", {{"parcel", to_text(parcel)}});
    });
    platform::tell_page("traced");
}

void take_news(const Message& message) {
    News& news = news_of_jobs.at(message.at("job"));
    news.fraction = message.value("fraction", news.fraction);
    news.failure = message.value("text", news.failure);
    if (message.contains("parcel"))
        news.results.push_back(std::make_shared<TracedLight>(unpacked_light(take_parcel(), *news.model)));
}

}  // namespace

void listen_for_tracing() {
    platform::listen("trace", trace);
    platform::listen("tracing_news", take_news);
}

struct LightJob::Work {
    int job;
};

LightJob::LightJob(Lighting lighting, Level last) {
    static int jobs = 0;
    work_ = std::make_unique<Work>(Work{++jobs});
    write_file(parcel, packed(lighting));
    news_of_jobs[work_->job].model = std::move(lighting.model);
    platform::tell_page("trace", {{"job", work_->job}, {"last", last}, {"parcel", to_text(parcel)}});
}

LightJob::~LightJob() {
    news_of_jobs.erase(work_->job);
    platform::tell_page("stop_tracing", {{"job", work_->job}});
}

float LightJob::fraction() const {
    return news_of_jobs.at(work_->job).fraction;
}

std::shared_ptr<const TracedLight> LightJob::result(Level level) const {
    const News& news = news_of_jobs.at(work_->job);
    if (!news.failure.empty()) fail<TracingFailed>("the light could not be traced: {}", news.failure);
    const auto index = static_cast<std::size_t>(level);
    return index < news.results.size() ? news.results[index] : nullptr;
}

}  // namespace doflab
