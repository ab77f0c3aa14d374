// NumPy's .npy: a signature, a version, the length of a header that is a Python dictionary, and then the array.
// An .npz is a zip of them.
#include <algorithm>
#include <vector>

#include <cmath>
#include <span>
#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text_scan.hpp"
#include "base/zip.hpp"
#include "image/ambiguous.hpp"
#include "image/codecs.hpp"
#include "image/samples.hpp"

namespace doflab {
namespace {

constexpr std::uint64_t largest_zipped_array_bytes = 512 << 20;

/// Leaves the array itself in `bytes`.
std::string_view take_header(std::string_view& bytes, std::string_view name) {
    if (!codecs::is_npy(bytes) || bytes.size() < 12) fail("{}: is cut off, or is no NumPy array", name);
    const bool first_version = bytes[6] == 1;
    const std::size_t length =
        first_version ? load_number<std::uint16_t>(&bytes[8]) : load_number<std::uint32_t>(&bytes[8]);
    bytes.remove_prefix(first_version ? 10 : 12);
    if (length > bytes.size()) fail("{}: is cut off", name);
    const std::string_view header = bytes.substr(0, std::min<std::size_t>(length, 4096));
    bytes.remove_prefix(length);
    return header;
}

/// What follows a key's colon in the header; "" if it has no such key.
std::string_view value_after(std::string_view header, std::string_view key) {
    const std::size_t colon = header.find(':', header.find(key));
    return colon == std::string_view::npos ? "" : trimmed(header.substr(colon + 1));
}

codecs::SampleType type_of(std::string_view header, std::string_view name) {
    const std::string_view quoted = value_after(header, "descr");  // such as '<f4'
    if (quoted.size() < 5) fail("{}: has a damaged NumPy header", name);
    if (quoted[2] == 'O')
        fail("{}: holds pickled Python objects, which are never read. Save a plain array of numbers", name);
    const codecs::SampleType type{quoted[2], quoted[3] - '0',
                                  quoted[1] == '>' ? std::endian::big : std::endian::little};
    if (!type.is_known() || quoted[4] != quoted[0]) fail("{}: holds neither floats nor whole numbers", name);
    return type;
}

struct Axis {
    std::int64_t count = 1;
    std::size_t stride = 0;  // in numbers
};

/// Rows, columns and channels; or none, if the shape is not one picture's.
std::vector<Axis> axes_in(std::string_view header, std::string_view name) {
    const std::string_view tuple = value_after(header, "shape");
    const std::size_t end = tuple.find(')');
    if (!tuple.starts_with('(') || end == std::string_view::npos) fail("{}: has a damaged NumPy header", name);
    std::vector<Axis> axes;
    for (const std::string& part : split(tuple.substr(1, end - 1), ',')) {
        if (part.empty()) continue;
        const auto count = to_number<std::int64_t>(part);
        if (!count) fail("{}: has a damaged NumPy header", name);
        axes.push_back({*count});
    }
    const bool columns_first = value_after(header, "fortran_order").starts_with("True");
    std::size_t stride = 1;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        Axis& axis = axes[columns_first ? i : axes.size() - 1 - i];
        axis.stride = stride;
        stride *= static_cast<std::size_t>(axis.count);
    }
    // Networks wrap their picture in a batch of one, and put the channels first.
    const auto is_channels = [](const Axis& axis) { return axis.count == 1 || axis.count == 3 || axis.count == 4; };
    axes.erase(axes.begin(), std::find_if(axes.begin(), axes.end() - std::min<std::ptrdiff_t>(2, std::ssize(axes)),
                                          [](const Axis& axis) { return axis.count != 1; }));
    if (axes.size() == 2) axes.emplace_back();
    if (axes.size() == 3 && !is_channels(axes[2])) std::rotate(axes.begin(), axes.begin() + 1, axes.end());
    if (axes.size() != 3 || !is_channels(axes[2])) axes.clear();
    return axes;
}

/// Programs often keep 8-bit colour in wider numbers, as NumPy's arithmetic leaves it.
void scale_whole_colors(ImageFile& file, std::string_view name) {
    std::vector<float>& values = file.values.values;
    const auto stored = [&](float value) { return std::round(value * static_cast<float>(std::max(file.white, 1))); };
    const auto [least, most] = std::ranges::minmax(values);
    if (least >= 0 && stored(most) <= 255) {
        for (float& value : values) value = stored(value) / 255;
        file.white = 255;
    } else if (!file.is_integer()) {
        fail("{}: holds whole numbers from {} to {}, so its white is unknown. Save colour as uint8, uint16 or floats",
             name, least, most);
    }
}

bool is_named_for(const ZipEntry& entry, std::initializer_list<std::string_view> words) {
    const std::string name = lower_case(entry.name);
    return std::ranges::any_of(words, [&](std::string_view word) { return name.find(word) != std::string::npos; });
}

std::string name_of(const ZipEntry& entry) {
    return entry.name.substr(0, entry.name.rfind('.'));
}

/// 0 for an array that is no picture.
std::int64_t channels_in(ZipReader& archive, const ZipEntry& entry, std::string_view name) {
    const std::string bytes = archive.read(entry, largest_zipped_array_bytes);
    std::string_view data = bytes;
    const std::vector<Axis> axes = axes_in(take_header(data, name), name);
    if (axes.empty()) return 0;
    const bool is_camera_matrix =
        axes[2].count == 1 && std::max(axes[0].count, axes[1].count) <= 4 && axes[0].count >= 3;
    return is_camera_matrix ? 0 : axes[2].count;
}

/// The one with three or four channels; or of several such, the one whose name says so.
const ZipEntry& color_array(ZipReader& archive, const std::vector<ZipEntry>& arrays, std::string_view name) {
    if (arrays.size() == 1) return arrays[0];
    std::vector<const ZipEntry*> colored;
    std::vector<std::string> names;
    for (const ZipEntry& entry : arrays) {
        names.push_back(entry.name);
        if (is_named_for(entry, {"depth", "disp", "normal", "point", "flow", "conf", "mask"})) continue;
        if (channels_in(archive, entry, name) >= 3) colored.push_back(&entry);
    }
    if (colored.size() > 1)
        std::erase_if(colored, [](const ZipEntry* entry) {
            return !is_named_for(*entry, {"image", "img", "rgb", "colo"});
        });
    if (colored.size() != 1) {
        fail("{}: it is not clear which of its arrays is the colour: {:.200}. Save that one by itself, with numpy.save",
             name, join(names, ", "));
    }
    return *colored[0];
}

const ZipEntry& depth_array(ZipReader& archive, const std::vector<ZipEntry>& arrays, std::string_view layer,
                            std::string_view name) {
    std::vector<std::string> all;
    std::vector<std::string> named;
    for (const ZipEntry& entry : arrays) {
        all.push_back(name_of(entry));
        if (is_named_for(entry, {"depth", "disp"}) && !is_named_for(entry, {"conf", "mask"}))
            named.push_back(all.back());
    }
    if (const auto plain = std::ranges::find(named, "depth", lower_case); plain != named.end()) named = {*plain};
    if (arrays.size() == 1) named = all;
    // With no name to go by, any picture of one channel could be it.
    for (const ZipEntry& entry : named.empty() && layer.empty() ? std::span(arrays) : std::span<const ZipEntry>()) {
        if (!is_named_for(entry, {"conf", "mask"}) && channels_in(archive, entry, name) == 1)
            named.push_back(name_of(entry));
    }
    return *std::ranges::find(arrays, choose_depth_layer(all, named, layer, name), name_of);
}

}  // namespace

