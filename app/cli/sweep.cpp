#include <cmath>
#include <optional>

#include "base/limits.hpp"
#include "base/names.hpp"
#include "cli/setup.hpp"
#include "output/figure/layouts.hpp"
#include "output/json.hpp"
#include "output/saving.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "scoring/fit.hpp"

namespace doflab::cli {
namespace {

struct SweepCall : ViewCall {
    std::vector<std::string> varied;
    std::string output;
    std::string buffer;
    bool fit = false;
    bool overwrite = false;

    Options options() {
        return input_options() +
               Options{technique_option(),
                       {"--vary", &varied, "KEY=VALUES", "KEY=A,B,C or KEY=FROM:TO:STEPS; given twice, a grid"},
                       {"-o,--output", &output, "OUT", "FILE.png for a sheet, or a folder for frames", true},
                       {"--buffer", &buffer, "NAME", "That buffer in place of the result"},
                       fit_option(fit),
                       overwrite_option(overwrite)};
    }
};

constexpr int max_frames = 9999;

struct Axis {
    std::string key;  // a setting's, or "technique"
    std::vector<std::string> values;
};

std::vector<std::string> even_steps(const Declaration& declaration, const std::vector<std::string>& parts) {
    const double steps = parts.size() == 3 ? parse_number(parts[2]).value_or(0) : 0;
    if (steps < 2 || steps > max_frames || steps != std::floor(steps)) {
        fail<UsageError>("--vary {}: write FROM:TO:STEPS, with 2 to {} steps", declaration.key, max_frames);
    }
    const double from = std::get<double>(declaration.parse(parts[0]));
    const double to = std::get<double>(declaration.parse(parts[1]));
    std::vector<std::string> values;
    for (int i = 0; i < steps; ++i) {
        const double value = std::lerp(from, to, i / (steps - 1));
        values.push_back(fmt::format("{:g}", declaration.type == ValueType::integer ? std::round(value) : value));
    }
    return values;
}

Axis read_axis(const std::string& text, const Catalog& catalog) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos)
        fail<UsageError>("--vary {} lacks values: write KEY=A,B,C or KEY=FROM:TO:STEPS", text);
    const std::string key = lower_case(trimmed(text.substr(0, equals)));
    const std::string values = text.substr(equals + 1);
    if (key == "technique") {
        std::vector<std::string> names = split(values, ',');
        for (std::string& name : names) {
            const Pane pane = panes_for({name}, {})[0];
            catalog.chain(pane.technique);
            if (!shows_picture(pane)) name = lower_case(name);
        }
        return {key, names};
    }
    const Declaration& declaration = catalog.schema().at(key);
    const bool has_commas = declaration.type == ValueType::vector || declaration.type == ValueType::color;
    const bool stepped = declaration.is_numeric() && values.find(':') != std::string::npos;
    Axis axis{key, stepped                    ? even_steps(declaration, split(values, ':'))
                   : declaration.is_numeric() ? split_numbers(values)
                                              : split(values, has_commas ? ';' : ',')};
    for (const std::string& value : axis.values) declaration.parse(value);
    return axis;
}

/// The document of one frame, with its one pane. The first axis changes fastest.
Document frame_document(Document document, const std::vector<Axis>& axes, std::size_t index, const Catalog& catalog,
                        Json& values) {
    for (const Axis& axis : axes) {
        const std::string& value = axis.values[index % axis.values.size()];
        index /= axis.values.size();
        values[axis.key] = value;
        if (axis.key == "technique") {
            const Pane named = panes_for({value}, {})[0];
            Pane& pane = document.panes[0];
            pane.settings.erase(key::pane::picture);
            pane = {named.technique, pane.buffer, pane.settings.with(named.settings)};
        } else {
            set_everywhere(document, catalog.schema().at(axis.key), value);
        }
    }
    return document;
}

