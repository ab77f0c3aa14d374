#include "glsl/declarations.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/limits.hpp"

namespace doflab::glsl {
namespace {

int bracket_step(const Token& token) {
    return is_among(token.text, "( [ {") ? 1 : is_among(token.text, ") ] }") ? -1 : 0;
}

class DeclarationReader {
public:
    DeclarationReader(const std::vector<Token>& tokens, std::size_t at) : tokens_(tokens), at_(at) {}

    std::size_t place() const { return std::min(at_, tokens_.size() - 1); }

    /// A statement that starts with a type and a name. It stops at the semicolon, or at a function's body.
    std::optional<Declaration> statement() {
        std::optional<Declaration> made = typed();
        if (!made || made->kind == Declaration::Kind::block) return made;
        if (!at_name()) return made->defines_struct ? made : std::nullopt;
        if (text(1) == "(") return function(std::move(*made));
        do made->names.push_back(declarator(*made));
        while (take(",") && at_name());
        return made;
    }

private:
    const std::string& text(std::size_t ahead = 0) const {
        return tokens_[std::min(at_ + ahead, tokens_.size() - 1)].text;
    }
    bool at_name() const { return tokens_[place()].kind == Token::Kind::name; }
    bool take(std::string_view word) {
        const bool is_there = text() == word;
        at_ += is_there ? 1 : 0;
        return is_there;
    }

    void qualifiers(Declaration& made) {
        for (; is_qualifier_word(text()) || (text() == "layout" && text(1) == "("); ++at_) {
            made.qualifiers.insert(text());
            if (text() != "layout") continue;
            for (const std::size_t end = closing(tokens_, at_ + 1); at_ < end; ++at_) {
                if (text() == "binding") made.binding = std::strtol(text(2).c_str(), nullptr, 0);
            }
        }
    }

    std::string brackets() {
        std::string written;
        while (text() == "[") {
            for (const std::size_t end = closing(tokens_, at_); at_ <= end; ++at_) written += text();
        }
        return written;
    }

    /// The qualifiers and the type.
    std::optional<Declaration> typed() {
        Declaration made;
        qualifiers(made);
        if (!at_name() || is_among(text(), "return else do case precision")) return std::nullopt;
        made.defines_struct = text() == "struct";
        if (made.defines_struct && text(1) != "{") ++at_;
        made.type = place();
        ++at_;
        if (text() == "{" && !made.defines_struct) {
            if (made.qualifiers.empty()) return std::nullopt;
            made.kind = Declaration::Kind::block;
            at_ = closing(tokens_, at_) + 1;
            return made;
        }
        if (made.defines_struct && text() == "{") members(made);
        made.type_brackets = brackets();
        return made;
    }

    void members(Declaration& made) {
        const std::size_t end = closing(tokens_, at_++);
        if (++nesting_ > limits::nesting) reject(tokens_[place()], "the code is nested too deeply here");
        while (at_ < end) {
            if (std::optional<Declaration> member = statement()) made.parts.push_back(std::move(*member));
            ++at_;
        }
        --nesting_;
        at_ = end + 1;
    }

    Declarator declarator(const Declaration& of) {
        Declarator made{.name = at_++};
        const std::string all_brackets = of.type_brackets + brackets();
        int open = 0;
        for (const char letter : all_brackets) {
            made.dimensions += letter == '[' && open == 0 ? 1 : 0;
            open += letter == '[' ? 1 : letter == ']' ? -1 : 0;
        }
        made.is_unsized = all_brackets.find("[]") != std::string::npos;
        made.has_value = take("=");
        while (made.has_value && !text().empty() && !is_among(text(), ", ; ) ] }"))
            at_ = (bracket_step(tokens_[at_]) > 0 ? closing(tokens_, at_) : at_) + 1;
        made.end = place();
        return made;
    }

    Declaration function(Declaration made) {
        made.kind = Declaration::Kind::function;
        made.names.push_back({.name = at_++});
        const std::size_t end = closing(tokens_, at_++);
        for (; at_ < end; ++at_) {
            std::optional<Declaration> parameter = typed();
            if (!parameter || !at_name()) continue;
            parameter->names.push_back(declarator(*parameter));
            made.parts.push_back(std::move(*parameter));
        }
        at_ = end + 1;
        if (text() == "{") made.body = at_;
        return made;
    }

    const std::vector<Token>& tokens_;
    std::size_t at_;
    int nesting_ = 0;
};

}  // namespace

bool is_qualifier_word(std::string_view word) {
    return is_among(word,
                    "attribute buffer centroid coherent const flat highp in inout invariant lowp mediump noperspective "
                    "out patch precise readonly restrict sample shared smooth subroutine uniform varying volatile "
                    "writeonly");
}

std::size_t closing(const std::vector<Token>& tokens, std::size_t open) {
    std::size_t at = open;
    for (int depth = 0; at + 1 < tokens.size() && (depth += bracket_step(tokens[at])) > 0;) ++at;
    return at;
}

std::vector<Declaration> declarations_in(const std::vector<Token>& tokens) {
    std::vector<Declaration> found;
    int depth = 0;
    for (std::size_t at = 0; at + 1 < tokens.size();) {
        const bool starts_loop = at > 1 && tokens[at - 1].text == "(" && tokens[at - 2].text == "for";
        DeclarationReader reader(tokens, at);
        std::optional<Declaration> declared;
        if (at == 0 || starts_loop || is_among(tokens[at - 1].text, "; { } :")) declared = reader.statement();
        if (declared) {
            declared->is_global = depth == 0;
            declared->starts_loop = starts_loop;
            found.push_back(std::move(*declared));
            at = reader.place();
        } else {
            depth += tokens[at].text == "{" ? 1 : tokens[at].text == "}" ? -1 : 0;
            ++at;
        }
    }
    return found;
}

}  // namespace doflab::glsl
