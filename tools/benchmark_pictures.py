#!/usr/bin/python3
"""Times `doflab info` on a photograph of 12 megapixels with depth, the least of three runs. 5 s is a failure."""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image

from desktop import DOFLAB

WIDTH, HEIGHT = 4032, 3024
MOST_SECONDS = 5


def write_files(folder: Path) -> dict[str, list[str]]:
    """Overlapping discs at many depths, and the options for each kind of depth file."""
    random = np.random.default_rng(1)
    color = np.full((HEIGHT, WIDTH, 3), 120, np.uint8)
    depth = np.full((HEIGHT, WIDTH), 9, np.float32)
    rows, columns = np.ogrid[:HEIGHT, :WIDTH]
    for z in np.linspace(8, 1, 30):
        disc = (columns - random.integers(WIDTH)) ** 2 + (rows - random.integers(HEIGHT)) ** 2 < 400 ** 2
        color[disc], depth[disc] = random.integers(230, size=3), z
    color += random.integers(25, size=color.shape, dtype=np.uint8)
    Image.fromarray(color).save(folder / "photo.jpg", quality=92)
    small = Image.fromarray(depth).resize((518, 518), Image.BILINEAR)
    soft = np.asarray(small.resize((WIDTH, HEIGHT), Image.BILINEAR))
    np.save(folder / "exact.npy", depth)
    np.save(folder / "small.npy", np.asarray(small))
    Image.fromarray((soft / 10 * 65535).astype(np.uint16)).save(folder / "soft.png")
    return {"exact floats": ["exact.npy"], "a network's square": ["small.npy"],
            "soft, in 16 bits": ["soft.png", "--depth-range", "0,10"]}


def seconds(folder: Path, options: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run([DOFLAB, "info", "--color", "photo.jpg", "--depth", *options], cwd=folder, check=True,
                   capture_output=True)
    return time.perf_counter() - start


def main() -> int:
    slowest = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for name, options in write_files(Path(folder)).items():
            least = min(seconds(Path(folder), options) for _ in range(3))
            print(f"{name:20} {least:5.2f} s")
            slowest = max(slowest, least)
    return int(slowest >= MOST_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
