#include "settings/toml_table.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "base/text_scan.hpp"
#include "settings/quantity.hpp"

namespace doflab {
namespace {

using Kind = TomlNode::Kind;

/// The parser bounds nested values but not dotted keys, whose depth would overflow the stack.
void refuse_deep_keys(std::string_view text, const std::string& file) {
    int dots = 0;
    bool quoted = false;
    for (const char letter : text) {
        if (letter == '"' || letter == '\'') quoted = !quoted;
        if (letter == '\n') quoted = false;
        if (letter == '\n' || (!quoted && (letter == ',' || letter == '='))) dots = 0;
        if (letter == '.' && ++dots > limits::nesting)
            fail("{}: nests deeper than the limit of {}", file, limits::nesting);
    }
}

TomlNode convert(const toml::node& from, std::string key, const std::string& file, int depth) {
    TomlNode node{
        .kind = Kind::value, .key = std::move(key), .place = fmt::format("{}:{}", file, from.source().begin.line)};
    if (depth > limits::nesting) node.reject(fmt::format("nests deeper than the limit of {}", limits::nesting));
    if (const toml::table* table = from.as_table()) {
        node.kind = Kind::table;
        std::multimap<toml::source_position, std::pair<std::string, const toml::node*>> in_file_order;
        for (const auto& [name, child] : *table) {
            in_file_order.emplace(child.source().begin, std::pair(lower_case(name.str()), &child));
        }
        for (const auto& [position, entry] : in_file_order) {
            node.children.push_back(convert(*entry.second, entry.first, file, depth + 1));
        }
    } else if (const toml::array* array = from.as_array()) {
        node.kind = Kind::array;
        for (const toml::node& child : *array) node.children.push_back(convert(child, node.key, file, depth + 1));
    } else if (const auto* flag = from.as_boolean()) {
        node.value = flag->get();
    } else if (const auto* integer = from.as_integer()) {
        node.value = static_cast<double>(integer->get());
    } else if (const auto* number = from.as_floating_point()) {
        node.value = number->get();
    } else if (const auto* text = from.as_string()) {
        node.value = text->get();
    } else {
        node.reject(node.key + " cannot be a date or time");
    }
    return node;
}

/// Mends a line that TOML refuses but that is plain to a person: pasted spaces, or a value such as f/2.8 or 85 mm
/// without its quotes. Returns whether it could change anything.
bool mend_line(std::string& text, std::size_t number) {
    std::string_view rest = text;
    for (std::size_t i = 1; i < number && !rest.empty(); ++i) take_line(rest);
    const auto start = static_cast<std::size_t>(rest.data() - text.data());
    const std::string line(take_line(rest));
    const std::size_t equals = line.find('=');
    if (equals == std::string::npos) return false;
    std::string value(trimmed(as_typed(line.substr(equals + 1, line.find('#') - equals - 1))));
    const auto is_quantity = [&](const char* unit) { return parse_quantity(value, unit).has_value(); };
    const bool bare = !parse_number(value) && !value.starts_with('[') &&
                      (has_ambiguous_comma(value) ||
                       std::ranges::any_of(std::array{"m", "f/", "°", "×", "stops", "px"}, is_quantity));
    // Quoted text is the user's own, and keeps its spaces.
    const std::size_t quote = std::min(line.find_first_of("\"'"), line.size());
    const std::string mended = bare ? as_typed(line.substr(0, equals)) + "= " + toml_text(value)
                                    : as_typed(line.substr(0, quote)) + line.substr(quote);
    text.replace(start, line.size(), mended);
    return mended != line;
}

toml::table parse_mending(std::string text) {
    constexpr int most_mended_lines = 200;  // each costs another parse
    for (int mended = 0;; ++mended) {
        try {
            return toml::parse(text);
        } catch (const toml::parse_error& error) {
            if (mended == most_mended_lines || !mend_line(text, error.source().begin.line)) throw;
        }
    }
}

/// Only comments can do without the letters of a legacy code page.
void refuse_lost_characters(const TomlNode& node) {
    const auto* text = std::get_if<std::string>(&node.value);
    if (text != nullptr && text->find(lost_character) != std::string::npos)
        node.reject(fmt::format("{} has letters that cannot be read: the file {}", node.key, save_as_utf8));
    for (const TomlNode& child : node.children) refuse_lost_characters(child);
}

template <typename Type>
const Type& held(const TomlNode& node, std::string_view wanted) {
    const Type* value = node.kind == Kind::value ? std::get_if<Type>(&node.value) : nullptr;
    if (value == nullptr) node.reject(fmt::format("{} must be {}", node.key, wanted));
    return *value;
}

}  // namespace

void TomlNode::reject(std::string_view why) const {
    fail("{}: {}", place, why);
}

void TomlNode::allow_only(const std::vector<std::string>& keys) const {
    if (kind != Kind::table) reject(key + " must be a table");
    for (const TomlNode& child : children) {
        if (std::ranges::count(keys, child.key) == 0) {
            child.reject(fmt::format("unknown key {}. Did you mean {}?", child.key, nearest_name(child.key, keys)));
        }
    }
}

const TomlNode* TomlNode::find(std::string_view child) const {
    const auto found = std::ranges::find(children, child, &TomlNode::key);
    return found == children.end() ? nullptr : &*found;
}

const TomlNode& TomlNode::at(std::string_view child) const {
    const TomlNode* found = find(child);
    if (found == nullptr) reject(fmt::format("the key {} is missing", child));
    return *found;
}

const std::vector<TomlNode>& TomlNode::list(std::string_view child, Kind wanted) const {
    static const std::vector<TomlNode> none;
    const TomlNode* found = find(child);
    if (found == nullptr) return none;
    if (found->kind != wanted)
        found->reject(found->key + (wanted == Kind::table ? " must be a table" : " must be a list"));
    return found->children;
}

Value TomlNode::as_value() const {
    if (kind == Kind::value) return value;
    if (kind != Kind::array || children.size() != 3) reject(key + " must be one value or a list of three numbers");
    return glm::dvec3(children[0].as_number(), children[1].as_number(), children[2].as_number());
}

const std::string& TomlNode::as_text() const {
    return held<std::string>(*this, "text in quotes");
}

double TomlNode::as_number() const {
    return held<double>(*this, "a number");
}

std::string TomlNode::text(std::string_view child, std::string_view otherwise) const {
    const TomlNode* found = find(child);
    return std::string(found != nullptr ? trimmed(found->as_text()) : otherwise);
}

bool TomlNode::flag(std::string_view child, bool otherwise) const {
    const TomlNode* found = find(child);
    return found != nullptr ? held<bool>(*found, "true or false") : otherwise;
}

std::vector<std::string> TomlNode::texts(std::string_view child) const {
    std::vector<std::string> found;
    for (const TomlNode& member : list(child, Kind::array)) found.push_back(member.as_text());
    return found;
}

TomlNode parse_toml(std::string_view text, const Path& file) {
    if (trimmed(text).empty()) fail("{}: is empty", to_text(file));
    const std::string name = to_text(file);
    refuse_deep_keys(text, name);
    TomlNode root;
    try {
        root = convert(parse_mending(std::string(text)), "the file", name, 0);
    } catch (const toml::parse_error& error) {
        const bool escape = error.description().find("escape") != std::string_view::npos ||
                            error.description().find("unicode scalar") != std::string_view::npos;
        fail("{}:{}: {}{}", name, error.source().begin.line, error.description(),
             escape ? ". Write a Windows path in 'single quotes', or with /" : "");
    }
    if (const TomlNode* format = root.find("format")) {
        const double number = format->as_number();
        if (!(number >= 1 && number <= file_format) || number != std::floor(number)) {
            format->reject(
                fmt::format("this file has format {}, and this doflab reads formats 1 to {}. Use a later doflab",
                            number, file_format));
        }
    }
    return root;
}

TomlNode read_toml(const Path& file) {
    const std::string text = read_text(file);
    const bool lost_some = text.find(lost_character) != std::string::npos && !is_unicode_file(file);
    TomlNode root = parse_toml(text, file);
    if (lost_some) refuse_lost_characters(root);
    return root;
}

std::string toml_text(const Value& value) {
    if (const auto* v = std::get_if<glm::dvec3>(&value)) return fmt::format("[{}, {}, {}]", v->x, v->y, v->z);
    const auto* text = std::get_if<std::string>(&value);
    if (text == nullptr) return value_text(value);
    std::ostringstream quoted;
    quoted << toml::toml_formatter(toml::value<std::string>(*text), toml::format_flags::allow_unicode_strings);
    return quoted.str();
}

}  // namespace doflab
