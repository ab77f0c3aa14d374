"""What surrounds the chess board: the table, the things on it and a hedged terrace."""
import numpy as np
from numpy.random import Generator

import plants
import shapes
import textures
from baking import Occluder
from mesh import Mesh, merge, mix
from model import Material, Part, Placement
from shapes import arc, bezier, lathe, path, rounded_box
from textures import Canvas, rgb

TABLE_TOP = 0.72
TABLE_RADIUS = 0.62
FOLIAGE = Material("foliage", roughness=0.6, emission=(0.012, 0.02, 0.003), double_sided=True)
PAINT = Material("paint", roughness=0.6)


def table() -> Part:
    rim = path(arc(TABLE_RADIUS, -0.012, 0.012, -90, 90, 4), [(r, 0) for r in np.linspace(0.6, 0.22, 22)], (0, 0))
    top = lathe(path((0, -0.024), rim), 96).at(0, TABLE_TOP, 0)
    pedestal = lathe(path((0.3, 0), (0.3, 0.03), bezier([(0.26, 0.04), (-0.08, 0.12), (0.16, 0.3), (0.05, 0.5)], 10),
                          (0.05, 0.62), (0.16, 0.7)), 20)
    grain = textures.color_map("oak", textures.wood(512, 0xa87848, 0x684022, 21))
    return Part("table", merge([top, pedestal]).projected((1.3, 0, 0.4), (-0.9, 2, 2.8)),
                Material("oak", roughness=0.42, color_map=grain))


def _clock() -> tuple[Mesh, Mesh, Mesh]:
    """Its case, its brass and its dials."""
    pair = [(-0.043, 0.05, 0.028), (0.043, 0.05, 0.028)]
    case = merge([rounded_box(0.18, 0.09, 0.054, 0.008).at(0, 0.05, 0), rounded_box(0.19, 0.01, 0.064, 0.003)
                  .at(0, 0.005, 0)]).painted(rgb(0x6a341c))
    button = lathe([(0.003, -0.01), (0.003, 0.008), (0.009, 0.009), (0.008, 0.013), (0, 0.014)], 10)
    brass = merge([shapes.copies(shapes.ring(0.034, 0.0028, 24), pair),
                   shapes.copies(button, [(-0.05, 0.099, 0), (0.05, 0.09, 0)])])
    dial = shapes.polygon(arc(0, 0, 0.034, 0, 345, 23)).projected((1 / 0.068, 0, 0), (0, -1 / 0.068, 0))
    return case, brass, shapes.copies(dial.mapped(0.5, 0.5, 1.5, 1.5), pair)


def _dial() -> Material:
    canvas = Canvas(256, 256, 0xf2ead6)
    for minute in range(60):
        direction = np.array([np.sin(minute * np.pi / 30), -np.cos(minute * np.pi / 30)])
        canvas.line(128 + np.outer((112, 104 if minute % 5 else 84), direction), 2 if minute % 5 else 7, 0x201c18)
    canvas.line([(78, 84), (128, 128), (196, 62)], 8, 0x201c18)
    canvas.polygon([(120, 18), (120, 56), (102, 48)], 0xc02818)
    return Material("dial", roughness=0.3, color_map=textures.color_map("dial", canvas.colors()))


def _book(color: int) -> Mesh:
    covers = shapes.copies(rounded_box(0.2, 0.003, 0.14, 0.001), [(0, 0.0015, 0), (0, 0.0265, 0)])
    spine = rounded_box(0.2, 0.028, 0.01, 0.004).at(0, 0.014, 0.068)
    bands = shapes.copies(rounded_box(0.004, 0.0285, 0.011, 0.0015), [(x, 0.014, 0.068) for x in (-0.07, -0.06, 0.07)])
    return merge([merge([covers, spine]).painted(rgb(color)), bands.painted(rgb(0xd8b060)),
                  shapes.box(0.192, 0.022, 0.132).at(0, 0.014, 0).painted(rgb(0xe8dcbc))])


def _cup() -> Mesh:
    wall = bezier([(0.02, 0.007), (0.042, 0.015), (0.044, 0.06)], 5)
    saucer = path((0.03, 0), (0.07, 0.012), (0.069, 0.014), (0.03, 0.005), (0, 0.005))
    china = merge([lathe(path(wall, (0.042, 0.06), (0.04, 0.048)), 24), lathe(saucer, 24),
                   shapes.ring(0.015, 0.003, 12).at(0.054, 0.038, 0)]).painted(rgb(0xf0ece0))
    return merge([china, lathe([(0.041, 0.05), (0, 0.05)], 24).painted(rgb(0x5a2408))])


