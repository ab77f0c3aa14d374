#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace doflab {

/// A formula of a manifest, such as "min(10, lens.blur_px / 2)".
class Expression {
public:
    using Lookup = std::function<double(const std::string& name)>;

    /// Throws an Error at `place` ("file:line") if the text is no formula.
    Expression(std::string text, std::string place);

    const std::string& text() const { return text_; }
    const std::string& place() const { return place_; }
    const std::vector<std::string>& names() const;
    double evaluate(const Lookup& lookup) const;

private:
    struct Parsed;
    std::string text_;
    std::string place_;
    std::shared_ptr<Parsed> parsed_;
};

}  // namespace doflab
