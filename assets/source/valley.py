"""An autumn valley at sunrise: a meadow with a cabin, over a lake at y = 0 that winds away along -z."""
import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

import noise
import plants
import shapes
import valley_cabin
from mesh import Array, Mesh, array, length, merge, mix, smoothstep
from model import Material, Model, Part, Placement, Settings, View, vec3
from textures import rgb

VIEW = View((0, 16, 0), (0, 14, -42), 50, 1.2)
SETTINGS: Settings = {
    "scene": {"light_scale": 1},
    "sun": {"azimuth": -72, "elevation": 21, "color": (1, 0.76, 0.5), "intensity": 5},
    "sky": {"zenith": (0.16, 0.33, 0.68), "horizon": (0.85, 0.74, 0.64), "ground": (0.14, 0.15, 0.08), "clouds": 0.45},
    "display": {"tonemap": "neutral", "exposure": 0},
    "depth_fog": {"start": 0, "end": 12, "density": 0.8, "color": (0.82, 0.8, 0.8)},
}
CABIN = (7.5, 8.6, -42.0)
HAZE = (0.3, 0.38, 0.52)


def _flat(x: ArrayLike, z: ArrayLike) -> Array:
    return np.stack([array(x), 0 * array(x), array(z)], axis=-1)


def height(x: Array, z: Array) -> Array:
    p = _flat(x, z)
    from_river = np.abs(x + 8 - 30 * np.sin((z + 120) / 52) * smoothstep(-110, -220, z))
    bank = from_river - (34 - 26 * smoothstep(-150, -300, z)) + 9 * noise.fractal(p / 37, 3)
    sides = 62 * np.tanh(np.maximum(bank, -8) / 135) * (0.55 + 0.8 * noise.ridged(p / 110))
    peaks = sum(top * np.exp(-np.hypot(x - px, z - pz) / spread) for px, pz, top, spread in (
        (-95, -700, 128, 105), (70, -780, 118, 95), (235, -670, 105, 110), (-290, -620, 80, 100)))
    far = sides * (1 - 0.6 * smoothstep(-400, -600, z)) + peaks * smoothstep(-380, -600, z) * (
        0.45 + 0.75 * noise.ridged(p / 75 + 5, 5))
    meadow = 8.4 + 0.5 * noise.fractal(p / 11, 3) + 0.09 * (x - 5) * smoothstep(-15, -35, z)
    meadow += 6.3 * np.exp(-(x / 22)**2 - (z / 11)**2) - 0.4 * np.exp(-(x**2 + z**2) / 60)
    land = far + (np.maximum(meadow, far) - far) * smoothstep(-76, -43, z + 0.3 * np.clip(x, -25, 25))
    return array(land + (CABIN[1] - 0.15 - land) * smoothstep(8, 4, np.hypot(x - CABIN[0], z - CABIN[2])))


def on_ground(x: ArrayLike, z: ArrayLike) -> Array:
    return np.stack([array(x), height(array(x), array(z)), array(z)], axis=-1)


def woodland(points: Array) -> Array:
    """How thickly trees grow, from 0 to 1."""
    y = points[..., 1]
    clearing = smoothstep(46, 62, length((points - (0, 0, -30)) * (1, 0, 1)))
    return array(smoothstep(0.3, 1.2, y) * smoothstep(52, 30, y) * clearing
                 * smoothstep(-0.45, 0.05, noise.fractal(points / 42 + 3, 2)))


def terrain(trees: Array) -> Mesh:
    """Finest around the cabin. `trees` are the feet that darken the ground."""
    x, z = np.meshgrid(19 * np.sinh(np.linspace(-3.8, 3.8, 150)), -35 - 34 * np.sinh(np.linspace(-1.7, 3.9, 170)))
    land = shapes.surface(on_ground(x, z))
    p, up = land.positions, land.normals[:, 1]
    color = mix(rgb(0x587a2c), rgb(0xb0a440), smoothstep(-0.7, 0.8, noise.fractal(p / 9, 4)))
    color = mix(color, rgb(0x2c4426), woodland(p) * 0.85)
    rock = mix(rgb(0x585460), rgb(0x948878), smoothstep(-0.7, 0.7, noise.fractal(p / 14)))
    color = mix(color, rock, np.maximum(smoothstep(0.78, 0.66, up), smoothstep(30, 48, p[:, 1])))
    color = mix(color, rgb(0xf4f4f8), smoothstep(60, 68, p[:, 1] + 14 * noise.fractal(p / 22) + 45 * (up - 0.8)))
    color = mix(color, rgb(0xa89870), smoothstep(0.8, 0.1, p[:, 1]))
    trail = np.abs(p[:, 0] - 5 + 0.5 * (p[:, 2] + 39) + 1.2 * np.sin((p[:, 2] + 39) / 2.5))
    color = mix(color, rgb(0xb89868), smoothstep(1, 0.3, trail) * smoothstep(-41, -39, p[:, 2]) * (p[:, 2] < -10))
    for foot in np.vstack([trees, CABIN]):
        color *= 1 - 0.55 * np.exp(-((p - foot)**2).sum(axis=1) / 7)[:, None]
    return land.painted(color).keeping(p[land.faces, 1].max(axis=1) > -0.5)


