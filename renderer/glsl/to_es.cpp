#include "glsl/to_es.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "base/error.hpp"
#include "glsl/translator.hpp"

namespace doflab::glsl {
namespace {

constexpr int most_nesting = 400;

/// In the order that ES demands.
constexpr std::array<std::string_view, 12> qualifier_words{
    "precise", "invariant", "flat", "smooth", "centroid", "const", "in", "out", "inout", "uniform", "highp", "layout"};

bool is_qualifier(std::string_view word) {
    return std::ranges::count(qualifier_words, word) > 0;
}

/// The word that ES has for one of desktop GLSL's. A desktop ignores precision, so all of it becomes the highest.
std::string es_word(const std::string& word) {
    static const std::map<std::string, std::string> words{
        {"lowp", "highp"},          {"mediump", "highp"},    {"double", "float"},  {"noperspective", "smooth"},
        {"dFdxFine", "dFdx"},       {"dFdxCoarse", "dFdx"},  {"dFdyFine", "dFdy"}, {"dFdyCoarse", "dFdy"},
        {"fwidthCoarse", "fwidth"}, {"fwidthFine", "fwidth"}};
    if (words.contains(word)) return words.at(word);
    if ((word.starts_with("dvec") || word.starts_with("dmat")) && built_in_type(word.substr(1))) return word.substr(1);

    // WebGL keeps these names for itself.
    std::string name = word.starts_with("webgl_") || word.starts_with("_webgl_") ? "es_" + word : word;
    for (std::size_t at = name.find("__"); at != std::string::npos; at = name.find("__")) name.insert(at + 1, "0");
    return name;
}

/// ES lets no global name of a shader's be that of a built-in function.
std::string own_name(const std::string& name) {
    return built_in_functions(name).empty() ? name : "own_" + name;
}

}  // namespace

Translator::Nested::Nested(Translator& translator) : depth_(&translator.depth_) {
    if (++*depth_ > most_nesting) reject(translator.next(), "the code is nested too deeply here");
}

Translator::Translator(Preprocessed shader, Stage stage, Targets targets, bool for_desktop)
    : source_(std::move(shader)), stage_(stage), targets_(targets), for_desktop_(for_desktop) {
    for (Token& word : source_.tokens) {
        if (word.kind == Token::Kind::name && es_word(word.text) != word.text) word.replace(es_word(word.text));
    }
}

void Translator::translate() {
    while (next().kind != Token::Kind::end) {
        outermost_ = at_;
        if (next().text == ";") {
            token(at_++).replace("");  // ES refuses one after a function
        } else {
            declaration();
        }
    }
    if (main_ && !start_up_.empty()) {
        token(main_->first).before.insert(0, "void es_start(); ");
        token(main_->second).after += " es_start();";
        next().after = fmt::format("\nvoid es_start() {{{} }}\n", start_up_);
    }
}

Translation Translator::result() {
    std::string head = "#version 300 es\nprecision highp float;\nprecision highp int;\n";
    std::set<std::string> samplers;
    for (const Token& word : source_.tokens) {
        if (word.text.find("sampler") <= 1 && built_in_type(word.text) && samplers.insert(word.text).second)
            head += fmt::format("precision highp {};\n", word.text);
    }
    if (for_desktop_) head.clear();
    if (!stand_ins_.empty()) head += "\n// These stand in for functions that only desktop GLSL has.\n";
    for (const std::string& definition : stand_ins_) head += definition + "\n";
    made_.text = head + source_.text(true);
    return made_;
}

bool Translator::take(std::string_view text) {
    if (next().text != text) return false;
    ++at_;
    return true;
}

void Translator::expect(std::string_view text) {
    if (!take(text)) reject(next(), fmt::format(R"("{}" was expected before "{}")", text, next().text));
}

void Translator::erase(std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
        token(i).before.clear();
        token(i).after.clear();
        token(i).replace("");
    }
}

