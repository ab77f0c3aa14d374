#!/usr/bin/python3
"""Renders the small picture with depth that exercises are shown on. usage: make_exercise_scene.py DOFLAB"""
import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "exercise_scene"
CAMERA = {"position": [0.2, 1.27, 1.99], "target": [0.03, 1.23, 0.0]}
LENS = {"focal_length": 50.0, "fstop": 0.7, "focus": 1.998}
PICTURES = {"color": ["-t", "none"], "depth": ["-t", "none", "--buffer", "depth"], "real_lens": ["-t", "reference"]}


def main() -> None:
    settings = [f"camera.{key}={','.join(map(str, value))}" for key, value in CAMERA.items()]
    settings += [f"lens.{key}={value}" for key, value in LENS.items()]
    for name, options in PICTURES.items():
        subprocess.run([sys.argv[1], "render", "night_market", "--size", "320x180", *options,
                        *(f"--set={setting}" for setting in settings), "-o", FOLDER / f"{name}.exr"], check=True)
    lines = [f"{key} = {value}\n" for key, value in [*CAMERA.items(), *LENS.items()]]
    (FOLDER / "view.toml").write_text("# Made by assets/source/make_exercise_scene.py.\n" + "".join(lines))


if __name__ == "__main__":
    main()
