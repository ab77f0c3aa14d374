#!/usr/bin/env python3
"""Measures how the time of `layered` grows with the frame's size and with the blur's radius.

Exits with 1 if it grows faster than the pixel count from 360 to 2160 lines, or over 1.5-fold when the blur at
infinity doubles from 2.5 % to 5 % of the frame's height. Run it on an idle machine.
"""
import argparse
import json
import statistics
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import tomllib

SCENES = Path(__file__).resolve().parent.parent / "assets" / "scenes"
HEIGHTS = (360, 720, 1080, 2160)
BLURS = (0.025, 0.05)
MOST_BLUR_GROWTH = 1.5
SENSOR_HEIGHT_MM = 24


class Case(NamedTuple):
    height: int
    blur: float


def fstop_for(scene: str, blur: float) -> float:
    """The f-number at which the scene's own lens blurs infinity by this share of the frame's height."""
    lens = tomllib.loads((SCENES / scene / "scene.toml").read_text(encoding="utf-8"))["lens"]
    return float(lens["focal_length"] ** 2 / (2 * blur * SENSOR_HEIGHT_MM * 1000 * lens["focus"]))


def time_ms(program: Path, scene: str, case: Case) -> float:
    command = [str(program), "bench", scene, "-t", "layered", "--json", "--frames", "5",
               "--size", f"{case.height * 16 // 9}x{case.height}", "--set", "scene.antialiasing=off",
               "--set", f"lens.sensor_height={SENSOR_HEIGHT_MM}", "--set", f"lens.fstop={fstop_for(scene, case.blur)}"]
    done = subprocess.run(command, stdout=subprocess.PIPE, check=True)
    return float(json.loads(done.stdout)["techniques"][0]["median_ms"])


def holds(program: Path, scene: str, rounds: int) -> bool:
    sizes = [Case(height, BLURS[0]) for height in HEIGHTS]
    narrow, wide = (Case(720, blur) for blur in BLURS)
    # In turns, so that a busy spell slows every case alike.
    runs = [{case: time_ms(program, scene, case) for case in [*sizes, wide]} for _ in range(rounds)]
    times = {case: statistics.median(run[case] for run in runs) for case in runs[0]}

    size_growth, pixel_growth = times[sizes[-1]] / times[sizes[0]], (HEIGHTS[-1] / HEIGHTS[0]) ** 2
    blur_growth = times[wide] / times[narrow]
    print(f"{scene}: " + ", ".join(f"{times[case]:.1f} ms at {case.height} lines" for case in sizes))
    print(f"  {size_growth:.1f} times for {pixel_growth:.0f} times the pixels; "
          f"{blur_growth:.2f} times for twice the blur (at most {MOST_BLUR_GROWTH})", flush=True)
    return size_growth <= pixel_growth and blur_growth <= MOST_BLUR_GROWTH


def main() -> int:
    bundled = sorted(path.parent.name for path in SCENES.glob("*/scene.toml"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the doflab executable")
    parser.add_argument("--scene", action="append", choices=bundled, help="repeatable; all bundled scenes by default")
    parser.add_argument("--rounds", type=int, choices=range(1, 10), default=3, help="to take the median of")
    arguments = parser.parse_args()
    results = [holds(arguments.program.resolve(), scene, arguments.rounds) for scene in arguments.scene or bundled]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
