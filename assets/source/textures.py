"""Drawing and encoding of texture maps. Images are float arrays, top row first, with linear colours."""
import io
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PIL import Image, ImageDraw

import lettering
import noise
from mesh import Array, Vec3, array, length, mix, smoothstep, unit


@dataclass(frozen=True)
class Texture:
    name: str
    extension: str
    data: bytes


def rgb(code: int) -> Vec3:
    """The linear colour of an sRGB code such as 0xff8800."""
    r, g, b = (c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055)**2.4
               for c in ((code >> shift & 255) / 255 for shift in (16, 8, 0)))
    return r, g, b


def data_map(name: str, values: Array, lossless: bool = False) -> Texture:
    image = Image.fromarray(np.round(np.clip(values, 0, 1) * 255).astype(np.uint8))
    image = image if image.mode == "RGBA" else image.convert("RGB")
    encoded = io.BytesIO()
    if lossless:
        image.save(encoded, "PNG", optimize=True)
    else:
        image.save(encoded, "JPEG", quality=90, subsampling=0)
    return Texture(name, "png" if lossless else "jpg", encoded.getvalue())


def _encoded(colors: Array) -> Array:
    c = np.clip(colors, 0, 1)
    return np.where(c < 0.0031308, c * 12.92, 1.055 * c**(1 / 2.4) - 0.055)


def color_map(name: str, colors: Array, lossless: bool = False) -> Texture:
    return data_map(name, _encoded(colors), lossless)


def see_through_map(name: str, colors: ArrayLike, alpha: Array) -> Texture:
    """`colors` is a picture, or one colour."""
    return data_map(name, np.dstack([_encoded(array(colors) * np.ones((*alpha.shape, 3))), alpha]), lossless=True)


def normal_map(name: str, heights: Array) -> Texture:
    """From heights that tile, measured in pixels."""
    right, down = ((np.roll(heights, -1, axis) - np.roll(heights, 1, axis)) / 2 for axis in (1, 0))
    return data_map(name, unit(np.stack([-right, down, np.ones_like(heights)], axis=-1)) / 2 + 0.5)


def coordinates(width: int, height: int) -> tuple[Array, Array]:
    u, v = np.meshgrid((np.arange(width) + 0.5) / width, (np.arange(height) + 0.5) / height)
    return u, v


def enlarged(values: Array, size: int) -> Array:
    return array(Image.fromarray(values.astype(np.float32)).resize((size, size), Image.Resampling.BICUBIC))


class Canvas:
    """Smooth-edged drawing in pixel coordinates."""
    _OVERSAMPLING = 3

    def __init__(self, width: int, height: int, background: int) -> None:
        size = (width * self._OVERSAMPLING, height * self._OVERSAMPLING)
        self._image = Image.new("RGB", size, f"#{background:06x}")
        self._draw = ImageDraw.Draw(self._image)

    def _points(self, points: ArrayLike) -> list[tuple[float, float]]:
        return [(x, y) for x, y in array(points) * self._OVERSAMPLING]

    def polygon(self, points: ArrayLike, color: int) -> None:
        self._draw.polygon(self._points(points), fill=f"#{color:06x}")

    def rectangle(self, x: float, y: float, width: float, height: float, color: int) -> None:
        self.polygon([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], color)

    def disc(self, x: float, y: float, radius: float, color: int) -> None:
        self._draw.ellipse(self._points([(x - radius, y - radius), (x + radius, y + radius)]), fill=f"#{color:06x}")

    def line(self, points: ArrayLike, width: float, color: int) -> None:
        self._draw.line(self._points(points), fill=f"#{color:06x}", width=round(width * self._OVERSAMPLING))
        for x, y in array(points):
            self.disc(x, y, width / 2 - 0.2, color)

    def petal(self, x: float, y: float, angle: float, reach: float, width: float, color: int) -> None:
        t = np.linspace(0, 2 * np.pi, 24)
        along = (1 - np.cos(t)) / 2
        outline = (along * reach + 1j * np.sign(np.sin(t)) * np.sin(np.pi * along) * width / 2) * np.exp(1j * angle)
        self.polygon(np.column_stack([x + outline.real, y + outline.imag]), color)

    def rosette(self, x: float, y: float, radius: float, petals: int, color: int, phase: float = 0) -> None:
        for i in range(petals):
            self.petal(x, y, 2 * np.pi * (i + phase) / petals, radius, radius * 3 / petals, color)

    def text(self, text: str, x: float, y: float, height: float, color: int, weight: float = 0.14) -> None:
        for stroke in lettering.strokes(text, gap=1.8 + 10 * weight):
            self.line(stroke * (height, -height) + (x, y), height * weight, color)

    def colors(self) -> Array:
        c = np.asarray(self._image.reduce(self._OVERSAMPLING)) / 255
        return np.where(c < 0.04045, c / 12.92, ((c + 0.055) / 1.055)**2.4)


def wood(size: int, light: int, dark: int, seed: int, rings: int = 14) -> Array:
    """Tiles, with its grain running across."""
    _, v = coordinates(size, size)
    growth = v * rings + 0.75 * noise.tiling(size, size / 6, size / 22, seed)
    late_wood = (0.5 + 0.5 * np.sin(2 * np.pi * growth))**3
    fibres = noise.tiling(size, size / 40, 0.6, seed + 1)
    bands = noise.tiling(size, size / 3, size / 90, seed + 2)
    return mix(rgb(light), rgb(dark), np.clip(0.3 + 0.32 * late_wood + 0.13 * fibres + 0.13 * bands, 0, 1))


def cobbles(size: int, rows: int, seed: int) -> tuple[Array, Array]:
    """The colours and heights of setts in staggered rows. Tiles."""
    rng = np.random.default_rng(seed)
    u, v = coordinates(size, size)
    u, v = (t + 0.003 * noise.tiling(size, size / 50, size / 50, seed + i) for i, t in enumerate((u, v)))
    row = np.floor(v * rows).astype(int) % rows
    columns = rows * 3 // 4
    along = u * columns + rng.random(rows)[row]
    column = np.floor(along).astype(int) % columns
    offset = np.abs(np.stack([along % 1, v * rows % 1], axis=-1) * 2 - 1)
    edge = length(offset**2.5)**0.4
    dome = smoothstep(1.02, 0.6, edge)
    grit = noise.tiling(size, 1.5, 1.5, seed + 2)
    stone = mix(rgb(0x77757c), rgb(0xa8957f), rng.random((rows, columns))[row, column])
    stone *= (rng.uniform(0.6, 1.2, (rows, columns))[row, column] + 0.07 * grit)[..., None]
    return mix(rgb(0x24201c), stone, smoothstep(0, 0.5, dome)), (dome + 0.25 * (1 - edge**2)) * 3.5 + 0.08 * grit
