"""The stages for a lone model: a studio, and by day and by night a terrace with flowers, a hedge and strings of lights.

Their unit is the height of the frame at the model, which stands at the origin. The camera is about three units away
towards +z, from 8 to 26 degrees up. renderer/viewfinder/stage_place.hpp has the same figures.
"""
import numpy as np
from numpy.random import Generator

import plants
import shapes
import textures
from mesh import Array, Mesh, Vec3, array, length, merge, mix, smoothstep
from model import Material, Model, Part, Placement, Settings
from textures import Canvas, rgb

RADIUS = 5.0
TILE = 0.3
FOLIAGE = Material("foliage", roughness=0.8, double_sided=True)
PAINT = Material("paint", roughness=0.8)
WARM, AMBER, ROSE, MINT, BLUE = 0xffd9a0, 0xffa040, 0xff7060, 0x90f0b0, 0x80b0ff

DAY: Settings = {
    "sun": {"azimuth": -48, "elevation": 40, "color": (1, 0.93, 0.8), "intensity": 3.2},
    "sky": {"zenith": (0.3, 0.42, 0.66), "horizon": (0.72, 0.74, 0.76), "ground": (0.34, 0.29, 0.23), "clouds": 0.35},
}
NIGHT: Settings = {  # the sun stands in for a lamp near the camera
    "sun": {"azimuth": 42, "elevation": 33, "color": (1, 0.84, 0.64), "intensity": 4.6},
    "sky": {"zenith": (0.14, 0.16, 0.24), "horizon": (0.2, 0.22, 0.32), "ground": (0.36, 0.26, 0.17), "clouds": 0},
}
STUDIO: Settings = {  # white light, so that the model's colours are its own
    "sun": {"azimuth": -40, "elevation": 48, "color": (1, 1, 1), "intensity": 1.9},
    "sky": {"zenith": (0.75, 0.75, 0.75), "horizon": (0.6, 0.6, 0.6), "ground": (0.35, 0.35, 0.35), "clouds": 0},
}


def _polar(radius: float, degrees: float, height: float = 0) -> Array:
    """At 0 degrees, straight behind the model."""
    return array([radius * np.sin(np.radians(degrees)), height, -radius * np.cos(np.radians(degrees))])


def _tiles() -> Material:
    side, cream, slate, clay = 512, 0xcdc3ae, 0x6f8790, 0xb47c5c
    canvas = Canvas(side, side, cream)
    for x, y in ((0, 0), (side, 0), (0, side), (side, side)):
        canvas.polygon([(x - 150, y), (x, y - 150), (x + 150, y), (x, y + 150)], slate)
        canvas.rosette(x, y, 84, 4, cream)
    canvas.rosette(side / 2, side / 2, 150, 8, clay)
    canvas.disc(side / 2, side / 2, 30, cream)
    canvas.disc(side / 2, side / 2, 16, slate)
    canvas.line([(0, 0), (side, 0), (side, side), (0, side), (0, 0)], 7, 0x6e665a)
    return Material("tiles", roughness=0.75, color_map=textures.color_map("tiles", canvas.colors(), lossless=True))


def _floor() -> Mesh:
    radii = [40, 12, *np.linspace(RADIUS + 1, 0, 31)]
    disc = shapes.lathe([(radius, 0) for radius in radii], 48)
    shade = 0.78 - 0.55 * smoothstep(RADIUS - 1.6, RADIUS - 0.3, length(disc.positions))
    return disc.shaded(shade).projected((0.7 / TILE, 0, 0.7 / TILE), (-0.7 / TILE, 0, 0.7 / TILE))


def _flowers(rng: Generator, height: float, colors: tuple[int, ...]) -> Mesh:
    """A clump of stems, each with leaves and a blossom."""
    parts = [plants.tuft(rng, 0.55 * height, 14, 0x2f5020, 0x7fa840)]
    for _ in range(11):
        tip = array([rng.normal(0, 0.13 * height), rng.uniform(0.5, 1) * height, rng.normal(0, 0.13 * height)])
        stem = shapes.bezier([0 * tip, tip * (0.2, 0.6, 0.2), tip], 4)
        parts += [shapes.tube(stem, 0.0022, 3).painted(rgb(0x4a7a2a)),
                  plants.blossom(0.034, int(rng.choice(colors)), 9).turned(rng.uniform(-80, 80), rng.uniform(20, 75))
                  .at(*tip),
                  plants.blade((0.08, 0.06, 0), 0.024).turned(rng.uniform(0, 360)).at(*stem[2]).painted(rgb(0x5a8c30))]
    return merge(parts)


def _pot(radius: float, color: int) -> Mesh:
    profile = array([(0.62, 0), (0.9, 1.05), (1, 1.05), (1, 1.3), (0.86, 1.3), (0.84, 1.15), (0, 1.15)]) * radius
    return shapes.lathe(profile, 14).painted(rgb(color))


