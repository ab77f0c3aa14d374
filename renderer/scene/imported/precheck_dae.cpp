#include <map>
#include <set>
#include <vector>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "scene/builder.hpp"
#include "scene/imported/prechecks.hpp"

namespace doflab::imported {
namespace {

std::string_view attribute(std::string_view tag, std::string_view name) {
    for (std::size_t at = tag.find(name, 1); at != std::string_view::npos; at = tag.find(name, at + 1)) {
        const std::size_t quote = tag.find_first_not_of(" \t\n=", at + name.size());
        if (!is_space(tag[at - 1]) || quote == std::string_view::npos) continue;
        if (tag[quote] != '"' && tag[quote] != '\'') continue;
        const std::string_view value = tag.substr(quote + 1);
        return value.substr(0, value.find(tag[quote]));
    }
    return {};
}

/// Nodes hold other nodes and instance them by name, which can form a cycle or multiply without bound.
class NodeGraph {
public:
    void open(std::string_view tag) {
        if (!open_.empty()) nodes_[open_.back()].children.push_back(nodes_.size());
        named_.try_emplace(attribute(tag, "id"), nodes_.size());
        named_.try_emplace(attribute(tag, "name"), nodes_.size());
        open_.push_back(nodes_.size());
        nodes_.emplace_back();
    }
    void close() {
        if (!open_.empty()) open_.pop_back();
    }
    void instance(std::string_view url) {
        if (!open_.empty() && url.size() > 1) nodes_[open_.back()].instanced.push_back(url.substr(1));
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
    std::vector<std::size_t> open_;
    std::map<std::string_view, std::size_t> named_;
};

/// The text between the next "<" and its ">", past comments and declarations; empty at the end.
std::string_view take_tag(std::string_view& text) {
    while (text.find('<') != std::string_view::npos) {
        text.remove_prefix(text.find('<') + 1);
        const std::string_view closer = text.starts_with("!--") ? "-->" : text.starts_with("![CDATA[") ? "]]>" : ">";
        const std::string_view tag = text.substr(0, text.find(closer));
        text.remove_prefix(tag.size());
        if (!tag.empty() && tag[0] != '!' && tag[0] != '?') return tag;
    }
    return {};
}

}  // namespace

std::string prechecked_dae(std::string bytes) {
    std::string text = decode_text(std::move(bytes));
    NodeGraph graph;
    std::set<std::string_view> effects;
    std::vector<std::string_view> effect_urls;
    std::int64_t depth = 0;
    for (std::string_view rest = text, tag; !(tag = take_tag(rest)).empty();) {
        const std::string_view name = tag.substr(0, tag.find_first_of(" \t\n/", 1));
        const bool is_node = name == "node" || name == "visual_scene";
        if (is_node) graph.open(tag);
        if (name == "/node" || name == "/visual_scene" || (is_node && tag.ends_with('/'))) graph.close();
        if (name == "instance_node") graph.instance(attribute(tag, "url"));
        if (name == "effect") effects.insert(attribute(tag, "id"));
        if (name == "instance_effect") effect_urls.push_back(attribute(tag, "url"));

        depth += tag.starts_with('/') ? -1 : tag.ends_with('/') ? 0 : 1;
        if (depth > limits::nesting) fail("has XML nested deeper than the limit of {}", limits::nesting);
        for (const char* size : {"count", "offset", "stride"}) {
            const std::string_view digits = attribute(tag, size);
            if (!digits.empty() && to_number<std::size_t>(digits).value_or(SIZE_MAX) > text.size()) {
                fail("is damaged: an element's {} is more than the file could hold", size);
            }
        }
    }
    if (text.find("<COLLADA") == std::string::npos) fail("is not a DAE file: it has no COLLADA element");
    if (depth != 0) fail("is cut off or damaged: its XML elements are not all closed");
    graph.check();
    // assimp 5.4 crashes on a material without its effect.
    for (const std::string_view url : effect_urls) {
        if (url.empty() || !effects.contains(url.substr(1)))
            fail("has a material whose effect \"{}\" is missing", printable(url, 60));
    }
    return text;
}

}  // namespace doflab::imported
