"""Cards and points of light at marked depths. The camera looks down -z from over the origin, so depth is -z.

Every plain card and every lamp has the same size in the frame, so that only their blur differs.
"""
import numpy as np

import lettering
import shapes
import textures
from mesh import Array, Mesh, Vec3, merge
from model import Material, Model, Part, Settings, View
from textures import Canvas, rgb

VIEW = View((0, 1.3, 0), (0, 1.3, -2), 50, 1.4)
SETTINGS: Settings = {
    "scene": {"light_scale": 1},
    "sun": {"azimuth": 24, "elevation": 32, "color": (1, 0.98, 0.95), "intensity": 3.1},
    "sky": {"zenith": (0.05, 0.06, 0.09), "horizon": (0.1, 0.115, 0.15), "ground": (0.04, 0.04, 0.05), "clouds": 0},
    "display": {"tonemap": "neutral", "exposure": 0},
}
CARDS = ((1, 112), (1.5, 300), (3, 868), (5, 1028), (10, 1186))  # depth, and column in a 1280x720 frame
WALL, FENCE = 20, 0.8
PAPER, INK = 0xf0eee8, 0x101216
SWATCHES = (0xe02820, 0x20b040, 0x2050e0, 0x18c0d8, 0xd830b0, 0xf8d818)
STEEL = Material("steel", rgb(0x787e8c), 0.5)


def _star(canvas: Canvas, x: float, y: float, radius: float, ink: int) -> None:
    canvas.disc(x, y, radius, PAPER)
    for angle in range(0, 360, 20):
        canvas.polygon(shapes.path((x, y), shapes.arc(x, y, radius, angle, angle + 10, 3)), ink)


def _checks(canvas: Canvas, x: float, y: float, size: float, columns: int, rows: int) -> None:
    for i, j in np.ndindex(columns, rows):
        canvas.rectangle(x + i * size, y + j * size, size, size, INK if (i + j) % 2 else PAPER)


def _lines(canvas: Canvas, x: float, y: float, width: float, height: float) -> None:
    """Bars that narrow from left to right."""
    canvas.rectangle(x, y, width, height, PAPER)
    edges = (1 - 0.91**np.arange(26)) / (1 - 0.91**25) * width + x
    for left, right in zip(edges[::2], edges[1::2]):
        canvas.rectangle(left, y, right - left, height, INK)


def _label(canvas: Canvas, depth: float, x: float, y: float) -> None:
    """The figures are as large as will fit, to be read through the blur."""
    figures = f"{depth:g}"
    half_width = 104 * max(float(stroke[:, 0].max()) for stroke in lettering.strokes(figures, 3.3))
    canvas.text(figures, x - 46, y, 104, 0xffffff, 0.15)
    canvas.text("m", x + half_width + 16, y + 16, 72, 0xffffff, 0.18)


