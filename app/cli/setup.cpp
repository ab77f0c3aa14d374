#include "cli/setup.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <iterator>
#include <map>
#include <set>

#include "base/names.hpp"
#include "base/stopwatch.hpp"
#include "image/read.hpp"
#include "input/own_picture.hpp"
#include "pipeline/lens_notes.hpp"
#include "platform/platform.hpp"
#include "scoring/comparison.hpp"
#include "stored/open.hpp"
#include "view/lens_settings.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

volatile std::sig_atomic_t interrupted = 0;

void set_pair(Document& document, const char* option, const std::string& text, char separator, const char* example,
              std::string_view first_key, std::string_view second_key) {
    if (text.empty()) return;
    const std::vector<std::string> parts = separator == ',' ? split_numbers(text) : split(lower_case(text), separator);
    if (parts.size() != 2) fail<UsageError>("{} cannot be {}: write it as {}", option, text, example);
    try {
        set_everywhere(document, core_schema().at(first_key), parts[0]);
        set_everywhere(document, core_schema().at(second_key), parts[1]);
    } catch (const UsageError& error) {
        fail<UsageError>("{} {}: {}", option, text, error.what());
    }
}

void set_value(Document& document, const std::string& key, const Value& value) {
    if (key == key::input::scene) document.settings.take_group("input");
    if (key == key::lens::focus) document.settings.erase(key::lens::focus_point);
    if (key == key::input::color) document.settings.erase(key::input::scene);
    document.settings[key] = value;
    for (Pane& pane : document.panes) pane.settings.erase(key);
}

/// What -t names. A picture alone may have commas in its name.
std::vector<std::string> named_in(const ViewCall& call) {
    std::error_code ignored;
    if (call.technique.empty()) return {};
    return std::filesystem::is_regular_file(to_path(call.technique), ignored) ? std::vector{call.technique}
                                                                              : split(call.technique, ',');
}

/// Pictures alone need no scene. Beside a scene, they give the frame its size unless that is set.
void suit_pictures(Document& document, const ViewCall& call) {
    const std::vector<std::string> named = named_in(call);
    std::vector<std::string> files;
    std::ranges::copy_if(named, std::back_inserter(files),
                         [](const std::string& name) { return is_picture(to_path(name)); });
    const bool only_pictures = !named.empty() && files.size() == named.size();
    if (!call.reference.empty()) files.insert(files.begin(), call.reference);
    Settings& settings = document.settings;
    if (files.empty() || settings.contains(key::input::color)) return;
    const bool names_scene = !call.input.empty() || std::ranges::any_of(call.sets, [](const std::string& set) {
        return set.starts_with(key::input::scene);
    });
    const std::string first = picture_file(picture_pane(files[0]));
    if (only_pictures && files.size() > 1 && !names_scene) {
        settings.take_group("input");
        settings.merge(without_scene(first));
    } else if (!settings.contains(key::frame::width) && !settings.contains(key::frame::height)) {
        const Image& color = own_picture(first)->color;
        if (glm::ivec2(color.width, color.height) == Camera().size_px) return;
        set_pair(document, files[0].c_str(), fmt::format("{}x{}", color.width, color.height), 'x', "",
                 key::frame::width, key::frame::height);
        warn(fmt::format("the frame takes the size of {}, {}x{}", files[0], color.width, color.height));
    }
}

void give_captions(std::vector<Pane>& panes, const ViewCall& call) {
    if (call.captions.size() > panes.size())
        fail<UsageError>("--caption is given {} times, for {} techniques", call.captions.size(), panes.size());
    for (std::size_t i = 0; i < call.captions.size(); ++i) {
        if (!call.captions[i].empty()) panes[i].settings.set(key::pane::caption, call.captions[i]);
    }
}

}  // namespace

void warn(std::string_view message) {
    platform::print(stderr, fmt::format("warning: {}\n", message));
}

