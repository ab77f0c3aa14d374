#include "optics/lens.hpp"

#include <limits>

namespace doflab {

double Lens::far_limit_m() const {
    const double share = focus_m / hyperfocal_m();
    return share < 1 ? focus_m / (1 - share) : std::numeric_limits<double>::infinity();
}

double radical_inverse(unsigned index, unsigned base) {
    double value = 0;
    for (double digit = 1.0 / base; index > 0; index /= base, digit /= base) value += digit * (index % base);
    return value;
}

}  // namespace doflab