bool codecs::is_npy(std::string_view bytes) {
    return bytes.starts_with("\x93NUMPY");
}

ImageFile codecs::decode_npy(std::string_view bytes, std::string_view name, Wanted wanted) {
    const std::string_view header = take_header(bytes, name);
    const SampleType type = type_of(header, name);
    const std::vector<Axis> axes = axes_in(header, name);
    if (axes.empty()) {
        const std::string_view shape = value_after(header, "shape");
        fail("{}: has the shape {:.60}, which is not one picture's rows and columns", name,
             shape.substr(0, shape.find(')') + 1));
    }
    const Axis rows = axes[0];
    const Axis columns = axes[1];
    const Axis channels = axes[2];
    check_size(columns.count, rows.count, name);
    const std::int64_t needed = rows.count * columns.count * channels.count * type.bytes;
    if (std::ssize(bytes) < needed)
        fail("{}: is cut off: {}x{} values need {} bytes", name, columns.count, rows.count, needed);

    Image image(static_cast<int>(columns.count), static_cast<int>(rows.count), static_cast<int>(channels.count));
    for (int row = 0; row < image.height; ++row) {
        for (int x = 0; x < image.width; ++x) {
            for (int c = 0; c < image.channels; ++c) {
                const std::size_t index = row * rows.stride + x * columns.stride + c * channels.stride;
                image.at(x, image.height - 1 - row)[c] = type.load(&bytes[index * type.bytes]);
            }
        }
    }
    ImageFile file{
        .values = std::move(image), .white = type.white(), .whole_numbers = type.kind != 'f' && type.white() == 0};
    if (wanted == Wanted::color && type.kind != 'f') scale_whole_colors(file, name);
    return file;
}

ImageFile codecs::decode_npz(std::string_view bytes, std::string_view name, Wanted wanted,
                             std::string_view depth_layer) {
    ZipReader archive(bytes, name);
    std::vector<ZipEntry> arrays = archive.entries();
    std::erase_if(arrays, [](const ZipEntry& entry) { return !entry.name.ends_with(".npy"); });
    if (arrays.empty()) fail("{}: is a zip with no NumPy array in it", name);
    const ZipEntry& chosen =
        wanted == Wanted::color ? color_array(archive, arrays, name) : depth_array(archive, arrays, depth_layer, name);
    ImageFile file =
        decode_npy(archive.read(chosen, largest_zipped_array_bytes), fmt::format("{}: {}", name, chosen.name), wanted);
    file.layer = name_of(chosen);
    return file;
}

}  // namespace doflab