def _posy(rng: Generator) -> Mesh:
    flowers = []
    for _ in range(20):
        tip = rng.normal(0, (0.04, 0.02, 0.04)) + (0, 0.125, 0)
        flowers += [shapes.tube(path((0, 0.05, 0), tip), 0.001, 3).painted(rgb(0x4a7a2a)),
                    plants.blossom(0.019, int(rng.choice((0xfaf6ea, 0xfaf6ea, 0xf07890, 0xf8c030))), 9)
                    .turned(rng.uniform(-40, 110), rng.uniform(20, 70)).at(*tip),
                    plants.blade((0.06, 0.04, 0), 0.018).turned(rng.uniform(0, 360)).at(0, 0.07, 0)
                    .painted(rgb(0x5a8c30))]
    return merge(flowers)


def tableware() -> list[Part]:
    case, brass, dials = (mesh.turned(14).at(0.05, TABLE_TOP, -0.38) for mesh in _clock())
    books = merge([_book(0x24484e).turned(40), _book(0x8c2a20).turned(56).at(0, 0.028, 0),
                   _cup().at(0, 0.056, 0)]).at(-0.33, TABLE_TOP, -0.36)
    jug = lathe(path(bezier([(0.024, 0), (0.06, 0.04), (0.012, 0.06), (0.026, 0.085)], 8), (0, 0.07)), 20)
    vase = (0.2, TABLE_TOP, -0.5)
    return [Part("tableware", merge([case, books, jug.painted(rgb(0x3a6aa8)).at(*vase)]),
                 Material("glaze", roughness=0.3)),
            Part("clock brass", brass, Material("brass", rgb(0xe6b85c), 0.25, 1)), Part("dials", dials, _dial()),
            Part("posy", _posy(np.random.default_rng(2)).at(*vase), FOLIAGE)]


def _chair() -> Mesh:
    """Bentwood, facing +z."""
    back = shapes.tube(shapes.upright(path((0.19, 0), arc(0, 0.72, 0.19, 0, 180, 10), (-0.19, 0))), 0.013)
    splat = shapes.tube(shapes.upright(path((0.06, 0.44), arc(0, 0.74, 0.09, 0, 180, 8), (-0.06, 0.44))), 0.009)
    legs = shapes.mirrored(shapes.rod((0.19, 0, 0.17), (0.15, 0.44, 0.13), 0.014))
    return merge([merge([back, splat]).at(0, 0, -0.16), legs, shapes.cylinder(0.22, 0.03, 20).at(0, 0.43, 0)])


def _rose_bush(rng: Generator, color: int) -> Mesh:
    places = rng.normal(size=(30, 3)) + (0, 0.3, 0)
    places *= 0.43 / np.linalg.norm(places, axis=1, keepdims=True)
    blooms = shapes.copies(shapes.sphere(0.02, 5, 3), places).painted(rgb(color))
    return merge([plants.shrub(rng, 0.42, 800, 0.055, 0x486c28, 0xb4cc58), blooms])


def garden() -> list[Part]:
    rng = np.random.default_rng(6)
    slabs = merge(shapes.floor(0.385, 0.385, 2, 2).at(x, 0, z).painted(mix(rgb(0xc0ac90), rgb(0x9c8c7c), rng.random()))
                  for x in np.arange(-2, 2.1, 0.4) for z in np.arange(-2, 2.1, 0.4) if np.hypot(x, z) < 2.1)
    lawn = lathe([(3.8, -0.005), (2, -0.005), (0, -0.005)], 32).painted(rgb(0x44602a))
    chairs = merge(_chair().at(0, 0, -0.9).turned(yaw) for yaw in (100, -85)).painted(rgb(0x2c4c40))
    terrace = merge([slabs, lawn, chairs])
    parts = []
    for i, color in enumerate((0xf8e8e0, 0xe85878, 0xf8c8c0)):
        ring = [(2.3, 0.36, 1.15, a) for a in np.arange(i, 18, 3) * np.pi / 9]
        parts.append(Part(f"roses {i}", _rose_bush(rng, color), FOLIAGE, tuple(
            Placement((r * np.sin(a), y, r * np.cos(a)), rng.uniform(0, 360), size * rng.uniform(0.9, 1.15))
            for r, y, size, a in ring)))
    hedge = tuple(Placement((3.1 * np.sin(a), 0.55, 3.1 * np.cos(a)), rng.uniform(0, 360), rng.uniform(0.95, 1.2))
                  for a in np.arange(18) * np.pi / 9 + 0.17)
    parts.append(Part("hedge", plants.shrub(rng, 0.75, 560, 0.11, 0x3c5c24, 0x98b448), FOLIAGE, hedge))
    occluder = Occluder(merge([terrace, table().mesh, *(part.placed() for part in parts)]), 0.03)
    return [Part("terrace", occluder.darken(terrace, 1), PAINT), *parts]