std::string Translator::text_of(std::size_t first, std::size_t end) {
    std::string text;
    for (std::size_t i = first; i < end; ++i)
        text += (i > first ? " " : "") + token(i).before + token(i).text + token(i).after;
    return text;
}

const Translator::Symbol* Translator::find(const std::string& name) const {
    // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile the reverse view that it asks for.
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
        if (const auto found = scope->find(name); found != scope->end()) return &found->second;
    }
    return nullptr;
}

std::optional<Type> Translator::type_named(const std::string& name) const {
    const Symbol* symbol = find(name);
    return symbol != nullptr && symbol->is_type ? symbol->type : built_in_type(name);
}

Translator::Symbol& Translator::declare(Token& name, const Type& type) {
    if (name.kind != Token::Kind::name) reject(name, fmt::format("a name was expected before \"{}\"", name.text));
    Symbol& symbol = scopes_.back()[name.text] = {type, scopes_.size() == 1 ? own_name(name.text) : name.text};
    if (symbol.name != name.text) name.replace(symbol.name);
    return symbol;
}

bool Translator::at_declaration() {
    if (is_qualifier(next().text) || next().text == "struct" || next().text == "precision") return true;
    if (!type_named(next().text)) return false;
    std::size_t after = at_ + 1;
    for (int open = 0; (open > 0 || token(after).text == "[") && token(after).kind != Token::Kind::end; ++after)
        open += token(after).text == "[" ? 1 : token(after).text == "]" ? -1 : 0;
    return token(after).text != "(";
}

/// Erases all of layout(...), and gives its location.
std::optional<int> Translator::layout() {
    const std::size_t first = at_++;
    std::optional<int> location;
    expect("(");
    do {
        const std::string word = token(at_++).text;
        if (!take("=")) continue;
        const auto number = static_cast<int>(std::strtol(token(binary(1).first).text.c_str(), nullptr, 0));
        if (word == "location") location = number;
        if (word == "binding") binding_ = number;
    } while (take(","));
    expect(")");
    erase(first, at_);
    return location;
}

/// Gives the token of each that stays.
std::map<std::string, std::size_t> Translator::qualifiers() {
    const std::size_t first = at_;
    std::optional<int> location;
    std::vector<std::size_t> places;
    std::set<std::string, std::less<>> words;
    while (is_qualifier(next().text)) {
        if (next().text != "layout") {
            words.insert(next().text);
            places.push_back(at_++);
        } else if (const std::optional<int> given = layout()) {
            location = given;
        }
    }
    words.erase("precise");
    // Only what enters the first stage or leaves the last has a location in ES.
    if (location && stage_ == Stage::fragment && words.contains("out")) {
        *location -= targets_.first;
        if (*location < 0 || *location >= targets_.count) words.erase("out");
    }
    if (stage_ == Stage::fragment && scopes_.size() == 1 && words.contains("out"))
        made_.outputs |= 1U << location.value_or(0);
    if (location && words.contains(stage_ == Stage::fragment ? "out" : "in"))
        token(first).before = fmt::format("layout(location = {}) ", *location);
    if (for_desktop_ && binding_) token(first).before = fmt::format("layout(binding = {}) ", *binding_);

    std::map<std::string, std::size_t> kept;
    for (const std::string_view word : qualifier_words) {
        if (!words.contains(word)) continue;
        const std::size_t place = places[kept.size()];
        kept[std::string(word)] = place;
        if (token(place).text != word) token(place).replace(std::string(word));
    }
    for (std::size_t i = kept.size(); i < places.size(); ++i) token(places[i]).replace("");
    return kept;
}

Type Translator::with_length(Type type) {
    while (take("[")) {
        if (type.length) reject(next(), "GLSL ES 3.00 has no arrays of arrays: use one long array");
        const std::size_t first = at_;
        if (next().text != "]") expression();
        type.length = text_of(first, at_);
        expect("]");
    }
    return type;
}

