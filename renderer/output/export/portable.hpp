#pragma once

#include "base/outputs.hpp"
#include "glsl/to_es.hpp"
#include "raster/frame.hpp"
#include "techniques/pass_program.hpp"

namespace doflab {

/// A technique as any engine can run it: on one frame of colour and depth.
struct Portable {
    Portable(std::shared_ptr<LoadedTechnique> loaded, CameraSetup view, Settings chosen, bool draws_scene = false);

    /// Those that can run on such a frame.
    std::vector<const Pass*> passes() const;
    /// Whose work it is, in lines that are safe inside a // comment.
    std::vector<std::string> credits() const;

    /// One stage of a pass as a whole shader of GLSL 4.50 with its comments, but with no #version.
    /// `which_case` is as in Extras.
    std::string shader(const Pass& pass, gl::Stage stage, int which_case = 0) const;
    /// That text, or one made from it, as GLSL ES 3.00. An error names the file and line of the pass's own source.
    std::string in_es(const std::string& text, const Pass& pass, gl::Stage stage, glsl::Targets targets = {}) const;

    std::shared_ptr<LoadedTechnique> technique;
    const Technique& manifest;
    CameraSetup setup;
    Settings settings;
    Scope scope;
    bool may_draw_scene;  // so a frame may have a see-through layer, or be one of several views
};

/// In the order in which they run.
using PortableStack = std::vector<Portable>;

/// doflab keeps each case to its own pixels with a depth buffer. To discard the others needs nothing of the engine.
std::string with_cases_discarded(const std::string& shader, const Pass& pass);

/// Whether it is the switch for the see-through layer, and so does nothing where an engine gives none.
bool is_of_layer(const Technique& technique, const Parameter& parameter);

/// Drivers differ on whether a comment may hold other than ASCII.
std::string in_ascii(const std::string& text);

/// Its includes expanded, with all their comments and indents.
std::string as_written(const glsl::Source& source);

/// What a pass writes when nobody is looking at it.
std::vector<BufferDeclaration> real_writes(const Pass& pass);

/// Users' text as one line, which cannot end a comment or go on into the next line.
std::string one_line(std::string_view text);

// For each ExportKind, the files that it will write, and the writing.
std::vector<std::string> three_files(const OutputFolder& folder, bool with_example);
void write_three(const PortableStack& stack, bool with_example, OutputFolder& folder, std::vector<std::string>& notes);
std::vector<std::string> godot_files(const std::string& place);
void write_godot(const PortableStack& stack, const std::string& place, OutputFolder& folder);
std::vector<std::string> glsl_files(const PortableStack& stack);
void write_glsl(const PortableStack& stack, Frame frame, OutputFolder& folder, std::vector<std::string>& notes);

}  // namespace doflab
