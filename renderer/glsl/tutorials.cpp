#include "glsl/tutorials.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/names.hpp"
#include "glsl/declarations.hpp"

namespace doflab::glsl {
namespace {

bool has_part(const std::string& name, std::initializer_list<const char*> parts) {
    return std::ranges::any_of(parts,
                               [&](const char* part) { return lower_case(name).find(part) != std::string::npos; });
}

class Converter {
public:
    Converter(const std::string& text, const Given& given) : text_(text), given_(given), tokens_(scan(text)) {
        // With the directives out of the way, a declaration that follows one is found.
        bool in_directive = false;
        for (Token token : tokens_) {
            if (token.starts_line) in_directive = token.text == "#";
            if (!in_directive) code_.push_back(std::move(token));
        }
        declarations_ = declarations_in(code_);
    }

    Conversion result() {
        for (const Declaration& declared : declarations_) {
            if (declared.is_global && declared.kind == Declaration::Kind::variables) convert_declaration(declared);
        }
        convert_shadertoy();
        rename("gl_FragColor", given_.output);
        for (std::size_t at = 0; at + 3 < tokens_.size(); ++at) {
            if (tokens_[at].text != "gl_FragData" || tokens_[at + 2].text != "0") continue;
            edits_[tokens_[at].begin] = {tokens_[at + 3].end, given_.output};
            say(tokens_[at], "gl_FragData[0] becomes " + given_.output + ".");
        }
        if (made_.changes.empty()) return {};
        made_.is_foreign = made_.is_foreign || made_.changes.size() > 1;
        for (const char* word : {"sample", "filter", "input", "output", "half"})
            rename(word, std::string("my_") + word, ", since GLSL reserves the word");
        std::size_t written = 0;
        for (const auto& [begin, edit] : edits_) {
            if (begin < written) continue;
            made_.text += text_.substr(written, begin - written) + edit.text;
            written = edit.end;
        }
        made_.text += text_.substr(written);
        return made_;
    }

private:
    struct Edit {
        std::size_t end;
        std::string text;
    };

    bool is_declared(const std::string& name) const {
        const auto names_it = [&](const Declaration& declared) {
            return std::ranges::any_of(declared.names,
                                       [&](const Declarator& one) { return code_[one.name].text == name; });
        };
        return std::ranges::any_of(declarations_, [&](const Declaration& declared) {
            return names_it(declared) || std::ranges::any_of(declared.parts, names_it);
        });
    }

    void say(const Token& at, const std::string& change, bool is_foreign = true) {
        if (std::ranges::count(made_.changes, change) == 0) made_.changes.push_back(change);
        made_.line = made_.line == 0 ? at.line : std::min(made_.line, at.line);
        made_.is_foreign = made_.is_foreign || is_foreign;
    }

    /// Gives the first place of the name, if it has any.
    const Token* replace(const std::string& name, const std::string& with) {
        const Token* first = nullptr;
        for (const Token& token : tokens_) {
            if (token.text != name) continue;
            edits_.try_emplace(token.begin, Edit{token.end, with});
            if (first == nullptr) first = &token;
        }
        return first;
    }

    void rename(const std::string& name, const std::string& with, const char* why = "") {
        if (const Token* first = replace(name, with)) say(*first, fmt::format("{} becomes {}{}.", name, with, why));
    }

    /// "" for one that has to stay.
    std::string replacement(const Declaration& declared, const std::string& name) {
        const std::string& type = code_[declared.type].text;
        if (declared.has("out")) return std::exchange(has_output_, true) ? "" : given_.output;
        if (declared.has("in") || declared.has("varying"))
            return type != "vec2" || std::exchange(has_place_, true) ? "" : "uv";
        if (type != "sampler2D") return stand_in_for(name, type);
        const std::string buffer = std::ranges::count(given_.buffers, name) > 0 ? name : buffer_for(name);
        // A second picture cannot be the frame too.
        if (!buffers_taken_.insert(buffer).second) return "";
        return buffer == "in_color" ? channel(0) : buffer;
    }

    std::string channel(std::size_t number) const {
        if (number == 0 && std::ranges::count(given_.buffers, "in_color") > 0) return "in_color";
        return number < given_.buffers.size() ? given_.buffers[number] : "";
    }

