"""The valley's ground, its mountains and its lake, which lies at y = 0."""
import numpy as np
from numpy.typing import ArrayLike

import noise
import shapes
import textures
from baking import Occluder
from mesh import Array, Mesh, Vec3, array, length, mix, smoothstep, unit
from model import Material, Part, vec3
from textures import Canvas, rgb

CABIN = (7.5, 8.6, -42.0)
HAZE = (0.25, 0.36, 0.56)
FOOTHILLS = -470.0  # where the mountains' own mesh takes over


def height(x: Array, z: Array) -> Array:
    p = np.stack([x, 0 * x, z], axis=-1)
    from_river = np.abs(x + 8 - 20 * np.sin((z + 150) / 48) * smoothstep(-120, -230, z))
    bank = from_river - (36 - 24 * smoothstep(-150, -300, z)) + 9 * noise.fractal(p / 37, 3)
    sides = 62 * np.tanh(np.maximum(bank, -8) / 135) * (0.55 + 0.8 * noise.ridged(p / 110))
    peaks = np.max([top - 0.62 * np.hypot(x - px, z - pz) for px, pz, top in (
        (-75, -720, 122), (60, -790, 104), (205, -690, 104), (-250, -680, 88), (380, -640, 90), (-420, -640, 96))],
        axis=0)
    crags = np.maximum(peaks + 12, 0) * (0.62 + 0.42 * noise.ridged(p / 62 + 5, 5))
    far = sides * (1 - 0.65 * smoothstep(-400, -600, z)) + crags * smoothstep(FOOTHILLS, -580, z)
    meadow = 8.4 + 0.5 * noise.fractal(p / 11, 3) * smoothstep(8, 20, length(p))
    meadow += 0.09 * (x - 5) * smoothstep(-15, -35, z) + 6.2 * np.exp(-((x / 18)**2 + (z / 11)**2)**2)
    land = far + (np.maximum(meadow, far) - far) * smoothstep(-76, -43, z + 0.3 * np.clip(x, -25, 25))
    return array(land + (CABIN[1] - 0.15 - land) * smoothstep(8, 4, np.hypot(x - CABIN[0], z - CABIN[2])))


def on_ground(x: ArrayLike, z: ArrayLike) -> Array:
    return np.stack([array(x), height(array(x), array(z)), array(z)], axis=-1)


def woodland(points: Array) -> Array:
    """How thickly trees grow, from 0 to 1."""
    y = points[..., 1]
    clearing = smoothstep(46, 62, length((points - (0, 0, -30)) * (1, 0, 1)))
    return array(smoothstep(0.3, 1.2, y) * smoothstep(52, 30, y) * clearing
                 * smoothstep(-0.55, -0.05, noise.fractal(points / 42 + 3, 2)))


def trail(points: Array) -> Array:
    """1 on the path to the cabin's door, and 0 away from it."""
    x, along = points[:, 0], points[:, 2] + 39
    away = np.abs(x - 5 + 0.5 * along + 1.2 * np.sin(along / 2.5))
    return array(smoothstep(0.9, 0.3, away) * smoothstep(-2, 0, along) * (along < 29))


def terrain(trees: Array) -> Mesh:
    """Finest around the cabin. `trees` are the feet that darken the ground."""
    rows = -35 - 30 * np.sinh(np.linspace(-1.9, np.arcsinh((-FOOTHILLS - 25) / 30), 140))
    land = shapes.surface(on_ground(*np.meshgrid(19 * np.sinh(np.linspace(-3.6, 3.6, 124)), rows)))
    p, up = land.positions, land.normals[:, 1]
    color = mix(rgb(0x4c7434), rgb(0x9c9c48), smoothstep(-0.8, 0.9, noise.fractal(p / 6, 4)))
    color = mix(color, rgb(0x284028), woodland(p) * 0.85)
    color = mix(color, rgb(0x706c68), smoothstep(0.78, 0.66, up) * smoothstep(20, 30, p[:, 1]))
    color = mix(color, rgb(0x988c70), smoothstep(0.6, 0.1, p[:, 1]))
    color = mix(color, rgb(0xb89c74), trail(p))
    for foot in np.vstack([trees, CABIN]):
        color *= 1 - 0.55 * np.exp(-((p - foot)**2).sum(axis=1) / 7)[:, None]
    return land.painted(color).keeping(p[land.faces, 1].max(axis=1) > -0.5)


def veiled(name: str, distance: float, color_map: textures.Texture | None = None,
           normal_map: textures.Texture | None = None) -> Material:
    """A matte surface behind so much air."""
    veil = 1 - float(np.exp(-distance / 1100))
    return Material(name, (1 - veil,) * 3, emission=vec3(array(HAZE) * veil), color_map=color_map,
                    normal_map=normal_map)


