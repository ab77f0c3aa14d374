#include "scene/imported/quirks.hpp"

#include <pugixml.hpp>
#include <set>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "image/byte_order.hpp"

namespace doflab::imported {
namespace {

std::string respelt_dae(std::string bytes) {
    std::string text = decode_unicode(std::move(bytes));
    pugi::xml_document document;
    // Spaces before a list's first number would be misread.
    const auto parsed =
        document.load_buffer_inplace(text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata);
    if (!parsed) fail("is cut off or damaged: its XML has a fault at byte {}: {}", parsed.offset, parsed.description());
    const auto remove = [](pugi::xml_node node) { node.parent().remove_child(node); };
    const auto all = [&](const char* query) { return document.select_nodes(query); };
    for (const pugi::xpath_node& list : all("//p | //v | //vcount")) {
        const std::string_view numbers =
            list.node().text().get();  // a line end that is written as &#10; is still there
        if (trimmed(numbers) != numbers) list.node().text().set(std::string(trimmed(numbers)).c_str());
    }
    // A binding without any material would crash it, and a surface with its image's name would keep it going for ever.
    for (const pugi::xpath_node& found : all("/*[not(.//instance_effect)]//bind_material")) remove(found.node());
    for (const pugi::xpath_node& found : all("//newparam[@sid = surface/init_from]")) remove(found.node());
    // It would write a channel that moves no node, such as a morph's weights, over the node's first transform.
    std::set<std::string_view> transforms;
    for (const pugi::xpath_node& found : all("//node/*/@sid")) transforms.insert(found.attribute().value());
    for (const pugi::xpath_node& found : all("//animation/channel")) {
        const std::string_view target = found.node().attribute("target").value();
        const std::string_view member = target.substr(target.find('/') + 1);
        if (member != target && transforms.contains(member.substr(0, member.find_first_of(".(")))) continue;
        const std::string sampler = replaced(found.node().attribute("source").value(), "#", "");
        found.parent().remove_child(found.parent().find_child_by_attribute("sampler", "id", sampler.c_str()));
    }
    struct : pugi::xml_writer {
        std::string bytes;
        void write(const void* data, std::size_t size) override { bytes.append(static_cast<const char*>(data), size); }
    } written;
    written.bytes.reserve(text.size());
    document.save(written, "", pugi::format_raw);
    return std::move(written.bytes);
}

std::string respelt_ply(std::string bytes) {
    const bool is_text = bytes.substr(0, bytes.find("end_header")).find("format binary") == std::string::npos;
    if (is_text) bytes = decode_unicode(std::move(bytes));
    const std::size_t header_end = bytes.find('\n', bytes.find("end_header"));
    if (header_end == std::string::npos) fail("is cut off, or is no PLY file");
    if (is_text) {
        std::string lines;
        lines.reserve(bytes.size() + 64);
        for (std::string_view rest = bytes; !rest.empty();) {
            if (const std::string_view line = trimmed(take_line(rest)); !line.empty()) lines.append(line) += '\n';
        }
        // At the end of a file that is cut off, assimp would repeat the last line without a word.
        return std::move(lines) + fmt::format("3 {0} {0} {0}\n", past_the_end);
    }
    // It skips bytes at the start of a binary body that look like line ends. So an element that it ignores goes first.
    bytes.insert(header_end + 1, "\1");
    return std::move(bytes.insert(bytes.find("\nelement") + 1, "element edge 1\nproperty uchar padding\n"));
}

std::string respelt_stl(std::string bytes) {
    // Binary STL is 80 bytes of anything (often "solid", as text begins), a count, and 50 bytes for each triangle.
    const std::uint64_t binary_bytes = 84 + 50ULL * (bytes.size() < 84 ? 0 : load_number<std::uint32_t>(&bytes[80]));
    const bool is_wide_text = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    if (bytes.size() >= binary_bytes && !is_wide_text) return std::move(bytes.erase(binary_bytes));
    std::string text = lower_case(trimmed(decode_unicode(std::move(bytes))));
    if (text.rfind("endsolid") == std::string::npos) fail("is cut off, or is no STL file");
    return std::move(text) + '\n';
}

}  // namespace

std::string respelt_for_assimp(std::string bytes, const std::string& extension) {
    if (extension == ".dae") return respelt_dae(std::move(bytes));
    if (extension == ".ply") return respelt_ply(std::move(bytes));
    if (extension == ".stl") return respelt_stl(std::move(bytes));
    if (bytes.starts_with("Kaydara FBX Binary")) return bytes;
    return decode_unicode(std::move(bytes));
}

}  // namespace doflab::imported
