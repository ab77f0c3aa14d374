"""The night market's subject: a tea cart with a pierced lantern, porcelain, oranges and a slate."""
from dataclasses import replace

import numpy as np

import noise
import plants
import shapes
import textures
from baking import Occluder
from mesh import Array, Mesh, array, merge, mix, smoothstep
from model import Material, Part
from shapes import arc, bezier, lathe, path, rod, tube, upright
from textures import Canvas, rgb

TOP = 0.92
FLAME = (0.0, TOP + 0.2, 0.0)
COBALT = 0x1c3c96


def _pane_image() -> Array:
    """Stained glass behind a brass fret, brightest next to the flame."""
    canvas = Canvas(192, 448, 0x000000)
    canvas.polygon(path((14, 372), (178, 372), bezier([(178, 120), (178, 60), (96, 14)], 10),
                        bezier([(96, 14), (14, 60), (14, 120)], 10)), 0xffb650)
    for offset in range(-190, 460, 41):
        canvas.line([(0, offset), (192, offset + 192)], 5, 0)
        canvas.line([(192, offset), (0, offset + 192)], 5, 0)
    for y, radius, color in ((225, 72, 0xffe9b0), (98, 40, 0xff5a30), (335, 30, 0x38d0b8)):
        canvas.disc(96, y, radius + 6, 0)
        canvas.rosette(96, y, radius + 2, 8, 0xff4a22 if radius > 50 else color, 0.5)
        if radius > 50:
            canvas.rosette(96, y, radius + 12, 8, 0)
            canvas.rosette(96, y, radius - 4, 8, color)
        canvas.disc(96, y, radius * 0.24, 0)
        canvas.disc(96, y, radius * 0.14, 0xffe9b0)
    for x in (32, 75, 117, 160):
        canvas.rosette(x, 410, 21, 4, 0xffa040)
    for x in (26, 166):
        canvas.disc(x, 28, 10, 0x38d0b8)
    u, v = textures.coordinates(192, 448)
    return array(canvas.colors() * (0.22 + 0.78 * np.exp(-((u - 0.5) / 0.6)**2 - ((v - 0.55) / 0.27)**2))[..., None])


def _dome_image() -> Array:
    canvas = Canvas(128, 192, 0x000000)
    for row, y in enumerate(range(172, 40, -24)):
        for x in np.arange(row % 2 / 2, 3.1) * 128 / 3:
            canvas.petal(x, y + 9, -np.pi / 2, 22, 14, 0xe08a30)
    return canvas.colors()


def _pierced(name: str, image: Array) -> Material:
    fret = 1 - smoothstep(0, 0.06, image.max(axis=-1))
    return Material(name, metallic=0.6, roughness=0.4, emission=(2.6, 2.6, 2.6),
                    color_map=textures.color_map(name, mix((0.02, 0.02, 0.02), rgb(0x6e4c1e), fret)),
                    emission_map=textures.color_map(name + "_glow", image))


def lantern() -> tuple[Mesh, Mesh, Mesh]:
    """Its brass, its panes and its dome."""
    radius, sill, head = 0.098, 0.085, 0.315
    foot = lathe(path((0.085, 0), (0.085, 0.008), bezier([(0.078, 0.012), (0.02, 0.03), (0.04, 0.05), (0.09, 0.068)],
                                                         7)), 24)
    cornice = lathe([(0, -0.016), (0.102, -0.016), (0.114, -0.008), (0.114, -0.002), (0.103, 0.004), (0, 0.004)], 6)
    cornice = cornice.turned(30).faceted()
    post = merge([rod((0, sill, radius), (0, head, radius), 0.0055),
                  lathe([(0.005, 0), (0.003, 0.008), (0.007, 0.016), (0, 0.036)], 6, 90).at(0, head + 0.016, 0.104)])
    finial = lathe(path((0.022, 0.452), (0.009, 0.462), arc(0, 0.476, 0.015, -55, 70, 5), (0, 0.496)), 12, 90)
    brass = merge([foot, cornice.at(0, sill, 0), cornice.at(0, head + 0.014, 0), shapes.around(post, 6).turned(30),
                   finial, shapes.ring(0.03, 0.004, 20, 5).at(0, 0.522, 0)])
    pane = shapes.panel(radius, head - sill).at(0, (sill + head) / 2, radius * np.cos(np.pi / 6))
    dome = lathe(bezier([(0.078, head + 0.016), (0.125, 0.39), (0.03, 0.41), (0.014, 0.46)], 10), 24)
    return brass, shapes.around(pane, 6), dome.mapped(0, 0, 6, 1)


