"""A Staunton set. Drawn in millimetres, returned in metres; knights face +x."""
import numpy as np

import sculpting
import shapes
from mesh import Array, Mesh, array, length, merge, smoothstep
from sculpting import blend, carve, ellipsoid, limb
from shapes import arc, bezier, lathe, path

SEGMENTS = 24
_HORSE = path(bezier([(10.5, 13), (19, 27), (7, 34), (3.5, 43)], 7), bezier([(3.5, 43), (9, 43), (15, 37.5)], 4),
              bezier([(15, 37.5), (21, 33.5), (26.5, 40), (22, 45.5)], 6),
              bezier([(22, 45.5), (15, 52), (12, 61), (2, 63)], 6),
              bezier([(2, 63), (-17, 63), (-16, 34), (-10.5, 13)], 12))


def _base(radius: float) -> Array:
    """Ends at (0.62, 0.8) of its radius."""
    return path((0, 0), (0.97, 0), (1, 0.04), (1, 0.17), (0.94, 0.21),
                bezier([(0.94, 0.21), (1.05, 0.45), (0.75, 0.5), (0.66, 0.66)], 5),
                arc(0.65, 0.73, 0.07, -80, 100, 3), (0.62, 0.8)) * radius


def _column(radius: float, neck: float, height: float, collar: float) -> Array:
    """A base, a tapering stem and a collar."""
    stem = bezier([(0.58 * radius, 0.81 * radius), (neck, 0.5 * height), (neck, height - 2)], 5)
    return path(_base(radius), stem, arc(collar - 1.1, height, 1.1, -80, 80, 3), (neck + 1, height + 1.9))


def _bead(radius: float, height: float) -> Array:
    return arc(radius - 0.9, height, 0.9, -80, 80, 3)


def pawn() -> Mesh:
    return lathe(path(_column(14, 4, 28, 9), arc(0, 37.3, 8, -58, 90, 8)), SEGMENTS - 4, 70)


def rook() -> Mesh:
    tower = path(_base(16.5), bezier([(9.8, 13.6), (8, 22), (8.2, 35)], 4), _bead(10.6, 36.5), (9.5, 38), (12, 40.5),
                 (12.3, 46), (8.5, 46), (8.5, 44), (0, 44))
    angles = np.radians(np.linspace(0, 42, 4))
    corners = [(12.3, 46), (12.5, 52), (8.5, 52), (8.5, 46)]
    grid = array([[(r * np.sin(a), y, r * np.cos(a)) for a in angles] for r, y in corners])
    merlon = merge([*(shapes.surface(grid[i:i + 2]) for i in range(3)),
                    shapes.surface(grid[[0, 3, 1, 2], -1].reshape(2, 2, 3)),
                    shapes.surface(grid[[3, 0, 2, 1], 0].reshape(2, 2, 3))])
    return merge([lathe(tower, SEGMENTS, 60), shapes.around(merlon, 6)])


def bishop() -> Mesh:
    def mitre(p: Array) -> Array:
        egg = blend(ellipsoid(p, (0, 53, 0), (8.4, 8.5, 8.4)), limb(p, (0, 55, 0), (0, 64, 0), 6, 1.6), 3)
        slit = np.maximum(np.abs((p - (0.5, 54, 0)) @ (0.8, -0.6, 0)) - 0.9, (p - (0.5, 54, 0)) @ (-0.6, -0.8, 0))
        return carve(egg, slit, 0.8)

    body = lathe(path(_column(16.5, 4.4, 39.5, 10.5), _bead(7.2, 42.8), (4.5, 44), (4.5, 47)), SEGMENTS, 70)
    return merge([body, sculpting.mesh_of(mitre, (-11, 42, -11), (11, 69, 11), 1.4),
                  shapes.sphere(2.7, 12, 6).at(0, 67.6, 0)])


