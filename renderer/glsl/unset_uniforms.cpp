// A uniform that nothing sets reads 0, and such a sampler reads the first buffer. Both look like a working shader.
#include <algorithm>

#include "base/names.hpp"
#include "glsl/declarations.hpp"
#include "glsl/dialect.hpp"
#include "glsl/tutorials.hpp"

namespace doflab::glsl {
namespace {

std::string sampler_advice(const std::string& name, const std::vector<std::string>& buffers) {
    const std::string wanted = buffer_for(name);
    if (std::ranges::count(buffers, wanted) > 0) return fmt::format("write {} in its place", wanted);
    return fmt::format("write {} in its place, once the pass lists \"{}\" in `reads`{}", wanted, wanted.substr(3),
                       buffers.empty() ? "" : ". It reads " + join(buffers, " and "));
}

std::string value_advice(const std::string& name, const std::string& type, bool is_answer) {
    if (const std::string ours = stand_in_for(name, type); !ours.empty()) return "write " + ours + " in its place";
    return fmt::format("write const {} {} = ...; with its value, or use {}, whose name starts with u_", type, name,
                       is_answer ? "a parameter of the exercise" : "a parameter that you add to the manifest");
}

}  // namespace

void refuse_unset_uniforms(const std::vector<Token>& tokens, const Surroundings& surroundings) {
    std::vector<std::string> buffers;
    for (const Declaration& declared : declarations_in(tokens)) {
        if (!declared.has("uniform")) continue;
        const Token& type = tokens[declared.type];
        if (declared.kind == Declaration::Kind::block)
            reject(type,
                   "Nothing sets this block of uniforms. Delete it, and use parameters, whose names start with u_.");
        const bool is_sampler = type.text.find("sampler") != std::string::npos;
        for (const Declarator& declarator : declared.names) {
            const Token& name = tokens[declarator.name];
            if (name.begin < surroundings.own_from) {
                if (is_sampler) buffers.push_back(name.text);
                continue;
            }
            const bool is_bound = declared.binding && (!is_sampler || *declared.binding < std::ssize(buffers));
            if (is_bound || declarator.has_value || surroundings.set_uniforms.contains(name.text) ||
                std::ranges::count(tokens, name.text, &Token::text) == 1)
                continue;
            // The compiler names a second declaration of one of doflab's.
            if (std::ranges::find(tokens, name.text, &Token::text)->begin < surroundings.own_from &&
                (name.text.starts_with("in_") || name.text.starts_with("u_")))
                continue;
            reject(name, fmt::format("Nothing sets {}. Delete this declaration, and {}.", name.text,
                                     is_sampler ? sampler_advice(name.text, buffers)
                                                : value_advice(name.text, type.text, surroundings.is_answer)));
        }
    }
}

}  // namespace doflab::glsl
