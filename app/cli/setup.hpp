#pragma once

#include <memory>

#include "cli/view_call.hpp"
#include "course/lessons.hpp"
#include "metrics/region.hpp"
#include "pipeline/lab.hpp"
#include "view/loader.hpp"

// What the commands share: from a ViewCall to a catalog, a document and a lab.
namespace doflab::cli {

/// doflab's techniques, the user's own and those of --techniques. A folder that cannot be read is a warning.
Catalog load_catalog(const ViewCall& call);

/// INPUT with the call's options laid over it. It has no panes unless INPUT has.
Document document_of(const ViewCall& call, const Catalog& catalog);

/// Only the options.
void apply_options(Document& document, const ViewCall& call, const Catalog& catalog);

/// All of a course's, with the options laid over each step.
std::vector<Lesson> lessons_with_options(const Course& course, const ViewCall& call, const Catalog& catalog);

/// That of an option such as --region, checked against a picture's size; all of it if `text` is empty.
Region region_of(std::string_view option, const std::string& text, glm::ivec2 size_px);

/// From now on, Ctrl+C makes run() throw in place of ending the program, so that unfinished files are removed.
void clean_up_if_interrupted();

/// The panes that -t names, with their captions; without -t, those of `otherwise`.
std::vector<Pane> unchecked_panes(const ViewCall& call, const Document& document,
                                  const std::vector<std::string>& otherwise);
/// The same, and throws unless all their techniques are there.
std::vector<Pane> named_panes(const ViewCall& call, const Document& document, const Catalog& catalog,
                              const std::vector<std::string>& otherwise);

/// document_of, with the panes of -t in a layout that shows them.
Document laid_out_document(const ViewCall& call, const Catalog& catalog);

/// The pane of -t; without -t, the document's first, or the default.
Pane single_pane(const ViewCall& call, const Document& document, const Catalog& catalog,
                 const std::string& buffer = {});

/// Sets a key for the whole document, over what any pane had.
void set_everywhere(Document& document, const Declaration& declaration, std::string_view text);

/// Loads the document's files and prints their warnings.
std::shared_ptr<const Input> load(const Document& document, const Catalog& catalog, Survey survey = Survey::if_used);

/// The same, into a lab with an OpenGL context that needs no display.
std::unique_ptr<Lab> open_lab(const Document& document, const Catalog& catalog);

/// Runs a task to its end, with its progress shown if standard error is a terminal.
void run(Task task, const std::string& heading = {});

void warn(std::string_view message);
/// Says where those panes' pictures will not follow their lens, as the editor does. Nothing is said twice in one run.
void warn_of_lens(const Catalog& catalog, const View& view, const std::vector<Pane>& panes);

}  // namespace doflab::cli
