#include "platform/web/side_job.hpp"

#include <map>

#include "platform/web/page.hpp"

namespace doflab::platform {
namespace {

const Path parcel = "/tmp/parcel";  // whoever is told of it takes it away
std::map<int, SideJob*> running_jobs;
int jobs_begun = 0;

std::string take_parcel() {
    std::string bytes = read_file(parcel);
    std::filesystem::remove(parcel);
    return bytes;
}

void take_news(const Message& news) {
    SideJob& job = *running_jobs.at(news.at("job"));
    job.fraction = news.value("fraction", job.fraction);
    if (news.contains("text")) job.failure = news.at("text");
    if (news.contains("parcel")) job.results.push_back(take_parcel());
}

}  // namespace

SideJob::SideJob(const std::string& kind, std::string_view order, std::uint64_t most_bytes, double most_seconds)
    : number_(++jobs_begun) {
    listen("job_news", take_news);
    write_file(parcel, order);
    tell_page("start_job", {{"job", number_},
                            {"text", kind},
                            {"parcel", to_text(parcel)},
                            {"mostBytes", most_bytes},
                            {"mostSeconds", most_seconds}});
    running_jobs[number_] = this;
}

SideJob::~SideJob() {
    running_jobs.erase(number_);
    tell_page("stop_job", {{"job", number_}});
}

void SideJob::offer(const std::string& kind, void (*work)(std::string_view order)) {
    listen(kind, [work](const Message&) {
        work(take_parcel());
        tell_page("job_done");
    });
}

void SideJob::give_result(std::string_view bytes) {
    write_file(parcel, bytes);
    tell_page("result", {{"parcel", to_text(parcel)}});
}

}  // namespace doflab::platform
