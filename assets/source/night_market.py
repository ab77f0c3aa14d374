"""A market street at dusk, running along -z from a tea cart at the origin.

The street's hundred or so lamps are baked into unlit vertex colours. Only the cart and the wet cobbles are lit live.
"""
import numpy as np
from numpy.random import Generator

import market_cart
import market_street as street
import plants
import shapes
import textures
from baking import Occluder
from market_street import WARM, Piece
from mesh import Mesh, Vec3, array, length, merge, mix
from model import Light, Material, Model, Part, Settings, View
from textures import rgb

VIEW = View((0.2, 1.27, 1.99), (0.03, 1.23, 0.0), 50, 1.4)
SETTINGS: Settings = {
    "scene": {"light_scale": 1},
    "sun": {"azimuth": 180, "elevation": 5, "color": (1, 0.6, 0.4), "intensity": 0},
    "sky": {"zenith": (0.008, 0.02, 0.075), "horizon": (0.04, 0.075, 0.19), "ground": (0.07, 0.04, 0.025),
            "clouds": 0},
    "display": {"tonemap": "neutral", "exposure": 0},
    "depth_fog": {"start": 0, "end": 4, "density": 0.05, "color": (0.1, 0.09, 0.14)},
}
LIGHTS = [
    Light(market_cart.FLAME, (1, 0.55, 0.2), 0.16, 1.2),
    Light((-0.55, 1.75, 1.25), (1, 0.8, 0.58), 8.5, 4),
    Light((1.0, 1.35, 1.0), (1, 0.7, 0.45), 2.2, 3),
    Light((1.1, 1.9, -0.7), (0.45, 0.62, 1), 3.2, 3.5),
    Light((-1.9, 2.0, -4.5), WARM, 13, 7),
    Light((1.9, 2.0, -6.5), WARM, 13, 7),
    Light((-0.9, 2.6, -13), (1, 0.4, 0.16), 22, 10),
    Light((0.6, 2.8, -23), WARM, 30, 13),
]
TINTS: dict[str, Vec3] = {"warm": (28, 15, 5), "gold": (28, 10.5, 1.6), "red": (28, 2, 1.2), "green": (3, 16, 5),
                          "blue": (2.5, 10, 30), "pink": (25, 4, 11), "ember": (14, 5.5, 1)}
HALF_WIDTH, FAR_END, NEAR_END = 4.3, -38.0, 7.0
NIGHT_SKY = (0.045, 0.09, 0.22)


def buildings(rng: Generator) -> Piece:
    piece = Piece()
    for side in (-1, 1):
        edges = np.linspace(NEAR_END, FAR_END, 12) + np.pad(rng.uniform(-0.3, 0.3, 10), 1)
        for i, (near, far) in enumerate(zip(edges, edges[1:])):
            plaster = street.PLASTERS[(i + 2 * side) % len(street.PLASTERS)]
            house = street.house(rng, near - far, 3 if i in (1, 3) else 2, plaster, 0.6 if i < 6 else 1)
            piece.add(house, (side * (HALF_WIDTH + rng.uniform(0, 0.2)), 0, (near + far) / 2), -90 * side)
        piece.add(street.house(rng, 4.5, 2, street.PLASTERS[side], 0.8), (side * 2.25, 0, NEAR_END), 180)
    piece.add(street.gate_tower(rng), (0, 0, FAR_END))
    return piece


def stalls(rng: Generator) -> Piece:
    piece = Piece()
    red, teal, ochre, blue = 0xc02a20, 0x1f8078, 0xd8901c, 0x2c4c9c
    for x, z, yaw, color, sign in (
            (-3.2, 0.6, 90, ochre, "CRAFTS"), (3.2, 0.2, -90, blue, "CIDER"), (-3.0, -3.0, 80, teal, "FIGS"),
            (3.05, -3.4, -80, ochre, "CRAFTS"), (-2.75, -7.0, 55, red, "ORANGES"), (2.7, -7.8, -55, teal, "DATES"),
            (-2.8, -12.5, 65, blue, ""), (2.8, -13.5, -65, red, ""), (-2.7, -19, 65, ochre, ""),
            (2.7, -21, -65, blue, ""), (-2.6, -27, 60, red, "")):
        piece.add(street.stall(rng, color, sign, near=bool(sign)), (x, 0, z), yaw)
    for x, z in ((-2.9, -1.2), (2.9, -1.6), (-2.1, -9.8), (2.2, -17)):
        piece.add(street.bay_tree(rng), (x, 0, z))
    piece.solid.append(shapes.copies(street.barrel(), [(-2.3, 0, -5), (2.3, 0, -5.4), (2.1, 0, -10.5), (3, 0, 2.2)]))
    return piece


def festoons(rng: Generator) -> Piece:
    piece = Piece()
    colored = ["warm", "red", "gold", "green", "warm", "blue", "gold", "pink"]
    warm = ["warm", "gold", "warm"]
    lanterns = ["red lantern", "amber lantern", "red lantern"]
    for left, right, height, sag, count, cycle in (
            (4, 2, 3.2, 0.6, 16, colored), (-0.5, -2, 3.2, 0.6, 18, warm), (-5.6, -4.2, 3.3, 0.75, 26, warm),
            (-5.8, -8.4, 3.5, 0.8, 23, colored), (-11, -10, 4.3, 0.55, 8, lanterns), (-12.5, -10, 3.7, 0.7, 15, warm),
            (-13, -17, 4.9, 0.7, 13, colored), (-19, -17, 3.5, 0.7, 9, colored), (-21, -22, 4.6, 0.5, 7, lanterns),
            (-28, -31, 3.4, 0.7, 6, warm)):
        tints = [cycle[i % len(cycle)] for i in range(count)]
        piece.add(street.festoon((-HALF_WIDTH, height, left), (HALF_WIDTH, height + rng.uniform(-0.2, 0.2), right),
                                 sag, tints))
    return piece


