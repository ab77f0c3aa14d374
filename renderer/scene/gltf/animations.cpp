#include "scene/gltf/animations.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "scene/animation.hpp"
#include "scene/gltf/accessor.hpp"
#include "scene/gltf/nodes.hpp"

namespace doflab::gltf {
namespace {

using Property = Track::Property;

// Accessors may be shared, or have no data at all, so a small file can claim any number of keys.
constexpr std::size_t most_numbers = 50'000'000;

std::vector<double>& property_of(tinygltf::Node& node, Property property) {
    if (property == Property::translation) return node.translation;
    if (property == Property::rotation) return node.rotation;
    return property == Property::scale ? node.scale : node.weights;
}

class TrackReader {
public:
    explicit TrackReader(Buffers& buffers) : buffers_(buffers) {}

    std::vector<Track> read(const Document::Animation& animation) {
        static const std::map<std::string, Property> properties{{"translation", Property::translation},
                                                                {"rotation", Property::rotation},
                                                                {"scale", Property::scale},
                                                                {"weights", Property::weights}};
        std::vector<Track> tracks;
        for (const Document::Channel& channel : animation.channels) {
            // Extensions animate other things, such as colours.
            if (channel.node >= 0 && properties.contains(channel.path))
                tracks.push_back(read(channel, properties.at(channel.path)));
        }
        return tracks;
    }

private:
    Track read(const Document::Channel& channel, Property property) {
        item(buffers_.model().nodes, channel.node, "node");
        Track track{channel.node, property};
        if (channel.interpolation == "STEP") track.blend = Track::Blend::step;
        if (channel.interpolation == "CUBICSPLINE") track.blend = Track::Blend::cubic;
        track.times_s = numbers(channel.times, 1, 1);
        if (!std::ranges::is_sorted(track.times_s)) fail("an animation's times do not rise");
        const std::size_t keys = track.times_s.size() * (track.blend == Track::Blend::cubic ? 3 : 1);
        const int components = property == Property::weights ? 1 : property == Property::rotation ? 4 : 3;
        track.values = numbers(channel.values, components, keys);
        if (property != Property::weights) track.values.resize(keys * components);
        return track;
    }

    std::vector<double> numbers(int index, int components, std::size_t least_size) {
        const Accessor accessor(buffers_, index);
        accessor.require(components, components, least_size, "an animation");
        numbers_read_ += accessor.size() * components;
        if (numbers_read_ > most_numbers) fail("its animations hold over {} million numbers", most_numbers / 1'000'000);
        std::vector<double> values;
        for (std::size_t i = 0; i < accessor.size(); ++i) {
            const glm::vec4 element = accessor.vector_at(i);
            for (int c = 0; c < components; ++c) values.push_back(element[c]);
        }
        if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
            fail("an animation has a number that is not finite");
        return values;
    }

    Buffers& buffers_;
    std::size_t numbers_read_ = 0;
};

/// The last time that its accessors declare.
double seconds_of(const Document::Animation& animation, const tinygltf::Model& model) {
    double seconds = 0;
    for (const Document::Channel& channel : animation.channels) {
        if (channel.times < 0 || channel.times >= std::ssize(model.accessors)) continue;
        for (const double last : model.accessors[channel.times].maxValues) seconds = std::max(seconds, last);
    }
    return seconds;
}

}  // namespace

void pose_nodes(Document& document, Buffers& buffers,
                const std::function<std::uint64_t(const tinygltf::Node&)>& triangles_of, SceneBuilder& builder) {
    tinygltf::Model& model = document.model;
    TrackReader reader(buffers);
    std::vector<Animation> animations;
    animations.reserve(document.animations.size());
    for (const Document::Animation& animation : document.animations) {
        animations.push_back(
            {animation.name.empty() ? std::to_string(animations.size() + 1) : printable(animation.name),
             seconds_of(animation, model), [&] { return reader.read(animation); }});
    }

    std::map<std::pair<int, Property>, std::vector<double>> at_rest;
    const auto pose = [&](std::span<const Track> tracks, double time_s) {
        for (const auto& [target, value] : at_rest) property_of(model.nodes[target.first], target.second) = value;
        for (const Track& track : tracks) {
            std::vector<double>& value = property_of(model.nodes[track.node], track.property);
            at_rest.try_emplace({track.node, track.property}, value);
            value = track.at(time_s);
        }
        const std::vector<glm::mat4> joints = model.skins.empty() ? std::vector<glm::mat4>() : place_all_nodes(model);
        std::vector<PartSize> parts;
        for (const PlacedNode& placed : place_nodes(model)) {
            const tinygltf::Node& node = model.nodes[placed.index];
            if (node.mesh < 0) continue;
            const auto triangles = static_cast<double>(triangles_of(node));
            if (node.skin < 0) {
                parts.push_back({triangles, area_scale(placed.scene_from_node)});
                continue;
            }
            // A skin's size is that of its joints, each of which stands for an equal share.
            const std::vector<int>& own = item(model.skins, node.skin, "skin").joints;
            for (const int joint : own)
                parts.push_back({triangles / static_cast<double>(own.size()), area_scale(item(joints, joint, "node"))});
        }
        return parts;
    };
    pose_model(animations, pose, builder);
}

}  // namespace doflab::gltf