void warn_of_lens(const Catalog& catalog, const View& view, const std::vector<Pane>& panes) {
    static std::set<std::pair<std::string, std::string>> told;
    std::map<std::string, std::vector<std::string>> techniques_by_note;
    for (const Pane& pane : panes) {
        for (const std::string& note : lens_notes(catalog, pane_view(view, pane).setup.lens, pane)) {
            if (told.emplace(pane.technique, note).second) techniques_by_note[note].push_back(pane.technique);
        }
    }
    for (const auto& [note, ids] : techniques_by_note) warn(join(ids, ", ") + ": " + note);
}

Catalog load_catalog(const ViewCall& call) {
    std::vector<Path> places{platform::user_data_folder() / "techniques"};
    for (const std::string& folder : call.technique_folders) {
        if (!std::filesystem::is_directory(to_path(folder))) fail("{}: there is no such folder of techniques", folder);
        places.push_back(to_path(folder));
    }
    Catalog catalog(places);
    for (const auto& [folder, problem] : catalog.problems()) warn(problem);
    for (const std::string& notice : catalog.notices()) warn(notice);
    return catalog;
}

std::vector<Lesson> lessons_with_options(const Course& course, const ViewCall& call, const Catalog& catalog) {
    std::vector<Lesson> lessons;
    for (const CourseEntry& entry : course.entries) {
        if (entry.is_exercise()) continue;
        for (LessonStep& step : lessons.emplace_back(load_lesson(entry.lesson, catalog, course)).steps)
            apply_options(step.document, call, catalog);
    }
    return lessons;
}

void set_everywhere(Document& document, const Declaration& declaration, std::string_view text) {
    const bool is_path = declaration.type == ValueType::path;
    set_value(document, declaration.key,
              is_path ? absolute_setting(declaration.key, text, {}) : declaration.parse(text));
}

Document document_of(const ViewCall& call, const Catalog& catalog) {
    const Schema& schema = catalog.schema();
    Document document =
        call.input.empty() ? Document{default_document(schema).settings} : open_document(call.input, schema);
    const std::string extension = extension_of(to_path(call.input));
    if (!call.color.empty() && !call.input.empty() && extension != ".toml" && extension != ".png") {
        fail<UsageError>("--color stands in for a scene, so {} cannot be given with it", call.input);
    }
    apply_options(document, call, catalog);
    suit_pictures(document, call);
    return document;
}

void apply_options(Document& document, const ViewCall& call, const Catalog& catalog) {
    const Schema& schema = catalog.schema();
    const auto set_if_given = [&](std::string_view key, const std::string& text) {
        if (!text.empty()) set_everywhere(document, schema.at(key), text);
    };
    set_if_given(key::input::color, call.color);
    set_if_given(key::input::depth, call.depth);
    set_if_given(key::input::depth_encoding, call.depth_encoding);
    set_if_given(key::reference::picture, call.reference);
    set_if_given(key::input::depth_unit, call.depth_unit);
    set_if_given(key::input::depth_in, call.depth_in);
    set_if_given(key::input::depth_layer, call.depth_layer);
    set_if_given(key::input::depth_flip, call.depth_flip ? "true" : "");
    set_pair(document, "--depth-range", call.depth_range, ',', "0.5,20", key::input::depth_near, key::input::depth_far);
    set_pair(document, "--size", call.size, 'x', "1280x720", key::frame::width, key::frame::height);
    for (const std::string& name : call.presets) {
        for (const auto& [key, value] : catalog.preset(name)) set_value(document, key, value);
    }
    for (const std::string& assignment : call.sets) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos)
            fail<UsageError>("--set {} lacks a value: write KEY=VALUE, as in lens.fstop=1.4", assignment);
        set_everywhere(document, schema.at(trimmed(as_typed(assignment.substr(0, equals)))),
                       assignment.substr(equals + 1));
    }
    set_if_given(key::move::kind, call.move);
    set_if_given(key::move::seconds, call.seconds);
    set_if_given(key::move::fps, call.fps);
}

