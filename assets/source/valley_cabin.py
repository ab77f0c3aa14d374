"""A log cabin, with its gable towards +z, the fence of its meadow and the signpost that points to it."""
import numpy as np

import shapes
import textures
from baking import Occluder
from mesh import Array, Mesh, Vec3, array, merge, mix
from model import Material, Part
from shapes import box, panel, rod
from textures import Canvas, rgb

WIDTH, DEPTH, EAVES, RISE = 4.4, 5.4, 2.5, 1.9
LOG = 0.125
TRIM = rgb(0xe8dcc0)


def _log(span: float) -> Mesh:
    """Lies along x, with pale sawn ends."""
    bark = shapes.lathe([(LOG, y) for y in np.linspace(-span / 2, span / 2, 5)], 6).painted(rgb(0x96582e))
    end = shapes.lathe([(LOG, span / 2), (0, span / 2)], 6).painted(rgb(0xdcb480))
    return merge([bark, shapes.mirrored(end, (1, -1, 1))]).turned(roll=90)


def _walls(rng: np.random.Generator) -> Mesh:
    logs = []
    for y in np.arange(LOG, EAVES + RISE - 0.2, 1.7 * LOG):
        span = WIDTH + 0.6 if y < EAVES else WIDTH * (1 - (y - EAVES) / RISE)
        for side in (-1, 1):
            logs.append(_log(span).at(0, y, side * DEPTH / 2).painted(rng.uniform(0.65, 1)))
            if y < EAVES - LOG:
                logs.append(_log(DEPTH + 0.6).turned(90).at(side * WIDTH / 2, y + 0.85 * LOG, 0)
                            .painted(rng.uniform(0.65, 1)))
    return merge(logs)


def _roof(rng: np.random.Generator) -> Mesh:
    run = float(np.hypot(WIDTH / 2, RISE)) + 0.7
    shingles = [box(run / 7 + 0.08, 0.05, 0.48, sides="ftrb").turned(roll=5).at((i + 0.5) * run / 7, 0.1, z)
                .painted(mix(rgb(0x8c3626), rgb(0xb85c38), rng.random()))
                for i in range(7) for z in np.linspace(-DEPTH / 2 - 0.4, DEPTH / 2 + 0.4, 13)]
    deck = box(run, 0.08, DEPTH + 1.2).at(run / 2, 0, 0).painted(rgb(0x4a2c1c))
    barge = shapes.mirrored(box(run, 0.2, 0.06).at(run / 2, 0, DEPTH / 2 + 0.66), (1, 1, -1)).painted(TRIM)
    slope = merge([*shingles, deck, barge]).turned(roll=-np.degrees(np.arctan2(RISE, WIDTH / 2)))
    return shapes.mirrored(slope.at(0, EAVES + RISE + 0.1, 0))


def cabin() -> tuple[Mesh, Mesh]:
    """Its timber and stone, and its lit glass."""
    rng = np.random.default_rng(4)
    bars = [box(0.07, 0.85, 0.06).at(x, 0, 0) for x in (-0.4, 0, 0.4)]
    bars += [box(0.87, 0.07, 0.065).at(0, y, 0) for y in (-0.4, 0, 0.4)]
    frame = merge([merge(bars).painted(TRIM),
                   shapes.mirrored(box(0.34, 0.85, 0.05).at(0.63, 0, 0)).painted(rgb(0x2c6058))])

    def at_windows(mesh: Mesh) -> Mesh:
        side = shapes.copies(mesh, [(x, 1.45, WIDTH / 2 + 0.15) for x in (-1.2, 1.2)]).turned(90)
        return merge([mesh.at(0.95, 1.45, DEPTH / 2 + 0.15), mesh.scaled(0.7).at(0, 3.1, DEPTH / 2 + 0.15),
                      shapes.mirrored(side)])

    door = merge([box(1.05, 2.05, 0.06).painted(TRIM), box(0.85, 1.9, 0.1).painted(rgb(0x2c6058))])
    stones = [box(0.7, 0.26, 0.7).turned(rng.normal(0, 4)).at(-0.9, y, -1).painted(rng.uniform(0.6, 1))
              for y in np.arange(3.3, 5.2, 0.26)]
    stones += [box(WIDTH + 0.4, 1.5, DEPTH + 0.4, 1.2).at(0, -0.72, 0), box(1.5, 1, 0.9).at(-1, -0.55, DEPTH / 2 + 0.6)]
    firewood = [_log(0.7).scaled(0.8).turned(90).at(0.5 + 0.21 * (i + row / 2), 0.18 * row, DEPTH / 2 + 0.5)
                for row in range(3) for i in range(6 - row)]
    solid = merge([_walls(rng), _roof(rng), at_windows(frame), door.at(-1, 1.05, DEPTH / 2 + 0.13),
                   merge(stones).painted(rgb(0x948c84)), *firewood])
    return Occluder(solid, 0.04).darken(solid, 1, 0.6), at_windows(panel(0.8, 0.8))


def fence(feet: Array) -> Mesh:
    posts = shapes.copies(shapes.cylinder(0.07, 1.3, 5), feet - (0, 0.2, 0))
    rails = [rod(a + (0, y, 0), b + (0, y - 0.05, 0), 0.04, 4) for a, b in zip(feet, feet[1:]) for y in (0.45, 0.9)]
    return merge([posts, *rails]).painted(array(rgb(0xa08868)))


def signpost(top: Vec3) -> Part:
    """Its texture has a row for each arm, and a fourth of bare wood."""
    paint = Canvas(512, 512, 0)
    arms = (("CABIN", 1, -8, 2), ("TARN", -1, -12, -3), ("RIDGE", 1, 14, 4))  # name, direction, yaw, roll
    post = merge([box(0.085, 2.2, 0.085).at(0, -1.15, 0), shapes.lathe([(0, -0.05), (0.08, -0.05), (0, 0.01)], 4)
                  .turned(45).faceted()]).projected((0, 0.8, 0), (1, 0, 1)).mapped(0, 0.875, 1, 1.875)
    pieces = [post.turned(20).painted(0.7)]
    for row, (name, direction, yaw, roll) in enumerate(arms):
        paint.text(name, 256 - 16 * direction, 64 + 128 * row, 66, 0xffffff, 0.16)
        paint.disc(256 - 222 * direction, 64 + 128 * row, 7, 0x909090)
        outline = array([(-0.32, -0.078), (0.24, -0.078), (0.32, 0), (0.24, 0.078), (-0.32, 0.078)]) * direction
        face = shapes.polygon(outline)
        loop = shapes.upright(np.vstack([outline, outline[:1]]))
        edge = shapes.surface(np.stack([loop - (0, 0, 0.025), loop])).faceted()
        arm = merge([face, edge, face.flipped().at(0, 0, -0.025)]).projected((1 / 0.64, 0, 0), (0, -1 / 0.64, 0))
        arm = arm.mapped(0.5, (row + 0.5) / 4, 1.5, (row + 0.5) / 4 + 1)
        pieces.append(arm.at(0.2 * direction, 0, 0.08).turned(yaw, 0, roll).at(0, -0.19 - 0.2 * row, 0))
    image = mix(textures.wood(512, 0x9c6c40, 0x50301a, 7, 30), rgb(0xf8f0d8), paint.colors()[..., 0])
    return Part("signpost", merge(pieces).at(*top), Material("signpost", color_map=textures.color_map("sign", image)))
