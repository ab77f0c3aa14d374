"""Curves and the basic solids. Round things stand on the y axis; flat things face +z."""
from dataclasses import replace
from math import comb

import numpy as np
from numpy.typing import ArrayLike

from mesh import Array, Mesh, Vec3, array, cross, from_faces, length, merge, mix, unit


def bezier(points: ArrayLike, steps: int) -> Array:
    controls = array(points)
    t = np.linspace(0, 1, steps + 1)[:, None]
    n = len(controls) - 1
    return array(sum(comb(n, i) * t**i * (1 - t)**(n - i) * point for i, point in enumerate(controls)))


def arc(x: float, y: float, radius: float, start: float, end: float, steps: int) -> Array:
    angles = np.radians(np.linspace(start, end, steps + 1))
    return np.stack([x + radius * np.cos(angles), y + radius * np.sin(angles)], axis=1)


def path(*pieces: ArrayLike) -> Array:
    """Joins points and runs of points, without repeats."""
    points = np.concatenate([np.atleast_2d(array(piece)) for piece in pieces])
    return array(points[np.append(True, length(np.diff(points, axis=0)) > 1e-9)])


def upright(points: Array) -> Array:
    """A 2D curve, in the plane z = 0."""
    return np.column_stack([points, np.zeros(len(points))])


def sagging(start: ArrayLike, end: ArrayLike, sag: float, t: Array) -> Array:
    return array(mix(start, end, t) - np.outer(4 * sag * t * (1 - t), (0, 1, 0)))


def surface(points: Array, normals: Array | None = None) -> Mesh:
    """From a grid of points, whose rows run upwards and columns rightwards when seen from the front."""
    rows, columns = points.shape[:2]
    index = np.arange(rows * columns).reshape(rows, columns)
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    mesh = from_faces(points.reshape(-1, 3), np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))
    u, v = np.meshgrid(np.linspace(0, 1, columns), np.linspace(1, 0, rows))
    mesh = replace(mesh, uvs=np.column_stack([u.ravel(), v.ravel()]))
    if normals is not None:
        mesh = replace(mesh, normals=unit(normals.reshape(-1, 3)))
    return mesh.keeping(length(mesh.face_normals()) > 1e-13)


def panel(width: float, height: float, columns: int = 1, rows: int = 1) -> Mesh:
    x, y = np.meshgrid(np.linspace(-0.5, 0.5, columns + 1) * width, np.linspace(-0.5, 0.5, rows + 1) * height)
    return surface(np.stack([x, y, np.zeros_like(x)], axis=-1))


def floor(width: float, depth: float, columns: int = 1, rows: int = 1) -> Mesh:
    return panel(width, depth, columns, rows).turned(pitch=-90)


def polygon(points: ArrayLike) -> Mesh:
    """A convex, anticlockwise outline, filled."""
    corners = upright(array(points))
    return from_faces(corners, [(0, i, i + 1) for i in range(1, len(corners) - 1)])


def box(x: float, y: float, z: float, cell: float = 1e9, sides: str = "fblrtu") -> Mesh:
    """Centred. `cell` spaces vertices for baked light; `sides` picks front, back, left, right, top and underside."""
    layout = {"f": (x, y, z, 0, 0), "b": (x, y, z, 180, 0), "l": (z, y, x, -90, 0), "r": (z, y, x, 90, 0),
              "t": (x, z, y, 0, -90), "u": (x, z, y, 0, 90)}
    return merge(panel(w, h, int(np.ceil(w / cell)), int(np.ceil(h / cell))).at(0, 0, d / 2).turned(yaw, pitch)
                 for w, h, d, yaw, pitch in (layout[side] for side in sides))


def rounded_box(x: float, y: float, z: float, radius: float) -> Mesh:
    cube = box(3, 3, 3, cell=1)
    normals = unit(np.trunc(cube.positions))
    core = np.sign(cube.positions) * (array([x, y, z]) / 2 - radius)
    return replace(cube, positions=core + normals * radius, normals=normals)


def lathe(profile: ArrayLike, segments: int, crease: float = 50) -> Mesh:
    """Turns (radius, height) points, listed up the outside. Corners over `crease` degrees stay sharp."""
    points = array(profile)
    along = unit(np.diff(points, axis=0))
    sharp = (along[1:] * along[:-1]).sum(axis=1) < np.cos(np.radians(crease))
    points = np.repeat(points, np.concatenate([[1], 1 + sharp, [1]]), axis=0)
    steps = np.pad(unit(np.diff(points, axis=0)), ((1, 1), (0, 0)))
    tangent = steps[1:] + steps[:-1]
    angles = np.linspace(-np.pi, np.pi, segments + 1)

    def swept(radius: Array, height: Array) -> Array:
        return np.stack([np.outer(radius, np.sin(angles)), np.outer(height, np.ones_like(angles)),
                         np.outer(radius, np.cos(angles))], axis=-1)

    mesh = surface(swept(points[:, 0], points[:, 1]), swept(tangent[:, 1], -tangent[:, 0]))
    v = (points[:, 1].max() - mesh.positions[:, 1]) / max(np.ptp(points[:, 1]), 1e-9)
    return replace(mesh, uvs=np.column_stack([mesh.uvs[:, 0], v]))


def sphere(radius: float, segments: int = 12, rings: int = 8) -> Mesh:
    return lathe(arc(0, 0, radius, -90, 90, rings), segments, crease=180)


def cylinder(radius: float, height: float, segments: int = 12) -> Mesh:
    return lathe([(0, 0), (radius, 0), (radius, height), (0, height)], segments)


def tube(points: ArrayLike, radius: ArrayLike, segments: int = 6) -> Mesh:
    """Open at both ends. `radius` is one value, or one for each point."""
    spine = array(points)
    tangents = unit(np.gradient(spine, axis=0))
    side = np.eye(3)[np.argmin(np.abs(tangents[0]))]
    angles = np.linspace(0, 2 * np.pi, segments + 1)
    rings = []
    for tangent in tangents:
        side = unit(side - tangent * (side @ tangent))  # carried along, so the tube does not twist
        rings.append(np.outer(np.cos(angles), side) + np.outer(np.sin(angles), cross(tangent, side)))
    normals = array(rings)
    return surface(spine[:, None] + normals * array(radius).reshape(-1, 1, 1), normals)


def rod(start: ArrayLike, end: ArrayLike, radius: float, segments: int = 6, steps: int = 1) -> Mesh:
    return tube(mix(start, end, np.linspace(0, 1, steps + 1)), radius, segments)


def ring(radius: float, thickness: float, steps: int = 16, segments: int = 6) -> Mesh:
    return tube(upright(arc(0, 0, radius, 0, 360, steps)), thickness, segments)


def around(mesh: Mesh, count: int) -> Mesh:
    return merge(mesh.turned(360 * i / count) for i in range(count))


def copies(mesh: Mesh, places: ArrayLike) -> Mesh:
    return merge(mesh.at(*place) for place in array(places))


def mirrored(mesh: Mesh, axes: Vec3 = (-1, 1, 1)) -> Mesh:
    """The mesh together with its reflection."""
    other = mesh.scaled(axes)
    return merge([mesh, replace(other, faces=other.faces[:, ::-1])])
