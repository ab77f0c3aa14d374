"""Organic shapes as signed distance fields, and their meshing by surface nets."""
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mesh import Array, Mesh, Vec3, array, from_faces, length, unit

Field = Callable[[Array], Array]


def blend(a: Array, b: Array, radius: float) -> Array:
    """A union with a fillet."""
    overlap = np.maximum(radius - np.abs(a - b), 0) / radius
    return array(np.minimum(a, b) - overlap**2 * radius / 4)


def carve(a: Array, b: Array, radius: float) -> Array:
    return -blend(-a, b, radius)


def ellipsoid(points: Array, center: Vec3, radii: Vec3) -> Array:
    return array((length((points - center) / radii) - 1) * min(radii))


def limb(points: Array, start: Vec3, end: Vec3, start_radius: float, end_radius: float) -> Array:
    axis = array(end) - start
    t = np.clip((points - start) @ axis / (axis @ axis), 0, 1)
    return array(length(points - start - t[..., None] * axis) - start_radius - t * (end_radius - start_radius))


def silhouette(points: Array, outline: Array) -> Array:
    """The distance, in x and y, to a closed outline."""
    flat = points[..., :2]
    nearest = np.full(flat.shape[:-1], np.inf)
    inside = np.zeros(flat.shape[:-1], dtype=bool)
    for a, b in zip(outline, np.roll(outline, -1, axis=0)):
        edge, offset = b - a, flat - a
        t = np.clip(offset @ edge / (edge @ edge), 0, 1)
        nearest = np.minimum(nearest, length(offset - t[..., None] * edge))
        straddles = (a[1] > flat[..., 1]) != (b[1] > flat[..., 1])
        inside ^= straddles & ((offset[..., 0] * edge[1] < offset[..., 1] * edge[0]) == (edge[1] > 0))
    return np.where(inside, -nearest, nearest)


def _gradient(field: Field, points: Array, step: float) -> Array:
    return unit(np.stack([field(points + axis) - field(points - axis) for axis in np.eye(3) * step], axis=-1))


def mesh_of(field: Field, low: Vec3, high: Vec3, cell: float) -> Mesh:
    """The surface must lie at least a cell inside the bounds."""
    axes = [np.arange(a, b + cell, cell) for a, b in zip(low, high)]
    inside = field(np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)) < 0
    quads = []
    for axis in range(3):
        u, v = np.eye(3, dtype=int)[[(axis + 1) % 3, (axis + 2) % 3]]
        edges = np.argwhere(np.diff(inside, axis=axis))
        cells = edges[:, None] - np.stack([u + v, v, 0 * u, u])
        quads.append(np.where(inside[tuple(edges.T)][:, None, None], cells, cells[:, ::-1]))
    used, index = np.unique(np.concatenate(quads).reshape(-1, 3), axis=0, return_inverse=True)
    points = (used + 0.5) * cell + low
    for _ in range(4):
        points -= _gradient(field, points, cell / 2) * np.clip(field(points), -cell / 2, cell / 2)[:, None]
    mesh = from_faces(points, index.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3))
    return replace(mesh, normals=_gradient(field, points, cell / 2))
