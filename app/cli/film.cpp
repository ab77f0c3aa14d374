#include "output/film/film.hpp"
#include "cli/setup.hpp"
#include "output/film/writer.hpp"
#include "output/json.hpp"
#include "pipeline/panes.hpp"
#include "platform/platform.hpp"
#include "view/move.hpp"
#include "window/window.hpp"

namespace doflab::cli {
namespace {

struct FilmCall : ViewCall {
    std::string output;
    bool overwrite = false;

    Options options() {
        return input_options() + move_options("orbit, rack, dolly or keys; the settings' own, or else orbit") +
               Options{techniques_option(),
                       {"-o,--output", &output, "OUT", ".gif, .webp, .mp4, or a folder for frames", true},
                       overwrite_option(overwrite)};
    }
};

void run_film(const FilmCall& call) {
    constexpr std::size_t most_panes = 9;
    const Catalog catalog = load_catalog(call);
    Document document = document_of(call, catalog);
    if (call.technique.empty() && !document.panes.empty()) {
        document = completed(document, catalog);
        document.panes = shown_panes(catalog, document, core_schema().fallbacks().with(document.settings));
    } else {
        document.panes =
            named_panes(call, document, catalog, {default_document(catalog.schema()).panes.at(0).technique});
        document.settings.try_emplace(key::view::layout, "side_by_side");
    }
    if (document.panes.size() > most_panes) fail<UsageError>("a film has room for {} techniques at most", most_panes);
    check_film_output(to_path(call.output));

    const std::shared_ptr<const Input> input = load(document, catalog);
    const bool is_animated = input->scene && !input->scene->rig.movers.empty();
    const bool plays = document.settings.contains(key::move::kind)
                           ? is_animated || document.settings.contains(key::move::seconds)
                           : is_animated && input->composed.empty();
    if (call.move.empty() && !has_move(document.settings) && !plays)
        document.settings.set(key::move::kind, input->scene ? "orbit" : "rack");
    const View view = resolve_view(*input, document.settings);
    for (const std::string& notice : view.notices) warn(notice);
    warn_of_lens(catalog, view, document.panes);
    start_gl_without_window();
    clean_up_if_interrupted();
    run(save_film(catalog, input, document, to_path(call.output), nullptr, call.overwrite));
    if (call.json) {
        platform::print(stdout, json_text({{"output", call.output},
                                           {"frames", frame_count(view.settings)},
                                           {"fps", view.settings.get(key::move::fps)}}));
    }
}

}  // namespace

Command film_command() {
    return command_of("film", "A move through one technique, or through several with labels", run_film);
}

}  // namespace doflab::cli