Type Translator::type() {
    if (take("struct")) return with_length(structure());
    const std::optional<Type> named = type_named(next().text);
    if (!named)
        reject(next(), fmt::format("GLSL ES 3.00 has no {}, nor blocks, images or storage buffers", next().text));
    ++at_;
    return with_length(*named);
}

Type Translator::structure() {
    const Nested nested(*this);
    Type made{.name = next().text == "{" ? fmt::format("struct at {}", at_) : token(at_++).text};
    std::vector<Member> members;
    expect("{");
    while (!take("}")) {
        qualifiers();
        const Type common = type();
        do {
            const std::string name = token(at_++).text;
            members.push_back({name, with_length(common)});
        } while (take(","));
        expect(";");
    }
    reading.structures[made.name] = members;
    scopes_.back()[made.name] = {.type = made, .is_type = true};
    return made;
}

void Translator::declaration() {
    const std::size_t first = at_;
    binding_.reset();
    const bool sets_precision = take("precision");
    const std::map<std::string, std::size_t> qualified = qualifiers();
    if (!sets_precision && take(";")) return erase(first, at_);  // such as layout(early_fragment_tests) in;
    if (qualified.contains("invariant") && token(at_ + 1).text == ";") {
        at_ += 2;
        return;
    }
    const Type common = type();
    if (take(";")) return;
    token(at_ + 1).text == "(" ? function(common, first) : variables(common, qualified);
}

void Translator::variables(const Type& common, const std::map<std::string, std::size_t>& qualified) {
    const std::size_t type_end = at_ - 1;
    std::vector<Symbol*> declared;
    bool constant = qualified.contains("const");
    for (bool more = true; more;) {
        const std::size_t place = at_++;
        Token& name = token(place);
        Type own = with_length(common);
        const std::size_t equals = at_;
        const std::optional<Value> value = take("=") ? std::optional(initialiser(own)) : std::nullopt;
        if (value) {
            reading.written.push_back({own, place, place, value->constant && scopes_.size() == 1});
            reading.operations.push_back({reading.written.back(), equals, *value});
        }
        if (!value && own.length == "") reject(name, "GLSL ES 3.00 needs the size of this array");
        const bool lacks_length = value && own.length == "";
        if (lacks_length) own.length = value->type.length;
        declared.push_back(&declare(name, own));
        // WebGL refuses to draw with a shader that leaves an output unused, as an empty main does.
        if (stage_ == Stage::fragment && qualified.contains("out") && !own.length)
            clear_outputs_ += fmt::format(" {} = {}(0);", declared.back()->name, own.text());
        if (binding_) made_.units[declared.back()->name] = *binding_;
        more = take(",");
        if (!more) expect(";");
        if (!value) continue;

        // ES gives a uniform no first value. Nothing else would set it, so it may as well be a variable.
        if (qualified.contains("uniform")) token(qualified.at("uniform")).replace("");
        constant = constant && value->constant;
        if (value->constant || scopes_.size() > 1) continue;
        // A global can start as a constant only. Any other gets its value from a function that main calls first.
        if (lacks_length) token(common.length ? type_end : equals - 1).before = own.length.value_or("");
        token(equals - 1).after += ";";
        token(equals).replace(fmt::format("void es_start_{0}() {{ {1} =", at_, name.text));
        token(at_ - 1).replace(more ? "; } " + common.text() : "; }");
        start_up_ += fmt::format(" es_start_{}();", at_);
    }
    // On the desktop, const may also mean no more than that a variable is never changed.
    if (qualified.contains("const") && !constant) token(qualified.at("const")).replace("");
    for (Symbol* symbol : declared) symbol->constant = constant;
}

