"""Repeatable noise, for points in space and for images that tile."""
import numpy as np
from numpy.typing import ArrayLike

from mesh import Array, array, smoothstep

_LATTICE = np.random.default_rng(1).uniform(-1, 1, (32, 32, 32))


def value(points: Array) -> Array:
    """Between -1 and 1, with features one unit across."""
    cell = np.floor(points).astype(int)
    blend = smoothstep(0, 1, points - cell)
    total = np.zeros(points.shape[:-1])
    for corner in np.ndindex(2, 2, 2):
        index = (cell + corner) % 32
        weight = np.where(corner, blend, 1 - blend).prod(axis=-1)
        total += weight * _LATTICE[index[..., 0], index[..., 1], index[..., 2]]
    return total


def fractal(points: ArrayLike, octaves: int = 4) -> Array:
    return array(sum(value(array(points) * 2.03**i + 7.3 * i) * 0.5**i for i in range(octaves)))


def ridged(points: ArrayLike, octaves: int = 4) -> Array:
    """From 0 to about 1, with sharp crests."""
    return array(sum((1 - np.abs(value(array(points) * 2.1**i + 3.7 * i)))**2 * 0.5**(i + 1) for i in range(octaves)))


def blurred(image: Array, across: float, down: float) -> Array:
    """A Gaussian blur that wraps, with radii in pixels."""
    fy, fx = np.meshgrid(*(np.fft.fftfreq(size, 1.0) for size in image.shape), indexing="ij")
    kernel = np.exp(-2 * np.pi**2 * ((fx * across)**2 + (fy * down)**2))
    return array(np.fft.ifft2(np.fft.fft2(image) * kernel).real)


def tiling(size: int, across: float, down: float, seed: int) -> Array:
    """A square of noise with mean 0 and deviation 1."""
    image = blurred(np.random.default_rng(seed).normal(size=(size, size)), across, down)
    return array((image - image.mean()) / image.std())
