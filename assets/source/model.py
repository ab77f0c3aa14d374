"""A scene as plain data, ready for either writer."""
from dataclasses import dataclass, field

import numpy as np

from mesh import Array, Mesh, Vec3, array, cross, merge, unit
from textures import Texture

Settings = dict[str, dict[str, str | float | Vec3]]


@dataclass(frozen=True)
class Material:
    name: str
    color: Vec3 = (1, 1, 1)
    roughness: float = 1
    metallic: float = 0
    emission: Vec3 = (0, 0, 0)  # strength included
    unlit: bool = False
    double_sided: bool = False
    alpha: float | None = None  # blended, and multiplied by the colour map's
    color_map: Texture | None = None
    normal_map: Texture | None = None
    emission_map: Texture | None = None


@dataclass(frozen=True)
class Placement:
    position: Vec3 = (0, 0, 0)
    yaw: float = 0
    scale: float = 1
    hop: float = 0  # how high it jumps in the scene's animation, while it turns round once


@dataclass(frozen=True)
class Part:
    name: str
    mesh: Mesh
    material: Material
    placements: tuple[Placement, ...] = (Placement(),)

    def placed(self) -> Mesh:
        return merge(self.mesh.scaled(p.scale).turned(p.yaw).at(*p.position) for p in self.placements)


@dataclass(frozen=True)
class Light:
    position: Vec3
    color: Vec3
    intensity: float
    range: float


@dataclass(frozen=True)
class View:
    """The composed shot, through a sensor 24 mm high. It is focused on its target."""
    position: Vec3
    target: Vec3
    focal_length: float
    fstop: float

    @property
    def focus(self) -> float:
        return float(np.linalg.norm(array(self.target) - self.position))

    def pixel_size(self, depth: float) -> float:
        """In metres, in a 1280x720 frame."""
        return depth * 24 / self.focal_length / 720

    def point(self, x: float, y: float, depth: float) -> Vec3:
        """What lies at `depth` behind a pixel of a 1280x720 frame."""
        forward = unit(array(self.target) - self.position)
        right = unit(cross(forward, (0, 1, 0)))
        offset = (right * (x - 640) + cross(right, forward) * (360 - y)) * self.pixel_size(depth)
        return vec3(forward * depth + offset + self.position)


@dataclass(frozen=True)
class Model:
    parts: list[Part]
    view: View | None  # a stage has none
    settings: Settings  # the rest of scene.toml
    lights: list[Light] = field(default_factory=list)

    def triangles(self) -> int:
        return sum(len(part.mesh.faces) * len(part.placements) for part in self.parts)


def vec3(values: Array) -> Vec3:
    return float(values[0]), float(values[1]), float(values[2])
