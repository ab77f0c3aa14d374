"""The night market's houses, stalls and hanging lights, as pieces that face +z."""
from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.random import Generator

import lettering
import plants
import shapes
from mesh import Array, Mesh, Vec3, array, merge, mix, rotation, smoothstep
from model import Light, vec3
from shapes import box, panel, rod
from textures import rgb

WARM = (1.0, 0.62, 0.32)
TIMBER = rgb(0x4a3122)
PLANK = rgb(0x8c6c50)
IRON = rgb(0x1c1a1c)
PLASTERS = (0xd9b98a, 0xb5624a, 0x6f9498, 0xdcc9a8, 0xc98f4e, 0x7f88ad, 0xc4837a)
SHUTTERS = (0x2c5c58, 0x7a2c26, 0x2d4468)
PRODUCE = (0xf08a1c, 0xc4281e, 0x8fb635, 0xf0cc30, 0x7a2f6e, 0xe2582a)
STOREY = 2.3


@dataclass
class Piece:
    solid: list[Mesh] = field(default_factory=list)  # takes baked light
    glowing: list[Mesh] = field(default_factory=list)  # shows its own colour
    lamps: list[Light] = field(default_factory=list)  # only baked
    bulbs: list[tuple[Vec3, str]] = field(default_factory=list)  # places and tints

    def add(self, other: Piece, place: Vec3 = (0, 0, 0), yaw: float = 0) -> None:
        def moved(point: Vec3) -> Vec3:
            return vec3(rotation(yaw) @ array(point) + place)

        self.solid += [merge(other.solid).turned(yaw).at(*place)] if other.solid else []
        self.glowing += [merge(other.glowing).turned(yaw).at(*place)] if other.glowing else []
        self.lamps += [replace(lamp, position=moved(lamp.position)) for lamp in other.lamps]
        self.bulbs += [(moved(point), tint) for point, tint in other.bulbs]


def paper_lantern(radius: float, rim: Vec3, heart: Vec3, segments: int = 8, rings: int = 6) -> Piece:
    """Hangs with its centre at the origin."""
    globe = shapes.lathe(shapes.arc(0, 0, radius, -68, 68, rings) * (1, 0.88), segments)
    globe = globe.painted(mix(rim, heart, smoothstep(0.75, 0, np.abs(globe.positions[:, 1] / radius + 0.1))**2))
    cap = shapes.lathe([(radius * 0.4, 0), (radius * 0.38, radius * 0.15), (0, radius * 0.15)], segments, 180)
    caps = shapes.mirrored(cap.at(0, radius * 0.8, 0), (1, -1, 1)).painted(rgb(0x38180c))
    tassel = shapes.tube([(0, -radius * 1.7, 0), (0, -radius * 0.9, 0)], [radius * 0.09, radius * 0.02], 4)
    return Piece(glowing=[globe, caps, tassel.painted(array(rim) * 0.5)],
                 lamps=[Light((0, 0, 0), vec3(mix(rim, heart, 0.6)), 7 * radius, 3)])


def red_lantern(radius: float) -> Piece:
    return paper_lantern(radius, (0.45, 0.012, 0.006), (1.0, 0.17, 0.03))


def amber_lantern(radius: float) -> Piece:
    return paper_lantern(radius, (0.6, 0.14, 0.015), (1.0, 0.6, 0.16))


def window(rng: Generator, width: float, height: float, lit: bool, shutter: int | None) -> Piece:
    glass = panel(width, height, 1, 2).at(0, 0, 0.02)
    glow = mix((0.95, 0.48, 0.13), (0.5, 0.14, 0.025), 1 - glass.uvs[:, 1]) * rng.uniform(0.3, 0.9)
    piece = Piece(glowing=[glass.painted(glow if lit else (0.008, 0.016, 0.04))])
    bars = [panel(0.07 if x else 0.04, height).at(x * width / 2, 0, 0.04) for x in (-1, 0, 1)]
    bars += [panel(width + 0.07, size).at(0, y * height, 0.045) for y, size in ((0.5, 0.08), (0.15, 0.04))]
    bars.append(box(width + 0.2, 0.07, 0.14, sides="ftulr").at(0, -height / 2, 0.07))
    piece.solid.append(merge(bars).painted(TIMBER))
    if shutter:
        leaf = box(width * 0.4, height, 0.05, sides="flr").at(width * 0.75, 0, 0.025)
        piece.solid.append(shapes.mirrored(leaf).painted(rgb(shutter)))
    return piece