Region region_of(std::string_view option, const std::string& text, glm::ivec2 size_px) {
    if (text.empty()) return {};
    const std::vector<std::string> parts = split(as_typed(text), ',');
    glm::dvec4 box(-1);
    for (int i = 0; i < 4 && parts.size() == 4; ++i) box[i] = parse_number(parts[i]).value_or(-1);
    if (box != glm::floor(box) || !(std::min({box.x, box.y, box.z - 1, box.w - 1}) >= 0))
        fail<UsageError>("{} cannot be {:.80}: write four whole numbers of pixels, as in 100,50,320,240", option, text);
    if (box.x + box.z > size_px.x || box.y + box.w > size_px.y)
        fail<UsageError>("{} {} does not lie within the picture of {}x{}", option, text, size_px.x, size_px.y);
    return {glm::dvec2(box.x, box.y) / glm::dvec2(size_px), glm::dvec2(box.z, box.w) / glm::dvec2(size_px)};
}

void clean_up_if_interrupted() {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = 1; });
}

std::vector<Pane> unchecked_panes(const ViewCall& call, const Document& document,
                                  const std::vector<std::string>& otherwise) {
    std::vector<Pane> panes = panes_for(call.technique.empty() ? otherwise : named_in(call), document);
    give_captions(panes, call);
    return panes;
}

std::vector<Pane> named_panes(const ViewCall& call, const Document& document, const Catalog& catalog,
                              const std::vector<std::string>& otherwise) {
    std::vector<Pane> panes = unchecked_panes(call, document, otherwise);
    for (const Pane& pane : panes) catalog.chain(pane.technique);
    return panes;
}

Document laid_out_document(const ViewCall& call, const Catalog& catalog) {
    Document document = document_of(call, catalog);
    if (call.technique.empty()) {
        if (document.panes.empty() && !call.captions.empty()) document.panes = default_document(catalog.schema()).panes;
        give_captions(document.panes, call);
        return document;
    }
    document.panes = named_panes(call, document, catalog, {});
    if (document.panes.size() > max_panes)
        fail<UsageError>("-t names {} techniques, and the editor has {} panes", document.panes.size(), max_panes);
    if (document.panes.size() > 2) document.settings.try_emplace(key::view::layout, "grid");
    document.settings.erase(key::view::grid_panes);
    if (document.panes.size() == 3) document.settings.set(key::view::grid_panes, 3);
    return document;
}

Pane single_pane(const ViewCall& call, const Document& document, const Catalog& catalog, const std::string& buffer) {
    const Pane first = (document.panes.empty() ? default_document(catalog.schema()) : document).panes.at(0);
    std::vector<Pane> panes =
        named_panes(call, document, catalog, {shows_picture(first) ? picture_file(first) : first.technique});
    if (panes.size() > 1) fail<UsageError>("-t takes one technique here. Chain them with +, or use `doflab compare`");
    panes[0].buffer = buffer.empty() && call.technique.empty() ? first.buffer : buffer;
    return panes[0];
}

std::shared_ptr<const Input> load(const Document& document, const Catalog& catalog, Survey survey) {
    std::shared_ptr<const Input> input;
    run(load_in_background(document.settings, catalog.schema(), survey, input), "Loading");
    for (const std::string& warning : input->warnings) warn(warning);
    return input;
}

std::unique_ptr<Lab> open_lab(const Document& document, const Catalog& catalog) {
    std::shared_ptr<const Input> input = load(document, catalog);
    start_gl_without_window();
    auto lab = std::make_unique<Lab>(catalog, std::move(input), document.settings);
    run(lab->wait_for_light());
    for (const std::string& notice : lab->view().notices) warn(notice);
    return lab;
}

void run(Task task, const std::string& heading) {
    const bool terminal = platform::standard_error_is_terminal();
    const auto clear_line = [] { platform::print(stderr, fmt::format("\r{:70}\r", "")); };
    Stopwatch since_shown;
    try {
        if (terminal) platform::print(stderr, heading);
        while (task.step()) {
            if (interrupted != 0) fail("cancelled");
            if (!terminal || since_shown.elapsed_ms() < 250) continue;
            since_shown.restart();
            clear_line();
            platform::print(
                stderr, fmt::format("{}{}{} {:3.0f} %", heading, heading.empty() || task.label().empty() ? "" : ": ",
                                    task.label().empty() && heading.empty() ? "Rendering" : task.label(),
                                    100 * task.fraction()));
        }
    } catch (...) {
        if (terminal) clear_line();
        throw;
    }
    if (terminal) clear_line();
}

}  // namespace doflab::cli
