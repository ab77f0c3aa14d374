#include "techniques/runner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/limits.hpp"
#include "gl/context.hpp"
#include "gl/mips.hpp"
#include "gl/render_pass.hpp"
#include "techniques/formats.hpp"
#include "techniques/loop_guard.hpp"

namespace doflab {
namespace {

constexpr double usual_taps = 100;  // for a pass that does not say
constexpr double usual_sprite_pixels = 100 * 100;

glm::ivec2 target_size(const Pass& pass, const Scope& scope, int repeat) {
    const glm::dvec2 size(scope.evaluate(pass.width, pass, repeat), scope.evaluate(pass.height, pass, repeat));
    // A pass that picks its own threads counts on its size, so that is never cut down.
    const int most = pass.threads.empty() ? limits::frame_side_px : max_texture_side;
    if (!pass.threads.empty() && std::max(size.x, size.y) > most)
        fail("{}: this pass needs a buffer of {:.0f}x{:.0f}, over the limit of {} a side; use a smaller frame",
             pass.place, size.x, size.y, most);
    return {whole_number(size.x, 1, most), whole_number(size.y, 1, most)};
}

glm::ivec2 thread_count(const Pass& pass, const Scope& scope, int repeat) {
    if (pass.threads.empty()) return target_size(pass, scope, repeat);
    return {whole_number(scope.evaluate(pass.threads[0], pass, repeat), 1, max_texture_side),
            whole_number(scope.evaluate(pass.threads[1], pass, repeat), 1, max_texture_side)};
}

/// For each pixel; or in a pass of sprites, how many pixels each covers.
double taps_of(const Pass& pass, const Scope& scope, int repeat) {
    return pass.taps ? scope.evaluate(*pass.taps, pass, repeat) : pass.sprites ? usual_sprite_pixels : usual_taps;
}

int sprite_count(const Pass& pass, const Scope& scope, int repeat) {
    return pass.sprites ? whole_number(scope.evaluate(*pass.sprites, pass, repeat), 0, max_sprites) : 0;
}

std::size_t write_index(const Pass& pass, std::string_view name) {
    return std::ranges::find(pass.writes, name, &BufferDeclaration::name) - pass.writes.begin();
}

bool has_picked_repeats(const Technique& technique, const Pass& pass) {
    const auto picks = [&](const Read& read) {
        return read.repeat && write_index(pass, read.buffers[0]) < pass.writes.size();
    };
    return std::ranges::any_of(technique.passes,
                               [&](const Pass& reader) { return std::ranges::any_of(reader.reads, picks); });
}

/// Half floats would lose a late draw's small share.
gl::Format mean_format(const BufferDeclaration& buffer) {
    return buffer.channels() == 1 ? gl::Format::r32f : buffer.channels() == 2 ? gl::Format::rg32f : gl::Format::rgba32f;
}

void draw_sprites(const std::vector<const gl::Texture*>& targets, int count, double pixels_each) {
    const gl::RenderPass pass(targets);
    for (std::size_t i = 0; i < targets.size(); ++i) pass.clear_color(static_cast<int>(i), glm::vec4(0));
    pass.set({gl::Blend::add});
    pass.draw_sprites(count, pixels_each);
}

}  // namespace

struct Runner::Run {
    const Frame& frame;
    const RunRequest& request;
    Scope scope;
    Uniforms uniforms;
    std::string viewed;     // the requested buffer, without its repeat
    int viewed_repeat = 0;  // counted from 1; 0 is the last
    std::map<std::string, Buffer> written;
    struct Repeats {
        const Pass* pass;
        std::vector<Buffer> buffers;
    };
    std::map<std::string, Repeats> repeats;  // of the buffers that a later pass picks among
    bool probing = false;                    // draws touch one pixel
    RunResult result;
};

struct Runner::Targets {
    std::vector<const gl::Texture*> textures;
    std::vector<const gl::Texture*> cleared;  // those of them that start at 0
    gl::DrawState state;
};

Runner::Runner(std::shared_ptr<LoadedTechnique> technique)
    : technique_(std::move(technique)), states_(technique_->programs.size()) {}

RunResult Runner::run(const Frame& frame, CameraSetup setup, const Settings& settings, const RunRequest& request) {
    const Technique& manifest = technique_->manifest;
    if (!technique_->refusal.empty()) throw Error(technique_->refusal);
    setup.transparent = frame.has_transparent();
    setup.moving = setup.moving || (frame.motion.texture && frame.motion.texture->size() != glm::ivec2(1));
    setup.buffer_viewed = !request.buffer.empty();
    if (std::exchange(frame_px_, setup.camera.size_px) != setup.camera.size_px) case_mask_.release();
    Run run{.frame = frame, .request = request, .scope = Scope(manifest, setup, settings)};
    run.uniforms = technique_uniforms(manifest, run.scope, setup);
    run.uniforms["frame_jitter_px"] = frame.jitter_px;
    run.uniforms["frame_history_weight"] = frame.history_weight;
    run.written = filler_.buffers(frame, setup);
    for (const Parameter& parameter : manifest.parameters) {
        if (parameter.file != Parameter::File::none)
            run.written[parameter.name] =
                files_.buffer(parameter, run.scope.parameters().text(parameter.declaration.key));
    }
    const std::size_t colon = request.buffer.find(':');
    run.viewed = request.buffer.substr(0, colon);
    if (colon != std::string::npos)
        run.viewed_repeat = whole_number(parse_number(request.buffer.substr(colon + 1)).value_or(0), 0, max_repeats);

    std::size_t end = manifest.passes.size();
    while (request.history_only && end > 0 && !manifest.passes[end - 1].has_history()) --end;
    while (manifest.draws && request.mean_share > 0.0F && end > 0 && !manifest.passes[end - 1].averages()) --end;
    for (std::size_t index = 0; index < end; ++index) run_pass(index, run);

    // Free textures stay only while a buffer of their kind is in use, so old sizes do not pile up.
    std::vector<gl::TextureDescription> in_use;
    for (const gl::SharedTexture& texture : pool_) {
        if (texture.use_count() > 1) in_use.push_back(texture->description());
    }
    std::erase_if(pool_, [&](const gl::SharedTexture& texture) {
        return std::ranges::count(in_use, texture->description()) == 0;
    });

    run.result.result = run.written.contains("result") ? run.written["result"] : frame.color;
    return std::move(run.result);
}

/// A rerun repeats what has just come to its end, so it is timed without the cost of counting.
bool Runner::is_guarded(std::size_t index, const Run& run) const {
    return !technique_->is_bundled && technique_->programs[index].has_loops() && !run.request.rerun;
}

void Runner::run_pass(std::size_t index, Run& run) {
    const Pass& pass = technique_->manifest.passes[index];
    PassState& state = states_[index];
    const std::size_t viewed_index = write_index(pass, run.viewed);
    const bool is_viewed = viewed_index < pass.writes.size();
    const int repeats = run.scope.repeats(pass);
    const bool enabled = !pass.when || run.scope.evaluate(*pass.when) != 0;
    // A pass that is switched off still runs for someone who asks to see it, but feeds nothing.
    if (repeats == 0 || (!enabled && !is_viewed)) {
        state = {};
        return;
    }
    const bool viewed = std::ranges::any_of(pass.writes, [&](const BufferDeclaration& write) {
        return write.viewed_only && (run.request.viewed_outputs || write.name == run.viewed);
    });
    const int kept_repeat = is_viewed && run.viewed_repeat < repeats ? run.viewed_repeat : 0;
    const Programs programs = technique_->programs[index].get(
        run.scope, {.viewed_outputs = viewed,
                    .guarded = is_guarded(index, run),
                    .counts_reads = run.request.counts_reads && index + 1 == states_.size()});
    if (pass.has_history()) {
        run.result.has_history = true;
        if (std::exchange(state.frame_serial, run.frame.serial) != run.frame.serial) state.previous = state.outputs;
    }

    Hash hash;
    hash.add(programs.back()->id(), repeats, kept_repeat, run.scope.level_of(pass, 0),
             pass.sprites ? run.scope.evaluate(*pass.sprites, pass, 0) : 0.0);
    for (int repeat = 0; repeat < repeats; ++repeat) {
        hash.add(target_size(pass, run.scope, repeat), thread_count(pass, run.scope, repeat));
        for (const Buffer& read : inputs(pass, state, run, repeat, {})) hash.add(read.version);
    }
    for (const gl::Program* program : programs) hash_used(hash, *program, run.uniforms);
    hash.add(pass.averages() && run.request.mean_share);
    if (run.request.rerun || (pass.averages() && run.request.mean_share > 0.0F) || hash.value() != state.signature) {
        state.signature = 0;
        state.outputs.clear();
        state.kept_repeat.clear();
        state.repeats.clear();
        const bool keep_repeats = has_picked_repeats(technique_->manifest, pass);
        const auto work = [&] {
            for (int repeat = 0; repeat < repeats; ++repeat) {
                state.outputs =
                    draw(index, programs, inputs(pass, state, run, repeat, state.outputs), run, repeat, viewed);
                if (repeat + 1 == kept_repeat) state.kept_repeat = state.outputs;
                if (keep_repeats) state.repeats.push_back(state.outputs);
            }
        };
        run.request.time_passes ? run.result.times.push_back({pass.name, gl::time_ms(work)}) : work();
        state.signature = hash.value();
        ++run.result.passes_run;
    }
    const int shown_repeat = (kept_repeat > 0 ? kept_repeat : repeats) - 1;
    if (run.request.probe_uv && technique_->programs[index].can_probe() && (is_viewed || !run.result.probe))
        probe(index, run, shown_repeat);
    if (!run.request.inspected_file.empty() && !pass.is_compute() &&
        std::ranges::count(technique_->programs[index].source().files(), run.request.inspected_file) > 0)
        run.result.inspected.push_back(std::make_shared<PassRun>(remade_run(index, run, shown_repeat)));

    for (std::size_t i = 0; i < pass.writes.size(); ++i) {
        const BufferDeclaration& write = pass.writes[i];
        if (!state.outputs[i].texture) continue;
        if (enabled) {
            run.written[write.name] = state.outputs[i];
            for (const std::vector<Buffer>& outputs : state.repeats)
                run.repeats.try_emplace(write.name, Run::Repeats{&pass}).first->second.buffers.push_back(outputs[i]);
        }
        const Buffer& shown = i == viewed_index && kept_repeat > 0 ? state.kept_repeat[i] : state.outputs[i];
        // Integers are shown through a copy, so they are listed only for someone who looks.
        if (write.is_integer() && i != viewed_index && (!run.request.viewed_outputs || write.show == Show::none))
            continue;
        run.result.buffers.push_back({.name = write.name,
                                      .buffer = write.is_integer() ? as_floats(shown, write) : shown,
                                      .declaration = &write,
                                      .range = write.range ? static_cast<float>(run.scope.evaluate(*write.range)) : 1,
                                      .repeats = repeats,
                                      .pass = &pass,
                                      .source = &technique_->programs[index].source()});
    }
}

std::vector<Buffer> Runner::inputs(const Pass& pass, const PassState& state, const Run& run, int repeat,
                                   const std::vector<Buffer>& last_repeat) const {
    const auto find = [&](const Read& read) {
        if (const auto all = run.repeats.find(read.buffers[0]); read.repeat && all != run.repeats.end()) {
            const Run::Repeats& made = all->second;
            const int picked = run.scope.repeat_of(
                *made.pass, whole_number(run.scope.evaluate(*read.repeat, pass, repeat), -1, max_repeats));
            if (picked >= 0 && picked < std::ssize(made.buffers)) return made.buffers[picked];
        }
        for (const std::string& name : std::span(read.buffers).subspan(read.repeat ? 1 : 0)) {
            const std::vector<Buffer>& own = read.last_frame ? state.previous : last_repeat;
            if (const std::size_t i = write_index(pass, name); i < own.size() && own[i].texture) return own[i];
            const auto found = run.written.find(name);
            if (found == run.written.end()) continue;
            // In a still of something that moves, a history is of the same moment, and must not be fetched from afar.
            const bool stays =
                pass.has_history() && run.frame.repeats_moment && found->second.version == run.frame.motion.version;
            return stays ? filler_.zeros() : found->second;
        }
        if (read.buffers.back().find('/') != std::string::npos) {
            fail(
                "{}: this pass reads {}, which nothing before it in the stack has written. Put that technique first, "
                "or name a stand-in, as in \"{} = {} | color\"",
                pass.place, read.buffers.back(), read.name, read.buffers.back());
        }
        fail("{}: this pass reads {}, whose own pass {}. Name a stand-in, as in \"{} = {} | color\"", pass.place,
             read.buffers.back(), read.repeat && read.buffers.size() == 1 ? "has no such repeat" : "is switched off",
             read.name, read.buffers.back());
    };
    std::vector<Buffer> found;
    std::ranges::transform(pass.reads, std::back_inserter(found), find);
    return found;
}

PassRun Runner::pass_run(std::size_t index, const std::vector<Buffer>& inputs, const Run& run, int repeat) const {
    const Pass& pass = technique_->manifest.passes[index];
    return {technique_,
            index,
            repeat,
            run.scope,
            run.uniforms,
            inputs,
            target_size(pass, run.scope, repeat),
            std::max<double>(taps_of(pass, run.scope, repeat), states_[index].turns),
            sprite_count(pass, run.scope, repeat)};
}

PassRun Runner::remade_run(std::size_t index, Run& run, int repeat) {
    const Pass& pass = technique_->manifest.passes[index];
    std::vector<Buffer> before;
    for (int earlier = 0; earlier < repeat; ++earlier)
        before = draw(index, technique_->programs[index].get(run.scope, {.guarded = is_guarded(index, run)}),
                      inputs(pass, states_[index], run, earlier, before), run, earlier, false);
    return pass_run(index, inputs(pass, states_[index], run, repeat, before), run, repeat);
}

std::vector<Buffer> Runner::draw(std::size_t index, const Programs& programs, const std::vector<Buffer>& inputs,
                                 Run& run, int repeat, bool viewed) {
    const Pass& pass = technique_->manifest.passes[index];
    const glm::ivec2 size = target_size(pass, run.scope, repeat);
    std::vector<Buffer> outputs;
    Targets targets{.state = {.blend = gl::Blend::mean, .share = run.request.mean_share.value_or(1), .blended = 0}};
    // A pixel that is discarded would show whatever was in that memory.
    const bool discards = !technique_->is_bundled && technique_->programs[index].source().mentions("discard");
    for (const BufferDeclaration& write : pass.writes) {
        Buffer& output = outputs.emplace_back();
        if (write.viewed_only && !viewed) continue;
        if (write.averaged && run.request.mean_share && !run.probing) {
            states_[index].means.resize(pass.writes.size());
            gl::SharedTexture& mean = states_[index].means[outputs.size() - 1];
            gl::ensure(mean, {size, mean_format(write), write.mips}, write.name);
            output = {mean, next_version()};
            targets.state.blended |= 1U << targets.textures.size();
        } else {
            output = {acquire({size, gl_format(write), write.mips, !pass.sprites}, write.name), next_version()};
            if (write.cleared || discards) targets.cleared.push_back(output.texture.get());
        }
        targets.textures.push_back(output.texture.get());
    }
    prepare_pass(pass, programs, run.scope, run.uniforms, inputs, size, repeat);
    if (is_guarded(index, run)) {
        issue_guarded(index, programs, inputs, targets, run, repeat);
    } else {
        issue(pass, programs, targets, run, repeat, states_[index].turns);
    }
    for (const gl::Texture* target : targets.textures) gl::make_exact_mips(*target);
    if (run.request.keep_steps) run.result.steps.push_back({&pass, repeat, inputs, outputs});
    return outputs;
}

void Runner::issue(const Pass& pass, const Programs& programs, const Targets& targets, const Run& run, int repeat,
                   int turns) {
    for (const gl::Texture* target : targets.cleared) target->clear();
    const double taps = taps_of(pass, run.scope, repeat);
    if (pass.is_compute())
        return gl::dispatch(*programs[0], targets.textures, thread_count(pass, run.scope, repeat),
                            std::max<double>(taps, turns));
    if (pass.sprites)
        return draw_sprites(targets.textures, sprite_count(pass, run.scope, repeat), taps * std::max(turns, 1));
    const glm::ivec2 size = target_size(pass, run.scope, repeat);
    const gl::RenderPass drawing(
        targets.textures, pass.cases > 0 ? &case_mask_.mark(*programs[0], size, run.probing ? 0 : turns) : nullptr);
    gl::DrawState state = targets.state;
    state.depth = pass.cases > 0 ? gl::DepthTest::equal : gl::DepthTest::off;
    state.writes_depth = false;
    drawing.set(state);
    for (const gl::Program* program : std::span(programs).subspan(pass.cases > 0 ? 1 : 0)) {
        program->use();
        run.probing ? drawing.draw() : drawing.draw_in_bands(std::max<double>(taps, turns));
    }
}

void Runner::issue_guarded(std::size_t index, const Programs& programs, const std::vector<Buffer>& inputs,
                           const Targets& targets, const Run& run, int repeat) {
    const Pass& pass = technique_->manifest.passes[index];
    PassProgram& program = technique_->programs[index];
    const auto draw_for = [&](int turns) { issue(pass, programs, targets, run, repeat, turns); };
    const glm::ivec2 size = thread_count(pass, run.scope, repeat);
    if (!gl::can_store(gl::Stage::fragment)) {
        if (!pass.sprites && !run.probing) {
            const LoopReport report = replay_loops(pass_run(index, inputs, run, repeat));
            refuse_endless_loop(report, program.source());
            states_[index].turns = report.most_turns;
        }
        return draw_for(states_[index].turns);
    }
    const double taps = taps_of(pass, run.scope, repeat);
    const double pixels = pass.sprites ? sprite_count(pass, run.scope, repeat) * taps : 1.0 * size.x * size.y;
    const int limit = turn_limit(taps);
    // A mean cannot take a draw back, and threads that wait for each other must not be stopped part of the way.
    const bool has_one_try = run.probing || (targets.state.blended != 0 && targets.state.share < 1) ||
                             (pass.is_compute() && program.source().mentions("barrier"));
    const double first_turns = std::max(gl::taps_per_job / std::max(pixels, 1.0), 2.0 * states_[index].turns);
    const LoopReport report = draw_watched(has_one_try ? limit : whole_number(first_turns, 1, limit), limit, draw_for);
    refuse_endless_loop(report, program.source(), program.vertex_source());
    if (!run.probing) states_[index].turns = std::max(report.most_turns, repeat > 0 ? states_[index].turns : 0);
}

/// Runs the pass again for one pixel, and replays that for its taps.
void Runner::probe(std::size_t index, Run& run, int repeat) {
    const Pass& pass = technique_->manifest.passes[index];
    const PassRun again = remade_run(index, run, repeat);
    const glm::ivec2 size = again.size;
    const glm::ivec2 pixel = again.pixel_at(run.request.probe_uv.value());
    std::vector<Tap> taps = replay_taps(again, pixel);
    const gl::ScopedScissor only_that_pixel(pixel);
    run.probing = true;
    const Buffer drawn = draw(index, again.program().get(run.scope, {.guarded = is_guarded(index, run)}), again.inputs,
                              run, repeat, false)[0];
    const glm::vec3 value =
        (pass.writes[0].is_integer() ? as_floats(drawn, pass.writes[0]) : drawn).texture->read_texel(pixel);
    run.probing = false;
    run.result.probe = {pass.writes[0].name, (glm::vec2(pixel) + 0.5F) / glm::vec2(size), value, std::move(taps)};
}

gl::SharedTexture Runner::acquire(const gl::TextureDescription& description, const std::string& label) {
    for (const gl::SharedTexture& texture : pool_) {
        if (texture.use_count() == 1 && texture->description() == description) return texture;
    }
    return pool_.emplace_back(std::make_shared<gl::Texture>(description, label));
}

}  // namespace doflab