def _planting(rng: Generator) -> list[tuple[str, Mesh, Material]]:
    blooms = ((0xfaf6ea, 0xf8c030), (0xf07890, 0xfaf6ea), (0xe8483c, 0xf8a050), (0x9080e8, 0xfaf6ea))
    # Two pots stand at the frame's edges, between the camera and the model. The rest recede behind it.
    places = [(-0.52, 1.2, 0.5), (0.62, 1.0, 0.36), (-1.15, -0.95, 0.42), (1.3, -1.45, 0.5), (-0.95, -2.5, 0.5),
              (1.9, 0.4, 0.45), (-2.0, 0.6, 0.5), (2.6, -2.0, 0.5), (-2.7, -1.6, 0.45), (2.1, 2.6, 0.5),
              (-2.3, 2.7, 0.45)]
    flowers = merge(_flowers(rng, height, blooms[i % 4]).at(x, 0.09, z) for i, (x, z, height) in enumerate(places))
    pots = merge(_pot(0.085, (0xb4603c, 0x3a6aa8, 0xe0d8c8)[i % 3]).at(x, 0, z) for i, (x, z, _) in enumerate(places))
    return [("flowers", flowers, FOLIAGE), ("pots", pots, PAINT)]


def _strings(rng: Generator) -> tuple[Mesh, Array]:
    """Posts and wires, and where their bulbs are. Two strings lie on the floor, for a camera that looks down."""
    wires, bulbs = [], []
    for degrees in range(-165, 195, 30):
        wires.append(shapes.cylinder(0.022, 1.5, 6).at(*_polar(RADIUS - 1, degrees)))
        for height, sag in ((0.55, 0.26), (1.0, 0.3), (1.45, 0.24)):
            ends = (_polar(RADIUS - 1, degrees, height), _polar(RADIUS - 1, degrees + 30, height + 0.04))
            wires.append(shapes.tube(shapes.sagging(*ends, sag, np.linspace(0, 1, 9)), 0.003, 3))
            bulbs.append(shapes.sagging(*ends, sag, (np.arange(6) + rng.uniform(0.25, 0.75, 6)) / 6) - (0, 0.02, 0))
    for radius, waves, count in ((1.65, 7, 44), (2.8, 9, 64)):
        turn = np.linspace(0, 1, 4 * count + 1)
        wave = 0.2 * np.sin(2 * np.pi * waves * turn + radius) + 0.1 * np.sin(2 * np.pi * (2 * waves + 1) * turn)
        line = array([_polar(radius + swing, 360 * t, 0.004) for t, swing in zip(turn, wave)])
        wires.append(shapes.tube(line, 0.0025, 3))
        bulbs.append(line[2::4] + (0, 0.011, 0))
    return merge(wires).painted(rgb(0x24301f)), np.concatenate(bulbs)


def _place(point: Array) -> Vec3:
    return float(point[0]), float(point[1]), float(point[2])


def _hedge(rng: Generator) -> tuple[Mesh, tuple[Placement, ...]]:
    rows = ((RADIUS - 0.1, 0.3, 1.0, 30), (RADIUS + 0.6, 1.15, 1.45, 24))
    places = tuple(Placement(_place(_polar(radius, 360 * (i + 0.5) / count, height)), rng.uniform(0, 360),
                             size * rng.uniform(0.92, 1.12))
                   for radius, height, size, count in rows for i in range(count))
    return plants.shrub(rng, 0.72, 520, 0.15, 0x28441c, 0x86a83e), places


def _lit_by_night(mesh: Mesh, bulbs: Array) -> Mesh:
    """A pool of light round the model, and the bulbs' glow on what is near them."""
    pool = 0.04 + 0.7 / (1 + (length(mesh.positions * (1, 0, 1)) / 1.15)**4)
    glow = sum(0.004 / (0.03 + length(mesh.positions - bulb)**2) for bulb in bulbs)
    return mesh.painted(mix((0.5, 0.7, 1), (1, 1, 1), pool) * pool[:, None] + np.outer(glow, (0.5, 0.36, 0.2)))


def _build(night: bool) -> Model:
    rng = np.random.default_rng(11)
    wires, bulbs = _strings(rng)
    props = [("floor", _floor(), _tiles()), ("wires", wires, PAINT), *_planting(rng)]
    parts = [Part(name, _lit_by_night(mesh, bulbs) if night else mesh, material) for name, mesh, material in props]
    shrub, places = _hedge(rng)
    parts.append(Part("hedge", shrub.painted((0.09, 0.11, 0.2) if night else (1, 1, 1)), FOLIAGE, places))

    colors = (WARM, AMBER, WARM, ROSE, WARM, MINT, AMBER, BLUE) if night else (WARM, WARM, AMBER)
    chosen = rng.choice(colors, len(bulbs))
    for color in sorted(set(colors)):
        red, green, blue = array(rgb(color)) * (14 if night else 18)
        parts.append(Part(f"bulbs {color:06x}", shapes.sphere(0.011, 8, 4),
                          Material(f"bulb {color:06x}", (0, 0, 0), emission=(red, green, blue)),
                          tuple(Placement(_place(bulb), scale=1.35 if bulb[1] > 0.1 else 0.85)
                                for bulb in bulbs[chosen == color])))
    return Model(parts, None, NIGHT if night else DAY)


def day() -> Model:
    return _build(night=False)


def night() -> Model:
    return _build(night=True)


def studio() -> Model:
    """Grey paper that curves up from the floor all round, so that there is no horizon."""
    paper = Material("paper", (0.36, 0.36, 0.36), roughness=1)
    cove = [(RADIUS + 2 * np.sin(angle), 2 - 2 * np.cos(angle)) for angle in np.linspace(np.pi / 2, 0, 17)]
    floor = shapes.lathe([(radius, 0) for radius in np.linspace(RADIUS, 0, 26)], 64)
    return Model([Part("floor", floor, paper), Part("cove", shapes.lathe([(RADIUS + 2, 3.5), *cove], 64), paper)],
                 None, STUDIO)
