#include "output/saving.hpp"

#include "image/write.hpp"

namespace doflab {

void check_picture_name(const Path& path, bool linear_too) {
    const std::string extension = extension_of(path);
    if (extension == ".png" || extension == ".jpg" || extension == ".jpeg") return;
    if (linear_too && (extension == ".exr" || extension == ".pfm")) return;
    fail<UsageError>("{}: the name must end in {}", to_text(path),
                     linear_too ? ".png, .jpg, .exr or .pfm" : ".png or .jpg");
}

void check_picture_output(const Path& path, bool linear_too) {
    check_picture_name(path, linear_too);
    check_writable(path);
}

void save_picture(const Path& path, const Image8& picture, const Document& document) {
    check_picture_name(path, false);
    const bool png = extension_of(path) == ".png";
    const std::string settings = document.settings.empty() ? "" : document_text(document, path.parent_path());
    write_file(path, png ? encode_png(picture, settings) : encode_jpeg(picture));
}

void save_picture(OutputFolder& folder, std::string_view name, const Image8& picture, const Document& document) {
    folder.write(name, encode_png(picture, document_text(document, folder.path_of(name).parent_path())));
}

std::string frame_name(std::size_t number) {
    return fmt::format("{:04}.png", number);
}

void claim_frames(std::size_t count, const OutputFolder& folder) {
    std::vector<std::string> names;
    for (std::size_t number = 1; number <= count; ++number) names.push_back(frame_name(number));
    folder.claim(names);
}

std::vector<Path> input_files(const Document& document, const Path& file) {
    std::vector<Path> files{file};
    const auto add_paths = [&](const Settings& settings) {
        for (const auto& [key, value] : settings) {
            const auto* text = std::get_if<std::string>(&value);
            if (text != nullptr && to_path(*text).is_absolute()) files.push_back(to_path(*text));
        }
    };
    add_paths(document.settings);
    for (const Pane& pane : document.panes) add_paths(pane.settings);
    return files;
}

void save_buffer(const Path& path, Lab& lab, const Pipeline& pipeline, const Document& document) {
    const std::string extension = extension_of(path);
    if (extension == ".exr") return write_file(path, encode_exr(pipeline.shown().read()));
    if (extension == ".pfm") return write_file(path, encode_pfm(pipeline.shown().read()));
    save_picture(path, pipeline.picture(lab), document);
}

Document single_pane_document(const Settings& settings, const Pane& pane) {
    Document document{settings, {pane}};
    document.settings.take_group("view");
    document.settings.set(key::view::layout, "single");
    return document;
}

}  // namespace doflab
