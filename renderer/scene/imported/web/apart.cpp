#include "scene/imported/apart.hpp"

#include <map>
#include <memory>

#include "base/hash.hpp"
#include "platform/web/side_job.hpp"

namespace doflab::imported {

std::string ask_parser(const std::string& order, const Budget& budget, SceneBuilder& /*builder*/) {
    static std::map<std::uint64_t, std::weak_ptr<platform::SideJob>> asked;
    std::weak_ptr<platform::SideJob>& known = asked[Hash().add_text(order).value()];
    std::shared_ptr<platform::SideJob> job = known.lock();
    if (!job) known = job = std::make_shared<platform::SideJob>(parser_command, order, budget.bytes, budget.seconds);
    if (!job->results.empty()) return job->results[0];
    if (job->failure) fail("is damaged or too large, and its parser was ended: {}", *job->failure);
    throw NotYet([job] { return !job->results.empty() || job->failure; });
}

void serve_as_parser(std::string_view order) {
    platform::SideJob::give_result(answer_order(order));
}

}  // namespace doflab::imported
