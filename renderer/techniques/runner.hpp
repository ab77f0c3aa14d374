#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "raster/frame.hpp"
#include "techniques/case_mask.hpp"
#include "techniques/frame_buffers.hpp"
#include "techniques/parameter_files.hpp"
#include "techniques/pass_program.hpp"
#include "techniques/replay.hpp"

namespace doflab {

struct RunRequest {
    std::string buffer;                 // make this one exist: "far_field", or "blur:2" for a pass's second repeat
    bool viewed_outputs = false;        // make every viewed_only buffer exist
    std::optional<glm::vec2> probe_uv;  // record the taps of this point of the frame
    Path inspected_file;                // keep a PassRun of each fragment pass that uses this shader
    bool rerun = false;                 // reuse nothing
    bool time_passes = false;           // wait for each pass, and time it
    bool history_only = false;          // stop after the last pass that reads the previous frame
    // The frame is one of a technique's own draws, and gets this share of each mean. Over 0, the run stops after the
    // last pass that averages. With 0, the means stay as they are and the later passes run on them.
    std::optional<float> mean_share;
    bool keep_steps = false;    // list each repeat of each pass that runs, and keep its buffers
    bool counts_reads = false;  // the last pass writes how many reads each pixel takes, in place of its result

    bool operator==(const RunRequest&) const = default;
};

/// A buffer with all that is needed to show and explain it.
struct NamedBuffer {
    std::string name;
    Buffer buffer;
    const BufferDeclaration* declaration = nullptr;
    float range = 1;
    int repeats = 1;
    const Pass* pass = nullptr;  // null for what the frame supplies
    const glsl::Source* source = nullptr;
    bool tone_mapped = false;  // already, so it gets no exposure or tone map
    bool encoded = false;      // it holds screen colour, as sRGB
};

struct PassTime {
    std::string name;
    double ms;
    int repeats = 1;  // how often a picture needs it
};

struct RunStep {
    const Pass* pass;
    int repeat;
    std::vector<Buffer> inputs;   // by index in Pass::reads
    std::vector<Buffer> outputs;  // by index in Pass::writes; no texture where one was not wanted
};

struct RunResult {
    Buffer result;
    std::vector<NamedBuffer> buffers;         // in the order written; what they point to lives as long as the Runner
    std::vector<PassTime> times;              // of the passes that ran, if asked for
    std::vector<RunStep> steps;               // the same
    std::map<std::string, Buffer> for_later;  // as Frame::earlier has them
    bool is_encoded = false;                  // the result is screen colour
    int passes_run = 0;
    bool has_history = false;
    std::optional<Probe> probe;
    std::vector<std::shared_ptr<const PassRun>> inspected;
};

/// Runs one technique, and keeps each pass's output until something that the pass reads has changed.
class Runner {
public:
    explicit Runner(std::shared_ptr<LoadedTechnique> technique);

    const std::shared_ptr<LoadedTechnique>& technique() const { return technique_; }
    RunResult run(const Frame& frame, CameraSetup setup, const Settings& settings, const RunRequest& request);

private:
    struct PassState {
        std::uint64_t signature = 0;
        std::vector<Buffer> outputs;               // by index in Pass::writes; no texture where one was not wanted
        std::vector<Buffer> kept_repeat;           // the same, of the repeat that is being viewed
        std::vector<Buffer> previous;              // the same, a frame ago
        std::vector<std::vector<Buffer>> repeats;  // the same, of every repeat, if a later pass picks among them
        std::vector<gl::SharedTexture> means;      // the same, of the buffers that are averaged
        std::uint64_t frame_serial = 0;
        int turns = 0;  // the most that a pixel has taken in its loops, if they are counted
    };
    struct Run;
    struct Targets;

    bool is_guarded(std::size_t index, const Run& run) const;
    void run_pass(std::size_t index, Run& run);
    std::vector<Buffer> inputs(const Pass& pass, const PassState& state, const Run& run, int repeat,
                               const std::vector<Buffer>& last_repeat) const;
    PassRun pass_run(std::size_t index, const std::vector<Buffer>& inputs, const Run& run, int repeat) const;
    /// The same, with the inputs made again by the earlier repeats.
    PassRun remade_run(std::size_t index, Run& run, int repeat);
    std::vector<Buffer> draw(std::size_t index, const Programs& programs, const std::vector<Buffer>& inputs, Run& run,
                             int repeat, bool viewed);
    /// Draws in bands that are small enough for pixels that take this many turns.
    void issue(const Pass& pass, const Programs& programs, const Targets& targets, const Run& run, int repeat,
               int turns);
    /// The same for a user's shader, whose turns must be found out.
    void issue_guarded(std::size_t index, const Programs& programs, const std::vector<Buffer>& inputs,
                       const Targets& targets, const Run& run, int repeat);
    void probe(std::size_t index, Run& run, int repeat);
    gl::SharedTexture acquire(const gl::TextureDescription& description, const std::string& label);

    std::shared_ptr<LoadedTechnique> technique_;
    std::vector<PassState> states_;
    FrameFiller filler_;
    ParameterFiles files_;
    CaseMask case_mask_;
    glm::ivec2 frame_px_{0};
    std::vector<gl::SharedTexture> pool_;  // those that only the pool holds are free
};

}  // namespace doflab
