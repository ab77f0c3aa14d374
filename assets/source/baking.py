"""Ambient occlusion and lamplight at points, found by marching rays through a voxel copy of the scene."""
from collections.abc import Iterable

import numpy as np

from mesh import Array, Mesh, array, cross, length, unit
from model import Light


class Occluder:
    def __init__(self, mesh: Mesh, cell: float) -> None:
        self.cell = cell
        # The empty border is what rays that leave the grid see.
        self._origin = mesh.positions.min(axis=0) - 2.5 * cell
        shape = np.ceil((mesh.positions.max(axis=0) - self._origin) / cell).astype(int) + 3
        self._solid = np.zeros(shape, dtype=bool)
        corners = mesh.positions[mesh.faces]
        divisions = np.ceil(length(corners - np.roll(corners, 1, axis=1)).max(axis=1) / (0.8 * cell)).astype(int)
        for n in np.unique(divisions):
            i, j = np.triu_indices(n + 1)
            weights = np.column_stack([i, j - i, n - j]) / max(n, 1)
            self._solid.ravel()[self._index(weights @ corners[divisions == n])] = True

    def _index(self, points: Array) -> Array:
        cells = ((points - self._origin) / self.cell).astype(np.intp)
        return np.asarray(np.ravel_multi_index((cells[..., 0], cells[..., 1], cells[..., 2]), self._solid.shape,
                                               mode="clip"))

    def clear(self, starts: Array, directions: Array, reach: Array) -> Array:
        """1 for each ray that goes its whole reach, else 0."""
        visible = np.ones(len(starts))
        live = np.arange(len(starts))
        distance = self.cell
        while len(live := live[reach[live] > distance]):
            hit = self._solid.ravel()[self._index(starts[live] + directions[live] * distance)]
            visible[live[hit]] = 0
            live = live[~hit]
            distance += max(self.cell, 0.04 * distance)
        return visible

    def openness(self, points: Array, normals: Array, reach: float, rays: int = 32) -> Array:
        """The cosine-weighted share of each point's hemisphere that is free within `reach`."""
        tangents = unit(cross(normals, (0.31, 0.17, 0.93)))
        bitangents = cross(normals, tangents)
        starts = points + normals * 1.5 * self.cell
        total = np.zeros(len(points))
        for i in range(rays):
            spread, angle = np.sqrt((i + 0.5) / rays), i * np.pi * (3 - np.sqrt(5))
            directions = (tangents * np.cos(angle) + bitangents * np.sin(angle)) * spread
            total += self.clear(starts, directions + normals * np.sqrt(1 - spread**2), np.full(len(points), reach))
        return total / rays

    def lamplight(self, points: Array, normals: Array, lamps: Iterable[Light], radius: float) -> Array:
        """The radiance of a white matte surface under lamps of the given radius."""
        total = np.zeros_like(points)
        starts = points + normals * 1.5 * self.cell
        offsets = array([(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]) * radius / np.sqrt(3)
        for lamp in lamps:
            to_lamp = lamp.position - points
            distance = length(to_lamp)
            facing = (unit(to_lamp) * normals).sum(axis=1) * 0.85 + 0.15  # wrapped, in place of bounced light
            near = np.flatnonzero((distance < lamp.range) & (facing > 0))
            rays = [lamp.position + offset - starts[near] for offset in offsets]
            seen = np.mean([self.clear(starts[near], unit(ray), length(ray) - 2 * radius) for ray in rays], axis=0)
            falloff = (1 - (distance[near] / lamp.range)**4) / (distance[near]**2 + 4 * radius**2)
            total[near] += np.outer((0.1 + 0.9 * seen) * facing[near] * falloff * lamp.intensity / np.pi, lamp.color)
        return total

    def darken(self, mesh: Mesh, reach: float, strength: float = 0.8) -> Mesh:
        """The mesh with ambient occlusion in its vertex colours."""
        return mesh.shaded(1 - strength * (1 - self.openness(mesh.positions, mesh.normals, reach)))
