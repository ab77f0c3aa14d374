#include "stored/upgrade.hpp"

#include <algorithm>
#include <regex>

#include "base/digits.hpp"
#include "base/error.hpp"
#include "base/names.hpp"
#include "base/plain_text.hpp"
#include "image/read.hpp"
#include "input/placement.hpp"
#include "settings/lesson.hpp"
#include "stored/depth_guesses.hpp"
#include "view/move.hpp"
#include "view/offered_views.hpp"
#include "view/plain_view.hpp"

namespace doflab {
namespace {

/// When format 3 saved an older file again, it named that file's format here.
constexpr const char* kept_format_key = "input.defaults";

int format_of(const TomlNode& root) {
    return root.find("format") != nullptr ? static_cast<int>(root.at("format").as_number()) : file_format;
}

void escape_texts(TomlNode& node, bool lines_are_paragraphs) {
    if (auto* text = std::get_if<std::string>(&node.value))
        *text = as_markdown(lines_are_paragraphs ? replaced(*text, "\n", "\n\n") : *text);
    for (TomlNode& child : node.children) escape_texts(child, lines_are_paragraphs);
}

void add_missing(Settings& settings, Settings defaults) {
    settings.merge(defaults);
}

/// Format 1 opened the aperture until blur was plain to see, even past what a real lens could do.
double format1_fstop(double focal_length_mm, double focus_m) {
    const Lens lens{.focal_length_m = with_digits(focal_length_mm / 1000, 2), .fstop = 1, .focus_m = focus_m};
    return with_digits(std::clamp(lens.blur_at_infinity() / 0.02, 1e-4, 22.0), 2);
}

void rename_buffers(Pane& pane) {
    const std::string id = split(pane.technique, '+').back();
    static const std::regex filled(R"(filled(?:(:1)|:\d{1,3})?(\.[a-z]{1,4})?)");
    // How often it repeats now depends on the blur, so the last stands for any but the first.
    if (std::smatch match; (id == "layered" || id == "multiview") && std::regex_match(pane.buffer, match, filled))
        pane.buffer = match.format("guess$1$2");
}

/// Up to format 3, catlike followed the lens down to any radius.
void keep_small_catlike(Document& document, const Schema& schema) {
    const std::string key = "catlike.least_radius";
    const auto runs_it = [](const Pane& pane) { return std::ranges::count(split(pane.technique, '+'), "catlike") > 0; };
    if (schema.find(key) != nullptr && std::ranges::any_of(document.panes, runs_it)) document.settings[key] = 0.0;
}

}  // namespace

TomlNode with_markdown(TomlNode root) {
    if (format_of(root) == file_format) return root;
    for (TomlNode& part : root.children) {
        if (part.key == "task" || part.key == "hints") escape_texts(part, true);
        if (part.key != "steps") continue;
        for (TomlNode& step : part.children) {
            for (TomlNode& entry : step.children) {
                if (entry.key == "text" || entry.key == "try" || entry.key == "try_on_page") escape_texts(entry, false);
            }
        }
    }
    return root;
}

TomlNode with_same_marks(TomlNode root) {
    if (format_of(root) < file_format)
        root.children.push_back({.kind = TomlNode::Kind::value, .key = "near_miss", .place = root.place, .value = 0.0});
    return root;
}

Upgrade::Upgrade(const TomlNode& root, Schema schema)
    : format_(format_of(root)), is_lesson_(is_lesson(root)), schema_(std::move(schema)) {
    schema_.add({.key = kept_format_key, .type = ValueType::choice, .choices = {"current", "format1", "format2"}});
}

int Upgrade::take_format(Settings& settings) const {
    const std::string kept = settings.get_or<std::string>(kept_format_key, "");
    settings.erase(kept_format_key);
    return kept.empty() ? format_ : kept == "format1" ? 1 : kept == "format2" ? 2 : 3;
}

const Input& Upgrade::input_of(const Settings& settings) {
    Progress unwatched;
    input_ = load_input(default_document(schema_).settings.with(settings), schema_, unwatched, input_);
    return *input_;
}

/// Formats 1 and 2 also ignored a colour profile. That was plainly wrong, and is not kept.
void Upgrade::keep_picture(Settings& settings, int format) {
    add_missing(settings,
                {{key::input::depth_in, "red"}, {key::input::depth_edges, "keep"}, {key::input::ignore_alpha, true}});
    if (format == 1) settings.try_emplace(key::input::ignore_orientation, true);
    const std::string depth_file = settings.get_or(key::input::depth, "");
    const bool holds_floats = depth_file.empty() ? extension_of(to_path(settings.get(key::input::color))) == ".exr"
                                                 : !read_depth(to_path(depth_file), "red").is_integer();
    // Floats were lengths whatever the range; and in format 1, whatever the encoding.
    const std::string encoding = settings.get_or(key::input::depth_encoding, "linear");
    if (holds_floats && (encoding == "linear" || (format == 1 && encoding == "inverse"))) {
        for (const std::string& key :
             names_of(key::input::depth_encoding, key::input::depth_near, key::input::depth_far))
            settings.erase(key);
        settings.try_emplace(key::input::depth_unit, "m");
    }
    keep_depth_guesses(settings);
    if (format > 1) return;
    // It knew no holes: a float's 0 was sky, and an integer's was very near.
    if (!holds_floats && !settings.contains(key::input::depth_zero) &&
        settings.get_or(key::input::depth_near, 1.0) == 0)
        settings.set(key::input::depth_near, 1e-4);
    settings.try_emplace(key::input::depth_zero, "sky");
    const double median_m = input_of(settings).picture->median_m;
    add_missing(settings, {{key::lens::focal_length, 50.0},
                           {key::lens::focus, median_m},
                           {key::lens::fstop, format1_fstop(50, median_m)},
                           {key::display::tonemap, "neutral"}});
}

/// Format 2 opened on the first view, and not the best, and never shrank a scene to get more blur. Up to format 3, a
/// focus with no `camera.view` was taken to be measured for the file's camera or the whole model, in the file's units.
void Upgrade::keep_offered_view(Settings& settings, int format) {
    if (!uses_offered_view(input_of(settings), settings)) return;
    Progress unwatched;
    input_ = with_offered_views(input_, settings, unwatched);
    const std::vector<Viewpoint> views = offered_views(*input_, settings, unwatched);
    const std::size_t todays = chosen_view(*input_, views, settings);
    const bool has_bare_focus = settings.contains(key::lens::focus) && !settings.contains(key::camera::view);
    const bool is_asked_for = settings.get_or(key::camera::view, 0) > 0 ||
                              settings.get_or(key::camera::index, -1) == views[todays].file_camera;
    const bool opened_on_first = format < 3 || (has_bare_focus && views[0].file_camera > 0);
    const std::size_t index = opened_on_first && !is_asked_for ? 0 : todays;
    const Viewpoint& view = views[index];
    if (has_bare_focus && (view.file_camera > 0 || view.name == whole_model))
        settings.try_emplace(key::scene::scale, 1.0);
    if (format < 3 && (index != todays || view.miniature_scale)) settings.try_emplace(key::scene::scale, view.scale);
    if (index != todays) settings.set(key::camera::view, 1);
}

/// Format 1 showed the whole model from outside, in direct light, and counted stray parts among its heights.
void Upgrade::keep_format1_view(Settings& settings) {
    const Input& input = input_of(settings);
    if (uses_composed_view(input, settings)) return;
    const Settings all = core_schema().fallbacks().with(settings);
    const Settings view = plain_view(input, all);
    settings.try_emplace(key::lens::fstop,
                         format1_fstop(view.get(key::lens::focal_length), view.get(key::lens::focus)));
    if (!places_camera(settings)) {
        for (const std::string& key : names_of(key::camera::position, key::camera::target, key::lens::focus))
            settings.try_emplace(key, view.at(key));
    }
    const Bounds whole = input.scene->bounds.transformed(world_from_scene(all));
    const double origin_m = world_origin(*input.scene, all).y;
    if (input.body.size() != input.scene->bounds.size())
        add_missing(settings,
                    {{key::scene::bottom, whole.min.y + origin_m}, {key::scene::top, whole.max.y + origin_m}});
}

Document Upgrade::applied_to(Document document) {
    std::ranges::for_each(document.panes, rename_buffers);
    Settings& settings = document.settings;
    const int format = take_format(settings);
    if (format < file_format) keep_small_catlike(document, schema_);
    // Up to format 3, an animation only posed a model, and held still while the camera moved.
    if (format < file_format && has_move(settings) &&
        (settings.contains(key::scene::time) || settings.contains(key::scene::animation)))
        settings.set(key::scene::speed, 0.0);
    // The editor, which alone shows lessons, never gave a focus that meaning.
    const bool had_bare_focus =
        !is_lesson_ && settings.contains(key::lens::focus) && !settings.contains(key::camera::view);
    if (format == file_format || (format == 3 && !had_bare_focus && !settings.contains(key::input::color)))
        return document;
    try {
        if (settings.contains(key::input::color)) {
            format == 3 ? keep_depth_guesses(settings) : keep_picture(settings, format);
        } else if (format == 1) {
            if (chooses_light(settings)) settings.set(key::scene::light, "direct");
            settings.contains(key::camera::view) ? keep_offered_view(settings, 1) : keep_format1_view(settings);
        } else if (!is_bundled_name(settings.get_or(key::input::scene, "")) &&
                   (settings.contains(key::camera::view) || !places_camera(settings))) {
            keep_offered_view(settings, format);
        }
    } catch (const NotYet&) {
        throw;
    } catch (const Error&) {
        // What cannot be read now is told of when it is shown, and the command line may yet name another file.
    }
    return document;
}

}  // namespace doflab
