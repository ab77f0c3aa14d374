#include "scene/imported/xml_tree.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text_scan.hpp"

namespace doflab::imported {
namespace {

/// Removes what comes before `end` from `text`, and `end` too, and returns the former.
std::string_view take_until(std::string_view& text, std::string_view end) {
    const std::string_view taken = text.substr(0, text.find(end));
    text.remove_prefix(std::min(text.size(), taken.size() + end.size()));
    return taken;
}

/// The same for a tag's ">", which may also stand in a quoted value.
std::string_view take_tag(std::string_view& text) {
    std::size_t end = text.find_first_of("\"'>");
    while (end != std::string_view::npos && text[end] != '>') {
        end = text.find(text[end], end + 1);
        if (end != std::string_view::npos) end = text.find_first_of("\"'>", end + 1);
    }
    if (end == std::string_view::npos) fail("is cut off or damaged: an XML tag has no end");
    const std::string_view tag = text.substr(0, end);
    text.remove_prefix(end + 1);
    return tag;
}

}  // namespace

std::string_view XmlElement::attribute(std::string_view key) const {
    for (std::string_view rest = attributes; !rest.empty();) {
        std::string_view before = take_until(rest, "=");
        const std::string_view quote = rest.substr(std::min(rest.size(), rest.find_first_of("\"'")), 1);
        take_until(rest, quote);
        const std::string_view value = take_until(rest, quote);
        if (take_word(before) == key) return value;
    }
    return {};
}

std::size_t XmlElement::number(std::string_view key, std::size_t missing) const {
    std::string_view digits = attribute(key);
    return digits.empty() ? missing : to_number<std::size_t>(take_word(digits)).value_or(SIZE_MAX);
}

std::string_view XmlElement::link(std::string_view key) const {
    const std::string_view url = attribute(key);
    return url.substr(url.starts_with('#') ? 1 : 0);
}

XmlElement parse_xml(std::string_view text) {
    std::vector<XmlElement> open(1);
    const auto add_text = [&](std::string_view found) {
        if (open.back().text.empty() && !std::ranges::all_of(found, is_space)) open.back().text = found;
    };
    for (add_text(take_until(text, "<")); !text.empty(); add_text(take_until(text, "<"))) {
        if (text.starts_with("![CDATA[")) {
            add_text(take_until(text, "]]>").substr(8));
            continue;
        }
        if (text.starts_with('!') || text.starts_with('?')) {
            take_until(text, text.starts_with("!--") ? "-->" : text.starts_with('?') ? "?>" : ">");
            continue;
        }
        const std::string_view tag = take_tag(text);
        if (!tag.starts_with('/')) {
            if (std::ssize(open) > limits::nesting) fail("has XML nested deeper than the limit of {}", limits::nesting);
            const std::string_view name = tag.substr(0, tag.find_first_of(" \t\n/"));
            open.push_back({name, tag.substr(name.size())});
            if (!tag.ends_with('/')) continue;
        }
        if (open.size() == 1) fail("is damaged: it closes an XML element that is not open");
        XmlElement closed = std::move(open.back());
        open.pop_back();
        closed.markup = {closed.name.data() - 1, text.data()};
        open.back().children.push_back(std::move(closed));
    }
    if (open.size() > 1) fail("is cut off or damaged: its XML elements are not all closed");
    return std::move(open.front());
}

}  // namespace doflab::imported