def house(rng: Generator, width: float, storeys: int, plaster: int, cell: float) -> Piece:
    """Half-timbered, with its gable to the street."""
    eaves, rise, depth = storeys * STOREY + 0.2, width * rng.uniform(0.42, 0.58), 4.0
    wall = panel(width, eaves, round(width / cell), round(eaves / cell)).at(0, eaves / 2, 0)
    flanks = box(width, eaves, depth, 2.5, "lrb").at(0, eaves / 2, -depth / 2)
    gable = shapes.polygon([(-width / 2, eaves), (width / 2, eaves), (0, eaves + rise)])
    slope = box(float(np.hypot(width / 2, rise)) + 0.35, 0.14, depth + 0.4, 2.5, "ftur")
    roof = slope.turned(roll=-np.degrees(np.arctan2(rise, width / 2))).at(width / 4 + 0.1, eaves + rise / 2, -1.85)
    chimney = box(0.45, 1.6, 0.45, sides="fblrt").at(width * 0.22, eaves + rise * 0.8, -1.2)
    piece = Piece([merge([wall, flanks, gable, chimney]).painted(rgb(plaster)),
                   shapes.mirrored(roof).painted(rgb(0x4c3a3a))])
    beams = [box(width, 0.16, 0.1, 1.1, "fu").at(0, STOREY * (i + 1) + 0.2, 0.05) for i in range(storeys)]
    beams += [box(0.15, eaves, 0.06, 1.3, "flr").at(x * (width / 2 - 0.075), eaves / 2, 0.03) for x in (-1, 0, 1)]
    piece.solid.append(merge(beams).painted(TIMBER))
    shutter = int(rng.choice(SHUTTERS))
    for storey in range(1, storeys):
        for x in (-width / 4, width / 4):
            piece.add(window(rng, 0.75, 1.1, rng.random() < 0.6, shutter), (x, storey * STOREY + 1.4, 0))
    piece.add(window(rng, 0.55, 0.7, rng.random() < 0.5, None), (0, eaves + rise * 0.36, 0))
    piece.add(window(rng, 1.3, 1.25, True, None), (-width / 4, 1.5, 0))
    piece.solid.append(box(0.95, 2.05, 0.08, 1.1, "flr").at(width / 4, 1.025, 0.04).painted(rgb(shutter)))
    piece.add(window(rng, 0.5, 0.6, True, None), (width / 4, 1.55, 0.08))
    piece.lamps.append(Light((0, 2.9, 0.9), WARM, 2.6, 5))
    return piece


def gate_tower(rng: Generator) -> Piece:
    """Closes the street with an arch and a clock."""
    body = box(4.4, 7.2, 3, 0.7, "flr").at(0, 3.6, -1.5).painted(rgb(0xb8a488))
    spire = shapes.lathe([(0, 0), (3.6, 0), (1.7, 1.1), (0, 3.6)], 4).turned(45).faceted().at(0, 7.2, -1.5)
    arch = shapes.polygon(shapes.path((-1.3, 0), (1.3, 0), shapes.arc(0, 2.1, 1.3, 0, 180, 10))).at(0, 0, 0.03)
    dial = shapes.polygon(shapes.arc(0, 0, 0.75, 0, 342, 19)).painted((0.7, 0.5, 0.24))
    marks = [panel(0.05, 0.14).at(0, 0.62, 0.02).turned(roll=30 * i) for i in range(12)]
    marks += [panel(0.07, size).at(0, size / 2, 0.02).turned(roll=angle) for size, angle in ((0.55, -60), (0.4, 55))]
    clock = merge([dial, merge(marks).painted(IRON), shapes.ring(0.78, 0.06, 20, 4).painted(IRON)])
    piece = Piece([body, spire.painted(rgb(0x3c5a58))],
                  [arch.painted(mix((0.3, 0.13, 0.04), (0.03, 0.02, 0.03), arch.positions[:, 1] / 3.4)),
                   clock.at(0, 5.8, 0.05)], [Light((0, 3.6, 2), WARM, 4, 8)])
    piece.bulbs += [((x, y, 0.1), "gold") for x, y in shapes.arc(0, 2.1, 1.45, -20, 200, 3)]
    for x in (-3.9, 3.9):
        piece.add(house(rng, 3.4, 2, PLASTERS[2], 1), (x, 0, -0.6))
    return piece