def _porcelain_image() -> Array:
    canvas = Canvas(768, 256, 0xf4f1e8)
    for y, width in ((5, 10), (42, 3), (208, 3), (250, 10)):
        canvas.line([(0, y), (768, y)], width, COBALT)
    for x in range(0, 769, 24):
        canvas.petal(x, 10, np.pi / 2, 28, 15, COBALT)
        canvas.petal(x, 246, -np.pi / 2, 34, 17, COBALT)
    along = np.linspace(0, 768, 129)
    vine = np.column_stack([along, 125 + 56 * np.sin(along * np.pi / 96)])
    canvas.line(vine, 3.5, COBALT)
    for i, (x, y) in enumerate(vine[::2]):
        canvas.petal(x, y, np.cos(x * np.pi / 96) + (1 if i % 2 else -1), 24, 10, COBALT)
    for i, x in enumerate(range(48, 768, 96)):
        y = 146 if i % 2 else 104
        canvas.rosette(x, y, 40, 9, 0x6f8fd0, 0.5)
        canvas.rosette(x, y, 32, 9, COBALT)
        canvas.disc(x, y, 7, 0xf4f1e8)
    return canvas.colors()


def teapot() -> Mesh:
    """Pours towards +x."""
    body = lathe(path((0.048, 0), bezier([(0.048, 0.008), (0.115, 0.03), (0.105, 0.13), (0.042, 0.142)], 11)), 28)
    lid = lathe(path((0.047, 0.14), bezier([(0.047, 0.146), (0.035, 0.164), (0.006, 0.167)], 4),
                     arc(0, 0.179, 0.012, -60, 90, 4)), 18)
    spout = tube(upright(bezier([(0.07, 0.05), (0.145, 0.05), (0.11, 0.125), (0.162, 0.142)], 9)),
                 np.linspace(0.145, 0.085, 10)**2, 10)
    handle = tube(upright(bezier([(-0.07, 0.118), (-0.17, 0.16), (-0.17, 0.04), (-0.075, 0.042)], 12)), 0.0075, 8)
    white = (0.5, 0.185, 0.5, 0.185)
    return merge([body, lid, spout.mapped(*white), handle.mapped(0.5, 0.01, 0.5, 0.01)])


def bowl(radius: float, height: float, segments: int) -> Mesh:
    outside = bezier([(0.45, 0.1), (0.92, 0.2), (1, 1)], 4)
    shell = lathe(path((0.45, 0), outside) * (radius, height), segments)
    lining = lathe(path((1, 1), outside[::-1] * (0.93, 1), (0, 0.1)) * (radius, height), segments, 180)
    return merge([shell, lining.mapped(0.5, 0.185, 0.5, 0.185)])


def oranges() -> Mesh:
    rng = np.random.default_rng(3)
    layers = ((7, 0.085, 0.085), (1, 0, 0.1), (4, 0.052, 0.143), (1, 0, 0.196))
    places = [(ring * np.cos(a), y, ring * np.sin(a)) for count, ring, y in layers
              for a in np.arange(count) * 2 * np.pi / count + 0.5]
    orange = shapes.sphere(0.038, 14, 8).scaled((1, 0.93, 1))
    stalk = shapes.sphere(0.004, 4, 2).at(0, 0.035, 0).painted(rgb(0x3c4a14))
    fruit = [merge([orange.painted(mix(rgb(0xf2700c), rgb(0xfa9a1c), rng.random())), stalk])
             .turned(rng.uniform(0, 360), rng.uniform(0, 60)).at(*place) for place in places]
    leaves = [plants.blade((0.075, 0.025, 0), 0.032, 5).turned(yaw).at(*places[i]).at(0, 0.03, 0)
              for i, yaw in ((12, 10), (12, 200), (8, -50), (1, -100), (9, 230))]
    return merge([*fruit, merge(leaves).painted(rgb(0x3f7a26)), merge(leaves).flipped().painted(rgb(0x4f8a2e))])


def _slate_image() -> Array:
    canvas = Canvas(320, 400, 0x343c40)
    canvas.text("TEA", 160, 82, 78, 0xf6efdc, 0.12)
    for side in (0, np.pi):
        for reach in (14, 44, 74):
            for tilt in (-0.55, 0.55):
                canvas.petal(160 + np.cos(side) * reach, 160, side + tilt, 30, 11, 0x9cd08c)
    for y, name, price, color in ((222, "MINT", "2", 0xf6efdc), (282, "CHAI", "3", 0xf4c868),
                                  (342, "ROSE", "3", 0xf4a0a0)):
        canvas.text(name, 108, y, 34, color, 0.13)
        canvas.text("..", 218, y, 34, 0xb0b0a8, 0.1)
        canvas.text(price, 268, y, 34, color, 0.13)
    return array(canvas.colors() * (0.9 + 0.09 * noise.tiling(400, 0.8, 0.8, 5)[:, :320, None]))


