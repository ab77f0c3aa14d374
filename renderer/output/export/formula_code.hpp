#pragma once

#include "techniques/expression.hpp"

// Each is an expression of `v`, which has the names' numbers, of `repeat` and of `level`.
namespace doflab {

/// It may call the functions of `formulas` in assets/export/values.js.
std::string formula_js(const Expression& formula, bool has_level);
/// It may call those of assets/export/godot/functions.gd.
std::string formula_gdscript(const Expression& formula, bool has_level);

}  // namespace doflab
