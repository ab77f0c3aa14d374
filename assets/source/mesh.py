"""Indexed triangles, and the ways to place, paint and join them."""
from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Vec3 = tuple[float, float, float]


def array(values: ArrayLike) -> Array:
    return np.asarray(values, dtype=np.float64)


def length(vectors: Array) -> Array:
    return array(np.sqrt((vectors * vectors).sum(axis=-1)))


def unit(vectors: ArrayLike) -> Array:
    return array(array(vectors) / np.maximum(length(array(vectors)), 1e-20)[..., None])


def cross(a: ArrayLike, b: ArrayLike) -> Array:
    return array(np.cross(array(a), array(b)))


def smoothstep(low: float, high: float, x: ArrayLike) -> Array:
    t = np.clip((array(x) - low) / (high - low), 0, 1)
    return array(t * t * (3 - 2 * t))


def mix(a: ArrayLike, b: ArrayLike, amount: ArrayLike) -> Array:
    """Blends two colours or points. `amount` has one axis fewer than they do."""
    return array(array(a) + (array(b) - array(a)) * array(amount)[..., None])


def rotation(yaw: float = 0, pitch: float = 0, roll: float = 0) -> Array:
    """Rolls about z, then pitches about x, then yaws about y. In degrees."""
    (cy, sy), (cp, sp), (cr, sr) = ((np.cos(a), np.sin(a)) for a in np.radians([yaw, pitch, roll]))
    about_y = array([[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]])
    about_x = array([[1, 0, 0], [0, cp, -sp], [0, sp, cp]])
    return array(about_y @ about_x @ array([[cr, -sr, 0], [sr, cr, 0], [0, 0, 1]]))


@dataclass(frozen=True)
class Mesh:
    positions: Array
    normals: Array
    uvs: Array  # v runs down the image, as in glTF
    colors: Array  # linear
    faces: Array  # anticlockwise from outside

    def at(self, x: float, y: float, z: float) -> Mesh:
        return replace(self, positions=self.positions + (x, y, z))

    def turned(self, yaw: float = 0, pitch: float = 0, roll: float = 0) -> Mesh:
        matrix = rotation(yaw, pitch, roll).T
        return replace(self, positions=self.positions @ matrix, normals=self.normals @ matrix)

    def scaled(self, factor: float | Vec3) -> Mesh:
        return replace(self, positions=self.positions * factor, normals=unit(self.normals / factor))

    def painted(self, color: ArrayLike) -> Mesh:
        """Multiplies by one colour, or by one for each vertex."""
        return replace(self, colors=self.colors * array(color))

    def shaded(self, brightness: Array) -> Mesh:
        return self.painted(brightness[:, None])

    def mapped(self, u0: float, v0: float, u1: float, v1: float) -> Mesh:
        """Moves the unit square of UVs onto a rectangle."""
        return replace(self, uvs=self.uvs * (u1 - u0, v1 - v0) + (u0, v0))

    def projected(self, u: Vec3, v: Vec3) -> Mesh:
        return replace(self, uvs=self.positions @ array([u, v]).T)

    def flipped(self) -> Mesh:
        return replace(self, normals=-self.normals, faces=self.faces[:, ::-1])

    def face_normals(self) -> Array:
        """Each is as long as twice its face's area."""
        a, b, c = (self.positions[self.faces[:, i]] for i in range(3))
        return cross(b - a, c - a)

    def reshaped(self, positions: Array) -> Mesh:
        """With new positions, and smooth normals to suit. Vertices that coincide share a normal."""
        moved = replace(self, positions=positions)
        _, welded = np.unique(np.round(positions, 6) + 0.0, axis=0, return_inverse=True)
        welded = welded.ravel()
        sums = np.zeros_like(positions)
        np.add.at(sums, welded[self.faces], moved.face_normals()[:, None])
        return replace(moved, normals=unit(sums[welded] + (0, 1e-18, 0)))

    def faceted(self) -> Mesh:
        corners = self.faces.ravel()
        return Mesh(self.positions[corners], np.repeat(unit(self.face_normals()), 3, axis=0), self.uvs[corners],
                    self.colors[corners], np.arange(len(corners)).reshape(-1, 3))

    def keeping(self, face_mask: Array) -> Mesh:
        used, faces = np.unique(self.faces[face_mask], return_inverse=True)
        return Mesh(self.positions[used], self.normals[used], self.uvs[used], self.colors[used], faces.reshape(-1, 3))

    def centers(self) -> Array:
        return array(self.positions[self.faces].mean(axis=1))


def from_faces(positions: ArrayLike, faces: ArrayLike) -> Mesh:
    points = array(positions)
    blank = Mesh(points, points, np.zeros((len(points), 2)), np.ones_like(points), np.asarray(faces))
    return blank.reshaped(points)


def merge(meshes: Iterable[Mesh]) -> Mesh:
    parts = list(meshes)
    starts = np.cumsum([0] + [len(part.positions) for part in parts])
    return Mesh(np.concatenate([part.positions for part in parts]), np.concatenate([part.normals for part in parts]),
                np.concatenate([part.uvs for part in parts]), np.concatenate([part.colors for part in parts]),
                np.concatenate([part.faces + start for part, start in zip(parts, starts)]))