void Translator::function(const Type& result, std::size_t first) {
    Reading::Definition definition{.signature = next().text, .name = at_};
    Token& name = token(at_++);
    Function made{.name = own_name(name.text), .result = result};
    scopes_.emplace_back();
    expect("(");
    if (token(at_ + 1).text == ")") take("void");
    while (!take(")")) {
        const std::map<std::string, std::size_t> qualified = qualifiers();
        Type parameter = type();
        if (next().kind == Token::Kind::name) {
            const std::size_t place = at_++;
            parameter = with_length(parameter);
            declare(token(place), parameter);
            if (!qualified.contains("out")) definition.given.push_back({parameter, place, place});
        }
        made.parameters.push_back(parameter);
        made.writes.push_back(qualified.contains("out") || qualified.contains("inout"));
        definition.signature += " " + parameter.text();
        if (next().text != ")") expect(",");
    }
    definition.close = at_ - 1;
    made.signature = definition.signature;
    functions_[name.text].push_back(made);
    if (made.name != name.text) name.replace(made.name);
    if (!take(";")) {
        if (name.text == "main") {
            main_ = {first, at_};
            next().after += clear_outputs_;
        }
        result_ = result;
        statement();
    }
    definition.last = at_ - 1;
    reading.definitions.push_back(std::move(definition));
    scopes_.pop_back();
}

void Translator::loop() {
    Reading::Statement made{.kind = Reading::Statement::Kind::loop, .first = at_};
    scopes_.emplace_back();
    if (take("for")) {
        expect("(");
        statement();
        if (next().text != ";") expression();
        expect(";");
        if (next().text != ")") expression();
        expect(")");
    } else if (take("while")) {
        expect("(");
        expression();
        expect(")");
    }
    const bool tests_last = at_ == made.first && take("do");
    made.body_first = at_;
    statement();
    made.body_last = at_ - 1;
    if (tests_last) {
        expect("while");
        expression();
        expect(";");
    }
    scopes_.pop_back();
    made.last = at_ - 1;
    reading.statements.push_back(made);
}

void Translator::simple_statement() {
    Reading::Statement made{.first = at_};
    if (at_declaration()) {
        made.kind = Reading::Statement::Kind::declaration;
        declaration();
    } else {
        const bool returns = take("return");
        if (!take("break") && !take("continue") && !take("discard") && next().text != ";") {
            Value value = expression();
            if (returns) {
                made.kind = Reading::Statement::Kind::returning;
                made.value = {result_, value.first, value.last};
                convert(value, result_.base);
            }
        }
        expect(";");
    }
    made.last = at_ - 1;
    reading.statements.push_back(made);
}

void Translator::statement() {
    const Nested nested(*this);
    const std::size_t first = at_;
    if (take("{")) {
        scopes_.emplace_back();
        while (!take("}")) statement();
        scopes_.pop_back();
    } else if (is_among(next().text, "for while do")) {
        loop();
    } else if (take("if") || take("switch")) {
        expect("(");
        const Value condition = expression();
        expect(")");
        statement();
        if (take("else")) statement();
        reading.statements.push_back({Reading::Statement::Kind::branch, first, at_ - 1, condition});
    } else if (take("case") || take("default")) {
        if (next().text != ":") binary(1);
        expect(":");
        if (next().text == "}") token(at_ - 1).after += " break;";  // ES wants a statement after the last label
    } else {
        simple_statement();
    }
}

std::string to_es(std::string_view text, Stage stage, Targets targets) {
    Translator translator(Preprocessed(text), stage, targets);
    translator.translate();
    return translator.result().text;
}

std::string to_common_ground(std::string_view text) {
    Translator translator(Preprocessed(text), Stage::fragment, {}, true);
    translator.translate();
    return translator.result().text;
}

Translation to_es_for_compiler(std::string_view text, Stage stage) {
    Translator translator(Preprocessed(text), stage, {});
    try {
        translator.translate();
    } catch (const Error&) {
        // The rest stays as it was written.
    }
    return translator.result();
}

}  // namespace doflab::glsl
