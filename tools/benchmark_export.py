#!/usr/bin/env python3
"""Times an exported pass beside its peer for three.js, in turns, in Chromium at 1280x720.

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
PEERS = {"gtao": "N8AO", "ssao": "N8AO", "pyramid_bloom": "UnrealBloomPass", "threshold_bloom": "UnrealBloomPass",
         "fxaa": "FXAAPass"}  # for any other it is BokehPass


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the doflab executable")
    parser.add_argument("--technique", default="layered")
    parser.add_argument("--driver", choices=DRIVERS, default="system")
    parser.add_argument("--rounds", type=int, default=11, help="to take the median of")
    arguments = parser.parse_args()
    peer = PEERS.get(arguments.technique, "BokehPass")
    ratios = []
    with tempfile.TemporaryDirectory() as site, chromium(Path(site), arguments.driver) as browser:
        if peer == "N8AO":
            subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--legacy-peer-deps", "--prefix",
                            f"{site}/peers", "n8ao@2.1.0", "postprocessing@6"], check=True)
        for scene in SCENES:
            source, folder = ROOT / "assets/scenes" / scene, Path(site) / scene
            command = [arguments.program, "export", scene, "-t", arguments.technique, "--to", "three", "-o", folder]
            subprocess.run(command, check=True)
            shutil.copy(source / f"{scene}.glb", folder / "model.glb")
            settings = tomllib.loads((source / "scene.toml").read_text(encoding="utf-8"))
            fov = math.degrees(2 * math.atan(12 / settings["lens"]["focal_length"]))
            view = {**settings["camera"], "fov": fov}
            ms = browser.call("three_speed.js", "costs", f"/{scene}", peer, view, arguments.rounds)
            ratios.append(ms["exported"] / ms["peer"])
            print(f"{scene}: {ms['exported']:.0f} ms, {ratios[-1]:.2f} times {peer}, and "
                  f"{ms['exported'] / ms['peerAlone']:.2f} times it without any second draw of the scene", flush=True)
        found = browser.call("three_speed.js", "memoryAndIdling", f"/{SCENES[0]}")
        print(f"At 1920x1080 it takes {found['megabytes']:.0f} MB, and a frame at f/1000 costs "
              f"{found['idle'] / found['blurred']:.2f} of one at f/1.4")
    return 0 if max(ratios) <= 1 else 1


if __name__ == "__main__":
    sys.exit(main())