def _cloth_image() -> Array:
    canvas = Canvas(256, 256, 0x12464e)
    for x in (0, 128, 256):
        for y in (0, 128, 256):
            canvas.rosette(x, y, 46, 8, 0xc09858)
            canvas.disc(x, y, 9, 0xb03a2a)
            canvas.rosette(x + 64, y + 64, 30, 4, 0xb8b098)
            canvas.rosette(x + 64, y + 64, 22, 4, 0xc04a30, 0.5)
    return canvas.colors()


def runner() -> Mesh:
    """Lies across the cart and hangs over its front."""
    section = path([(y, 0.3) for y in np.linspace(-0.3, -0.03, 6)], (-0.006, 0.297),
                   [(0.002, z) for z in np.linspace(0.285, -0.28, 15)])
    x = np.linspace(-0.25, 0.25, 25)
    cloth = shapes.surface(array([[(u, y, z - 0.06 * min(y, 0) * (1 + np.sin(u * 42))) for u in x]
                                  for y, z in section]))
    unrolled = np.column_stack([cloth.positions[:, 0], cloth.positions[:, 2] - cloth.positions[:, 1]])
    return replace(cloth, uvs=unrolled * 8)


def woodwork() -> Mesh:
    """The cart, with its top at y = 0."""
    rng = np.random.default_rng(8)
    planks = [merge([shapes.box(1.16, 0.035, 0.112, sides="fblr"), shapes.floor(1.16, 0.112, 40, 4).at(0, 0.0175, 0)])
              .at(0, -0.0175, z).painted(rng.uniform(0.75, 1)) for z in np.linspace(-0.232, 0.232, 5)]
    sides = [shapes.box(1.06, 0.094, 0.5, 0.3, "fblr").at(0, y, 0).painted(rng.uniform(0.5, 0.8))
             for y in np.arange(-0.085, -0.5, -0.1)]
    legs = [shapes.box(0.05, 0.88, 0.05, 0.3, "fblr").at(x, -0.48, z) for x in (-0.52, 0.52) for z in (-0.24, 0.24)]
    spokes = [rod((0, 0, 0), (0, 0.27, 0), 0.01, 4).turned(roll=36 * i) for i in range(10)]
    wheel = merge([*spokes, shapes.ring(0.28, 0.02, 20, 4), shapes.sphere(0.04, 6, 4)]).at(0.22, -0.62, 0.29)
    return merge([*planks, *sides, *legs, shapes.mirrored(wheel, (1, 1, -1))])


def parts() -> list[Part]:
    brass, panes, dome = (mesh.turned(12) for mesh in lantern())
    cups = shapes.copies(bowl(0.038, 0.048, 16), [(-0.13, 0.002, 0.15), (0.135, 0.002, 0.17)])
    china = merge([teapot().turned(-8).at(-0.285, 0, 0.04), cups, bowl(0.135, 0.085, 28).at(0.275, 0, 0.05)])

    def on_easel(mesh: Mesh) -> Mesh:
        return mesh.at(0, 0.175, 0).turned(-16, -10).at(0.49, 0, -0.07)

    frame = merge([shapes.mirrored(shapes.rounded_box(0.02, 0.33, 0.018, 0.003).at(0.11, -0.01, 0)),
                   shapes.mirrored(shapes.rounded_box(0.22, 0.02, 0.016, 0.003).at(0, 0.135, 0), (1, -1, 1)),
                   shapes.panel(0.21, 0.26).turned(180).at(0, 0, -0.004),
                   rod((0, 0.12, -0.01), (0, -0.155, -0.13), 0.007)])
    wood = merge([woodwork(), on_easel(frame)]).projected((1.1, 0, 0), (0, 2.3, 2.3))
    grain = textures.color_map("cart_wood", textures.wood(512, 0xa87a4a, 0x54321a, 4))
    solid = [
        Part("lantern", brass, Material("brass", rgb(0xd8a850), 0.33, 0.82)),
        Part("china", china, Material("china", roughness=0.2,
                                      color_map=textures.color_map("china", _porcelain_image()))),
        Part("oranges", oranges().at(0.275, 0, 0.05), Material("peel", roughness=0.42)),
        Part("slate", on_easel(shapes.panel(0.205, 0.256)),
             Material("slate", color_map=textures.color_map("slate", _slate_image()))),
        Part("runner", runner(), Material("runner", color_map=textures.color_map("runner", _cloth_image()))),
        Part("cart", wood, Material("cart", roughness=0.5, color_map=grain))]
    occluder = Occluder(merge([panes, dome, *(part.mesh for part in solid)]), 0.005)
    glowing = [Part("panes", panes, _pierced("panes", _pane_image())),
               Part("dome", dome, _pierced("dome", _dome_image()))]
    baked = [replace(part, mesh=occluder.darken(part.mesh, 0.16, 0.8)) for part in solid]
    return [replace(part, mesh=part.mesh.at(0, TOP, 0)) for part in glowing + baked]
