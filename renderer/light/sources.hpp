#pragma once

#include "light/surfels.hpp"

namespace doflab {

/// All that gives light of its own. What is small and bright is aimed at, since rays would seldom find it.
class Sources {
public:
    Sources(const Lighting& lighting, const Surfels& surfels);

    struct Shadowed {
        glm::vec3 unshadowed{0};
        glm::vec3 arriving{0};
    };
    // These take one sample. `shift`, from 0 to 1, picks it.
    glm::vec3 sun(const Spot& spot) const;
    Shadowed drawn_lamps(const Spot& spot, float shift) const;
    /// Glowing surfaces, the other lamps, and the brightest of the sky.
    glm::vec3 aimed(const Spot& spot, float shift) const;

    /// The radiance that a ray from a spot finds, less what aimed() has counted.
    glm::vec3 sky(glm::vec3 direction) const;
    glm::vec3 glow(const Spot& spot, glm::vec3 direction, const Hit& hit) const;

    glm::vec3 whole_sky(glm::vec3 direction) const;
    /// A guess at the light on a surface that has no surfels.
    glm::vec3 in_the_open(glm::vec3 position, glm::vec3 face) const;

private:
    struct Offer {
        glm::vec3 light{0};
        glm::vec3 direction{0};
        float distance = INFINITY;
    };
    struct Emitter {
        glm::vec3 position;
        glm::vec3 face;
        glm::vec3 radiance;
    };

    /// The bulb or lantern round a lamp. Files put lamps inside those, for renderers without shadows, so it casts none.
    struct Fixture {
        float radius = 0;
        std::vector<glm::vec3> walls;  // from the lamp to the nearest point of each that is close by

        /// Whether the way from the lamp to that offset goes through one of those.
        bool is_walled_off(glm::vec3 offset) const;
    };

    void find_emitters();
    void part_sky();
    Fixture fixture_of(const Light& lamp) const;
    bool is_wall(glm::vec3 point, glm::vec3 normal, float half_width) const;
    Offer lamp_offer(const Spot& spot, std::size_t lamp) const;
    float aiming_density(glm::vec3 radiance, float distance, float cosine) const;
    template <typename MakeOffer>
    Shadowed choose(const Spot& spot, std::size_t count, std::size_t most, float shift, const MakeOffer& offer) const;

    const Lighting& lighting_;
    const Surfels& surfels_;
    std::vector<Fixture> fixtures_;
    std::vector<Emitter> emitters_;  // each of equal power
    float emitted_ = 0;              // luminance × area, in all
    Image dim_sky_;
    std::vector<Offer> bright_sky_;
    glm::vec3 mean_sky_{0};
};

}  // namespace doflab
