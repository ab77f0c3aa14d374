#pragma once

#include "scoring/faults.hpp"
#include "techniques/effect.hpp"

namespace doflab {

/// Takes the rule's measure within its region. Both pictures are linear and finite.
Finding judge_by_measure(const FaultRule& rule, const Image& picture, const Image& right);

}  // namespace doflab
