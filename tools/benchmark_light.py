#!/usr/bin/python3
"""Times what traced light adds: to a render, to its peak memory, and to one draw of the scene at 1280x720.

Takes models as arguments. Without any, it takes rippled grids of 200 thousand and 2 million triangles.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmark_loading import given_models_or_grids, run_once
from desktop import DOFLAB


def measure(model: Path, light: str, folder: Path) -> tuple[float, float, float]:
    view = [str(model), "-t", "none", "--set", "scene.antialiasing=off", "--set", f"scene.light={light}"]
    cost = run_once([str(DOFLAB), "render", *view, "--size", "160x90", "-o", str(folder / "small.png")])
    bench = subprocess.check_output([str(DOFLAB), "bench", *view, "--frames", "7", "--json"], stderr=subprocess.DEVNULL)
    return cost.seconds, cost.megabytes, json.loads(bench)["scene_ms"]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        for model in given_models_or_grids(sys.argv[1:], Path(name)):
            # In turns, and the least of each, since a busy spell only ever adds.
            rounds = [[measure(model, light, Path(name)) for light in ("direct", "traced")] for _ in range(3)]
            direct, traced = ([min(values) for values in zip(*runs)] for runs in zip(*rounds))
            print(f"{model.name}: {traced[0] - direct[0]:.1f} s, {traced[1] - direct[1]:.0f} MB, "
                  f"and a draw takes {traced[2] / direct[2]:.2f} times as long")


if __name__ == "__main__":
    main()
