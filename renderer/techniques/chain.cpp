#include "techniques/chain.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "base/names.hpp"
#include "image/srgb.hpp"
#include "metrics/plane.hpp"

namespace doflab {

Show Shown::show() const {
    const BufferDeclaration& declaration = *source.declaration;
    if (channel == 3) return declaration.alpha == Show::none ? Show::mask : declaration.alpha;
    if (channel >= 0 && (declaration.show == Show::vector || declaration.show == Show::normal)) return Show::plus_minus;
    return declaration.show == Show::none ? Show::color : declaration.show;
}

Image Shown::read() const {
    const gl::Texture& texture = *source.buffer.texture;
    Image values =
        channel >= 0 ? channel_of(texture.read(4), channel) : texture.read(source.declaration->channels() == 1 ? 1 : 3);
    if (source.encoded && show() == Show::color) {
        for (float& value : values.values) value = value > 0 ? srgb_decode(value) : value;
    }
    return values;
}

void Chain::assign(const Techniques& techniques) {
    if (std::ranges::equal(techniques, runners_, {}, {}, &Runner::technique)) return;
    std::vector<Runner> former = std::exchange(runners_, {});
    for (const auto& technique : techniques) {
        const auto kept = std::ranges::find(former, technique, &Runner::technique);
        runners_.push_back(kept != former.end() ? std::move(*kept) : Runner(technique));
    }
}

RunResult Chain::run_part(const Frame& frame, const CameraSetup& setup, const Settings& settings,
                          const RunRequest& request) {
    RunResult all{.result = frame.color};
    Frame input = frame;
    for (Runner& runner : runners_) {
        const std::string prefix = runner.technique()->manifest.id + "/";
        RunRequest own = request;
        own.buffer = request.buffer.starts_with(prefix) ? request.buffer.substr(prefix.size()) : "";
        own.history_only = request.history_only && &runner == &runners_.back();
        RunResult result = runner.run(input.with_color(all.result), setup, settings, own);
        const std::string& effect = runner.technique()->manifest.effect;
        for (NamedBuffer& buffer : result.buffers) {
            if (!buffer.declaration->viewed_only && !buffer.declaration->is_integer())
                result.for_later[prefix + buffer.name] = result.for_later[effect + "/" + buffer.name] = buffer.buffer;
            buffer.name.insert(0, prefix);
        }
        for (const auto& [name, buffer] : result.for_later) input.earlier[name] = buffer;
        append(all, std::move(result));
    }
    return all;
}

RunResult Chain::run(const Frame& frame, const CameraSetup& setup, const Settings& settings, RunRequest request) {
    const std::string& last_id = runners_.back().technique()->manifest.id;
    request.buffer = full_buffer_name(request.buffer, last_id);
    return whole_result(frame, run_part(frame, setup, settings, request), last_id);
}

void append(RunResult& result, RunResult later) {
    result.result = later.result;
    std::ranges::move(later.buffers, std::back_inserter(result.buffers));
    std::ranges::move(later.times, std::back_inserter(result.times));
    std::ranges::move(later.inspected, std::back_inserter(result.inspected));
    later.for_later.merge(result.for_later);
    result.for_later = std::move(later.for_later);
    result.passes_run += later.passes_run;
    result.has_history = result.has_history || later.has_history;
    if (!result.probe) result.probe = std::move(later.probe);
}

std::string full_buffer_name(const std::string& name, const std::string& last_id) {
    return name.empty() || name.find('/') != std::string::npos ? name : last_id + "/" + name;
}

RunResult whole_result(const Frame& frame, RunResult parts, const std::string& last_id) {
    std::vector<NamedBuffer>& buffers = parts.buffers;
    const auto lacks = [&](const std::string& name) {
        return std::ranges::count(buffers, name, &NamedBuffer::name) == 0;
    };
    // From the end, since a technique may be in a chain twice.
    std::for_each(buffers.rbegin(), buffers.rend(), [&](NamedBuffer& buffer) {
        if (!buffer.name.starts_with(last_id + "/")) return;
        if (const std::string name = buffer.name.substr(last_id.size() + 1); lacks(name)) buffer.name = name;
    });
    std::vector<NamedBuffer> supplied;
    for (const FrameBuffer& own : frame_buffers()) {
        const Buffer& buffer = frame.*own.buffer;
        if (buffer.texture && lacks(own.declaration.name))
            supplied.push_back({own.declaration.name, buffer, &own.declaration, own.range});
    }
    buffers.insert(buffers.begin(), supplied.begin(), supplied.end());
    if (lacks("result"))
        buffers.push_back({.name = "result",
                           .buffer = parts.result,
                           .declaration = &frame_buffers().front().declaration,
                           .encoded = parts.is_encoded});
    return parts;
}

void replace_result(RunResult& result, const Buffer& picture) {
    for (NamedBuffer& buffer : result.buffers) {
        if (buffer.buffer.version == result.result.version) buffer.buffer = picture;
    }
    for (auto& [name, buffer] : result.for_later) {
        if (buffer.version == result.result.version) buffer = picture;
    }
    result.result = picture;
}

void mark_screen_colors(RunResult& result, const Techniques& stack) {
    const auto tone_map =
        std::ranges::find(stack, WorksOn::light_to_screen, [](const auto& one) { return one->manifest.works_on; });
    if (tone_map == stack.end()) return;
    const std::string mapped = (*tone_map)->manifest.id + "/result";
    bool is_after = false;
    for (NamedBuffer& buffer : result.buffers) {
        is_after = is_after || buffer.name == mapped;
        buffer.encoded = is_after;
    }
    result.is_encoded = is_after;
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