def crate(rng: Generator, color: int, segments: int) -> Mesh:
    """A tray heaped with fruit."""
    tray = box(0.5, 0.1, 0.42, sides="fblr").at(0, 0.05, 0).painted(PLANK)
    heap = shapes.floor(0.5, 0.42).at(0, 0.07, 0).painted(array(rgb(color)) * 0.3)
    fruit = shapes.lathe(shapes.arc(0, 0, 0.066, -30, 90, segments // 2), segments, 180)
    fruits = [fruit.at(x + rng.normal(0, 0.008), rng.uniform(0.1, 0.13), z).painted(rng.uniform(0.7, 1))
              for x in (-0.18, -0.06, 0.06, 0.18) for z in (-0.13, 0, 0.13)]
    return merge([tray, heap, merge(fruits).painted(rgb(color))])


def pottery(rng: Generator, segments: int) -> Mesh:
    jar = shapes.lathe([(0.05, 0), (0.1, 0.1), (0.095, 0.19), (0.04, 0.27), (0.055, 0.32)], segments, 90)
    return merge(jar.scaled(rng.uniform(0.6, 1.15)).at(x, 0, rng.uniform(-0.1, 0.1))
                 .painted(rgb(int(rng.choice((0x2f7f94, 0xc9693a, 0xe6dcc4, 0x34509a))))) for x in (-0.17, 0, 0.17))


def awning(width: float, color: int) -> Piece:
    """Striped cloth, with a scalloped edge."""
    stripes = 11
    step = width / stripes
    section = shapes.path(shapes.bezier([(2.15, 0.85), (2.25, 0.3), (2.65, -0.25)], 2), (2.25, -0.75))
    cloth = shapes.surface(array([[(x, y, z) for x in (-step / 2, step / 2)] for y, z in section]))
    scallop = shapes.polygon(shapes.path((step / 2, 0), (-step / 2, 0), shapes.arc(0, -0.08, step / 2, 180, 360, 4)))
    strip = merge([cloth, scallop.at(0, 2.15, 0.85)])
    top = merge(strip.at((i + 0.5) * step - width / 2, 0, 0).painted(rgb(0xeadcbc if i % 2 else color))
                for i in range(stripes))
    # Thin cloth over a lamp glows on both sides.
    glow = 0.05 + 0.5 * np.exp(-(top.positions[:, 0] / 0.95)**2 - ((top.positions[:, 2] - 0.4) / 0.8)**2)
    top = top.shaded(glow).painted((1, 0.66, 0.38))
    return Piece(glowing=[top, top.flipped()])


def stall(rng: Generator, color: int, sign: str, near: bool) -> Piece:
    width = 2.3
    piece = awning(width + 0.3, color)
    boards = [box(width / 9 - 0.012, 0.85, 0.02, 0.45, "f").at((i - 4) * width / 9, 0.425, 0.5)
              .painted(array(PLANK) * rng.uniform(0.6, 1.1)) for i in range(9)]
    carcass = box(width, 0.84, 0.9, 0.6, "lr").at(0, 0.42, 0.05).painted(PLANK)
    gaps = panel(width, 0.84).at(0, 0.42, 0.49).painted(IRON)
    top = box(width + 0.12, 0.05, 1.05, 0.6, "flrt").at(0, 0.87, 0.05).painted(PLANK)
    posts = [rod((x, 0, z), (x, 2.2, z), 0.04, 4, 3).painted(TIMBER) for x in (-1.18, 1.18) for z in (-0.7, 0.6)]
    shelf = box(width, 0.04, 0.3, 0.8, "ftu").at(0, 1.45, -0.6).painted(PLANK)
    back = panel(width, 1.4, 5, 3).at(0, 1.55, -0.75).painted(mix(rgb(color), PLANK, 0.5))
    piece.solid += [*boards, carcass, gaps, top, shelf, back, *posts]
    for x in (-0.84, -0.28, 0.28, 0.84):
        goods = (pottery(rng, 8 if near else 5).at(x, 0.9, 0.25) if sign == "CRAFTS" else
                 crate(rng, int(rng.choice(PRODUCE)), 6 if near else 4).turned(pitch=24).at(x, 0.97, 0.3))
        piece.solid.append(goods)
    if near:
        piece.solid += [pottery(rng, 6).at(x, 1.47, -0.58) for x in (-0.7, 0, 0.7)]
        lines = [shapes.upright(line[::2] if len(line) > 12 else line) * 0.15 for line in lettering.strokes(sign)]
        letters = merge(rod(a, b, 0.012, 3) for line in lines for a, b in zip(line, line[1:]))
        piece.glowing += [letters.at(0, 0.6, 0.545).painted((0.4, 0.27, 0.12)),
                          panel(1.25, 0.28).at(0, 0.6, 0.53).painted(array(rgb(color)) * 0.07)]
    piece.lamps += [Light((x, 1.9, 0.55), WARM, 2.4, 4.5) for x in (-0.55, 0.55)]
    piece.lamps.append(Light((0, 1.3, 1.5), WARM, 0.9, 2.5))
    piece.bulbs += [((x, 1.9, 0.87), "warm") for x in ((-0.9, 0, 0.9) if near else (0,))]
    if near:
        swag = shapes.sagging((-1.18, 0.84, 0.6), (1.18, 0.84, 0.6), 0.06, np.linspace(0.05, 0.95, 4))
        piece.bulbs += [(vec3(place), "ember") for place in swag]
    for x in (-1.3, 1.3):
        if rng.random() < 0.6:
            piece.add((red_lantern if rng.random() < 0.6 else amber_lantern)(0.15), (x, 1.85, 0.85))
            piece.solid.append(rod((x, 1.95, 0.85), (x, 2.15, 0.85), 0.005, 3).painted(IRON))
    return piece


def barrel() -> Mesh:
    staves = shapes.lathe(shapes.path(shapes.bezier([(0.24, 0), (0.36, 0.4), (0.24, 0.8)], 4), (0, 0.8)), 9)
    hoops = shapes.copies(shapes.lathe([(0.296, -0.02), (0.296, 0.02)], 9), [(0, 0.2, 0), (0, 0.6, 0)])
    return merge([staves.painted(PLANK), hoops.painted(IRON)])


def bay_tree(rng: Generator) -> Piece:
    crown = plants.shrub(rng, 0.42, 190, 0.14, 0x24401e, 0x6c9a3c).at(0, 1.55, 0)
    lights = [((0.46 * np.cos(2.4 * i), y, 0.46 * np.sin(2.4 * i)), "gold")
              for i, y in enumerate(np.linspace(1.25, 1.8, 3))]
    return Piece([barrel().scaled(0.7), rod((0, 0.5, 0), (0, 1.3, 0), 0.03, 4).painted(TIMBER), crown], bulbs=lights)


def festoon(start: Vec3, end: Vec3, sag: float, tints: list[str]) -> Piece:
    """A wire that carries one bulb or lantern for each tint."""
    piece = Piece(glowing=[shapes.tube(shapes.sagging(start, end, sag, np.linspace(0, 1, 11)), 0.005, 3)
                           .painted((0.006, 0.005, 0.005))])
    places: Array = shapes.sagging(start, end, sag, (np.arange(len(tints)) + 0.5) / len(tints))
    for place, tint in zip(places, tints):
        if tint.endswith("lantern"):
            lantern = red_lantern if tint == "red lantern" else amber_lantern
            piece.add(lantern(0.19), vec3(place - (0, 0.18, 0)))
        else:
            piece.bulbs.append((vec3(place - (0, 0.025, 0)), tint))
    piece.lamps += [Light(vec3(place), WARM, 0.9, 6) for place in places[[1, -2]]]
    return piece
