#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace doflab::imported {

/// An element of an XML text, as views of that text. Entities are left as they are written.
struct XmlElement {
    std::string_view name;
    std::string_view attributes;
    std::string_view text;    ///< The first that is not blank.
    std::string_view markup;  ///< From its first "<" to its last ">".
    std::vector<XmlElement> children;

    /// Empty if it has none of that name.
    std::string_view attribute(std::string_view key) const;
    /// An attribute that is a whole number, or `missing`.
    std::size_t number(std::string_view key, std::size_t missing = 0) const;
    /// The id that an attribute such as url="#id" names.
    std::string_view link(std::string_view key) const;

    /// Calls `use` for every element below this one, in the text's order.
    template <typename Use>
    void visit(const Use& use) const {
        for (const XmlElement& child : children) {
            use(child);
            child.visit(use);
        }
    }
};

/// The document, whose children are the top elements. Throws if they are not all closed, or nest too deeply.
/// Like assimp's parser, and unlike expat, it accepts the bare "&" and the odd names that exporters write.
XmlElement parse_xml(std::string_view text);

}  // namespace doflab::imported
