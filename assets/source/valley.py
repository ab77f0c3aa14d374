"""An autumn valley at sunrise: a meadow with a cabin, over a lake at y = 0 that winds away along -z."""
import numpy as np
from numpy.random import Generator

import noise
import plants
import shapes
import valley_cabin
import valley_land
from mesh import Array, Mesh, array, length, merge, mix, rotation
from model import Material, Model, Part, Placement, Settings, View, vec3
from textures import rgb
from valley_land import CABIN, on_ground, woodland

VIEW = View((0, 16, 0), (0, 15.71, -6), 50, 1.0)
SUN_AZIMUTH, SUN_ELEVATION, SUN_COLOR, SUN_INTENSITY = -66, 22, (1, 0.78, 0.54), 4.8
SETTINGS: Settings = {
    "scene": {"light_scale": 1},
    "sun": {"azimuth": SUN_AZIMUTH, "elevation": SUN_ELEVATION, "color": SUN_COLOR, "intensity": SUN_INTENSITY},
    "sky": {"zenith": (0.06, 0.24, 0.66), "horizon": (0.56, 0.68, 0.8), "ground": (0.14, 0.15, 0.08), "clouds": 0.4},
    "display": {"tonemap": "neutral", "exposure": 0},
    "depth_fog": {"start": 0, "end": 9.5, "density": 0.62, "color": (0.78, 0.82, 0.9)},
}


def forest(rng: Generator) -> Mesh:
    """Simple trees, within the composed view."""
    z = -rng.uniform(60, 440, 2600)
    feet = on_ground(rng.uniform(-0.5, 0.5, len(z)) * z, z)
    trees = []
    for foot in feet[rng.random(len(feet)) < woodland(feet)]:
        golden = noise.value(foot / 25) + rng.normal(0, 0.3) > 0.45
        tiers, boughs = (6, 6) if foot[2] > -130 else (4, 4) if foot[2] > -230 else (3, 3)
        tree = plants.conifer(rng, tiers, boughs, *((0x7c5c14, 0xdcb430) if golden else (0x16301e, 0x487438)))
        trees.append(tree.scaled(rng.uniform(5, 9.5)).painted(rng.uniform(0.75, 1)).at(*foot))
    return merge(trees)


def _scattered(rng: Generator, feet: Array, smallest: float, largest: float) -> tuple[Placement, ...]:
    return tuple(Placement(vec3(foot), rng.uniform(0, 360), rng.uniform(smallest, largest)) for foot in feet)


def surroundings(rng: Generator, foliage: Material) -> list[Part]:
    """Trees and grass that only an orbit shows."""
    feet = on_ground(rng.uniform(-125, 125, 900), rng.uniform(-140, 55, 900))
    feet = feet[(rng.random(len(feet)) < woodland(feet)) & (np.abs(feet[:, 0]) > -0.5 * feet[:, 2])]
    grass = on_ground(rng.normal(0, 5, 260), rng.normal(-3, 3.2, 260))
    grass = grass[np.abs(grass[:, 0]) > -0.5 * grass[:, 2]]
    return [Part("outlying trees", plants.conifer(rng, 5, 5, 0x16301e, 0x487438), valley_land.veiled("outlying", 30),
                 _scattered(rng, feet, 6, 11)),
            Part("tussocks", plants.tuft(rng, 1, 7, 0x345c20, 0xb8b850), foliage, _scattered(rng, grass, 0.3, 0.7))]


def grove(rng: Generator, material: Material) -> list[Part]:
    """The detailed trees round the meadow, given as x, z and height."""
    kinds = (("spruce", plants.conifer(rng, 15, 11, 0x122a1a, 0x4c7c38),
              ((14, -47, 11), (17.5, -44, 13.5), (11.5, -53, 9), (20, -53, 11), (-16.5, -40, 12.5), (-14, -45, 8),
               (-20, -49, 11), (25, -36, 12), (-25, -33, 12), (24, -22, 9), (-12, -41, 3.5), (16, -37, 3))),
             ("birch", plants.broadleaf(rng, 13, 90, 0.045, 0xa86414, 0xf8cc3c),
              ((2.2, -49, 6), (13.2, -39.5, 6.5), (-21, -42, 7), (-22, -20, 7))))
    return [Part(name, mesh, material, tuple(Placement(vec3(on_ground([x], [z])[0]), rng.uniform(0, 360), size)
                                             for x, z, size in places)) for name, mesh, places in kinds]