    void convert_declaration(const Declaration& declared) {
        const bool is_uniform = declared.has("uniform");
        if (!is_uniform && !declared.has("in") && !declared.has("varying") && !declared.has("out")) return;
        if (declared.binding || declared.names.empty()) return;
        const std::string& type = code_[declared.type].text;
        std::string rest;  // of the declaration
        bool changes = false;
        for (const Declarator& declarator : declared.names) {
            const Token& name = code_[declarator.name];
            if (declarator.has_value || declarator.dimensions > 0) return;
            const bool is_given = given_.uniforms.contains(name.text);
            if (is_given && !name.text.starts_with("u_")) return;
            if (is_uniform && !is_given && std::ranges::count(tokens_, name.text, &Token::text) == 1) continue;
            const std::string with = is_given ? name.text : replacement(declared, name.text);
            const bool is_number = is_uniform && type.find("sampler") == std::string::npos;
            if (with == "uv" && name.text != "uv" && is_declared("uv"))
                rename("uv", "my_uv", ", since doflab declares uv");
            if (!with.empty()) {
                replace(name.text,
                        with.find(' ') == std::string::npos || with.ends_with(')') ? with : "(" + with + ")");
                say(name,
                    with == name.text ? fmt::format("The declaration of {} goes, since doflab has one.", with)
                                      : fmt::format("{} becomes {}, and its declaration goes.", name.text, with),
                    !is_uniform);
            } else if (is_number) {
                rest += fmt::format("const {0} {1} = {0}(1);  // choose its value\n", type, name.text);
                say(name, fmt::format("Nothing sets {}, so it becomes a constant, whose value you choose.", name.text),
                    false);
            } else {
                rest += fmt::format("{} {} {};\n",
                                    is_uniform            ? "uniform"
                                    : declared.has("out") ? "out"
                                                          : "in",
                                    type, name.text);
                say(name, fmt::format("doflab has nothing for {}. That is for you to change.", name.text), !is_uniform);
            }
            changes = true;
        }
        if (!changes) return;
        std::size_t first = declared.type;
        while (first > 0 && !is_among(code_[first - 1].text, "; }")) --first;
        std::size_t end = code_[declared.names.back().end].end;
        if (end < text_.size() && text_[end] == '\n') ++end;
        edits_[code_[first].begin] = {end, rest};
    }

    void convert_shadertoy() {
        std::map<std::string, std::string> names{{"iTime", "frame_time"},
                                                 {"iGlobalTime", "frame_time"},
                                                 {"iTimeDelta", "frame_seconds"},
                                                 {"iFrame", "frame_number"},
                                                 {"iMouse", "vec4(0.0)"}};
        for (std::size_t number = 0; number < 4; ++number) names[fmt::format("iChannel{}", number)] = channel(number);
        for (const auto& [name, with] : names) {
            const auto first = std::ranges::find(tokens_, name, &Token::text);
            if (first == tokens_.end() || is_declared(name)) continue;
            with.empty() ? say(*first, fmt::format("This pass reads nothing for {}. That is for you to change.", name))
                         : rename(name, with);
        }
        for (std::size_t at = 0; at + 3 < tokens_.size(); ++at) {
            const Token& name = tokens_[at];
            const bool is_of_channel = name.text == "iChannelResolution";
            if ((name.text != "iResolution" && !is_of_channel) || is_declared(name.text)) continue;
            const std::size_t last = is_of_channel ? closing(tokens_, at + 1) : at;
            const bool needs_no_z = last + 2 < tokens_.size() && tokens_[last + 1].text == "." &&
                                    tokens_[last + 2].text.find_first_not_of("xy") == std::string::npos;
            const std::string size = is_of_channel ? "frame_size" : "target_size";
            edits_[name.begin] = {tokens_[last].end, needs_no_z ? size : "vec3(" + size + ", 1.0)"};
            say(name, fmt::format("{} becomes {}.", name.text, size));
        }
        if (!is_declared("mainImage") || is_declared("main")) return;
        edits_[text_.size()] = {
            text_.size(),
            fmt::format(
                "\n\nvoid main() {{\n    vec4 color;\n    mainImage(color, gl_FragCoord.xy);\n    {} = {};\n}}\n",
                given_.output, given_.output_type == "vec4" ? "color" : given_.output_type + "(color)")};
        say(*std::ranges::find(tokens_, "mainImage", &Token::text),
            "A function main() is added, which calls mainImage.");
    }

    const std::string& text_;
    const Given& given_;
    const std::vector<Token> tokens_;
    std::vector<Token> code_;  // without the directives
    std::vector<Declaration> declarations_;
    std::map<std::size_t, Edit> edits_;  // by their offsets. One inside another is passed over
    std::set<std::string> buffers_taken_;
    bool has_output_ = false;
    bool has_place_ = false;
    Conversion made_;
};

}  // namespace

Conversion converted(const std::string& text, const Given& given) {
    return Converter(text, given).result();
}

std::string stand_in_for(const std::string& name, const std::string& type) {
    const bool is_size = type == "vec2" || type == "vec3" || type == "ivec2";
    if (type == "vec2" && has_part(name, {"texel", "pixel", "inv", "rcp"})) return "1.0 / frame_size";
    if (is_size && has_part(name, {"res", "size", "screen", "viewport"}))
        return type == "vec2" ? "frame_size" : type == "vec3" ? "vec3(frame_size, 1.0)" : "ivec2(frame_size)";
    if (type != "float") return "";
    return has_part(name, {"near"})   ? "camera_near"
           : has_part(name, {"far"})  ? "camera_far"
           : has_part(name, {"time"}) ? "frame_time"
                                      : "";
}

std::string buffer_for(const std::string& sampler) {
    return has_part(sampler, {"depth"}) ? "in_depth" : "in_color";
}

}  // namespace doflab::glsl
