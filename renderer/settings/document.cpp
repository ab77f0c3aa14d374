#include "settings/document.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/names.hpp"
#include "settings/move_keys.hpp"

namespace doflab {
namespace {

using Kind = TomlNode::Kind;

/// A list with units in it, such as ["50cm", 1, 2], is read as if it had been typed.
Value value_of(const TomlNode& node) {
    const auto is_text = [](const TomlNode& child) { return std::holds_alternative<std::string>(child.value); };
    if (std::ranges::none_of(node.children, is_text)) return node.as_value();
    std::vector<std::string> parts;
    parts.reserve(node.children.size());
    for (const TomlNode& child : node.children) parts.push_back(value_text(child.as_value()));
    return join(parts, "; ");
}

void read_settings(const TomlNode& node, const std::string& key, const Schema& schema, const Path& folder,
                   Settings& into) {
    if (node.kind == Kind::array && key == "keys") {
        for (std::size_t i = 0; i < node.children.size(); ++i)
            read_settings(node.children[i], fmt::format("keys.{}", i + 1), schema, folder, into);
        return;
    }
    if (node.kind == Kind::table) {
        for (const TomlNode& child : node.children) read_settings(child, key + "." + child.key, schema, folder, into);
        return;
    }
    try {
        const Declaration& declaration = schema.at(key);
        const Value value = value_of(node);
        // People quote numbers and switches too.
        const auto* text = std::get_if<std::string>(&value);
        Value checked = text != nullptr ? declaration.parse(*text) : declaration.check(value);
        if (declaration.type == ValueType::path)
            checked = absolute_setting(key, std::get<std::string>(checked), folder);
        if (!into.emplace(declaration.key, checked).second) node.reject(key + " is set twice");
    } catch (const UsageError& error) {
        node.reject(error.what());
    }
}

Pane read_pane(const TomlNode& table, const Schema& schema, const Path& folder) {
    Pane pane{.buffer = table.text("buffer")};
    for (const TomlNode& child : table.children) {
        if (child.key != "technique" && child.key != "buffer")
            read_settings(child, child.key, schema, folder, pane.settings);
    }
    for (const auto& [key, value] : pane.settings) {
        if (core_schema().find(key) != nullptr && !can_differ_by_pane(key) && group_of(key) != "pane")
            table.reject(key + " is shared by all panes: move it out of [[panes]]");
    }
    pane.technique =
        pane.settings.contains(key::pane::picture) ? "none" : tidy_technique(table.at("technique").as_text());
    return pane;
}

Value stored_value(const std::string& key, const Value& value, const Path& folder) {
    const Declaration* declaration = core_schema().find(key);
    // Of a technique's parameters, only a file can be text that is a whole path.
    if (declaration != nullptr ? declaration->type != ValueType::path : !std::holds_alternative<std::string>(value))
        return value;
    const Path path = to_path(std::get<std::string>(value));
    if (!path.is_absolute()) return value;
    const std::string relative = to_text(std::filesystem::proximate(path.parent_path(), folder) / path.filename());
    return relative.starts_with("./") && !is_bundled_name(relative.substr(2)) ? relative.substr(2) : relative;
}

}  // namespace

std::string tidy_technique(std::string_view typed) {
    return join(split(lower_case(typed), '+'), "+");
}

bool is_bundled_name(std::string_view text) {
    return text.find_first_of("./\\") == std::string_view::npos;
}

bool can_differ_by_pane(std::string_view key) {
    constexpr std::array<std::string_view, 13> keys{
        key::lens::focus,        key::lens::fstop,     key::lens::blades,  key::lens::rotation, key::lens::squeeze,
        key::lens::roundness,    key::lens::mask,      key::lens::cat_eye, key::lens::tilt,     key::lens::swing,
        key::lens::focal_length, key::lens::keep_size, key::glass::design};
    return std::ranges::count(keys, key) > 0;
}

std::string absolute_setting(const std::string& key, std::string_view text, const Path& folder) {
    const bool may_be_bundled = key == key::input::scene || key == key::lens::mask || key == key::glass::design;
    if (text.empty() || (may_be_bundled && is_bundled_name(text))) return std::string(text);
    std::error_code ignored;
    Path path = folder / to_path(text);
    if (!std::filesystem::exists(path, ignored)) {
        std::string forward(text);  // as typed on Windows
        std::ranges::replace(forward, '\\', '/');
        path = folder / to_path(forward);
    }
    path = std::filesystem::absolute(path);
    // The folder's links are resolved, so that ".." means what the system takes it to mean.
    const Path parent = std::filesystem::weakly_canonical(path.parent_path(), ignored);
    return to_text(parent.empty() ? path : parent / path.filename());
}

Document read_document(const TomlNode& table, const Schema& schema, const Path& folder,
                       const std::vector<std::string>& reserved) {
    Document document;
    for (const TomlNode& child : table.children) {
        if (child.key != "panes" && std::ranges::count(reserved, child.key) == 0) {
            read_settings(child, child.key, schema, folder, document.settings);
        }
    }
    for (const TomlNode& pane : table.list("panes", Kind::array)) {
        if (document.panes.size() == max_panes) pane.reject(fmt::format("there can be at most {} panes", max_panes));
        document.panes.push_back(read_pane(pane, schema, folder));
    }
    return document;
}

std::string document_text(const Document& document, const Path& folder) {
    const Path base = std::filesystem::absolute(folder.empty() ? "." : folder);
    std::string text = fmt::format("format = {}\n", file_format);
    std::string_view group;
    for (const auto& [key, value] : document.settings) {
        if (find_in_move_keys(key) != nullptr) continue;
        if (group_of(key) != group) {
            group = group_of(key);
            text += fmt::format("\n[{}]\n", group);
        }
        text += fmt::format("{} = {}\n", name_of(key), toml_text(stored_value(key, value, base)));
    }
    for (const MoveKey& move_key : move_keys(document.settings)) {
        text += fmt::format("\n[[keys]]\ntime = {}\n", toml_text(move_key.time_s));
        for (const auto& [key, value] : move_key.settings) text += fmt::format("{} = {}\n", key, toml_text(value));
    }
    for (const Pane& pane : document.panes) {
        text += fmt::format("\n[[panes]]\ntechnique = {}\n", toml_text(pane.technique));
        if (!pane.buffer.empty()) text += fmt::format("buffer = {}\n", toml_text(pane.buffer));
        for (const auto& [key, value] : pane.settings)
            text += fmt::format("{} = {}\n", key, toml_text(stored_value(key, value, base)));
    }
    return text;
}

}  // namespace doflab
