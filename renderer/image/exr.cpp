#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "image/ambiguous.hpp"
#include "image/codecs.hpp"
#include "image/exr_layers.hpp"
#include "image/read.hpp"
#include "image/write.hpp"

namespace doflab {
namespace {

using codecs::ExrChannel;

constexpr float empty_depth = 1e10F;  // what Blender writes where a ray hits nothing

class MemoryStream : public Imf::IStream {
public:
    explicit MemoryStream(std::string_view bytes) : Imf::IStream("EXR"), bytes_(bytes) {}

    bool read(char* out, int count) override {
        const auto size = static_cast<std::size_t>(count);
        if (position_ > bytes_.size() || size > bytes_.size() - position_) throw Iex::InputExc("It is cut off.");
        position_ += bytes_.copy(out, size, position_);
        return position_ < bytes_.size();
    }
    std::uint64_t tellg() override { return position_; }
    void seekg(std::uint64_t position) override { position_ = position; }

private:
    std::string_view bytes_;
    std::uint64_t position_ = 0;
};

std::vector<ExrChannel> channels_of(const Imf::MultiPartInputFile& file, std::string_view name) {
    constexpr std::size_t most_channels = 1024;
    std::vector<ExrChannel> channels;
    for (int part = 0; part < file.parts(); ++part) {
        const Imf::Header& header = file.header(part);
        const std::string part_name = file.parts() > 1 && header.hasName() ? header.name() : "";
        for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel) {
            channels.push_back({part, part_name, channel.name()});
        }
    }
    if (channels.empty() || channels.size() > most_channels) {
        fail("{}: has {} channels; from 1 to {} can be read", name, channels.size(), most_channels);
    }
    return channels;
}

std::vector<std::string> full_names(const std::vector<ExrChannel>& channels) {
    std::vector<std::string> names(channels.size());
    std::ranges::transform(channels, names.begin(), &ExrChannel::full_name);
    return names;
}

/// Opens the file for `use`, and turns the library's exceptions into ours.
template <typename Use>
auto with_exr(std::string_view bytes, std::string_view name, Use use) {
    static std::once_flag limited;
    std::call_once(limited, [] {
        Imf::Header::setMaxImageSize(limits::image_side_px, limits::image_side_px);
        Imf::Header::setMaxTileSize(limits::image_side_px, limits::image_side_px);
    });
    try {
        MemoryStream stream(bytes);
        Imf::MultiPartInputFile file(stream);
        return use(file, channels_of(file, name));
    } catch (const Error&) {
        throw;
    } catch (const std::exception& error) {
        if (std::string_view(error.what()).find("exceeds the maximum") != std::string_view::npos) {
            fail<ImageTooLarge>("{}: is over the limit of {} px a side; scale it down", name, limits::image_side_px);
        }
        fail("{}: cannot be read as EXR: {}", name, error.what());
    }
}

Image image_of(const Imath::Box2i& window, std::size_t channels, float fill, std::string_view name) {
    const std::int64_t width = std::int64_t{window.max.x} - window.min.x + 1;
    const std::int64_t height = std::int64_t{window.max.y} - window.min.y + 1;
    codecs::check_size(width, height, name);
    return {static_cast<int>(width), static_cast<int>(height), static_cast<int>(channels), fill};
}

/// The picture is the display window. The stored pixels may be a crop of it or reach beyond it.
Image read_channels(Imf::MultiPartInputFile& file, const std::vector<ExrChannel>& channels, float fill,
                    std::string_view name) {
    if (!file.partComplete(channels.front().part)) fail("{}: is cut off", name);
    Imf::InputPart part(file, channels.front().part);
    const Imath::Box2i data = part.header().dataWindow();
    const Imath::Box2i display = part.header().displayWindow();
    Image stored = image_of(data, channels.size(), fill, name);
    Image image = image_of(display, channels.size(), fill, name);

    Imf::FrameBuffer frame;
    const std::size_t pixel_bytes = sizeof(float) * channels.size();
    for (std::size_t c = 0; c < channels.size(); ++c) {
        frame.insert(channels[c].name,
                     Imf::Slice::Make(Imf::FLOAT, &stored.values[c], data, pixel_bytes, pixel_bytes * stored.width));
    }
    part.setFrameBuffer(frame);
    part.readPixels(data.min.y, data.max.y);

    const int left = std::max(data.min.x, display.min.x);
    const int right = std::min(data.max.x, display.max.x);
    for (int y = std::max(data.min.y, display.min.y); left <= right && y <= std::min(data.max.y, display.max.y); ++y) {
        std::copy_n(stored.at(left - data.min.x, y - data.min.y), (right - left + 1) * image.channels,
                    image.at(left - display.min.x, display.max.y - y));
    }
    return image;
}

}  // namespace

