#pragma once

#include "techniques/expression.hpp"

namespace doflab {

/// A formula as a Formula of assets/export/technique.d.ts. It may call the functions of `formulas` in values.js.
std::string formula_js(const Expression& formula, bool has_level = false);

}  // namespace doflab
