"""Leaves, flowers, shrubs and trees, coloured by vertex. They need a double-sided material."""
from dataclasses import replace

import numpy as np
from numpy.random import Generator

import noise
import shapes
from mesh import Array, Mesh, Vec3, array, cross, from_faces, length, merge, mix, smoothstep, unit
from textures import rgb


def leaves(rng: Generator, places: Array, facing: Array, size: float, colors: Array) -> Mesh:
    """A folded diamond at each place."""
    count = len(places)
    normals = unit(unit(facing) + rng.normal(0, 0.45, (count, 3)))
    along = unit(cross(normals, rng.normal(size=(count, 3))))
    side = cross(normals, along) * 0.6
    corners = np.stack([-along, normals * 0.2 - side, along, normals * 0.2 + side], axis=1)
    positions = places[:, None] + corners * rng.uniform(0.35, 0.65, (count, 1, 1)) * size
    faces = (np.arange(count)[:, None] * 4 + (0, 1, 2, 0, 2, 3)).reshape(-1, 3)
    return Mesh(positions.reshape(-1, 3), np.repeat(normals, 4, axis=0), np.zeros((count * 4, 2)),
                np.repeat(colors, 4, axis=0), faces)


def lump(radius: float, seed: float, roughness: float = 0.25, segments: int = 9) -> Mesh:
    ball = shapes.sphere(1, segments, segments * 2 // 3)
    return ball.reshaped(ball.positions * radius * (1 + roughness * noise.fractal(ball.positions * 1.4 + seed, 2))[
        :, None])


def shrub(rng: Generator, radius: float, count: int, leaf: float, dark: int, light: int) -> Mesh:
    """A ball of leaves around a solid core."""
    outward = unit(rng.normal(size=(count, 3)) + (0, 0.3, 0))
    depth = rng.uniform(0, 1, count)
    swell = 0.72 + 0.3 * depth + 0.16 * noise.value(outward * 2.2 + rng.uniform(0, 30))
    colors = mix(rgb(dark), rgb(light), depth * smoothstep(-1, 0.7, outward[:, 1]))
    return merge([lump(radius * 0.68, rng.uniform(0, 30), 0.1, 6).painted(array(rgb(dark)) * 0.7),
                  leaves(rng, outward * swell[:, None] * radius, outward + (0, 0.5, 0), leaf, colors)])


def blossom(radius: float, color: int, petals: int = 7) -> Mesh:
    """Faces up."""
    petal = from_faces([(0, 0, 0), (-0.3, 0.2, 0.7), (0, 0.25, 1), (0.3, 0.2, 0.7)], [(0, 1, 2), (0, 2, 3)])
    heart = shapes.lathe([(0.24, 0.08), (0, 0.24)], 5).painted(rgb(0xf0b020))
    return merge([shapes.around(petal, petals).painted(rgb(color)), heart]).scaled(radius)


def blade(tip: Vec3, width: float, steps: int = 3) -> Mesh:
    """A leaf or a blade of grass that arches from the origin to its tip."""
    spine = shapes.bezier([(0, 0, 0), (tip[0] * 0.2, tip[1] * 0.8, tip[2] * 0.2), tip], steps)
    t = np.linspace(0, 1, steps + 1)
    side = np.outer(np.sin(np.pi * (0.12 + 0.88 * t)) * width / 2, unit(cross(tip, (0, 1, 0))))
    return shapes.surface(np.stack([spine - side, spine + side], axis=1))


def tuft(rng: Generator, height: float, count: int, root: int, tip: int) -> Mesh:
    blades = merge(blade((rng.uniform(0.1, 0.6) * height, rng.uniform(0.5, 1) * height, 0), height * 0.05)
                   .at(rng.uniform(0, 0.3) * height, 0, 0).turned(rng.uniform(0, 360)) for _ in range(count))
    return blades.painted(mix(rgb(root), rgb(tip), blades.positions[:, 1] / height))


def conifer(rng: Generator, tiers: int, boughs: int, dark: int, light: int) -> Mesh:
    """One unit tall: skirts of drooping boughs, dark at the trunk and pale at their tips."""
    parts = [shapes.tube([(0, -0.08, 0), (0, 0.6, 0)], [0.02, 0.008], 4).painted(rgb(0x4a3526))]
    for t in np.arange(tiers) / tiers:
        foot = 0.1 + 0.9 * t
        radius = 0.21 * (1 - t)**0.9 * rng.uniform(0.85, 1.1)
        count = 2 * max(3, round(boughs * (1 - 0.55 * t)))
        angles = (np.arange(count) + rng.uniform(-0.3, 0.3, count)) * 2 * np.pi / count + rng.uniform(0, 6)
        tip = np.arange(count) % 2
        reach = radius * np.where(tip, rng.uniform(0.85, 1.2, count), 0.55)
        rim = np.column_stack([reach * np.sin(angles), foot + (0.6 * radius - reach) * 0.45, reach * np.cos(angles)])
        top = (0, min(1, foot + 0.06 + 1.5 / tiers), 0)
        skirt = from_faces(np.vstack([top, rim]), [(0, 1 + i, 1 + (i + 1) % count) for i in range(count)])
        parts.append(skirt.painted(mix(rgb(dark), rgb(light), np.append(t * 0.5, tip * rng.uniform(0.6, 1, count)))))
    tree = merge(parts)
    return replace(tree, normals=unit(tree.normals + unit(tree.positions * (1, 0, 1)) * 0.4))


def broadleaf(rng: Generator, clumps: int, count: int, leaf: float, dark: int, light: int) -> Mesh:
    """A birch, one unit tall."""
    trunk = shapes.tube(shapes.bezier([(0, -0.05, 0), (0.04, 0.4, 0), (0, 0.85, 0.02)], 4),
                        np.linspace(0.018, 0.006, 5), 5)
    parts = [trunk.painted(rgb(0xcfc6b4))]
    for i, t in enumerate(np.linspace(0, 1, clumps)):
        center = array([np.cos(2.4 * i), 0, np.sin(2.4 * i)]) * 0.17 * np.sqrt(1 - t) + (0, 0.42 + 0.46 * t, 0)
        parts.append(shrub(rng, 0.14 - 0.04 * t, count, leaf, dark, light).at(*center))
    tree = merge(parts)
    return tree.keeping(length(tree.face_normals()) > 0)
