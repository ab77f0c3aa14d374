"""Tea glasses, steam and sparklers on the night stage: see-through surfaces before, at and behind the focus."""
from dataclasses import replace

import numpy as np
from numpy.random import Generator

import noise
import shapes
import stages
import textures
from mesh import Mesh, Vec3, array, merge, mix, smoothstep
from model import Material, Model, Part, Placement, View, vec3
from textures import Canvas, rgb

VIEW = View((0, 0.15, 0.66), (0, 0.1, 0), 70, 4)
BRASS = Material("brass", rgb(0xf0c070), roughness=0.3, metallic=0.85)
GLASS_HEIGHT = 0.095
STAGE_SIZE = 0.36


def _glass(name: str, tint: int) -> Material:
    """Coloured glass with a gilded pattern, which is as blurred as the glass is."""
    width, height = 768, 384
    canvas = Canvas(width, height, 0)
    for y, thickness in ((5, 12), (26, 3), (132, 3), (142, 3), (340, 3), (376, 18)):
        canvas.line([(0, y), (width, y)], thickness, 0xffffff)
    for x in np.linspace(0, width, 9):
        canvas.rosette(x, 79, 42, 8, 0xffffff)
        canvas.disc(x, 79, 9, 0)
        canvas.disc(x + 48, 79, 4, 0xffffff)
        canvas.line(shapes.path((x - 40, 340), shapes.bezier([(x - 40, 250), (x - 40, 200), (x, 200), (x, 165)], 8),
                                shapes.bezier([(x, 165), (x, 200), (x + 40, 200), (x + 40, 250)], 8), (x + 40, 340)),
                    3, 0xffffff)
    gilding = canvas.colors()[..., 0]
    pattern = textures.see_through_map(name, mix(rgb(tint), rgb(0xffd888), gilding), 0.26 + 0.66 * gilding)
    return Material(name, roughness=0.2, metallic=0.3, alpha=1, color_map=pattern)


def _steam() -> Material:
    u, v = textures.coordinates(256, 512)
    rise = 1 - v
    density = np.zeros_like(u)
    for phase, start in ((0.3, -0.14), (2.5, 0.02), (4.4, 0.15)):
        for strand in (0, 0.5):
            middle = 0.5 + start * (1 - rise) + (0.03 + 0.24 * rise) * np.sin(8 * rise**0.8 + phase + strand * rise * 3)
            width = 0.006 + 0.03 * rise**2 + 0.02 * strand
            density += np.exp(-((u - middle) / width)**2) * (0.5 - 0.55 * strand)
    patchy = np.clip(0.75 + noise.fractal(np.stack([4 * u, 6 * v, 0 * u], axis=-1), 3), 0, 1)
    alpha = np.clip(density * patchy, 0, 0.7) * smoothstep(0, 0.12, rise) * smoothstep(0, 0.55, v)
    return Material("steam", unlit=True, alpha=1, color_map=textures.see_through_map("steam", rgb(0xf4ece0), alpha))


def _sparks(rng: Generator) -> Mesh:
    """Streaks out of a point, most of which burst at their ends."""
    streaks = [shapes.sphere(0.003)]
    for _ in range(46):
        way = rng.normal(size=3) * (1, 1, 0.6)
        tip = way / np.linalg.norm(way) * rng.uniform(0.015, 0.052)
        streaks.append(shapes.tube([tip * rng.uniform(0.1, 0.6), tip], [0.0001, 0.0003], 3))
        streaks += [shapes.tube([tip, tip * 1.06 + rng.normal(0, 0.003, 3)], [0.0003, 0.0001], 3)
                    for _ in range(rng.integers(0, 5))]
    return merge(streaks)


def _teapot() -> Mesh:
    body = shapes.path((0, 0), (0.04, 0), (0.032, 0.01),
                       shapes.bezier([(0.032, 0.01), (0.095, 0.04), (0.035, 0.08), (0.034, 0.108)], 14), (0.038, 0.111),
                       shapes.bezier([(0.036, 0.113), (0.034, 0.14), (0.004, 0.135), (0.003, 0.158)], 8),
                       shapes.arc(0, 0.164, 0.007, -60, 90, 5))
    spout = shapes.bezier([(-0.045, 0.04, 0), (-0.11, 0.035, 0), (-0.07, 0.11, 0), (-0.118, 0.122, 0)], 14)
    handle = shapes.bezier([(0.033, 0.1, 0), (0.11, 0.15, 0), (0.12, 0.05, 0), (0.052, 0.04, 0)], 16)
    return merge([shapes.lathe(body, 48), shapes.tube(spout, np.linspace(0.013, 0.004, 15), 12),
                  shapes.tube(handle, 0.0045, 10)])


def build() -> Model:
    rng = np.random.default_rng(4)
    wall = shapes.bezier([(0.022, 0.004), (0.027, 0.03), (0.024, 0.06), (0.032, GLASS_HEIGHT)], 12)
    outside = shapes.lathe(wall, 48)
    tea = shapes.lathe(shapes.path(wall[:8] * (0.95, 1), (0, wall[7, 1])), 48)
    saucer = shapes.lathe([(0, 0), (0.036, 0), (0.052, 0.008), (0.05, 0.009), (0.035, 0.004), (0, 0.004)], 48)
    glasses: dict[int, Vec3] = {0x30b0a0: (-0.03, 0, -0.02), 0xe04060: (-0.17, 0, -0.3), 0x4070f0: (-0.118, 0, 0.2)}
    places = tuple(Placement(place) for place in glasses.values())
    parts = [Part("saucers", saucer, BRASS, places),
             Part("tea", tea, Material("tea", rgb(0x702404), roughness=0.15, emission=(0.05, 0.008, 0)), places),
             Part("steam", shapes.panel(0.085, 0.15).at(0, GLASS_HEIGHT + 0.05, 0), _steam(), places[:2]),
             Part("teapot", _teapot(), BRASS, (Placement((0.16, 0, -0.26), yaw=-10),))]
    # The far side of each glass comes first, so that the near side is blended over it.
    parts += [Part(f"glass {i}", merge([outside.flipped(), outside]), _glass(f"glass {i}", tint), (Placement(place),))
              for i, (tint, place) in enumerate(glasses.items())]
    spark = Material("spark", (0, 0, 0), emission=(7, 3.2, 0.9), alpha=0.7)
    for tip in (array([0.075, 0.155, 0]), array([0.135, 0.085, 0.2])):
        foot = tip * (1.1, 0, 1)
        holder = shapes.lathe([(0.016, 0), (0.014, 0.005), (0.004, 0.01), (0.003, 0.022), (0, 0.022)], 24)
        parts += [Part("sparks", _sparks(rng).at(*tip), spark),
                  Part("sparkler", merge([shapes.rod(foot, tip, 0.0009), holder.at(*foot)]), BRASS)]
    for prop in stages.night().parts:
        shrunk = (Placement(vec3(array(p.position) * STAGE_SIZE), p.yaw, p.scale * STAGE_SIZE) for p in prop.placements)
        parts.append(replace(prop, placements=tuple(shrunk)))
    return Model(parts, VIEW, {**stages.NIGHT, "display": {"tonemap": "neutral", "exposure": 0}})
