#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "glsl/reading.hpp"
#include "glsl/to_es.hpp"
#include "glsl/tokens.hpp"
#include "glsl/types.hpp"

namespace doflab::glsl {

/// Reads a shader once, works out the type of every expression, and edits each token that ES would not take.
/// It trusts that the shader is right, and looks for no fault that a compiler would find.
class Translator {
public:
    /// `for_desktop` is for to_common_ground().
    Translator(Preprocessed shader, Stage stage, Targets targets, bool for_desktop = false);
    /// Throws an Error where it cannot go on.
    void translate();
    Translation result();

    Reading reading;  // so far

private:
    using Value = Phrase;
    struct Symbol {
        Type type;
        std::string name;  // what a use is to say
        bool constant = false;
        bool is_type = false;
    };
    /// Counts one level of nesting for as long as it lives.
    class Nested {
    public:
        explicit Nested(Translator& translator);
        ~Nested() { --*depth_; }
        Nested(const Nested&) = delete;
        Nested& operator=(const Nested&) = delete;

    private:
        int* depth_;
    };

    // to_es.cpp: declarations and statements.
    Token& token(std::size_t index) { return source_.tokens[std::min(index, source_.tokens.size() - 1)]; }
    Token& next() { return token(at_); }
    bool take(std::string_view text);
    void expect(std::string_view text);
    void erase(std::size_t first, std::size_t end);
    std::string text_of(std::size_t first, std::size_t end);
    const Symbol* find(const std::string& name) const;
    std::optional<Type> type_named(const std::string& name) const;
    Symbol& declare(Token& name, const Type& type);
    bool at_declaration();
    void declaration();
    std::map<std::string, std::size_t> qualifiers();
    std::optional<int> layout();
    Type type();
    Type structure();
    Type with_length(Type type);
    void variables(const Type& common, const std::map<std::string, std::size_t>& qualified);
    void function(const Type& result, std::size_t first);
    void statement();
    void loop();
    void simple_statement();

    // expressions.cpp
    Value expression();
    Value initialiser(const Type& wanted);
    Value assignment();
    Value choice(const Value& condition);
    Value binary(int loosest);
    Value unary();
    Value primary();
    Value member(const Value& whole);
    Value construction();
    Value call();
    std::vector<Value> arguments();
    Type part_of(const Type& whole, std::size_t index) const;
    void convert(Value& value, Base base);
    void keep_within(const Value& index, const Type& whole);
    void balance(Value& left, Value& right);
    void wrap(const Value& value, const std::string& function);

    Preprocessed source_;
    Stage stage_;
    Targets targets_;
    bool for_desktop_;
    Translation made_;
    std::optional<int> binding_;  // of the present declaration
    std::size_t at_ = 0;
    std::size_t outermost_ = 0;  // where the present function or global declaration starts
    int depth_ = 0;
    std::vector<std::map<std::string, Symbol>> scopes_{1};
    std::map<std::string, std::vector<Function>> functions_;
    Type result_;                                              // of the present function
    std::set<std::string> stand_ins_;                          // the definitions of those that are called
    std::set<std::string> choosers_;                           // the types that have an es_choose
    std::string start_up_;                                     // calls that give global variables their first values
    std::string clear_outputs_;                                // statements that set each output to 0
    std::optional<std::pair<std::size_t, std::size_t>> main_;  // its first token, and its {
};

}  // namespace doflab::glsl
