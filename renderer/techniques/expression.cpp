#include "techniques/expression.hpp"

#include <muParser.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace doflab {

struct Expression::Parsed {
    mu::Parser parser;
    std::vector<std::string> names;
    std::vector<double> values;
};

Expression::Expression(std::string text, std::string place)
    : text_(std::move(text)), place_(std::move(place)), parsed_(std::make_shared<Parsed>()) {
    mu::Parser& parser = parsed_->parser;
    try {
        parser.DefineNameChars("0123456789_.abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        parser.DefineFun(
            "floor", +[](double x) { return std::floor(x); });
        parser.DefineFun(
            "ceil", +[](double x) { return std::ceil(x); });
        parser.DefineFun(
            "round", +[](double x) { return std::round(x); });
        parser.DefineFun(
            "sat", +[](double x) { return std::clamp(x, 0.0, 1.0); });
        parser.DefineFun(
            "clamp", +[](double x, double low, double high) { return std::min(std::max(x, low), high); });
        parser.DefineFun(
            "mix", +[](double from, double to, double share) { return from + (to - from) * share; });
        parser.SetExpr(text_);
        for (const auto& [name, address] : parser.GetUsedVar()) parsed_->names.push_back(name);
        parsed_->values.resize(parsed_->names.size());
        for (std::size_t i = 0; i < parsed_->names.size(); ++i)
            parser.DefineVar(parsed_->names[i], &parsed_->values[i]);
        parser.Eval();
    } catch (const mu::ParserError& error) {
        fail("{}: the formula \"{}\" cannot be read: {}", place_, text_, error.GetMsg());
    }
}

const std::vector<std::string>& Expression::names() const {
    return parsed_->names;
}

double Expression::evaluate(const Lookup& lookup) const {
    std::ranges::transform(parsed_->names, parsed_->values.begin(), lookup);
    return parsed_->parser.Eval();
}

}  // namespace doflab
