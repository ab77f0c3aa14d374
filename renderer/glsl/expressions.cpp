#include <fmt/format.h>

#include <algorithm>

#include "base/names.hpp"
#include "glsl/translator.hpp"

namespace doflab::glsl {
namespace {

const Type truth{Base::boolean};

Type type_of_number(Token& number) {
    const std::string text = lower_case(number.text);
    if (text.ends_with('u')) return {Base::unsigned_integer};
    if (text.starts_with("0x") || text.find_first_of(".e") == std::string::npos) return {Base::signed_integer};
    if (text.ends_with("lf")) number.replace(text.substr(0, text.size() - 2));
    return {Base::floating};
}

Type type_of_arithmetic(const Type& left, const std::string& symbol, const Type& right) {
    if (left.is_scalar() || right.is_scalar()) return left.is_scalar() ? right : left;
    if (symbol != "*" || (left.columns == 1 && right.columns == 1)) return left;
    return left.columns == 1 ? Type{left.base, right.columns} : Type{left.base, left.rows, right.columns};
}

}  // namespace

void Translator::wrap(const Value& value, const std::string& function) {
    token(value.first).before.insert(0, function + "(");
    token(value.last).after += ")";
}

void Translator::convert(Value& value, Base base) {
    if (!value.type.is_number() || value.type.base >= base) return;
    if (base == Base::floating) reading.made_floats.push_back(value);
    value.type = value.type.with_base(base);
    // A plain number reads better as 2.0 than as float(2).
    Token& last = token(value.last);
    const bool negated = value.last == value.first + 1 && token(value.first).text == "-" && base == Base::floating;
    const bool plain = last.macros.empty() && last.before.empty() && last.after.empty() && last.text.size() < 10 &&
                       last.text.find_first_not_of("0123456789") == std::string::npos &&
                       (last.text == "0" || last.text >= "1");  // a 0 in front makes it octal
    if (plain && (value.first == value.last || negated)) {
        last.replace(last.text + (base == Base::floating ? ".0" : "u"));
    } else {
        wrap(value, value.type.text());
    }
}

void Translator::keep_within(const Value& index, const Type& whole) {
    if (!index.type.is_scalar() || index.type.base == Base::floating) return;  // the compiler's to refuse
    token(index.first).before.insert(0, "clamp(int((");
    token(index.last).after += fmt::format(
        ")), 0, int({}) - 1)", whole.length.value_or(std::to_string(whole.columns > 1 ? whole.columns : whole.rows)));
}

void Translator::balance(Value& left, Value& right) {
    convert(left, right.type.base);
    convert(right, left.type.base);
}

Type Translator::part_of(const Type& whole, std::size_t index) const {
    if (whole.length || !reading.structures.contains(whole.name)) return whole.element();
    const std::vector<Member>& members = reading.structures.at(whole.name);
    return index < members.size() ? members[index].type : Type();
}

Translator::Value Translator::expression() {
    Value value = assignment();
    while (take(",")) value = {assignment().type, value.first, at_ - 1};
    return value;
}

/// ES has no lists in braces, so those become constructors.
Translator::Value Translator::initialiser(const Type& wanted) {
    const Nested nested(*this);
    if (next().text != "{") {
        Value value = assignment();
        convert(value, wanted.base);
        return value;
    }
    Value list{wanted, at_++, 0, true};
    std::size_t count = 0;
    do {
        list.constant = initialiser(part_of(wanted, count++)).constant && list.constant;
        if (next().text == "," && token(at_ + 1).text == "}") token(at_++).replace("");
    } while (take(","));
    expect("}");
    list.last = at_ - 1;
    if (wanted.length) list.type.length = std::to_string(count);
    token(list.first).replace(list.type.text() + "(");
    token(list.last).replace(")");
    return list;
}

Translator::Value Translator::assignment() {
    const Nested nested(*this);
    Value left = binary(1);
    const std::string symbol = next().text;
    if (symbol == "?") return choice(left);
    if (!symbol.ends_with('=')) return left;
    const std::size_t place = at_++;
    Value right = assignment();
    reading.written.push_back(left);
    reading.operations.push_back({left, place, right});
    if (symbol != "<<=" && symbol != ">>=") convert(right, left.type.base);
    return {left.type, left.first, right.last};
}

Translator::Value Translator::choice(const Value& condition) {
    const std::size_t question = at_++;
    Value yes = expression();
    const std::size_t colon = at_;
    expect(":");
    Value no = assignment();
    balance(yes, no);
    Value chosen{yes.type, condition.first, no.last, condition.constant && yes.constant && no.constant};
    if (!chosen.type.length && !reading.structures.contains(chosen.type.name)) return chosen;

    // WebGL refuses ?: between structs or arrays. A function does the same, but works out both sides.
    if (choosers_.insert(chosen.type.text()).second) {
        token(outermost_)
            .before.insert(0,
                           fmt::format("{0} es_choose(bool first, {0} a, {0} b) {{ if (first) return a; return b; }} ",
                                       chosen.type.text()));
    }
    token(question).replace(",");
    token(colon).replace(",");
    wrap(chosen, "es_choose");
    chosen.constant = false;
    return chosen;
}

Translator::Value Translator::binary(int loosest) {
    Value left = unary();
    while (precedence(next().text) >= loosest) {
        const std::size_t place = at_++;
        const std::string symbol = token(place).text;
        const int level = precedence(symbol);
        Value right = binary(level + 1);
        reading.operations.push_back({left, place, right});
        const bool shifts = level == precedence("<<");
        const bool compares = level == precedence("==") || level == precedence("<");
        if (!shifts) balance(left, right);
        const Type type = shifts ? left.type : compares ? truth : type_of_arithmetic(left.type, symbol, right.type);
        left = {type, left.first, right.last, left.constant && right.constant};
    }
    return left;
}

Translator::Value Translator::unary() {
    const Nested nested(*this);
    const std::size_t first = at_;
    if (take("-") || take("+") || take("!") || take("~") || take("++") || take("--")) {
        Value value = unary();
        if (is_among(token(first).text, "++ --")) reading.written.push_back(value);
        value.first = first;
        return value;
    }
    bool is_variable = find(next().text) != nullptr || built_in_variable(next().text);
    for (Value value = primary();; value.last = at_ - 1) {
        is_variable = is_variable && token(value.last).text != ")";
        if (is_variable && !value.constant && value.type.fits_a_vector()) reading.variables.push_back(value);
        if (take("[")) {
            const Value index = expression();
            if (for_desktop_ && !index.constant) keep_within(index, value.type);
            value.constant = index.constant && value.constant;
            value.type = value.type.element();
            expect("]");
        } else if (take(".")) {
            value = member(value);
        } else if (take("++") || take("--")) {
            reading.written.push_back(value);
        } else {
            return value;
        }
    }
}

Translator::Value Translator::member(const Value& whole) {
    const Token name = token(at_++);
    Value part = whole;
    if (name.text == "length" && take("(")) {
        expect(")");
        if (!whole.type.length) {  // ES counts only arrays
            erase(whole.first, at_);
            token(whole.first).replace(std::to_string(whole.type.columns > 1 ? whole.type.columns : whole.type.rows));
        }
        return {{Base::signed_integer}, whole.first, 0, true};
    }
    if (const auto structure = reading.structures.find(whole.type.name); structure != reading.structures.end()) {
        const auto found = std::ranges::find(structure->second, name.text, &Member::name);
        if (found == structure->second.end()) reject(name, whole.type.name + " has no member " + name.text);
        part.type = found->type;
        return part;
    }
    reading.swizzled.push_back(whole);
    if (whole.type.base == Base::other || name.text.empty() || name.text.size() > 4)
        reject(name, fmt::format("{} has no part {}", whole.type.text(), name.text));
    part.type = {whole.type.base, static_cast<int>(name.text.size())};
    if (whole.type.is_scalar()) {  // ES swizzles only vectors
        erase(at_ - 2, at_);
        if (part.type.rows > 1) wrap(whole, part.type.text());
    }
    return part;
}

Translator::Value Translator::primary() {
    const std::size_t first = at_;
    Token& word = next();
    if (take("(")) {
        const Value inner = expression();
        expect(")");
        return {inner.type, first, at_ - 1, inner.constant};
    }
    if (word.kind == Token::Kind::number) return {type_of_number(word), first, at_++, true};
    if (word.kind != Token::Kind::name) reject(word, fmt::format("a value was expected before \"{}\"", word.text));
    if (word.text == "true" || word.text == "false") return {truth, first, at_++, true};
    if (type_named(word.text)) return construction();
    if (token(at_ + 1).text == "(") return call();
    if (const Symbol* symbol = find(word.text)) {
        if (symbol->name != word.text) word.replace(symbol->name);
        return {symbol->type, first, at_++, symbol->constant};
    }
    if (const std::optional<Type> type = built_in_variable(word.text)) return {*type, first, at_++};
    reject(word, word.text + " is unknown in GLSL ES 3.00");
}

std::vector<Translator::Value> Translator::arguments() {
    std::vector<Value> values;
    expect("(");
    if (token(at_ + 1).text == ")") take("void");
    if (take(")")) return values;
    do values.push_back(assignment());
    while (take(","));
    expect(")");
    return values;
}

Translator::Value Translator::construction() {
    const std::size_t first = at_;
    Type made = type();
    std::vector<Value> parts = arguments();
    // Those of numbers, vectors and matrices convert by themselves.
    for (std::size_t i = 0; (made.length || made.base == Base::other) && i < parts.size(); ++i)
        convert(parts[i], part_of(made, i).base);
    if (made.length) made.length = std::to_string(parts.size());
    return {made, first, at_ - 1, std::ranges::all_of(parts, &Value::constant)};
}

Translator::Value Translator::call() {
    const std::size_t first = at_++;
    const std::string name = token(first).text;
    std::vector<Value> given = arguments();

    // The overload that needs the fewest conversions wins, and among equals the shader's own.
    const Function* best = nullptr;
    std::size_t fewest = given.size() + 1;
    const std::vector<Function>& own = functions_[name];
    for (const std::vector<Function>* overloads : {&own, &built_in_functions(name)}) {
        for (const Function& function : *overloads) {
            if (function.parameters.size() != given.size()) continue;
            std::size_t steps = 0;
            for (std::size_t i = 0; i < given.size(); ++i) {
                const int step = given[i].type.steps_to(function.parameters[i]).value_or(-1);
                const bool writes = i < function.writes.size() && function.writes[i];
                steps += step < 0 || (step > 0 && writes) ? fewest : static_cast<std::size_t>(step);
            }
            if (steps < fewest) best = &function;
            fewest = std::min(fewest, steps);
        }
    }
    reading.calls.push_back({first, at_ - 1, given, best != nullptr ? best->signature : "", best != nullptr});
    if (best == nullptr) {
        std::vector<std::string> types;
        types.reserve(given.size());
        for (const Value& value : given) types.push_back(value.type.text());
        reject(token(first), fmt::format("GLSL ES 3.00 has no function {}({})", name, join(types, ", ")));
    }
    for (std::size_t i = 0; i < given.size(); ++i) {
        if (i < best->writes.size() ? best->writes[i] : name == "modf" && i == 1) reading.written.push_back(given[i]);
        convert(given[i], best->parameters[i].base);
    }
    if (best->name != name) token(first).replace(best->name);
    if (!best->definition.empty()) stand_ins_.insert(best->definition);
    return {best->result, first, at_ - 1, best->folds && std::ranges::all_of(given, &Value::constant)};
}

}  // namespace doflab::glsl
