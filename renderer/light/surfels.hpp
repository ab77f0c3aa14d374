#pragma once

#include <array>
#include <deque>
#include <glm/gtc/type_precision.hpp>

#include "base/parallel.hpp"
#include "light/lattice.hpp"
#include "rays/tracer.hpp"

namespace doflab {

/// A point that rays set out from, just off its surface.
struct Spot {
    glm::vec3 position{0};
    float weight = 0;
    glm::i8vec3 packed_normal{0};
    glm::i8vec3 packed_face{0};

    glm::vec3 normal() const { return glm::normalize(glm::vec3(packed_normal)); }
    glm::vec3 face() const { return glm::normalize(glm::vec3(packed_face)); }
    /// One of `count` that are spread evenly by the cosine. `shift`, from 0 to 1, gives another set.
    glm::vec3 direction(int index, int count, glm::vec2 shift) const;
};

/// The surfaces round one node that face one of its sides.
struct Surfel {
    std::array<Spot, 4> spots;
    glm::vec3 anchor{0};  // above the first spot; it sees the others
    glm::vec3 albedo{0};
    std::array<std::uint32_t, 4> links{no_surfel, no_surfel, no_surfel, no_surfel};  // the neighbours that it sees
    float openness = 0;  // its rays' mean length, as a share of Surfels::open_cells
    glm::i16vec3 node{0};
    std::uint8_t side = 0;
    std::uint8_t spot_count = 0;
    bool walled = false;  // something may stand between parts of it
    bool buried = false;  // it is inside or under something, so it says nothing of what can be seen

    const Spot& spot(int index) const { return spots.at(index % spot_count); }
    /// Far apart for neighbours, so that their errors cancel.
    glm::vec2 shift() const;
};

/// Surfels on all lit surfaces in a box.
class Surfels {
public:
    static constexpr float open_cells = 4;

    /// Only places them, which tells how many a size of cell gives.
    Surfels(const Tracer& rays, const Scene* stage, const Bounds& within, float cell_m, Progress& watched);
    /// Gives each its anchor and links. A surfel that a wall cuts keeps the more open part.
    void connect();

    /// The one that stands for the point that was hit, never from beyond a wall; or no_surfel.
    std::uint32_t find(glm::vec3 position, const Hit& hit) const;
    bool sees(glm::vec3 from, glm::vec3 to) const { return !tracer.is_blocked(from, to - from, 1); }

    /// Calls `work` with each one's index, while the progress moves on to `until`.
    template <typename Work>
    void for_each(const Work& work, float until = 0) const {
        const float from = progress.fraction();
        in_parallel(all.size(), work,
                    [&](float done) { progress.report(std::lerp(from, std::max(from, until), done)); });
    }

    /// Calls `visit` with the index of each at or next to its node that has its side.
    template <typename Visit>
    void for_neighbours(const Surfel& surfel, const Visit& visit) const {
        for (std::size_t around = 0; around < 27; ++around) {
            const glm::ivec3 node = glm::ivec3(surfel.node) + place_of(around, glm::ivec3(3)) - 1;
            if (const std::uint32_t index = lattice.surfel(node, surfel.side); index != no_surfel) visit(index);
        }
    }

    const Tracer& tracer;
    Progress& progress;
    Bounds box;
    Lattice lattice;
    float clearance_m;  // from a surface, for a ray to miss it
    std::deque<Surfel> all;

private:
    int side_of(const Part& part, glm::vec3 normal, int axis) const {
        return 2 * axis + (normal[axis] < 0 ? 1 : 0) + (part.scene == stage_ ? 6 : 0);
    }
    std::optional<Spot> lid_over(const Surfel& surfel) const;
    void anchor(Surfel& surfel) const;
    void link(Surfel& surfel) const;

    const Scene* stage_;
};

}  // namespace doflab
