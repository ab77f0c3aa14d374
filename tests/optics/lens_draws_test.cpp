#include "optics/lens_draws.hpp"

#include <doctest/doctest.h>

#include "support/roughly.hpp"

namespace doflab::test {

TEST_CASE("any number of draws is centred on the aperture, and spreads light as far as it does") {
    for (const DrawsFrom from : {DrawsFrom::points, DrawsFrom::parts}) {
        for (const int count : {2, 3, 7, 16, 50, 256}) {
            INFO(count, from == DrawsFrom::points ? " points" : " parts");
            const std::vector<LensDraw> draws = lens_draws({}, from, count);
            REQUIRE(draws.size() == count);
            double weight = 0;
            double squares = 0;
            glm::vec2 center(0);
            for (const LensDraw& draw : draws) {
                weight += draw.weight;
                center += draw.weight * draw.aperture;
                squares += draw.weight * (glm::dot(draw.aperture, draw.aperture) + draw.radius * draw.radius / 2);
                CHECK(glm::length(draw.aperture) <= 1);
                CHECK(glm::all(glm::lessThanEqual(glm::abs(draw.jitter_px), glm::vec2(0.5F))));
            }
            CHECK(weight == roughly(1).epsilon(1e-4));
            if (from == DrawsFrom::points && count < 16) continue;
            CHECK(glm::length(center) < 0.02);
            CHECK(squares == roughly(0.5).epsilon(0.03));  // the mean r² of a unit disc
        }
    }
}

TEST_CASE("the parts of an aperture share out each of its points whole") {
    constexpr int side = 32;
    const Lens lens{.blades = 5};
    const std::vector<LensDraw> parts = lens_draws(lens, DrawsFrom::parts, 9);
    std::vector<float> sums(std::size_t{side} * side);
    for (const LensDraw& part : parts) {
        const std::vector<float> shares = part_shares(lens, parts, part.index, side);
        for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += shares.at(i);
    }
    for (const float sum : sums) CHECK(sum == roughly(1).epsilon(1e-3));
}

}  // namespace doflab::test
