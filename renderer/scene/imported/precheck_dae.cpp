#include <map>
#include <optional>
#include <set>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "scene/builder.hpp"
#include "scene/imported/dae_arrays.hpp"
#include "scene/imported/prechecks.hpp"

namespace doflab::imported {
namespace {

/// Nodes hold other nodes and instance them by name, which can form a cycle or multiply without bound.
class NodeGraph {
public:
    void add(const XmlElement& element, std::optional<std::size_t> parent = {}) {
        if (element.name == "node" || element.name == "visual_scene") {
            if (parent) nodes_[*parent].children.push_back(nodes_.size());
            parent = nodes_.size();
            for (const char* key : {"id", "name"}) named_.try_emplace(element.attribute(key), nodes_.size());
            nodes_.emplace_back();
        }
        if (element.name == "instance_node" && parent && !element.link("url").empty())
            nodes_[*parent].instanced.push_back(element.link("url"));
        for (const XmlElement& child : element.children) add(child, parent);
    }
    void check() {
        for (std::size_t node = 0; node < nodes_.size(); ++node) measure(node, 0);
    }

private:
    struct Node {
        std::vector<std::size_t> children;
        std::vector<std::string_view> instanced;
        std::size_t size = 0;  // with its descendants; 0 until measured
        int height = 0;
    };

    const Node& measure(std::size_t index, int depth) {
        Node& node = nodes_[index];
        if (depth + node.height > limits::nesting) {
            fail("has a node that contains itself, or nodes nested deeper than the limit of {}", limits::nesting);
        }
        if (node.size > 0) return node;
        std::size_t size = 1;
        const auto include = [&](std::size_t child) {
            const Node& measured = measure(child, depth + 1);
            size += measured.size;
            node.height = std::max(node.height, measured.height + 1);
        };
        for (const std::size_t child : node.children) include(child);
        for (const std::string_view name : node.instanced) {
            if (named_.contains(name)) include(named_[name]);
        }
        if (size > nodes_.size() + 1'000'000) fail("instances its nodes over a million times");
        node.size = size;
        return node;
    }

    std::vector<Node> nodes_;
    std::map<std::string_view, std::size_t> named_;
};

/// A texture names a sampler, that a surface, and that an image. If a surface has its image's name, assimp goes round
/// for ever, so the parameter that closes such a circle is hidden.
void open_circles(const XmlElement& effect, std::string& text) {
    std::map<std::string_view, std::string_view> next;
    effect.visit([&](const XmlElement& param) {
        if (param.name != "newparam") return;
        std::string_view named;
        param.visit([&](const XmlElement& part) {
            if (part.name == "sampler2D") named = part.link("url");
            if (part.name == "init_from" || part.name == "source") named = part.text;
        });
        const std::string_view own = param.attribute("sid");
        std::string_view end = named;
        for (int step = 0; step < limits::nesting && end != own && next.contains(end); ++step) end = next[end];
        if (end == own || next.contains(end)) return hide(param, text);
        next[own] = named;
    });
}

/// assimp 5.2 refuses or misreads these lists if spaces come before their first number, so those move to the end.
void tidy_numbers(const XmlElement& list, std::string& text) {
    static const std::set<std::string_view> lists{"color", "float", "p", "v", "vcount"};
    if (list.text.empty() || !lists.contains(list.name)) return;
    char* const start = &text[list.text.data() - text.data()];
    char* const end = start + list.text.size();
    for (const std::string_view space :
         {"&#9;", "&#10;", "&#13;", "&#32;", "&#x9;", "&#xA;", "&#xa;", "&#xD;", "&#xd;"}) {
        for (std::size_t at = 0; (at = list.text.find(space, at)) != std::string_view::npos;)
            std::fill_n(start + at, space.size(), ' ');
    }
    std::rotate(start, std::find_if_not(start, end, is_space), end);
}

void check_materials(const XmlElement& document, std::string& text) {
    std::set<std::string_view> effects;
    bool has_materials = false;
    document.visit([&](const XmlElement& element) {
        has_materials = has_materials || element.name == "instance_effect";
        if (element.name != "effect") return;
        effects.insert(element.attribute("id"));
        open_circles(element, text);
    });
    // assimp crashes on a material without its effect, and on a binding without any material.
    document.visit([&](const XmlElement& element) {
        if (element.name == "instance_effect" && !effects.contains(element.link("url")))
            fail("has a material whose effect \"{}\" is missing", printable(element.attribute("url"), 60));
        if (element.name == "bind_material" && !has_materials) hide(element, text);
    });
}

}  // namespace

std::string prechecked_dae(std::string bytes) {
    std::string text = decode_text(std::move(bytes));
    if (text.find("<COLLADA") == std::string::npos) fail("is not a DAE file: it has no COLLADA element");
    const XmlElement document = parse_xml(text);
    document.visit([&](const XmlElement& element) {
        tidy_numbers(element, text);
        for (const char* size : {"count", "offset", "stride"}) {
            if (element.number(size) > text.size())
                fail("is damaged: an element's {} is more than the file could hold", size);
        }
    });
    NodeGraph graph;
    graph.add(document);
    graph.check();
    check_materials(document, text);
    check_dae_arrays(document, text);
    return text;
}

}  // namespace doflab::imported
