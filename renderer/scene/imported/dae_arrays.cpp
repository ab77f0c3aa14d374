#include "scene/imported/dae_arrays.hpp"

#include <array>
#include <cmath>
#include <map>
#include <set>

#include "base/error.hpp"
#include "base/text_scan.hpp"
#include "scene/builder.hpp"

namespace doflab::imported {
namespace {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

/// Calls `use` with each number of a list, and its place. assimp reads a negative one as 0, and repeats any other word
/// until memory runs out.
template <typename Use>
void read_indices(const XmlElement& list, const Use& use) {
    std::uint64_t at = 0;
    for (std::string_view rest = list.text, word; !(word = take_word(rest)).empty(); ++at) {
        const std::optional<std::int32_t> number = to_number<std::int32_t>(word);
        if (!number)
            fail("is damaged: a <{}> list holds \"{}\", which is no whole number", list.name, printable(word, 20));
        use(static_cast<std::uint64_t>(std::max(*number, 0)), at);
    }
}

std::uint64_t sum_of(const XmlElement& list) {
    std::uint64_t sum = 0;
    read_indices(list, [&](std::uint64_t number, std::uint64_t) { sum += number; });
    return sum;
}

/// The last <input> of that meaning, or null.
const XmlElement* input_of(const XmlElement& parent, std::string_view semantic) {
    const XmlElement* found = nullptr;
    for (const XmlElement& input : parent.children) {
        if (input.name == "input" && input.attribute("semantic") == semantic) found = &input;
    }
    return found;
}

/// An array, as an <accessor> reads it: `count` items of `width` values each.
struct DaeSource {
    const XmlElement* accessor;
    const XmlElement* array;
    std::uint64_t count = accessor->number("count");
    std::uint64_t offset = accessor->number("offset");
    std::uint64_t stride = accessor->number("stride", 1);

    bool has_numbers() const { return array->name == "float_array"; }

    std::uint64_t width() const {
        std::uint64_t values = 0;
        accessor->visit([&](const XmlElement& param) { values += param.attribute("type") == "float4x4" ? 16 : 1; });
        return std::max<std::uint64_t>(values, 1);
    }

    /// How many items the array has room for, if this many values are read of each.
    std::uint64_t room(std::uint64_t values) const {
        const std::uint64_t size = array->number("count");
        if (offset + values > size) return 0;
        return stride == 0 ? UINT64_MAX : (size - offset - values) / stride + 1;
    }

    /// The first number of each item; not a number where the text is none.
    std::vector<double> first_values() const {
        std::vector<double> values;
        std::uint64_t at = 0;
        for (std::string_view rest = array->text, word; values.size() < count && !(word = take_word(rest)).empty();
             ++at) {
            if (at != offset + values.size() * stride) continue;
            std::string number(word);
            std::ranges::replace(number, ',', '.');
            values.push_back(to_number<double>(number).value_or(NAN));
        }
        return values;
    }
};

class DaeArrays {
public:
    explicit DaeArrays(std::string& text) : text_(text) {}

    void check(const XmlElement& document) {
        // Files may use an id again, so a mesh reads the latest source of its name. Skins and animations read the last.
        document.visit([&](const XmlElement& element) {
            if (element.name == "geometry") geometry_ = element.attribute("id");
            if (element.name == "source") add_source(element);
            if (element.name == "vertices") vertices_ = &element;
            if (is_one_of(element.name,
                          {"triangles", "trifans", "tristrips", "polygons", "polylist", "lines", "linestrips"}))
                check_primitives(element);
            if (is_one_of(element.name, {"matrix", "translate", "rotate", "scale", "skew", "lookat"}))
                transforms_.insert(element.attribute("sid"));
        });
        document.visit([&](const XmlElement& element) {
            if (element.name == "skin") check_skin(element);
            if (element.name == "animation") check_animation(element);
        });
    }

private:
    void add_source(const XmlElement& source) {
        source.visit([&](const XmlElement& part) {
            if (is_one_of(part.name, {"float_array", "Name_array", "IDREF_array"}))
                arrays_[part.attribute("id")] = &part;
            if (part.name == "technique_common" && !part.children.empty())
                accessors_[source.attribute("id")] = &part.children.front();
        });
    }

    /// Nothing if a link leads nowhere, which assimp reports itself.
    std::optional<DaeSource> source_of(const XmlElement* input) const {
        const auto accessor = input ? accessors_.find(input->link("source")) : accessors_.end();
        const auto array =
            accessor == accessors_.end() ? arrays_.end() : arrays_.find(accessor->second->link("source"));
        if (array == arrays_.end()) return std::nullopt;
        return DaeSource{accessor->second, array->second};
    }

    /// Some exporters give the count of values for that of items. With the true count, assimp checks each index itself.
    void check_vertex_input(const XmlElement& input) {
        const std::optional<DaeSource> source = source_of(&input);
        if (!source) return;
        if (!source->has_numbers() || (input.attribute("semantic") == "COLOR" && source->width() > 4))
            fail("is damaged: its source \"{}\" cannot describe a vertex", printable(input.link("source"), 60));
        const std::uint64_t room = source->room(source->width());
        const std::string_view digits = source->accessor->attribute("count");
        if (source->count > room) fmt::format_to(&text_[digits.data() - text_.data()], "{:0{}}", room, digits.size());
    }

