#include "techniques/mistakes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/limits.hpp"

namespace doflab {
namespace {

constexpr double unlimited = std::numeric_limits<double>::max();
constexpr std::size_t many_passes = 256;

std::size_t non_finite_pixels(const NamedBuffer& buffer) {
    const BufferDeclaration& declared = *buffer.declaration;
    // An alpha that stands for nothing may never have been written.
    const Image image = buffer.buffer.texture->read(declared.alpha == Show::none ? std::min(declared.channels(), 3)
                                                                                 : declared.channels());
    std::size_t count = 0;
    for (auto pixel = image.values.begin(); pixel != image.values.end(); pixel += image.channels)
        count += std::all_of(pixel, pixel + image.channels, [](float value) { return std::isfinite(value); }) ? 0 : 1;
    return count;
}

}  // namespace

std::vector<std::string> limit_warnings(const Technique& technique, const Scope& scope) {
    std::vector<std::string> warnings;
    const auto judge = [&](const std::string& key, const Expression& formula, double value, double most) {
        if (std::isfinite(value) && std::floor(value) <= most) return;
        const std::string start = fmt::format("{}: {} = \"{:.80}\" ", formula.place(), key, formula.text());
        const std::string warning =
            start +
            (std::isfinite(value)
                 ? fmt::format("comes to {:.10g}, over the limit of {:.0f}, which is used in its place", value, most)
                 : "is not a finite number. Look for a division by 0, or the root or logarithm of a negative number");
        if (std::ranges::none_of(warnings, [&](const std::string& told) { return told.starts_with(start); }))
            warnings.push_back(warning);
    };
    const auto once = [&](const std::string& key, const std::optional<Expression>& formula, double most = unlimited) {
        if (formula) judge(key, *formula, scope.evaluate(*formula), most);
    };
    for (const Constant& constant : technique.constants) once(constant.name, constant.value);
    for (const Parameter& parameter : technique.parameters) once(parameter.name + ".follows", parameter.follows);
    once("cap_px", technique.cap_px);
    once("on_each_draw", technique.on_each_draw);
    if (technique.draws)
        once("draws.count", technique.draws->count,
             technique.draws->from == DrawsFrom::parts ? max_draws_from_parts : max_draws_from_points);
    if (technique.passes.size() > many_passes)
        warnings.push_back(fmt::format(
            "{}: there are {} passes, over the {} that are meant to run. Each keeps its buffers in memory; use repeat",
            technique.passes[many_passes].place, technique.passes.size(), many_passes));
    for (const Pass& pass : technique.passes) {
        once("when", pass.when);
        if (pass.when && scope.evaluate(*pass.when) == 0) continue;
        once("repeat", pass.repeat, max_repeats);
        for (const Expression& level : pass.levels) once("levels", level, max_level);
        for (const BufferDeclaration& write : pass.writes) once("range", write.range);
        for (int repeat = 0; repeat < scope.repeats(pass); ++repeat) {
            const auto each = [&](const char* key, const std::optional<Expression>& formula, double most) {
                if (formula) judge(key, *formula, scope.evaluate(*formula, pass, repeat), most);
            };
            for (const Expression& side : {pass.width, pass.height})
                each("size", side, pass.threads.empty() ? limits::frame_side_px : max_texture_side);
            for (const Expression& threads : pass.threads) each("threads", threads, max_texture_side);
            for (const Read& read : pass.reads) each("reads", read.repeat, unlimited);
            each("sprites", pass.sprites, max_sprites);
            each("taps", pass.taps, unlimited);
        }
    }
    return warnings;
}

std::string non_finite_warning(const RunResult& run, const NamedBuffer& buffer) {
    const std::size_t count = buffer.pass != nullptr ? non_finite_pixels(buffer) : 0;
    if (count == 0) return "";
    const auto first = std::ranges::find_if(
        run.buffers, [](const NamedBuffer& one) { return one.pass != nullptr && non_finite_pixels(one) > 0; });
    const NamedBuffer& source = first != run.buffers.end() ? *first : buffer;
    return fmt::format(
        "{}: {} pixels of {} are NaN or infinite. The first pass that made such values is \"{}\" (its buffer {}). "
        "Look for a division by 0, sqrt, pow or log of a negative number, or normalize of a zero vector",
        to_text(source.source->files()[0]), count, buffer.name, source.pass->name, source.name);
}

}  // namespace doflab