std::string label_of(const Json& values) {
    std::vector<std::string> parts;
    for (const auto& entry : values.items()) {
        const std::string value = entry.value();
        parts.push_back(entry.key() == "technique" ? value : entry.key() + " = " + value);
    }
    return join(parts, ",  ");
}

void run_sweep(const SweepCall& call) {
    if (call.varied.empty() || call.varied.size() > 2)
        fail<UsageError>("give --vary once for a strip, or twice for a grid");
    const Path output = to_path(call.output);
    const bool sheet = output.has_extension() && !std::filesystem::is_directory(output);
    if (sheet) check_picture_output(output, false);
    const Catalog catalog = load_catalog(call);
    Document base = document_of(call, catalog);
    base.panes = {single_pane(call, base, catalog, call.buffer)};
    std::vector<Axis> axes;
    std::size_t count = 1;
    for (const std::string& text : call.varied) count *= axes.emplace_back(read_axis(text, catalog)).values.size();
    if (count > max_frames) fail<UsageError>("that makes {} frames, over the limit of {}", count, max_frames);
    if (axes.size() == 2 && axes[0].key == axes[1].key) fail<UsageError>("--vary names {} twice", axes[0].key);

    std::optional<OutputFolder> folder;
    if (!sheet) claim_frames(count, folder.emplace(output, input_files(base, to_path(call.input)), call.overwrite));

    std::unique_ptr<Lab> lab = open_lab(base, catalog);
    clean_up_if_interrupted();
    const auto columns = static_cast<int>(axes[0].values.size());
    const glm::ivec2 size = grid_size(lab->view().setup.camera.size_px, static_cast<int>(count), columns, 2);
    if (sheet && std::max(size.x, size.y) > limits::image_side_px) {
        fail<UsageError>(
            "the sheet would be {}x{}, over the limit of {} px a side. Use a smaller --size, or a folder for frames",
            size.x, size.y, limits::image_side_px);
    }

    const Settings pinned = with_view_pinned(base.settings, lab->view());
    std::vector<std::string> told = lab->view().notices;
    Pipeline pipeline;
    std::vector<Cell> cells;
    Json frames = Json::array();
    for (std::size_t index = 0; index < count; ++index) {
        Json values;
        Document document = frame_document(base, axes, index, catalog, values);
        Pane& pane = document.panes[0];
        if (source_settings(document.settings) != lab->input()->source) {
            lab = open_lab(document, catalog);
            told = lab->view().notices;
        }
        lab->configure(document.settings);
        run(lab->wait_for_light());
        for (const std::string& notice : lab->view().notices) {
            if (std::ranges::count(told, notice) == 0) warn(told.emplace_back(notice));
        }
        warn_of_lens(catalog, lab->view(), {pane});
        if (call.fit) run(fit_to_reference(*lab, pane));
        run(pipeline.finish(*lab, pane), fmt::format("Frame {} of {}", index + 1, count));
        const Path file = folder ? folder->path_of(frame_name(index + 1)) : output;
        if (!folder) {
            cells.push_back({pipeline.picture(*lab), label_of(values),
                             values.contains("technique") ? "" : pane_title(catalog, pane)});
        } else {
            save_picture(*folder, frame_name(index + 1), pipeline.picture(*lab),
                         single_pane_document(with_view_pinned(document.settings, lab->view()), pane));
        }
        frames.push_back({{"file", to_text(file)}, {"values", values}});
    }
    if (folder) {
        folder->finish("frames");
        for (const std::string& warning : folder->warnings()) warn(warning);
    } else {
        save_picture(output, labelled_grid(cells, columns), single_pane_document(pinned, base.panes[0]));
    }
    if (call.json) platform::print(stdout, json_text({{"frames", frames}}));
}

}  // namespace

Command sweep_command() {
    return command_of("sweep", "A labelled strip or grid over one or two settings, or numbered frames", run_sweep);
}

}  // namespace doflab::cli