def _card_image(depth: float) -> Array:
    canvas = Canvas(288, 704, PAPER)
    canvas.rectangle(0, 0, 288, 150, 0x2c4a80)
    _label(canvas, depth, 144, 75)
    _star(canvas, 144, 294, 128, INK)
    _checks(canvas, 16, 438, 64, 2, 2)
    _checks(canvas, 144, 438, 16, 8, 4)
    _lines(canvas, 144, 506, 128, 60)
    for i, color in enumerate(SWATCHES):
        canvas.rectangle(16 + i % 3 * 256 / 3, 580 + i // 3 * 54, 256 / 3, 54, color)
    return canvas.colors()


def _focus_image() -> Array:
    canvas = Canvas(520, 760, 0xff4a08)
    canvas.text("2 m", 260, 100, 112, 0xffffff, 0.17)
    canvas.disc(260, 380, 190, INK)
    _star(canvas, 260, 380, 182, INK)
    _checks(canvas, 44, 604, 20, 10, 6)
    _lines(canvas, 276, 604, 200, 120)
    return canvas.colors()


def _printed(name: str, image: Array) -> Material:
    return Material(name, color_map=textures.color_map(name, image, lossless=True))


def _stand(top: Vec3, depth: float) -> Mesh:
    x, y, z = top
    pixel = VIEW.pixel_size(depth)
    foot = shapes.lathe([(26, 0), (26, 3), (6, 7), (0, 7)], 20).scaled(pixel).at(x, 0, z)
    return merge([foot, shapes.rod((x, 0, z), top, 2 * pixel, 8)])


def card(name: str, image: Array, depth: float, column: float, row: float) -> list[Part]:
    """Two of the image's pixels span one of the frame's."""
    pixel = VIEW.pixel_size(depth)
    width, height = image.shape[1] * pixel / 2, image.shape[0] * pixel / 2
    x, y, z = VIEW.point(column, row, depth)
    backing = shapes.box(width, height, pixel, sides="blrtu").at(x, y, z - pixel / 2)
    return [Part(name, shapes.panel(width, height).at(x, y, z), _printed(name, image)),
            Part(name + "_stand", merge([backing, _stand((x, y, z - 3 * pixel), depth)]), STEEL)]


def lamps(name: str, emission: Vec3, places: list[tuple[float, float, float]]) -> Part:
    """`places` are columns, rows and depths."""
    return Part(name, merge(shapes.sphere(2.2 * VIEW.pixel_size(depth), 10, 6).at(*VIEW.point(x, y, depth))
                            for x, y, depth in places), Material(name, (0, 0, 0), emission=emission))


def wires() -> Part:
    """A fan at the focus, from a third of a pixel wide to a pixel and a half."""
    hub = VIEW.point(446, 500, 2)
    fan = [shapes.rod(hub, VIEW.point(x, 190, 2), width * VIEW.pixel_size(2) / 2, 6)
           for x, width in zip(np.linspace(398, 494, 9), np.linspace(0.33, 1.5, 9))]
    bar = shapes.rod(VIEW.point(394, 190, 2), VIEW.point(498, 190, 2), 0.002)
    return Part("wires", merge([*fan, bar, _stand(hub, 2)]), Material("wire", rgb(0xf0f0f0)))


def fence() -> Part:
    top = VIEW.point(640, 450, FENCE)[1]
    picket = merge([shapes.rod((0, 0, 0), (0, top, 0), 0.0016), shapes.sphere(0.004, 8, 5).at(0, top, 0)])
    pickets = shapes.copies(picket, [(x, 0, -FENCE) for x in (np.arange(-9, 9) + 0.5) * 0.085])
    rails = [shapes.rod((-0.73, y, -FENCE), (0.73, y, -FENCE), 0.0016) for y in (0.1, 0.6, top - 0.105)]
    return Part("fence", merge([pickets, *rails]), Material("fence", rgb(0xd8dce0), 0.6))


def room() -> list[Part]:
    grid = Canvas(256, 256, 0x585e6c)
    for at, width, color in ((64, 1, 0x707888), (128, 1, 0x707888), (192, 1, 0x707888), (0, 3, 0xb8c0d0),
                             (256, 3, 0xb8c0d0)):
        grid.line([(at, 0), (at, 256)], width, color)
        grid.line([(0, at), (256, at)], width, color)
    metres = _printed("grid", grid.colors())
    ground = shapes.floor(20, WALL + 2).at(0, 0, 1 - WALL / 2).projected((1, 0, 0), (0, 0, 1))
    wall = shapes.panel(20, 7).at(0, 3.5, -WALL).projected((1, 0, 0), (0, -1, 0))
    label = Canvas(384, 144, 0x2c4a80)
    _label(label, WALL, 192, 72)
    sign = shapes.panel(2.56, 0.96).at(*VIEW.point(1150, 56, WALL - 0.005))
    return [Part("floor", ground, metres),
            Part("wall", wall, Material("wall", (0.2, 0.23, 0.3), color_map=metres.color_map)),
            Part("card_20m", sign, _printed("card_20m", label.colors()))]


def build() -> Model:
    parts = card("card_2m", _focus_image(), 2, 640, 350)
    for depth, column in CARDS:
        parts += card(f"card_{depth * 100:g}cm", _card_image(depth), depth, column, 350)
    above = [(float(column), 130.0, depth) for depth, column in ((2, 640), *CARDS)]
    stalks = merge(shapes.rod(VIEW.point(x, y + 2, depth), VIEW.point(x, 176, depth + 0.002), VIEW.pixel_size(depth))
                   for x, y, depth in above)
    parts += [lamps("white_lamps", (30, 28, 25), above), Part("stalks", stalks, STEEL)]
    for i, (name, emission) in enumerate((("red", (40, 2, 1)), ("green", (2, 30, 4)), ("blue", (3, 10, 48)),
                                          ("amber", (40, 20, 3)))):
        parts.append(lamps(name + "_lamps", emission, [(x, 52, WALL - 0.05) for x in range(64 + 64 * i, 1030, 256)]))
    return Model([*parts, wires(), fence(), *room()], VIEW, SETTINGS)
