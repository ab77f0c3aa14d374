#include "techniques/parameter_files.hpp"

#include "base/hash.hpp"
#include "base/text.hpp"
#include "image/cube_table.hpp"
#include "image/metadata.hpp"
#include "image/read.hpp"
#include "raster/radiance.hpp"

namespace doflab {
namespace {

/// As common/table.glsl reads it: the domain's two corners, and then the rows.
Image table_texels(const std::string& file) {
    CubeTable table{.colors = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}}};
    if (!file.empty()) table = parse_cube_table(read_text(to_path(file)), file);
    table.colors.insert(table.colors.begin(), {table.domain_min, table.domain_max});
    constexpr int width = 2048;
    Image texels(width, (static_cast<int>(table.colors.size()) + width - 1) / width, 4, static_cast<float>(table.side));
    for (std::size_t i = 0; i < table.colors.size(); ++i) std::copy_n(&table.colors[i].x, 3, &texels.values[4 * i]);
    return texels;
}

Image picture_texels(const std::string& file) {
    if (file.empty()) return {1, 1, 3, 1};
    ImageFile picture = decode_color(read_file(to_path(file)), file);
    make_finite(picture.values);
    return upright(std::move(picture.values), picture.orientation);
}

}  // namespace

std::uint64_t file_stamp(const Path& file) {
    std::error_code ignored;
    return Hash()
        .add(std::filesystem::last_write_time(file, ignored).time_since_epoch().count(),
             std::filesystem::file_size(file, ignored))
        .value();
}

const Buffer& ParameterFiles::buffer(const Parameter& parameter, const std::string& file) {
    Loaded& known = loaded_[parameter.name];
    const std::uint64_t stamp = file.empty() ? 0 : file_stamp(to_path(file));
    if (known.buffer.texture && known.file == file && known.stamp == stamp) return known.buffer;
    const gl::SharedTexture texture = parameter.file == Parameter::File::table
                                          ? gl::make_texture(table_texels(file), gl::Format::rgba32f, false, true)
                                          : gl::make_texture(picture_texels(file), gl::Format::rgba16f, true);
    known = {file, stamp, {texture, next_version()}};
    return known.buffer;
}

}  // namespace doflab
