#include "editor/panels/picture_dialog.hpp"

#include "editor/model/pictures.hpp"
#include "editor/panels/ui.hpp"
#include "image/read.hpp"
#include "image/srgb.hpp"
#include "metrics/error_pictures.hpp"
#include "optics/masks.hpp"

namespace doflab::editor {
namespace {

constexpr float preview_width = 400;
constexpr float body_height = 400;

Image thumbnail(const Image& image) {
    const double scale = std::min(1.0, 2.0 * preview_width / std::max(image.width, image.height));
    return stretched(image, std::max(static_cast<int>(scale * image.width), 1),
                     std::max(static_cast<int>(scale * image.height), 1));
}

gl::SharedTexture color_preview(const Picture& picture) {
    Image color = thumbnail(picture.color);
    for (float& light : color.values) light = light > 0 ? srgb_encode(std::min(light, 1.0F)) : 0;
    return gl::make_texture(color, gl::Format::rgba8, true);
}

/// Brightest at the nearest depth, and black for the sky. Equal steps are equal ratios.
gl::SharedTexture depth_preview(const Picture& picture) {
    Image nearness = thumbnail(picture.depth);
    const float span = std::max(std::log(picture.farthest_m / picture.nearest_m), 1e-6F);
    for (float& z : nearness.values)
        z = std::isfinite(z) ? std::clamp(1 - 0.85F * std::log(z / picture.nearest_m) / span, 0.0F, 1.0F) : 0;
    return gl::make_texture(heat_map(nearness), gl::Format::rgba8, true);
}

bool holds_floats(const std::string& file) {
    const std::vector<std::string> extensions{".exr", ".pfm", ".hdr", ".npy", ".npz", ".tif", ".tiff"};
    return std::ranges::count(extensions, extension_of(to_path(file))) > 0;
}

bool wide_button(const std::string& text) {
    return ImGui::Button(label(text).c_str(), {-px(23), 0});
}

}  // namespace

void PictureDialog::ask(Settings given) {
    input = std::move(given);
    previewed_.clear();
    failure_.clear();
    question_.reset();
    warnings_.clear();
    color_ = depth_ = nullptr;
}

/// Most depth means nothing without a range, so there is one to start from.
void PictureDialog::suggest_range() {
    const std::string depth = input.get_or(key::input::depth, "");
    const bool is_lengths = holds_floats(depth) || input.contains(key::input::depth_unit);
    const std::string encoding = input.get_or(key::input::depth_encoding, "linear");
    if ((encoding == "linear" || encoding == "distance") && input.get_or(key::input::depth_in, "") != "alpha" &&
        (depth.empty() || is_lengths))
        return;
    input.try_emplace(key::input::depth_near, 0.5);
    input.try_emplace(key::input::depth_far, 20.0);
}

void PictureDialog::update_preview(const Schema& schema) {
    if (!is_reading() || ImGui::IsAnyItemActive()) return;
    try {
        const std::shared_ptr<const Input> read = loader_.poll(input, schema, nullptr, Survey::never);
        if (!read) return;
        const Picture& picture = *read->picture;
        color_ = color_preview(picture);
        depth_ = depth_preview(picture);
        legend_ = fmt::format("{} (pale) to {} (dark), median {}", quantity(picture.nearest_m, "m"),
                              quantity(picture.farthest_m, "m"), quantity(picture.median_m, "m"));
        warnings_ = read->warnings;
        failure_.clear();
        question_.reset();
    } catch (const Error& error) {
        const auto* doubt = dynamic_cast<const AmbiguousDepth*>(&error);
        question_ = doubt != nullptr ? std::optional(*doubt) : std::nullopt;
        failure_ = error.what();
        warnings_.clear();
        color_ = depth_ = nullptr;
    }
    previewed_ = input;
}

void PictureDialog::draw_preview() const {
    const vec2 corner = from_im(ImGui::GetCursorScreenPos());
    const Rect area{corner, corner + vec2(px(preview_width), px(body_height))};
    ImGui::Dummy(im(area.size()));
    const Painter painter(area);
    painter.fill(area, colors::well);
    if (depth_) {
        // The two share the room along whichever side leaves them larger.
        const vec2 half = depth_->size().x > depth_->size().y ? vec2(1, 0.5) : vec2(0.5, 1);
        painter.picture(color_, Rect{area.min, area.at(half)}.inset(1).fitted(color_->size()));
        painter.picture(depth_, Rect{area.at(1.0F - half), area.max}.inset(1).fitted(depth_->size()));
        painter.plate(legend_, area.at({0.5, 1}) - vec2(0, px(6)), {0.5, 1});
    }
    if (is_reading() || !depth_) painter.plate(is_reading() ? "Reading…" : "No depth yet", area.center(), vec2(0.5));
}

void PictureDialog::file_rows(Ui& ui) {
    for (const std::string& key : names_of(key::input::color, key::input::depth)) {
        const Declaration& declaration = core_schema().at(key);
        const std::string file = input.get_or<std::string>(key, "");
        ImGui::PushID(key.c_str());
        begin_row(declaration.label, declaration.help);
        if (wide_button(file.empty() ? "Choose…" : to_text(to_path(file).filename()))) {
            ui.dialogs.ask_for_file({declaration.label, picture_extensions(), "",
                                     [this, key](const Path& chosen) {
                                         input[key] = to_text(chosen);
                                         input.erase(key::input::depth_layer);
                                     }},
                                    Dialog::picture);
        }
        ImGui::PopID();
    }
}

/// The setting that the file leaves open has no value yet, and offers only those that could be meant.
void PictureDialog::question_row() {
    const Declaration& declaration = core_schema().at(question_->setting);
    begin_row(declaration.label, declaration.help);
    ImGui::PushStyleColor(ImGuiCol_Text, colors::accent);
    if (const auto chosen = pick("##answer", "Choose…", question_->choices))
        input[declaration.key] = question_->choices[*chosen];
    ImGui::PopStyleColor();
}

void PictureDialog::depth_rows() {
    const auto row = [&](const std::string& key) {
        if (question_ && question_->setting == key) return question_row();
        const Declaration& declaration = core_schema().at(key);
        if (key == key::input::depth_layer && !input.contains(key)) return;
        control(declaration, input.contains(key) ? input.at(key) : declaration.fallback.value_or(declaration.range.low),
                input);
    };
    row(key::input::depth_layer);
    row(key::input::depth_in);
    row(key::input::depth_encoding);
    bool has_range = input.contains(key::input::depth_near) || input.contains(key::input::depth_far);
    begin_row("Spans a range",
              "Its values run from a nearest depth to a farthest. Otherwise they are lengths in some unit.");
    if (ImGui::Checkbox("##range", &has_range)) {
        for (const std::string& key : names_of(key::input::depth_near, key::input::depth_far, key::input::depth_unit))
            input.erase(key);
        if (!has_range && !holds_floats(input.get_or(key::input::depth, ""))) input.set(key::input::depth_unit, "mm");
    }
    if (has_range) {
        input.try_emplace(key::input::depth_near, 0.5);
        input.try_emplace(key::input::depth_far, 20.0);
        row(key::input::depth_near);
        row(key::input::depth_far);
    } else {
        row(key::input::depth_unit);
    }
    for (const std::string& key : names_of(key::input::depth_flip, key::input::depth_edges, key::input::depth_zero))
        row(key);
}

bool PictureDialog::other_uses(Ui& ui) const {
    Editor& editor = ui.editor;
    const Path color = to_path(input.get_or(key::input::color, ""));
    const Path depth = to_path(input.get_or(key::input::depth, ""));
    if (color.empty() || !editor.can_show()) return false;
    bool used = false;
    const auto offer = [&](const std::string& text, const std::function<void()>& use) {
        if (!wide_button(text)) return;
        use();
        used = true;
    };
    section("Or");
    if (!depth.empty()) {
        offer("Compare the two as pictures", [&] { compare_pictures(editor, {color, depth}); });
        return used;
    }
    offer("Show it in pane " + pane_letter(editor.pane_index()),
          [&] { show_picture(editor, editor.pane_index(), color); });
    offer("Score the panes against it", [&] { score_against_picture(editor, color); });
    if (std::ranges::count(mask_extensions(), extension_of(color)) > 0)
        offer("Use it as the lens's aperture", [&] { use_as_mask(editor, color); });
    return used;
}

bool PictureDialog::draw(Ui& ui) {
    suggest_range();
    update_preview(ui.editor.catalog.schema());
    if (!is_upright(from_im(ImGui::GetIO().DisplaySize))) {  // a phone has room for the controls alone
        draw_preview();
        ImGui::SameLine(0, px(14));
    }
    ImGui::BeginChild("choices", {0, px(body_height)});
    file_rows(ui);
    depth_rows();
    const bool used = other_uses(ui);
    ImGui::EndChild();
    // Of one height whatever it says, so that the dialog holds still.
    ImGui::BeginChild("messages", {0, px(76)});
    if (!failure_.empty())
        paragraph(failure_, Face::small, input.contains(key::input::depth) || question_ ? colors::error : colors::dim);
    for (const std::string& warning : warnings_) paragraph(warning, Face::small, colors::accent);
    ImGui::EndChild();
    return used;
}

}  // namespace doflab::editor