def hazy(name: str, mesh: Mesh) -> list[Part]:
    """Split into shells of distance, each veiled by more of the air's own light."""
    distance = length(mesh.centers() - VIEW.target)
    edges = [0, 70, 120, 180, 250, 330, 420, 520, 2000]
    parts = []
    for near, far in zip(edges, edges[1:]):
        veil = 1 - float(np.exp(-near / 800))
        shell = (distance >= near) & (distance < far)
        material = Material(f"land beyond {near} m", (1 - veil,) * 3, emission=vec3(array(HAZE) * veil))
        if shell.any():
            parts.append(Part(f"{name} beyond {near} m", mesh.keeping(shell), material))
    return parts


def forest(rng: Generator) -> Mesh:
    """Simple trees, thickest where the composed view looks."""
    z = np.concatenate([-rng.uniform(60, 430, 3300), rng.uniform(-130, 50, 420)])
    x = np.concatenate([rng.uniform(-0.5, 0.5, 3300) * z[:3300], rng.uniform(-130, 130, 420)])
    feet = on_ground(x, z)
    trees = []
    for foot in feet[rng.random(len(feet)) < woodland(feet)]:
        golden = noise.value(foot / 25) + rng.normal(0, 0.3) > 0.45
        tiers, boughs = (6, 6) if foot[2] > -130 else (4, 4) if foot[2] > -230 else (3, 3)
        tree = plants.conifer(rng, tiers, boughs, *((0x8a5414, 0xe8b030) if golden else (0x16301e, 0x487438)))
        trees.append(tree.scaled(rng.uniform(5, 9.5)).painted(rng.uniform(0.75, 1)).at(*foot))
    return merge(trees)


def grove(rng: Generator, material: Material) -> list[Part]:
    """The detailed trees round the meadow, given as x, z and height."""
    kinds = (("spruce", plants.conifer(rng, 15, 11, 0x122a1a, 0x4c7c38),
              ((14, -47, 11), (17.5, -44, 13.5), (11.5, -53, 9), (20, -53, 11), (-16.5, -40, 12.5), (-14, -45, 8),
               (-20, -49, 11), (25, -36, 12), (-25, -33, 12), (24, -22, 9), (-12, -41, 3.5), (16, -37, 3))),
             ("birch", plants.broadleaf(rng, 11, 100, 0.04, 0xa86414, 0xf8cc3c),
              ((2.2, -49, 6), (13.2, -39.5, 6.5), (-21, -42, 7), (-22, -20, 7))))
    return [Part(name, mesh, material, tuple(Placement(vec3(on_ground([x], [z])[0]), rng.uniform(0, 360), size)
                                             for x, z, size in places)) for name, mesh, places in kinds]


def _lupin(rng: Generator, color: int) -> Mesh:
    t = np.linspace(0, 1, 44)
    outward = np.column_stack([np.cos(t * 103), 0 * t, np.sin(t * 103)])
    florets = plants.leaves(rng, outward * 0.026 * (1.1 - t[:, None]) + np.outer(t * 0.24 - 0.24, (0, 1, 0)), outward,
                            0.034, mix(rgb(color), rgb(0xf4e4f4), t**2 * 0.6))
    return merge([florets, shapes.rod((0, -1.2, 0), (0, -0.05, 0), 0.004, 3).painted(rgb(0x6a8c34))])


def meadow(rng: Generator) -> Mesh:
    """Flowers by the camera, and tussocks and boulders by the cabin."""
    things = []
    for _ in range(46):
        side = rng.choice((-1, 1))
        across = rng.uniform(0.3, 1.03)
        tip = VIEW.point(640 + side * across * 640, 760 - across**2 * rng.uniform(60, 260 if side < 0 else 140),
                         rng.uniform(2.2, 4))
        color = int(rng.choice((0x7850d0, 0xd858a0, 0x9868e0)))
        things.append(_lupin(rng, color).turned(roll=rng.normal(0, 5)).at(*tip))
    for foot in on_ground(rng.uniform(-2.4, 2.4, 70), -rng.uniform(2, 5, 70)):
        things.append(plants.tuft(rng, rng.uniform(0.7, 1), 6, 0x3c6420, 0xc8c050).at(*foot))
    for foot in on_ground(rng.uniform(-18, 18, 60), -rng.uniform(24, 50, 60)):
        if length(foot - CABIN) > 4.5:
            things.append(plants.shrub(rng, rng.uniform(0.25, 0.6), 36, 0.25, 0x3c5420, int(rng.choice(
                (0x90a038, 0xd08828, 0x6c9034)))).at(*foot) if rng.random() < 0.6 else
                plants.lump(rng.uniform(0.2, 0.7), foot[0], 0.35, 6).faceted().scaled((1.2, 0.7, 1))
                .painted(rgb(0x8c8884)).at(*foot))
    return merge(things)


def build() -> Model:
    rng = np.random.default_rng(12)
    foliage = Material("foliage", double_sided=True)
    trees = grove(rng, foliage)
    timber, glass = (mesh.turned(-32).at(*CABIN) for mesh in valley_cabin.cabin())
    posts = shapes.bezier([(2.5, -43), (-3, -44), (-7, -38), (-13, -33)], 9)
    land = terrain(array([placement.position for part in trees for placement in part.placements]))
    woods = forest(rng)
    lake = shapes.floor(260, 520).at(0, 0, -300)
    parts = [Part("meadow", meadow(rng), foliage), *trees,
             Part("cabin", merge([timber, valley_cabin.fence(on_ground(*posts.T))]), Material("timber", roughness=0.8)),
             Part("windows", glass, Material("lamplight", (0, 0, 0), emission=(2.4, 1.2, 0.3))),
             *hazy("land", merge([woods, land])),
             Part("lake", lake, Material("water", rgb(0x1c4c58), 0.12))]
    return Model(parts, VIEW, SETTINGS)
