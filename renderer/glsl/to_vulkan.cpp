#include "glsl/to_vulkan.hpp"

#include <algorithm>
#include <utility>

#include "glsl/tokens.hpp"

namespace doflab::glsl {
namespace {

constexpr int slot_bytes = 16;

/// How many vec4s it takes.
int slots_of(const std::string& type) {
    return type.starts_with("mat") ? type[3] - '0' : 1;
}

/// "flat out vec2 a, b;" outside any function.
struct LooseVariable {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::string qualifiers;
    std::string storage;
    std::string type;
    std::vector<std::string> names;
};

/// From its `uniform`, `in` or `out`. A uniform with a value of its own only loses that word, and is then a variable.
LooseVariable variable_at(const std::vector<Token>& tokens, std::size_t at) {
    LooseVariable found{.begin = tokens[at].begin, .storage = tokens[at].text, .type = tokens[at + 1].text};
    if (const std::string before = at > 0 ? tokens[at - 1].text : "";
        before == "flat" || before == "smooth" || before == "noperspective") {
        found.begin = tokens[at - 1].begin;
        found.qualifiers = before + " ";
    }
    const std::size_t after_storage = tokens[at].end;
    for (at += 2; at < tokens.size() && tokens[at].text != ";"; ++at) {
        if (tokens[at].text == "=") return {.begin = found.begin, .end = after_storage};
        if (tokens[at].kind == Token::Kind::name) {
            found.names.push_back(tokens[at].text);
        } else if (tokens[at].text != ",") {
            reject(tokens[at], "an array or a block as a uniform or a varying cannot be exported for Vulkan");
        }
    }
    found.end = tokens.at(at).end;
    return found;
}

/// Those that have no layout of their own.
std::vector<LooseVariable> loose_variables(const std::vector<Token>& tokens) {
    std::vector<LooseVariable> found;
    int depth = 0;
    bool in_directive = false;
    bool has_layout = false;
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
        const std::string& word = tokens[at].text;
        if (tokens[at].starts_line) in_directive = word == "#";
        if (in_directive) continue;
        if (word == "(" || word == "{") ++depth;
        if (word == ")" || word == "}") --depth;
        if (word == "layout" || word == ";") has_layout = word == "layout";
        if (depth == 0 && !has_layout && (word == "uniform" || word == "in" || word == "out"))
            found.push_back(variable_at(tokens, at));
    }
    return found;
}

}  // namespace

int VulkanLayout::offset_of(const std::string& type, const std::string& name) {
    for (const Member& member : members_) {
        if (member.name == name && member.type == type) return member.offset;
    }
    members_.push_back({name, type, next_offset_});
    next_offset_ += slot_bytes * slots_of(type);
    if (next_offset_ > block_bytes - slot_bytes)
        throw Rejection(1, "it has too many uniforms to be exported for Vulkan");
    return members_.back().offset;
}

int VulkanLayout::location_of(const std::string& type, const std::string& name) {
    if (locations_.try_emplace(name, next_location_).second) next_location_ += slots_of(type);
    return locations_.at(name);
}

std::string VulkanLayout::convert(std::string_view text, Stage stage) {
    if (stage == Stage::vertex) {
        locations_.clear();
        next_location_ = 0;
    }
    std::map<int, std::string> block;  // by offset
    std::string body;
    std::size_t copied = 0;
    for (const LooseVariable& global : loose_variables(scan(text))) {
        body += text.substr(copied, global.begin - copied);
        copied = global.end;
        const std::size_t line_end = std::min(text.find('\n', copied), text.size());
        const std::string_view rest = text.substr(copied, line_end - copied);
        const std::size_t remark = rest.find_first_not_of(' ');
        const bool ends_line = remark == std::string_view::npos || rest.substr(remark).starts_with("//");
        const bool is_uniform = global.storage == "uniform";
        if (is_uniform && ends_line) copied = std::min(line_end + 1, text.size());  // its comment goes with it
        for (const std::string& name : global.names) {
            if (!is_uniform) {
                const bool is_target = stage == Stage::fragment && global.storage == "out";
                body += fmt::format("layout(location = {}) {}{} {} {};", is_target ? 0 : location_of(global.type, name),
                                    global.qualifiers, global.storage, global.type, name);
            } else if (name != "target_size" && name != "level" && name != "repeat_index") {
                const int offset = offset_of(global.type, name);
                block[offset] =
                    fmt::format("    layout(offset = {}) {} {};{}\n", offset, global.type, name, ends_line ? rest : "");
            }
        }
    }
    body += text.substr(copied);

    std::string head =
        "#version 450\n#define gl_VertexID gl_VertexIndex\n\n"
        "layout(push_constant, std430) uniform DoflabDraw {\n    vec2 target_size;\n    int level;\n"
        "    int repeat_index;\n};\n";
    head += fmt::format("layout(binding = {}, std140) uniform DoflabFrame {{\n", block_binding);
    for (const auto& [offset, line] : block) head += line;
    // So that the block is as large in every shader.
    return head + fmt::format("    layout(offset = {}) vec4 doflab_end;\n}};\n", block_bytes - slot_bytes) + body;
}

}  // namespace doflab::glsl