def foreground(rng: Generator) -> Piece:
    """A lantern and a potted orange tree, half way to the cart."""
    piece = Piece()
    x, y, z = VIEW.point(85, 60, 1.1)
    piece.add(street.paper_lantern(0.085, (0.22, 0.004, 0.003), (1, 0.085, 0.02), 20, 10), (x, y, z))
    rib = shapes.tube(shapes.upright(shapes.arc(0, 0, 0.085, -68, 68, 8) * (1, 0.88)), 0.0011, 3)
    piece.glowing.append(shapes.around(rib, 14).painted((0.16, 0.012, 0.003)).at(x, y, z))
    piece.glowing.append(shapes.rod((x, y, z), (x, 2.62, z), 0.002, 3).painted(street.IRON))
    piece.add(street.festoon((-HALF_WIDTH, 3.2, z), (HALF_WIDTH, 3.2, z), 0.6, ["warm", "gold"] * 8))
    x, y, z = VIEW.point(1275, 790, 1.07)
    sprigs = []
    for _ in range(44):
        tip = rng.uniform(-1, 1, 3) * (0.075, 0.05, 0.07) + (0, 0.285, 0)
        stem = shapes.bezier(shapes.path((0, 0, 0), (0, 0.12, 0), tip), 5)
        sprigs.append(shapes.tube(stem[::2], 0.002, 3).painted(street.TIMBER))
        sprigs += [plants.blade((0.05, 0.035, 0), 0.024).turned(rng.uniform(0, 360)).at(*point)
                   .painted(mix(rgb(0x2c5a22), rgb(0x86b040), rng.random())) for point in stem[2:]]
    plant = merge(sprigs).at(x, y - 0.2, z)
    pot = shapes.lathe([(0.07, -0.16), (0.11, 0.02), (0, 0)], 12).at(x, y - 0.2, z).painted(rgb(0xb0603a))
    piece.solid += [plant, plant.flipped(), pot, street.barrel().scaled((y - 0.36) / 0.8).at(x, 0, z)]
    piece.lamps.append(Light((x - 0.3, y + 0.5, z - 0.1), WARM, 1.3, 2))
    piece.bulbs += [(VIEW.point(px, py, depth), tint) for px, py, depth, tint in (
        (1165, 680, 1.0, "warm"), (1222, 622, 1.0, "gold"), (1256, 690, 0.95, "warm"))]
    return piece


def bulbs(places: list[tuple[Vec3, str]]) -> list[Part]:
    """Far bulbs are larger, so that none falls between pixels. Uneven sizes give discs of uneven brightness."""
    def bulb(place: Vec3) -> Mesh:
        distance = float(length(array(place) - VIEW.position))
        radius = 0.0024 if distance < 1.2 else (0.006 + 0.00125 * distance) * (1 + 0.2 * np.sin(97 * sum(place)))
        return shapes.sphere(radius, 6, 3).at(*place)

    return [Part(f"{name} bulbs", merge(bulb(place) for place, tint in places if tint == name),
                 Material(f"{name} bulb", (0, 0, 0), emission=emission)) for name, emission in TINTS.items()]


def cobbles(occluder: Occluder, lamps: list[Light]) -> Part:
    x, z = np.meshgrid(np.linspace(-4.8, 4.8, 25),
                       np.concatenate([np.arange(NEAR_END, -12, -0.45), np.linspace(-12.3, FAR_END - 1, 22)]))
    ground = shapes.surface(np.stack([x, 0 * x, z], axis=-1)).projected((0.5, 0, 0), (0, 0, 0.5))
    pools = occluder.lamplight(ground.positions, ground.normals, lamps, 0.15).mean(axis=1)
    ground = occluder.darken(ground, 1.5, 0.95).shaded(np.clip(0.3 + 0.7 * pools / np.percentile(pools, 90), 0, 1))
    colors, heights = textures.cobbles(512, 16, 2)
    return Part("cobbles", ground, Material("cobbles", roughness=0.36, color_map=textures.color_map("cobbles", colors),
                                            normal_map=textures.normal_map("cobble_normals", heights)))


def build() -> Model:
    market = Piece()
    for seed, section in enumerate((foreground, festoons, stalls, buildings)):
        market.add(section(np.random.default_rng(seed)))
    cart = market_cart.parts()
    solid = merge(market.solid)
    occluder = Occluder(merge([solid, shapes.floor(10, 48, 10, 48).at(0, 0, -15.5), cart[-1].mesh]), 0.07)
    sky = occluder.openness(solid.positions, solid.normals, 2.5, 20) * (0.75 + 0.25 * solid.normals[:, 1])
    light = occluder.lamplight(solid.positions, solid.normals, market.lamps, 0.15) + np.outer(sky + 0.1, NIGHT_SKY)
    scenery = merge([solid.painted(light), *market.glowing])
    parts = [*cart, Part("street", scenery, Material("baked", unlit=True)), *bulbs(market.bulbs),
             cobbles(occluder, market.lamps)]
    return Model(parts, VIEW, SETTINGS, LIGHTS)