bool codecs::is_exr(std::string_view bytes) {
    return bytes.starts_with("v/1\1");
}

Image codecs::decode_exr_color(std::string_view bytes, std::string_view name, std::string_view depth_layer) {
    return with_exr(bytes, name, [&](Imf::MultiPartInputFile& file, const std::vector<ExrChannel>& channels) {
        std::vector<ExrChannel> color = color_channels(channels, depth_layer);
        if (color.empty() && channels.size() == 1) color = channels;
        if (color.empty()) fail("{}: has no layer with R, G and B channels", name);
        return read_channels(file, color, 0, name);
    });
}

Image codecs::decode_exr_depth(std::string_view bytes, std::string_view name, std::string_view depth_layer,
                               bool in_alpha) {
    return with_exr(bytes, name, [&](Imf::MultiPartInputFile& file, const std::vector<ExrChannel>& channels) {
        std::vector<ExrChannel> likely = depth_channels(channels);
        if (likely.empty() && color_channels(channels).empty()) likely = channels;
        if (!depth_layer.empty() || (!likely.empty() && !in_alpha)) {
            const std::string layer = choose_depth_layer(full_names(channels), full_names(likely), depth_layer, name);
            return read_channels(file, {*std::ranges::find(channels, layer, &ExrChannel::full_name)}, empty_depth,
                                 name);
        }
        // Channels are stored by the alphabet, so the first in the usual sense is red, not the A or B before it.
        std::vector<ExrChannel> chosen = color_channels(channels);
        if (chosen.empty()) return read_channels(file, {channels.front()}, empty_depth, name);
        if (const ExrChannel* alpha = alpha_channel(channels, chosen.front())) chosen.push_back(*alpha);
        return read_channels(file, chosen, empty_depth, name);
    });
}

bool codecs::exr_has_color_and_depth(std::string_view bytes, std::string_view name) {
    return with_exr(bytes, name, [](Imf::MultiPartInputFile&, const std::vector<ExrChannel>& channels) {
        return !depth_channels(channels).empty() && !color_channels(channels).empty();
    });
}

std::string encode_exr(const Image& image) {
    const std::size_t row_values = static_cast<std::size_t>(image.width) * image.channels;
    Image top_down(image.width, image.height, image.channels);
    for (int y = 0; y < image.height; ++y)
        std::copy_n(image.at(0, y), row_values, top_down.at(0, image.height - 1 - y));

    Imf::Header header(image.width, image.height);
    Imf::FrameBuffer frame;
    constexpr std::array names{"R", "G", "B", "A"};
    for (int c = 0; c < image.channels; ++c) {
        const char* name = image.channels == 1 ? "Y" : names.at(c);
        header.channels().insert(name, Imf::Channel(Imf::FLOAT));
        frame.insert(name, Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(&top_down.values[c]),
                                      sizeof(float) * image.channels, sizeof(float) * row_values));
    }
    Imf::StdOSStream stream;
    {
        Imf::OutputFile file(stream, header);  // completes the stream when it closes
        file.setFrameBuffer(frame);
        file.writePixels(image.height);
    }
    return stream.str();
}

}  // namespace doflab
