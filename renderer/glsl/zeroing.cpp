// Browsers start every variable at 0, and desktop drivers at anything. This spells the browsers' way out.
#include <algorithm>
#include <map>

#include "glsl/declarations.hpp"
#include "glsl/dialect.hpp"
#include "glsl/words.hpp"

namespace doflab::glsl {
namespace {

constexpr std::size_t longest_clearing = 200'000;  // letters, in all: structs of structs grow quickly

/// A clearing is GLSL that sets @ to 0.
std::string applied_to(const std::string& clearing, const std::string& variable) {
    std::string made;
    for (const char letter : clearing) made += letter == '@' ? variable : std::string(1, letter);
    return made;
}

class Zeroing {
public:
    explicit Zeroing(std::vector<Token>& tokens) : tokens_(tokens) {}

    void take(const Declaration& declared) {
        if (declared.defines_struct) define_struct(declared);
        if (declared.kind == Declaration::Kind::function) function(declared);
        if (declared.kind != Declaration::Kind::variables) return;
        const bool is_plain = std::ranges::all_of(declared.qualifiers, [](const std::string& qualifier) {
            return is_among(qualifier, "highp mediump lowp precise");
        });
        for (const Declarator& name : declared.names) {
            if (name.has_value || !is_among(tokens_[name.end].text, ", ;")) continue;
            if (declared.is_global && declared.has("out")) outputs_ += cleared(declared, name);
            if (is_plain) variable(declared, name);
        }
    }

private:
    /// "" for what holds no numbers, such as a sampler.
    std::string clearing_of(const Declaration& declared, const Declarator& name) {
        const std::string& type = tokens_[declared.type].text;
        const bool is_number = is_type_name(type) && type != "void" && !type.ends_with("2D");
        std::string clearing = is_number ? fmt::format(" @ = {}(0);", type) : structs_[type];
        if (name.is_unsized || clearing.empty()) return "";
        for (int dimension = 0; dimension < name.dimensions; ++dimension) {
            const std::string index = fmt::format("doflab_{}", ++names_made_);
            clearing = fmt::format(" for (int {0} = 0; {0} < @.length(); ++{0}) {{{1} }}", index,
                                   applied_to(clearing, fmt::format("@[{}]", index)));
            count_letters(clearing, name);
        }
        return count_letters(clearing, name);
    }

    const std::string& count_letters(const std::string& made, const Declarator& name) {
        if ((letters_ += made.size()) > longest_clearing)
            reject(tokens_[name.name], "this variable has too many parts");
        return made;
    }

    std::string cleared(const Declaration& declared, const Declarator& name) {
        return applied_to(clearing_of(declared, name), tokens_[name.name].text);
    }

    void define_struct(const Declaration& declared) {
        std::string clearing;
        for (const Declaration& member : declared.parts) {
            for (const Declarator& name : member.names)
                clearing += applied_to(clearing_of(member, name), "@." + tokens_[name.name].text);
        }
        structs_[tokens_[declared.type].text] = clearing;
    }

    void variable(const Declaration& declared, const Declarator& name) {
        Token& type = tokens_[declared.type];
        if (name.dimensions == 0 && is_type_name(type.text)) {
            if (!cleared(declared, name).empty()) tokens_[name.name].after += fmt::format(" = {}(0)", type.text);
            return;
        }
        std::string statements = cleared(declared, name);
        if (statements.empty()) return;
        if (declared.starts_loop) reject(tokens_[name.name], "Give this a first value, or declare it before the loop.");
        // Outside a function, the only thing that runs is a variable's first value.
        if (declared.is_global)
            statements =
                fmt::format(" bool doflab_clear_{0}() {{{1} return true; }} bool doflab_{0} = doflab_clear_{0}();",
                            ++names_made_, statements);
        Token& end = tokens_[name.end];
        if (end.text == ",") {
            // The declaration is cut in two here, so its type needs a name.
            if (type.text == "struct" && type.after.empty()) type.after = fmt::format(" doflab_{}", ++names_made_);
            statements += " " + (type.text == "struct" ? type.after : type.text) + declared.type_brackets;
            end.replace(";");
        }
        end.after += statements;
    }

    void function(const Declaration& declared) {
        if (!declared.body) return;
        Token& open = tokens_[*declared.body];
        if (tokens_[declared.names[0].name].text == "main") open.after += outputs_;
        for (const Declaration& parameter : declared.parts) {
            if (parameter.has("out") && !parameter.has("in")) open.after += cleared(parameter, parameter.names[0]);
        }
        // With no return at all, the compiler has something to tell its author.
        bool returns = false;
        const std::size_t end = closing(tokens_, *declared.body);
        for (std::size_t at = *declared.body + 1, depth = 0; at < end; ++at) {
            depth += tokens_[at].text == "{" ? 1 : tokens_[at].text == "}" ? -1 : 0;
            if (tokens_[at].text != "return") continue;
            if (depth == 0 && is_among(tokens_[at - 1].text, "; { }")) return;
            returns = true;
        }
        const Declarator result{.name = declared.type, .dimensions = declared.type_brackets.empty() ? 0 : 1};
        if (const std::string clearing = clearing_of(declared, result); returns && !clearing.empty())
            tokens_[end].before += fmt::format("{}{} doflab_zero;{} return doflab_zero; ", tokens_[declared.type].text,
                                               declared.type_brackets, applied_to(clearing, "doflab_zero"));
    }

    std::vector<Token>& tokens_;
    std::map<std::string, std::string> structs_;  // their clearings
    std::string outputs_;                         // statements
    int names_made_ = 0;
    std::size_t letters_ = 0;
};

}  // namespace

void start_at_zero(std::vector<Token>& tokens) {
    Zeroing zeroing(tokens);
    for (const Declaration& declared : declarations_in(tokens)) zeroing.take(declared);
}

}  // namespace doflab::glsl