def hazy(mesh: Mesh, center: Vec3) -> list[Part]:
    """Split into shells of distance, each veiled by more of the air's own light."""
    distance = length(mesh.centers() - center)
    grass = textures.color_map("grass", 0.86 + 0.08 * noise.tiling(256, 1, 1, 1) + 0.06 * noise.tiling(256, 6, 6, 2))
    mesh = mesh.projected((0.09, 0, 0), (0, 0, 0.06))
    edges = [0, 70, 95, 125, 165, 210, 265, 325, 390, 2000]
    return [Part(f"land beyond {near} m", mesh.keeping((distance >= near) & (distance < far)),
                 veiled(f"land beyond {near} m", max(0, 1.15 * (near - 45)), None if near else grass))
            for near, far in zip(edges, edges[1:])]


def _range(columns: int, rows: int) -> Mesh:
    return shapes.surface(on_ground(*np.meshgrid(np.linspace(-500, 500, columns), np.linspace(FOOTHILLS, -860, rows))))


def _alpine(points: Array, up: Array) -> Array:
    y = points[..., 1]
    rock = mix(rgb(0x3c3c4c), rgb(0x8c8078), smoothstep(-0.9, 0.9, noise.fractal(points / (9, 4, 9), 3)))
    color = mix(rgb(0x304830), rock, smoothstep(20, 38, y + 9 * noise.fractal(points / 12, 2)))
    return mix(color, rgb(0xf4f4f8), smoothstep(60, 64, y + 9 * noise.fractal(points / 14, 3) + 110 * (up - 0.76)))


def mountains() -> tuple[Part, Mesh]:
    """The textured range, and a copy coloured by vertex for the lake to mirror."""
    u, v = textures.coordinates(1024, 400)
    points = on_ground(1000 * u - 500, -860 + v * (FOOTHILLS + 860))
    down, across = np.gradient(points[..., 1])
    colors = _alpine(points, 1 / np.sqrt(1 + down**2 + across**2))
    crevices = points[..., 1] - noise.blurred(points[..., 1], 3, 3) + 0.7 * noise.fractal(points / 5, 2)
    mesh = _range(150, 56)
    material = veiled("mountains", 520, textures.color_map("mountains", colors),
                      textures.normal_map("crags", crevices * 1.3))
    return Part("mountains", mesh, material), mesh.painted(_alpine(mesh.positions, mesh.normals[:, 1]))


def lake(shores: Mesh, eye: Vec3, to_sun: Array, sunlight: Array) -> Part:
    """Painted with the reflection seen from `eye`, since the renderer mirrors only the sky."""
    width, near, far, size = 240, -50, -480, 1024
    centers, normals = shores.centers(), unit(shores.face_normals())
    lit = Occluder(shores, 3).clear(centers + (0, 6, 0), np.tile(to_sun, (len(centers), 1)), np.full(len(centers), 300))
    light = np.outer(lit * np.maximum(normals @ to_sun, 0), sunlight / np.pi) + (0.3, 0.36, 0.5)
    distance = length(centers - eye)
    colors = mix(shores.colors[shores.faces].mean(axis=1) * light, HAZE, 1 - np.exp(-distance / 1300))
    codes = (np.clip(colors, 0, 1)**(1 / 2.2) * 255).astype(int) @ (65536, 256, 1)
    on_water = mix(eye, shores.positions, eye[1] / (eye[1] + np.maximum(shores.positions[:, 1], 0)))
    pixels = np.column_stack([on_water[:, 0] / width + 0.5, (on_water[:, 2] - far) / (near - far)]) * size
    canvas = Canvas(size, size, 0xa4c0e4)
    for face in np.argsort(-distance, kind="stable"):
        if centers[face, 2] < -80 and centers[face, 1] > 0:
            canvas.polygon(pixels[shores.faces[face]], int(codes[face]))
    rows, columns = np.indices((size, size))
    ripples = noise.tiling(size, 7, 0.6, 3)
    mirrored = canvas.colors()[rows, (columns + np.round(1.3 * ripples).astype(int)) % size]
    mirrored = np.stack([noise.blurred(mirrored[..., i], 0.7, 1.2) for i in range(3)], axis=-1)
    breeze = smoothstep(0.7, 2.4, noise.tiling(size, 60, 3, 4) + 0.4 * ripples)
    water = mix(mirrored * (0.6, 0.72, 0.74) + (0.012, 0.05, 0.065), (0.3, 0.44, 0.6), 0.04 + 0.35 * breeze)
    return Part("lake", shapes.floor(width, near - far).at(0, 0, (near + far) / 2),
                Material("water", unlit=True, color_map=textures.color_map("lake", water)))