    void check_primitives(const XmlElement& primitives) {
        const std::uint64_t count = primitives.number("count");
        const XmlElement* vertex = input_of(primitives, "VERTEX");
        std::uint64_t stride = 1, corners = 2 * count, sizes = 0;
        primitives.visit([&](const XmlElement& part) {
            if (part.name == "input") {
                stride = std::max<std::uint64_t>(stride, part.number("offset") + 1);
                check_vertex_input(part);
            }
            if (part.name == "vcount" && count > 0) {
                corners = sum_of(part);
                ++sizes;
            }
            if (part.name != "p" || (count == 0 && !is_one_of(primitives.name, {"polygons", "trifans"}))) return;
            if (!vertex || vertex->markup.data() > part.markup.data() || !vertices_ ||
                !input_of(*vertices_, "POSITION"))
                fail("is damaged: a <{}> element has no positions", primitives.name);
            if (primitives.name == "polylist" && sizes != 1) fail("is damaged: a <polylist> needs one <vcount>");
            if (corners > text_.size() / stride) fail("is damaged: it has more corners than the file could hold");
            const std::uint64_t vertex_offset = vertex->number("offset");
            std::uint64_t& used = vertices_used_[geometry_];
            if (count == 0) return;
            read_indices(part, [&](std::uint64_t index, std::uint64_t at) {
                if (at % stride == vertex_offset) used = std::max(used, index + 1);
            });
        });
        if (!vertices_) return;
        for (const XmlElement& input : vertices_->children) check_vertex_input(input);
    }

    void check_skin(const XmlElement& skin) {
        std::uint64_t vertices = 0, pairs = 0;
        std::array<std::uint64_t, 2> highest{};  // of the indices of joints, and of weights
        std::optional<DaeSource> names, matrices, weights;
        skin.visit([&](const XmlElement& part) {
            if (part.name == "joints") {
                names = source_of(input_of(part, "JOINT"));
                matrices = source_of(input_of(part, "INV_BIND_MATRIX"));
            } else if (part.name == "vertex_weights") {
                vertices = part.number("count");
                weights = source_of(input_of(part, "WEIGHT"));
            } else if (part.name == "vcount") {
                pairs += sum_of(part);
            } else if (part.name == "v") {
                read_indices(part, [&](auto index, auto at) { highest[at % 2] = std::max(highest[at % 2], index); });
            }
        });
        if (pairs > text_.size()) fail("is damaged: a skin has more weights than the file could hold");
        if (!names || !matrices || !weights) return;
        if (vertices < vertices_used_[skin.link("source")]) fail("is damaged: a skin has fewer vertices than its mesh");
        if (pairs == 0) return;
        if (highest[0] >= std::min({names->room(1), matrices->room(12), std::uint64_t{names->array->number("count")}}))
            fail("is damaged: a skin uses joint {}, which it does not have", highest[0]);
        if (weights->array->number("count") > 0 && highest[1] >= weights->room(1))
            fail("is damaged: a skin uses weight {}, which it does not have", highest[1]);
    }

    /// Only samplers that move a node are shown to assimp, which writes any other over the node's first transform.
    void check_animation(const XmlElement& animation) {
        std::map<std::string_view, std::string_view> targets;  // of the samplers, whose channels come after them
        // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile the reverse view that it asks for.
        for (auto part = animation.children.rbegin(); part != animation.children.rend(); ++part) {
            if (part->name == "channel") targets.try_emplace(part->link("source"), part->attribute("target"));
            if (part->name != "sampler") continue;
            const auto channel = targets.find(part->attribute("id"));
            const std::string_view target = channel == targets.end() ? std::string_view() : channel->second;
            const std::string_view member = target.substr(target.find('/') + 1);
            const std::size_t selector = std::min(member.size(), member.find_first_of(".("));
            const auto times = source_of(input_of(*part, "INPUT")), values = source_of(input_of(*part, "OUTPUT"));
            if (member == target || !transforms_.contains(member.substr(0, selector)) || (times && times->count == 0)) {
                hide(*part, text_);
            } else if (times && values && !can_sample(*times, *values, member.substr(selector))) {
                fail("is damaged: the keys that animate \"{}\" cannot be read", printable(target, 60));
            }
        }
    }

    /// `selector` is the part of a transform that the values begin at, such as ".ANGLE" or "(3)(0)".
    static bool can_sample(const DaeSource& times, const DaeSource& values, std::string_view selector) {
        const std::uint64_t most = selector.empty() || selector == "(0)(0)" ? 16 : selector[0] == '.' ? 13 : 1;
        if (!times.has_numbers() || !values.has_numbers() || values.width() > most) return false;
        if (times.count > times.room(1) || values.count > values.room(values.width())) return false;
        if (selector != ".ANGLE") return true;
        // assimp adds a key for every quarter turn, and never ends if a float cannot tell their times apart.
        const std::vector<double> seconds = times.first_values(), degrees = values.first_values();
        double added = 0;
        for (std::size_t key = 1; key < std::min(seconds.size(), degrees.size()); ++key) {
            const double quarters = std::abs(degrees[key] - degrees[key - 1]) / 90;
            const double span = seconds[key] - seconds[key - 1];
            if (quarters < 2 || span <= 0) continue;
            added += quarters;
            if (!(added < 1e6 && span / quarters > 2e-7 * std::max(-seconds[key - 1], seconds[key]))) return false;
        }
        return true;
    }

    std::string& text_;
    std::map<std::string_view, const XmlElement*> arrays_, accessors_;  // by the ids of arrays, and of sources
    std::map<std::string_view, std::uint64_t> vertices_used_;           // by the ids of geometries
    std::set<std::string_view> transforms_;                             // the sids of all nodes' transforms
    std::string_view geometry_;
    const XmlElement* vertices_ = nullptr;
};

}  // namespace

void check_dae_arrays(const XmlElement& document, std::string& text) {
    DaeArrays(text).check(document);
}

void hide(const XmlElement& element, std::string& text) {
    std::fill_n(&text[element.markup.data() - text.data()], element.markup.size(), ' ');
}

}  // namespace doflab::imported
