#include "techniques/manifest/pass.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/names.hpp"
#include "techniques/case_mask.hpp"
#include "techniques/formats.hpp"
#include "techniques/manifest/values.hpp"

namespace doflab::manifest {
namespace {

using Kind = TomlNode::Kind;

BufferDeclaration read_write(const TomlNode& table) {
    if (table.kind == Kind::value) return {.name = identifier(table, table.as_text())};
    table.allow_only({"name", "format", "show", "alpha", "range", "mips", "viewed_only", "cleared"});
    const std::vector<std::string> shows{"none",     "color",  "signed",     "depth", "mask",
                                         "position", "vector", "plus_minus", "normal"};
    const std::vector<std::string> formats = format_names();
    return {.name = identifier(table, table.at("name").as_text()),
            .format = formats[index_among(table, "format", "rgba16f", formats)],
            .show = static_cast<Show>(index_among(table, "show", "color", shows)),
            .alpha = static_cast<Show>(index_among(table, "alpha", "none", shows)),
            .range = optional_expression(table, "range"),
            .mips = table.flag("mips"),
            .viewed_only = table.flag("viewed_only"),
            .cleared = table.flag("cleared")};
}

/// "depth", "shade = ssao/occlusion", "source = blur | color", "level = down[repeat_index + 1] | color" or "history =
/// last filtered | coc".
Read read_read(const TomlNode& node) {
    const std::vector<std::string> sides = split(node.as_text(), '=');
    Read read{.name = identifier(node, sides[0]), .buffers = split(sides.back(), '|')};
    if (read.buffers[0].starts_with("last ")) {
        read.last_frame = true;
        read.buffers[0] = trimmed(read.buffers[0].substr(5));
    }
    if (const std::size_t open = read.buffers[0].find('['); open != std::string::npos) {
        const std::string picked = read.buffers[0];
        if (!picked.ends_with(']')) node.reject("pick a repeat as in \"level = down[repeat_index + 1] | color\"");
        read.repeat.emplace(picked.substr(open + 1, picked.size() - open - 2), node.place);
        read.buffers[0] = trimmed(picked.substr(0, open));
    }
    return read;
}

std::pair<Expression, Expression> read_size(const TomlNode& table) {
    if (const TomlNode* size = table.find("size"); size != nullptr && size->kind == Kind::array) {
        if (size->children.size() != 2) size->reject("size must be \"full\", \"half\" or [width, height]");
        return {expression(size->children[0]), expression(size->children[1])};
    }
    if (table.find("size") == nullptr && table.find("levels") != nullptr)
        return {{"ceil(frame.width / 2^level)", table.place}, {"ceil(frame.height / 2^level)", table.place}};
    const std::string divide = index_among(table, "size", "full", {"full", "half"}) == 1 ? " / 2" : "";
    return {{"frame.width" + divide, table.place}, {"frame.height" + divide, table.place}};
}

}  // namespace

Pass read_pass(const TomlNode& table) {
    table.allow_only({"name", "explain", "formula", "shader", "defines", "reads", "writes", "size", "when", "repeat",
                      "vertex_shader", "sprites", "taps", "threads", "levels", "cases"});
    auto [width, height] = read_size(table);
    Pass pass{.place = table.place,
              .name = table.at("name").as_text(),
              .explain = table.text("explain"),
              .formula = table.text("formula"),
              .shader = table.at("shader").as_text(),
              .width = std::move(width),
              .height = std::move(height),
              .when = optional_expression(table, "when"),
              .repeat = optional_expression(table, "repeat"),
              .vertex_shader = table.text("vertex_shader"),
              .sprites = optional_expression(table, "sprites"),
              .taps = optional_expression(table, "taps")};
    for (const std::string& define : table.texts("defines")) pass.defines += "#define " + define + "\n";
    for (const TomlNode& read : table.list("reads", Kind::array)) pass.reads.push_back(read_read(read));
    for (const TomlNode& write : table.list("writes", Kind::array)) pass.writes.push_back(read_write(write));
    if (pass.writes.empty() || pass.writes[0].viewed_only)
        table.reject("a pass must write a buffer, and the first cannot be viewed_only");
    if (pass.writes.size() > max_writes || pass.reads.size() > 16)
        table.reject("a pass can read 16 buffers and write 8 at most");
    if (pass.vertex_shader.empty() == pass.sprites.has_value()) table.reject("sprites and vertex_shader go together");
    if (const TomlNode* threads = table.find("threads")) {
        if (!pass.is_compute() || threads->kind != Kind::array || threads->children.size() != 2)
            threads->reject("threads must be [across, up], in a pass with a compute shader");
        pass.threads = {expression(threads->children[0]), expression(threads->children[1])};
    }
    if (const TomlNode* levels = table.find("levels")) {
        if (pass.repeat || levels->kind != Kind::array || levels->children.size() != 2)
            levels->reject("levels must be [first, last], in place of repeat");
        pass.levels = {expression(levels->children[0]), expression(levels->children[1])};
    }
    if (const TomlNode* cases = table.find("cases")) {
        pass.cases = static_cast<int>(std::clamp(cases->as_number(), 0.0, max_cases + 1.0));
        if (pass.cases < 1 || pass.cases > max_cases || pass.is_compute() || pass.sprites)
            cases->reject(
                fmt::format("cases must be from 1 to {}, in a pass with no sprites and no compute shader", max_cases));
    }
    for (const BufferDeclaration& write : pass.writes) {
        if (write.cleared && !pass.is_compute())
            table.at("writes").reject("only a compute shader's buffers can be cleared");
        if (write.is_integer() && (write.mips || pass.sprites || write.name == "result"))
            table.at("writes").reject("a buffer of integers cannot have mips, take sprites or be the result");
    }
    return pass;
}

}  // namespace doflab::manifest
