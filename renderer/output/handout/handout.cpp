#include "output/handout/handout.hpp"

#include <algorithm>
#include <cmath>

#include "base/background.hpp"
#include "base/names.hpp"
#include "base/outputs.hpp"
#include "course/course.hpp"
#include "course/lessons.hpp"
#include "image/write.hpp"
#include "output/figure/figure.hpp"
#include "output/handout/panels.hpp"
#include "output/handout/stops.hpp"
#include "output/handout/words.hpp"
#include "output/web_page.hpp"
#include "pipeline/panes.hpp"
#include "view/loader.hpp"
#include "view/move.hpp"

namespace doflab {
namespace {

constexpr std::size_t page_budget_bytes = 8'000'000;     // what mail and course sites commonly take
constexpr std::size_t picture_budget_bytes = 7'000'000;  // as text
constexpr int jitter_frames = 6;
constexpr double loupe_zoom = 5;

/// What is gathered for one page.
struct Page {
    std::vector<Image8> pictures;
    Json steps = Json::array();

    std::size_t keep(Image8 picture) {
        const std::size_t index = std::ranges::find(pictures, picture) - pictures.begin();
        if (index == pictures.size()) pictures.push_back(std::move(picture));
        return index;
    }

    /// A browser magnifies the part. One that shares the page's width is halved if it can spare that.
    std::size_t keep(const Image8& picture, const Region& part, bool shares_width) {
        Image8 cut = part.of(picture);
        const int shrink = std::max(cut.width / (shares_width ? 600 : 1200), 1);
        return keep(resampled(cut, cut.width / shrink, std::max(cut.height / shrink, 1)));
    }
};

/// Each is x and y in shares of the part that is shown, its weight and its field.
Json taps_json(const Probe& probe, const Region& part) {
    Json taps = Json::array();
    for (const Tap& tap : probe.taps) {
        const glm::dvec2 at = glm::round(1e4 * (glm::dvec2(tap.uv.x, 1 - tap.uv.y) - part.corner) / part.size) / 1e4;
        taps.push_back({at.x, at.y, std::round(1e5 * tap.weight) / 1e5, tap.field});
    }
    return taps;
}

void add_frame(Page& page, const std::vector<Cell>& cells, const Settings& settings, Json& tiles) {
    const std::string& layout = settings.get(key::view::layout);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        tiles[i]["title"] = cells[i].title;
        tiles[i]["detail"] = cells[i].detail;
        tiles[i]["frames"].push_back(
            page.keep(cells[i].picture, zoomed_part(settings), cells.size() > 1 && layout != "wipe"));
        if (layout == "side_by_side")
            tiles[i + 2]["frames"].push_back(page.keep(cells[i].picture, zoomed_part(settings, loupe_zoom), true));
    }
}

/// Renders one view of a step. Pipelines are kept from one to the next, so that a pane that is unchanged costs nothing.
Task add_view(Lab& lab, std::vector<Pipeline>& pipelines, Document document, Page& page, Json& view) {
    if (document.settings.get_or(key::view::panel, "") == "scores") document.settings.set(key::view::scores, true);
    lab.configure(document.settings);
    std::vector<Cell> cells;
    co_yield render_cells(lab, document, pipelines, cells);
    const Settings& settings = lab.view().settings;
    const std::vector<Pane> panes = shown_panes(lab.catalog(), document, settings);
    const bool shimmers = settings.get(key::view::jitter) && lab.view().setup.temporal;
    Json& tiles = view["tiles"] = Json::array();
    for (int frame = 0; frame < (shimmers ? jitter_frames : 1); ++frame) {
        for (std::size_t i = 0; shimmers && i < panes.size(); ++i) {
            pipelines[i].jitter(lab);
            cells[i].picture = pipelines[i].picture(lab);
        }
        add_frame(page, cells, settings, tiles);
        co_yield 0.0F;
    }
    const std::size_t probed = panes.size() > 1 ? selected_pane(settings) % panes.size() : 0;
    if (settings.get(key::view::probe)) {
        pipelines[probed].update(
            lab, panes[probed],
            {.probe_uv = glm::vec2(settings.get(key::view::probe_x), 1 - settings.get(key::view::probe_y))});
        if (const std::optional<Probe>& probe = pipelines[probed].result().probe)
            tiles[probed]["taps"] = taps_json(*probe, zoomed_part(settings));
    }
    view["layout"] = settings.get(key::view::layout);
    view["panel"] = panel_json(lab, document, [&](Image8 picture) { return page.keep(std::move(picture)); });
}

Task add_step(Lab& lab, const Lesson& lesson, const LessonStep& step, Document document, Page& page) {
    std::vector<std::string> keys = step.controls;
    if (has_move(document.settings)) {
        document.settings.try_emplace(key::move::time, 0.0);
        if (std::ranges::count(keys, key::move::time) == 0) keys.insert(keys.begin(), key::move::time);
    }
    std::vector<Pipeline> pipelines;
    Json views = Json::array();
    co_yield add_view(lab, pipelines, document, page, views.emplace_back());
    const Settings settings = lab.view().settings;
    std::vector<Slider> sliders;
    sliders.reserve(keys.size());
    for (const std::string& key : keys) sliders.push_back(slider_for(lab, document, key));

    Json controls = Json::array();
    for (std::size_t i = 0; i < sliders.size(); ++i) {
        if (sliders[i].stops.empty()) continue;
        Json& control = controls.emplace_back();
        control["label"] = sliders[i].label;
        control["start"] = sliders[i].start;
        if (keys[i] == key::move::time) control["seconds"] = move_seconds(settings);
        for (const Slider::Stop& stop : sliders[i].stops) {
            const bool is_start = stop.document == document;
            control["texts"].push_back(stop.text);
            control["views"].push_back(is_start ? 0 : views.size());
            if (!is_start) co_yield add_view(lab, pipelines, stop.document, page, views.emplace_back());
        }
    }
    Json& json = page.steps.emplace_back(
        words_json(lesson, step, [&](Image8 picture) { return page.keep(std::move(picture)); }));
    json["wipe"] = settings.get(key::view::wipe);
    json["aspect"] = settings.number(key::frame::width) / settings.number(key::frame::height);
    json["views"] = std::move(views);
    json["controls"] = std::move(controls);
}

/// At the best quality that fits the budget. Small pictures are shown magnified, so they lose nothing.
Json encoded(const std::vector<Image8>& pictures) {
    Json urls;
    for (const float quality : {90.0F, 80.0F, 65.0F, 45.0F, 25.0F}) {
        urls = Json::array();
        std::size_t bytes = 0;
        for (const Image8& picture : pictures) {
            const bool exact = picture.width <= (quality > 70 ? 330 : 170);
            const std::string url =
                exact ? data_url("png", encode_png(picture)) : data_url("webp", encode_webp(picture, quality));
            bytes += url.size();
            urls.push_back(url);
        }
        if (bytes <= picture_budget_bytes) break;
    }
    return urls;
}

std::string page_name(const Lesson& lesson) {
    const std::string name = lesson_name(lesson.file);
    return name + (lower_case(name) == "index" ? "_lesson.html" : ".html");
}

/// `site` is null for a page by itself. In a site, it has all pages' names, and the title and file of the next.
Task make_page(const Catalog& catalog, const Lesson& lesson, Json site, const HandoutOptions& options,
               std::string& html, std::vector<std::string>& warnings) {
    Page page;
    std::shared_ptr<const Input> input;
    const auto light_jobs = std::make_shared<LightJobs>();
    for (const LessonStep& step : lesson.steps) {
        co_yield fmt::format("{:.40}: step {} of {}", lesson.title, page.steps.size() + 1, lesson.steps.size());
        co_yield static_cast<float>(page.steps.size()) / static_cast<float>(lesson.steps.size());
        const Document document = completed(step.document, catalog);
        co_yield load_in_background(document.settings, catalog.schema(), Survey::if_used, input);
        Lab lab(catalog, input, document.settings, light_jobs);
        co_yield add_step(lab, lesson, step, document, page);
        if (!options.editor_address.empty())
            page.steps.back()["link"] =
                options.editor_address + lesson_query(*options.course, lesson.file, page.steps.size() - 1);
    }
    co_yield std::string("Packing the pictures");
    auto packing = in_background([pictures = std::move(page.pictures)] { return encoded(pictures); });
    co_yield wait_for(packing);
    Json data;
    data["title"] = lesson.title;
    data["site"] = std::move(site);
    data["builds_on"] = Json::array();
    for (const std::string& name : lesson.builds_on) {
        if (const Path file = options.course->lesson_named(name); !file.empty())
            data["builds_on"].push_back({{"text", read_toml(file).text("title", name)}, {"lesson", lesson_name(file)}});
    }
    data["steps"] = std::move(page.steps);
    data["pictures"] = packing.get();
    html = web_page("handout.html", data);
    if (html.size() <= page_budget_bytes) co_return;
    warnings.push_back(
        fmt::format("the page of \"{}\" is {:.1f} MB, which is over {} MB. A smaller frame, or fewer steps or "
                    "controls, would shrink it",
                    lesson.title, static_cast<double>(html.size()) / 1e6, page_budget_bytes / 1'000'000));
}

Json index_json(const std::vector<Lesson>& lessons, const HandoutOptions& options) {
    const Course& course = *options.course;
    const std::string& editor = options.editor_address;
    Json index{{"title", course.title}, {"download", options.download}, {"entries", Json::array()}};
    if (!editor.empty())
        index["editor"] = editor + (course.is_bundled() ? "" : "?course=" + percent_encoded(course.link));
    for (const CourseEntry& entry : course.entries) {
        Json json{{"chapter", entry.chapter}, {"title", entry.title}, {"steps", Json::array()}};
        const auto lesson = std::ranges::find(lessons, entry.lesson, &Lesson::file);
        if (entry.is_exercise()) {
            json["title"] = "Exercise: " + entry.title;
            if (!editor.empty()) json["link"] = editor + exercise_query(course, entry.name);
        } else if (lesson != lessons.end()) {
            json["link"] = percent_encoded(page_name(*lesson));
            for (const LessonStep& step : lesson->steps) json["steps"].push_back(step.title);
        } else {
            continue;
        }
        index["entries"].push_back(std::move(json));
    }
    return index;
}

}  // namespace

Task write_handout(const Catalog& catalog, Lesson lesson, Path file, std::vector<std::string>& warnings,
                   HandoutOptions options) {
    check_writable(file);
    std::string html;
    co_yield make_page(catalog, lesson, Json(), options, html, warnings);
    write_file(file, html);
}

Task write_handout_site(const Catalog& catalog, std::vector<Lesson> lessons, OutputFolder& site,
                        std::vector<std::string>& warnings, HandoutOptions options) {
    std::vector<std::string> pages{"index.html"};
    std::ranges::transform(lessons, std::back_inserter(pages), page_name);
    site.claim(pages);
    for (const Lesson& lesson : lessons) {
        Json links{{"pages", pages}};
        if (&lesson != &lessons.back()) {
            links["title"] = (&lesson + 1)->title;
            links["file"] = page_name(*(&lesson + 1));
        }
        std::string html;
        co_yield make_page(catalog, lesson, std::move(links), options, html, warnings);
        site.write(page_name(lesson), html);
    }
    site.write("index.html", web_page("index.html", index_json(lessons, options)));
}

}  // namespace doflab
