#pragma once

#include <algorithm>

#include "gl/api.hpp"
#include "gl/render_pass.hpp"

namespace doflab::gl {

/// Calls `send` with the first and the count of each run of items that is short enough for one job of the GPU.
template <typename Send>
void in_bands(int items, double taps_per_item, const Send& send) {
    const int most =
        static_cast<int>(std::clamp<double>(taps_per_job / std::max(1.0, taps_per_item), 1, std::max(items, 1)));
    for (int first = 0; first < items; first += most) {
        send(first, std::min(most, items - first));
        if (most < items) glFlush();  // or the driver would hand the bands to the GPU as one job
    }
}

}  // namespace doflab::gl
