"""A small stroke font, so that the pictures do not depend on installed fonts. Capitals are 10 units tall."""
from numpy.typing import ArrayLike

from mesh import Array, array
from shapes import arc, bezier, path


def _arc(x: float, y: float, radius: float, start: float, end: float) -> Array:
    return arc(x, y, radius, start, end, 14)


_OVAL = path(_arc(3, 7, 3, 0, 180), _arc(3, 3, 3, 180, 360), (6, 7))
_BOWL = path((0, 0), (0, 10), _arc(3.2, 7.3, 2.7, 90, -90), (0, 4.6))
_GLYPHS: dict[str, list[ArrayLike]] = {
    "0": [_OVAL],
    "1": [[(0, 7.8), (2.8, 10), (2.8, 0)]],
    "2": [path(_arc(3, 7.1, 2.9, 165, -40), (0, 0), (6, 0))],
    "3": [_arc(2.8, 7.6, 2.4, 155, -90), _arc(2.8, 2.6, 2.7, 90, -160)],
    "4": [[(4.8, 0), (4.8, 10), (0, 2.8), (6.4, 2.8)]],
    "5": [path((5.4, 10), (1, 10), _arc(2.8, 3.2, 3.2, 132, -150))],
    "6": [_arc(3, 3, 3, 0, 360), bezier([(0, 3), (0, 8), (4.4, 10)], 8)],
    "7": [[(0, 10), (6, 10), (2, 0)]],
    "8": [_arc(3, 7.7, 2.3, 0, 360), _arc(3, 2.7, 2.7, 0, 360)],
    ".": [_arc(0.3, 0.2, 0.25, 0, 360)],
    "m": [[(0, 0), (0, 6.6)], path(_arc(2, 4.6, 2, 180, 0), (4, 0)), path(_arc(6, 4.6, 2, 180, 0), (8, 0))],
    "A": [[(0, 0), (3.5, 10), (7, 0)], [(1.1, 3), (5.9, 3)]],
    "B": [path((0, 5.3), _arc(3.2, 2.65, 2.65, 90, -90), (0, 0), (0, 10), _arc(2.9, 7.65, 2.35, 90, -90))],
    "C": [_arc(5, 5, 5, 50, 310)],
    "D": [path((0, 0), (0, 10), _arc(2, 5, 5, 90, -90), (0, 0))],
    "E": [[(5.5, 10), (0, 10), (0, 0), (5.5, 0)], [(0, 5.2), (4.5, 5.2)]],
    "F": [[(5.5, 10), (0, 10), (0, 0)], [(0, 5.2), (4.5, 5.2)]],
    "G": [path(_arc(5, 5, 5, 50, 355), (5.8, 4.6))],
    "H": [[(0, 0), (0, 10)], [(6, 0), (6, 10)], [(0, 5.2), (6, 5.2)]],
    "I": [[(0, 0), (0, 10)]],
    "M": [[(0, 0), (0, 10), (4, 2.5), (8, 10), (8, 0)]],
    "N": [[(0, 0), (0, 10), (6.3, 0), (6.3, 10)]],
    "O": [_arc(5, 5, 5, 0, 360)],
    "R": [_BOWL, [(2.8, 4.6), (6, 0)]],
    "S": [path(_arc(2.8, 7.5, 2.5, 25, 255), _arc(2.8, 2.5, 2.6, 75, -160))],
    "T": [[(0, 10), (7, 10)], [(3.5, 10), (3.5, 0)]],
}


def strokes(text: str, gap: float = 3) -> list[Array]:
    """Polylines for `text`, one unit tall and centred on the origin, with y up."""
    lines: list[Array] = []
    pen = 0.0
    for letter in text:
        glyph = [array(stroke) + (pen, 0) for stroke in _GLYPHS[letter]] if letter != " " else []
        lines += glyph
        pen = max((float(stroke[:, 0].max()) for stroke in glyph), default=pen) + gap
    return [(line - ((pen - gap) / 2, 5)) / 10 for line in lines]
