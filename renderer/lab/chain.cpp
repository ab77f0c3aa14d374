#include "lab/chain.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/names.hpp"

namespace doflab {
namespace {

std::vector<NamedBuffer> buffers_of(const Frame& frame) {
    const std::vector<BufferDeclaration>& declared = frame_buffers();
    constexpr float motion_range = 0.05F;
    return {{"color", frame.color, &declared[0]},
            {"depth", frame.depth, &declared[1]},
            {"motion", frame.motion, &declared[2], motion_range}};
}

void name_the_result(RunResult& result) {
    if (std::ranges::count(result.buffers, "result", &NamedBuffer::name) == 0) {
        result.buffers.push_back({"result", result.result, frame_buffers().data()});
    }
}

}  // namespace

void Chain::assign(const Catalog& catalog, const std::string& ids) {
    const auto techniques = catalog.chain(ids);
    if (std::ranges::equal(techniques, runners_, {}, {}, &Runner::technique)) return;
    runners_.clear();
    for (const auto& technique : techniques) runners_.emplace_back(technique);
}

RunResult Chain::run(const Frame& frame, const Shot& shot, const Settings& settings, const RunRequest& request) {
    RunResult all{.result = frame.color, .buffers = buffers_of(frame)};
    for (Runner& runner : runners_) {
        const bool last = &runner == &runners_.back();
        const std::string prefix = last ? "" : runner.technique()->manifest.id + "/";
        RunRequest own = request;
        own.buffer = request.buffer.starts_with(prefix) ? request.buffer.substr(prefix.size()) : "";
        own.history_only = request.history_only && last;
        Frame source = frame;
        source.color = all.result;
        RunResult result = runner.run(source, shot, settings, own);

        all.result = result.result;
        for (NamedBuffer& buffer : result.buffers) {
            buffer.name.insert(0, prefix);
            all.buffers.push_back(std::move(buffer));
        }
        all.times.insert(all.times.end(), result.times.begin(), result.times.end());
        all.passes_run += result.passes_run;
        all.has_history = all.has_history || result.has_history;
        if (result.probe && !all.probe) all.probe = std::move(result.probe);
    }
    name_the_result(all);
    return all;
}

RunResult plain_result(const Frame& frame, const Buffer& result) {
    RunResult plain{.result = result, .buffers = buffers_of(frame)};
    name_the_result(plain);
    return plain;
}

std::string without_channel(const std::string& name) {
    return lower_case(name.substr(0, name.find('.')));
}

Shown select_buffer(const RunResult& result, const std::string& name) {
    const std::vector<std::string> parts = split(without_channel(name), ':');
    const auto found = std::ranges::find(result.buffers, name.empty() ? "result" : parts[0], &NamedBuffer::name);
    if (found == result.buffers.end()) {
        std::vector<std::string> names;
        names.reserve(result.buffers.size());
        for (const NamedBuffer& buffer : result.buffers) names.push_back(buffer.name);
        fail<UsageError>("there is no buffer {:.80}. Did you mean {}? There are: {}", name,
                         nearest_name(parts[0], names), join(names, ", "));
    }
    if (parts.size() > 1) {
        const double repeat = parse_number(parts[1]).value_or(0);
        if (repeat < 1 || repeat > found->repeats)
            fail<UsageError>("there is no buffer {:.80}: {} has repeats 1 to {}", name, parts[0], found->repeats);
    }
    Shown shown{*found};
    if (const std::size_t dot = name.find('.'); dot != std::string::npos) {
        const std::string channels = std::string("rgba").substr(0, found->declaration->channels());
        const std::size_t channel = name.size() == dot + 2 ? channels.find(lower_case(name).back()) : std::string::npos;
        if (channel == std::string::npos)
            fail<UsageError>("there is no buffer {:.80}: {} has the channels {}", name, parts[0], channels);
        shown.channel = static_cast<int>(channel);
    }
    return shown;
}

}  // namespace doflab
