#!/usr/bin/env python3
"""Measures how `doflab info` grows from 200 thousand to 2 million triangles, and compares it with `assimp info`.

Exits with 1 if time or memory grows more than 12-fold, or an OBJ takes over 1.5 times as long as in assimp.
"""
import argparse
import json
import math
import os
import struct
import subprocess
import sys
import tempfile
import time
from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

TRIANGLE_COUNTS = (200_000, 2_000_000)
MOST_GROWTH = 12
MOST_OF_ASSIMP = 1.5


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def vertices(side: int) -> Iterator[tuple[float, ...]]:
    """Position, normal and UV of a rippled square of `side` by `side` cells."""
    for row in range(side + 1):
        for column in range(side + 1):
            u, v = column / side, row / side
            slope = 0.4 * math.cos(40 * u)
            length = math.hypot(slope, 1)
            yield u, 0.01 * math.sin(40 * u), v, -slope / length, 1 / length, 0.0, u, v


def triangles(side: int) -> Iterator[tuple[int, int, int]]:
    for row in range(side):
        for corner in range(row * (side + 1), row * (side + 1) + side):
            yield corner, corner + side + 1, corner + 1
            yield corner + 1, corner + side + 1, corner + side + 2


def write_obj(path: Path, side: int) -> None:
    with path.open("w") as file:
        file.writelines("v %.6f %.6f %.6f\nvn %.4f %.4f %.4f\nvt %.6f %.6f\n" % vertex for vertex in vertices(side))
        file.writelines("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n".format(a + 1, b + 1, c + 1)
                        for a, b, c in triangles(side))


def write_glb(path: Path, side: int) -> None:
    count = (side + 1) ** 2
    vertex_bytes, index_bytes = count * 32, side * side * 24
    description = json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2}, "indices": 3}]}],
        "buffers": [{"byteLength": vertex_bytes + index_bytes}],
        "bufferViews": [{"buffer": 0, "byteLength": vertex_bytes, "byteStride": 32},
                        {"buffer": 0, "byteOffset": vertex_bytes, "byteLength": index_bytes}],
        "accessors": [*({"bufferView": 0, "byteOffset": offset, "componentType": 5126, "count": count, "type": kind}
                        for offset, kind in ((0, "VEC3"), (12, "VEC3"), (24, "VEC2"))),
                      {"bufferView": 1, "componentType": 5125, "count": index_bytes // 4, "type": "SCALAR"}],
    }).encode()
    description += b" " * (-len(description) % 4)
    with path.open("wb") as file:
        size = 28 + len(description) + vertex_bytes + index_bytes
        file.write(struct.pack("<4sIII4s", b"glTF", 2, size, len(description), b"JSON") + description)
        file.write(struct.pack("<I4s", vertex_bytes + index_bytes, b"BIN"))
        file.writelines(array("f", vertex) for vertex in vertices(side))
        file.writelines(array("I", triangle) for triangle in triangles(side))


def given_models_or_grids(arguments: list[str], folder: Path) -> list[Path]:
    if arguments:
        return [Path(argument) for argument in arguments]
    for count in TRIANGLE_COUNTS:
        write_glb(folder / f"{count}.glb", round(math.sqrt(count / 2)))
    return [folder / f"{count}.glb" for count in TRIANGLE_COUNTS]


def run_once(command: list[str]) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def measure(program: str, model: Path, runs: int) -> Cost:
    cost = min(run_once([program, "info", str(model)]) for _ in range(runs))
    print(f"{Path(program).name:8} {model.name:12} {cost.seconds:7.2f} s {cost.megabytes:6.0f} MB")
    return cost


def holds(what: str, ratio: float, most: float) -> bool:
    print(f"  {what}: {ratio:.2f} (at most {most}){'' if ratio <= most else ' FAILED'}")
    return ratio <= most


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--doflab", default=str(Path(__file__).parent.parent / "build" / "doflab"))
    parser.add_argument("--runs", type=int, default=3, help="the fastest of this many counts")
    options = parser.parse_args()
    installer = Path(__file__).with_name("install_packages.sh")
    subprocess.run(["bash", "-c", 'source "$0" && install_packages assimp-utils', installer], check=True)
    verdicts = []
    with tempfile.TemporaryDirectory() as folder:
        for extension, write in ((".obj", write_obj), (".glb", write_glb)):
            costs = []
            for count in TRIANGLE_COUNTS:
                model = Path(folder) / f"{count}{extension}"
                write(model, round(math.sqrt(count / 2)))
                costs.append(measure(options.doflab, model, options.runs))
                if extension == ".obj":
                    ratio = costs[-1].seconds / measure("assimp", model, options.runs).seconds
                    verdicts.append(holds("time against assimp", ratio, MOST_OF_ASSIMP))
            verdicts.append(holds("growth of time", costs[1].seconds / costs[0].seconds, MOST_GROWTH))
            verdicts.append(holds("growth of memory", costs[1].megabytes / costs[0].megabytes, MOST_GROWTH))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
