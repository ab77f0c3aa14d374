#pragma once

#include <doctest/doctest.h>

namespace doflab::test {

/// Equal to within epsilon(), as a share of the larger value. doctest's own default adds 1 to that value, which makes
/// 10 % of 0.5 into 30 %. A scale() that is given after this is added in the same way, for values near 0.
inline doctest::Approx roughly(double value) {
    return doctest::Approx(value).scale(0);
}

}  // namespace doflab::test