def queen() -> Mesh:
    profile = path(_column(18, 5, 52, 12), _bead(8.4, 55.5), (6, 57), _bead(7.6, 58.6),
                   bezier([(5.8, 60), (6, 68), (11.5, 74)], 4), (9.5, 73.6), (7, 72.5), arc(0, 71, 7, 20, 70, 3),
                   arc(0, 80.2, 2.9, -50, 90, 5))
    return merge([lathe(profile, SEGMENTS, 70), shapes.around(shapes.sphere(1.7, 6, 4).at(10.8, 74.8, 0), 10)])


def king() -> Mesh:
    profile = path(_column(19, 5.5, 56, 12.5), _bead(9, 59.5), (6.4, 61), _bead(8, 62.6),
                   bezier([(6.2, 64), (7, 72), (11, 77.5)], 4), (10.6, 79), (5, 81), _bead(4.4, 82.4), (0, 83.6))
    return merge([lathe(profile, SEGMENTS, 70), shapes.rounded_box(3.2, 13, 4, 0.9).at(0, 89, 0).turned(60),
                  shapes.rounded_box(3.1, 4, 11, 0.9).at(0, 90, 0).turned(60)])


def _horse(points: Array) -> Array:
    p = np.concatenate([points[..., :2], np.abs(points[..., 2:])], axis=-1)
    x, y, z = p[..., 0], p[..., 1], p[..., 2]
    outline = sculpting.silhouette(p, _HORSE)
    half_width = 8.8 - 2.6 * smoothstep(24, 52, y) - 1.9 * smoothstep(6, 20, x) * smoothstep(30, 38, y)
    rounding = half_width * 0.78
    corner = np.stack([outline + rounding, z - half_width + rounding], axis=-1)
    body = length(np.maximum(corner, 0)) + np.minimum(corner.max(axis=-1), 0) - rounding
    body = blend(body, ellipsoid(p, (5.5, 49, 4.2), (6.5, 6, 3.7)), 1.0)  # cheek
    body = blend(body, limb(p, (-4, 45, 3.8), (4, 23, 5), 2.6, 4.4), 3)  # neck muscle
    body = blend(body, limb(p, (2.2, 61, 3), (3.6, 69, 4), 2.6, 0.8), 1.4)  # ear
    body = carve(body, limb(p, (4.4, 63.5, 4.6), (4.6, 67.5, 4.8), 1.1, 0.5), 0.6)
    body = blend(body, limb(p, (8, 58, 3.8), (12, 55, 3.6), 1.6, 1.2), 1.4)  # brow
    body = carve(body, ellipsoid(p, (10, 54.6, 6.3), (2.6, 2, 1.8)), 0.8)
    body = np.minimum(body, ellipsoid(p, (10, 54.6, 4.5), (1.7, 1.5, 1.6)))  # eye
    body = blend(body, ellipsoid(p, (20.6, 43.4, 2.4), (2.4, 2.4, 2)), 1)
    body = carve(body, ellipsoid(p, (21.3, 43.2, 3.9), (1.4, 1.4, 1.5)), 0.6)  # nostril
    body = carve(body, limb(p * (1, 1, 0), (16, 41.6, 0), (23, 36.8, 0), 0.55, 0.95), 0.6)  # mouth
    locks = np.sin(np.arctan2(y - 36, 8 - x) * 42)
    mane = -blend(3.4 + 0.45 * locks - outline, 2.5 + 0.4 * locks - z, 1.5)
    mane = carve(mane, np.minimum(0.5 - x, y - 17 + 0.3 * np.minimum(x + 10, 0)), 2)
    return blend(body, mane, 0.7)


def knight(cell: float) -> Mesh:
    base = lathe(path(_base(16.5)[:-5], (11.6, 11), arc(11.8, 13, 1.7, -80, 90, 4), (0, 15.5)), SEGMENTS + 8, 70)
    return merge([base, sculpting.mesh_of(_horse, (-21, 10, -13), (28, 73, 13), cell)])


def staunton() -> dict[str, Mesh]:
    """By letter; "H" is a finer knight, for the one in focus."""
    pieces = {"P": pawn(), "R": rook(), "N": knight(1.9), "H": knight(0.8), "B": bishop(), "Q": queen(), "K": king()}
    return {letter: mesh.scaled(0.001) for letter, mesh in pieces.items()}
