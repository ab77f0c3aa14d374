"""A game in progress on a garden table. The board's centre is over the origin; white sits at -x."""
from dataclasses import replace

import numpy as np

import chess_garden
import chess_pieces
import shapes
import textures
from baking import Occluder
from chess_garden import TABLE_TOP
from mesh import Array, Mesh, Vec3, merge, mix
from model import Material, Model, Part, Placement, Settings, View
from textures import Canvas, rgb

SQUARE, BOARD, THICKNESS = 0.05, 0.47, 0.02
SURFACE = TABLE_TOP + THICKNESS
WHITE = "Kg1 Qd2 Ra1 Re1 Bc2 Bf3 He5 Pa3 Pb2 Pc3 Pe3 Pf2 Pg2 Ph4"
BLACK = "Kg8 Qd8 Ra8 Re8 Bb7 Nd7 Pa6 Pb6 Pc7 Pe6 Pf7 Pg7 Ph7"
VIEW = View((0.15, SURFACE + 0.115, 0.445), (0.025, SURFACE + 0.044, 0.029), 55, 5.6)
SETTINGS: Settings = {
    "scene": {"light_scale": 1},
    "sun": {"azimuth": 92, "elevation": 30, "color": (1, 0.9, 0.74), "intensity": 4.2},
    "sky": {"zenith": (0.22, 0.3, 0.46), "horizon": (0.56, 0.56, 0.5), "ground": (0.2, 0.14, 0.08), "clouds": 0.4},
    "display": {"tonemap": "neutral", "exposure": 0},
}


def square(name: str) -> Vec3:
    return (int(name[1]) - 4.5) * SQUARE, SURFACE, (ord(name[0]) - ord("a") - 3.5) * SQUARE


def pieces() -> list[Part]:
    meshes = {letter: Occluder(mesh, 0.0005).darken(mesh, 0.008, 0.9).projected((0, 5, 0), (9, 0.6, 5))
              for letter, mesh in chess_pieces.staunton().items()}
    rng = np.random.default_rng(5)
    parts = []
    for name, men, yaw, light, dark, taken in (("boxwood", WHITE, 12, 0xecd2a0, 0xd6b278, (0.3, TABLE_TOP, -0.1)),
                                               ("rosewood", BLACK, 195, 0x56301c, 0x22120a, (-0.29, TABLE_TOP, -0.16))):
        grain = textures.color_map(name, textures.wood(256, light, dark, 11))
        material = Material(name, roughness=0.27, color_map=grain)
        for letter, mesh in meshes.items():
            places = [square(man[1:]) for man in men.split() if man[0] == letter] + [taken] * (letter == "P")
            hop = 0.035 if letter == "H" else 0  # the white knight, which is in focus
            placements = tuple(Placement(place, yaw + rng.uniform(-10, 10), hop=hop) for place in places)
            if placements:
                parts.append(Part(f"{name} {letter}", mesh, material, placements))
    return parts


def _board_image(size: int) -> Array:
    """Maple and walnut squares, each cut from its own part of the plank."""
    u, v = textures.coordinates(size, size)
    rank, file = (np.floor((t - 0.5) * BOARD / SQUARE + 4).astype(int) for t in (u, v))
    rows, columns = np.indices((size, size))
    maple, walnut, border = (textures.wood(1024, light, dark, seed, 40) for light, dark, seed in (
        (0xecd2a0, 0xc8a068, 1), (0x7c5230, 0x3c2412, 2), (0x64381e, 0x301a0c, 3)))
    cut = ((rows + rank * 211) % 1024, (columns + file * 367) % 1024)
    squares = np.where((rank + file)[..., None] % 2, maple[cut], walnut[cut[::-1]])
    frame = np.where((np.abs(u - 0.5) > np.abs(v - 0.5))[..., None], border[columns % 1024, rows % 1024],
                     border[rows % 1024, columns % 1024])
    reach = np.maximum(np.abs(u - 0.5), np.abs(v - 0.5)) * BOARD
    inlay = Canvas(size, size, 0)
    scale = size / BOARD
    for i in range(8):
        along = size / 2 + (i - 3.5) * SQUARE * scale
        for edge in (0.016 * scale, size - 0.016 * scale):
            inlay.text(str(i + 1), along, edge, 0.011 * scale, 0xffffff)
            inlay.text("ABCDEFGH"[i], edge, along, 0.011 * scale, 0xffffff)
    stringing = np.abs(reach - 0.2045) < 0.0011
    return mix(np.where((reach < 4 * SQUARE)[..., None], squares, frame), maple[rows % 1024, columns % 1024],
               np.maximum(inlay.colors()[..., 0], stringing))


def board(men: Mesh) -> list[Part]:
    top = shapes.floor(BOARD, BOARD, 96, 96).at(0, SURFACE, 0)
    u, v = textures.coordinates(256, 256)
    points = np.column_stack([(u.ravel() - 0.5) * BOARD, np.full(u.size, SURFACE), (v.ravel() - 0.5) * BOARD])
    occluder = Occluder(merge([men, top]), 0.0015)
    openness = occluder.openness(points, np.tile((0.0, 1, 0), (u.size, 1)), 0.07, 48).reshape(u.shape)
    size = 1280
    # Contact shadows go in the colour, so that they show in sunlight too and cost no second map.
    shade = np.clip(textures.enlarged(openness, size), 0.1, 1)[..., None]**1.4
    material = Material("board", roughness=0.3, color_map=textures.color_map("board", _board_image(size) * shade))
    edge = shapes.lathe([(0.343, 0), (0.343, 0.009), (0.339, 0.012), (0.337, 0.017), (BOARD / 2**0.5, THICKNESS)], 4)
    return [Part("board", shapes.floor(BOARD, BOARD).at(0, SURFACE, 0), material),
            Part("board edge", edge.turned(45).faceted().at(0, TABLE_TOP, 0),
                 Material("board edge", rgb(0x4e2416), 0.3))]


def build() -> Model:
    men = pieces()
    standing = merge(part.placed() for part in men)
    game = men + board(standing)
    things = chess_garden.tableware()
    table = chess_garden.table()
    occluder = Occluder(merge([table.mesh, *(part.placed() for part in game + things)]), 0.003)
    baked = [replace(part, mesh=occluder.darken(part.mesh, 0.07)) for part in [table, *things]]
    return Model(game + baked + chess_garden.garden(), VIEW, SETTINGS)
