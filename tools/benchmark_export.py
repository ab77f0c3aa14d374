#!/usr/bin/env python3
"""Times an exported pass beside three.js's BokehPass, in turns, in Chromium at 1280x720.

Exits with 1 if it costs more. Run `npm ci` first, and run it on an idle machine.
"""
import argparse
import math
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from chromium import DRIVERS, ROOT, chromium

SCENES = ("chess", "night_market", "tea")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the doflab executable")
    parser.add_argument("--technique", default="layered")
    parser.add_argument("--driver", choices=DRIVERS, default="system")
    parser.add_argument("--rounds", type=int, default=11, help="to take the median of")
    arguments = parser.parse_args()
    ratios = []
    with tempfile.TemporaryDirectory() as site, chromium(Path(site), arguments.driver) as browser:
        for scene in SCENES:
            source, folder = ROOT / "assets/scenes" / scene, Path(site) / scene
            command = [arguments.program, "export", scene, "-t", arguments.technique, "--to", "three", "-o", folder]
            subprocess.run(command, check=True)
            shutil.copy(source / f"{scene}.glb", folder / "model.glb")
            settings = tomllib.loads((source / "scene.toml").read_text(encoding="utf-8"))
            fov = math.degrees(2 * math.atan(12 / settings["lens"]["focal_length"]))
            view = {**settings["camera"], "fov": fov}
            ms = browser.call("three_speed.js", "costs", f"/{scene}", view, arguments.rounds)
            ratios.append(ms["exported"] / ms["bokeh"])
            print(f"{scene}: {ms['exported']:.0f} ms, {ratios[-1]:.2f} times BokehPass, and "
                  f"{ms['exported'] / ms['bokehAlone']:.2f} times it without its second draw of the scene", flush=True)
    return 0 if max(ratios) <= 1 else 1


if __name__ == "__main__":
    sys.exit(main())
