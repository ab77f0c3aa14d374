#!/usr/bin/python3
"""Prints what --fit gains over following the lens, in dB, as the mean over the bundled scenes.

usage: benchmark_fairness.py [ID ...]
"""
import json
import statistics
import subprocess
import sys
import tempfile
from typing import Any

from desktop import DOFLAB


def answer(*arguments: str) -> Any:
    return json.loads(subprocess.check_output([DOFLAB, *arguments, "--json"]))


def main() -> None:
    listed = answer("list")
    ids = sys.argv[1:] or [one["id"] for one in listed["techniques"] if any(each["fit"] for each in one["parameters"])]
    for size in ("640x360", "1280x720"):
        gains: dict[str, list[float]] = {}
        for scene in listed["scenes"]:
            with tempfile.TemporaryDirectory() as folder:
                fitted = answer("compare", scene, "-t", ",".join(ids), "--size", size, "--fit", "-o", folder)
                for entry in fitted["techniques"]:
                    answer("render", scene, "-t", entry["id"], "--size", size, "-o", f"{folder}/linked.png")
                    linked = answer("diff", f"{folder}/linked.png", f"{folder}/reference.png")
                    gains.setdefault(entry["id"], []).append(entry["psnr"] - linked["psnr"])
        for name, values in gains.items():
            each = " ".join(f"{value:.1f}" for value in values)
            print(f"{size:<10}{name:<19}{statistics.mean(values):.2f}   {each}", flush=True)


if __name__ == "__main__":
    main()