def _lupin(rng: Generator, color: int) -> Mesh:
    t = np.linspace(0, 1, 44)
    outward = np.column_stack([np.cos(t * 103), 0 * t, np.sin(t * 103)])
    florets = plants.leaves(rng, outward * 0.026 * (1.1 - t[:, None]) + np.outer(t * 0.24 - 0.24, (0, 1, 0)), outward,
                            0.034, mix(rgb(color), rgb(0xf4e4f4), t**2 * 0.6))
    return merge([florets, shapes.rod((0, -1.2, 0), (0, -0.05, 0), 0.004, 3).painted(rgb(0x6a8c34))])


def verge(rng: Generator) -> Mesh:
    """Lupins and long grass, from just before the camera to the signpost."""
    things = []
    for i in range(64):
        side = -1 if i % 5 < 3 else 1
        across = rng.uniform(0.25, 1.03)
        depth = rng.uniform(1.9, 2.8) if i < 22 else rng.uniform(4, 7)
        tip = VIEW.point(640 + side * across * 640, 690 - across**2 * rng.uniform(50, 260 if side < 0 else 170), depth)
        color = int(rng.choice((0x6840c8, 0xd04898, 0x8858d8)))
        things.append(_lupin(rng, color).turned(roll=rng.normal(0, 5)).at(*tip))
    for foot in on_ground(rng.uniform(-3.6, 3.6, 170), -rng.uniform(3.5, 7, 170)):
        things.append(plants.tuft(rng, rng.uniform(0.35, 0.6) + 0.07 * abs(foot[0]), 6, 0x345c20, 0xb8b850).at(*foot))
    return merge(things)


def meadow(rng: Generator) -> Mesh:
    """Bushes, boulders and drifts of flowers round the cabin."""
    things = []
    feet = on_ground(rng.uniform(-18, 18, 46), -rng.uniform(24, 50, 46))
    for foot in feet[(length(feet - CABIN) > 4.5) & (valley_land.trail(feet) == 0)]:
        if rng.random() < 0.65:
            light = int(rng.choice((0x90a038, 0xd08828, 0x6c9034)))
            things.append(plants.shrub(rng, rng.uniform(0.3, 0.7), 50, 0.25, 0x4c6428, light).at(*foot))
        else:
            boulder = plants.lump(rng.uniform(0.2, 0.7), foot[0], 0.35, 6).faceted().scaled((1.2, 0.7, 1))
            things.append(boulder.painted(rgb(0x7c7874)).at(*foot))
    spots = on_ground(rng.uniform(-16, 18, 2600), -rng.uniform(22, 46, 2600))
    spots = spots[(noise.value(spots / 2.5) > 0.2) & (valley_land.trail(spots) == 0)]
    petals = mix(rgb(0xf8f0e0), rgb(0xf8c828), noise.value(spots / 5 + 9) > 0)
    return merge([*things, plants.leaves(rng, spots + (0, 0.12, 0), 0 * spots + (0, 1, 1), 0.1, petals)])


def build() -> Model:
    rng = np.random.default_rng(12)
    foliage = Material("foliage", double_sided=True)
    trees = grove(rng, foliage)
    timber, glass = (mesh.turned(-32).at(*CABIN) for mesh in valley_cabin.cabin())
    fence = valley_cabin.fence(on_ground(*shapes.bezier([(2.5, -43), (-3, -44), (-7, -38), (-13, -33)], 9).T))
    feet = array([placement.position for part in trees for placement in part.placements])
    land = merge([forest(rng), valley_land.terrain(feet)])
    mountains, painted_mountains = valley_land.mountains()
    to_sun = rotation(SUN_AZIMUTH, -SUN_ELEVATION) @ (0, 0, 1)
    lake = valley_land.lake(merge([land, painted_mountains]), VIEW.position, to_sun, array(SUN_COLOR) * SUN_INTENSITY)
    parts = [Part("verge", verge(rng), foliage), valley_cabin.signpost(VIEW.point(470, 372, VIEW.focus)),
             Part("meadow", meadow(rng), foliage), *trees,
             Part("cabin", merge([timber, fence]), Material("timber", roughness=0.8)),
             Part("windows", glass, Material("lamplight", (0, 0, 0), emission=(1.8, 0.8, 0.15))),
             *valley_land.hazy(land, (0, 0, -30)), mountains,
             lake, *surroundings(rng, foliage)]
    return Model(parts, VIEW, SETTINGS)
