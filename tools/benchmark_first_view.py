#!/usr/bin/python3
"""Times what choosing the first view adds to a render: that of a model, less that of the PNG which it saved.

Takes models as arguments. Without any, it takes rippled grids of 200 thousand and 2 million triangles.
"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmark_loading import given_models_or_grids
from desktop import DOFLAB


def render_seconds(source: Path, output: Path) -> float:
    command = [str(DOFLAB), "render", str(source), "-t", "none", "--size", "160x90", "--set", "scene.antialiasing=off",
               "--set", "scene.light=direct", "-o", str(output)]
    times = []
    for _ in range(3):
        start = time.perf_counter()
        subprocess.run(command, check=True, stderr=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for model in given_models_or_grids(sys.argv[1:], folder):
            choosing = render_seconds(model, folder / "first.png")
            print(f"{model.name}: {choosing - render_seconds(folder / 'first.png', folder / 'again.png'):.2f} s")


if __name__ == "__main__":
    main()
