#!/usr/bin/python3
"""Scores each effect's techniques against its truth, and times them in runs of catlike, as Markdown.

Arguments are animated models, whose draws are then timed too.
"""
import json
import subprocess
import sys
import tempfile
from typing import Any

from desktop import DOFLAB

SCENES = ("chess", "night_market", "valley")
ALIASED = "scene.antialiasing=off"
ORBIT = ("move.kind=orbit", "move.time=0.5", "move.seconds=1")
# For each effect, its techniques and the settings under which it shows. Traced light has its occlusion already.
EFFECTS = {"occlusion": (("ssao", "gtao"), ("scene.light=direct",)),
           "motion_blur": (("velocity_blur", "tile_motion_blur"), ORBIT),
           "bloom": (("threshold_bloom", "pyramid_bloom"), ()),
           "antialiasing": (("fxaa",), ())}
UNSCORED = ("sobel", "depth_outline", "tone_map", "color_grade", "film_look")


def doflab(*arguments: str, settings: tuple[str, ...] = ()) -> Any:
    sets = [word for setting in settings for word in ("--set", setting)]
    return json.loads(subprocess.check_output([DOFLAB, *arguments, *sets, "--json"]))


def costs(techniques: tuple[str, ...], settings: tuple[str, ...]) -> dict[str, float]:
    """On chess at 1280x720. A stack on screen colour includes its tone map."""
    rows = doflab("bench", "chess", "-t", ",".join(("catlike", *techniques)), "--frames", "9",
                  settings=(ALIASED, "scene.light=direct", *settings))["techniques"]
    return {row["id"]: row["median_ms"] / rows[0]["median_ms"] for row in rows[1:]}


def scores(scene: str, techniques: tuple[str, ...], settings: tuple[str, ...]) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        rows = doflab("compare", scene, "-t", ",".join(techniques), "--size", "640x360", "-o", folder,
                      settings=("reference.samples=64", *settings))["techniques"]
    return {row["id"]: row["psnr"] for row in rows}


def main() -> None:
    for effect, (techniques, settings) in EFFECTS.items():
        found = [scores(scene, techniques, settings) for scene in SCENES]
        print(f"\n| {effect} | {' | '.join(SCENES)} | cost |\n|{'---|' * (len(SCENES) + 2)}")
        for name, cost in costs(techniques, settings).items():
            print(f"| `{name}` | {' | '.join(f'{scene[name]:.1f}' for scene in found)} | {cost:.1f} |", flush=True)
    print("\nwith no truth:", {name: round(cost, 1) for name, cost in costs(UNSCORED, ()).items()})
    for what, settings in (("nothing", ()), ("only the knight", ("scene.time=0.4",))):
        print(f"where {what} moves:", costs(("tile_motion_blur",), settings))
    for scene in (*SCENES, *sys.argv[1:]):
        run = doflab("bench", scene, "-t", "none", "--frames", "150")
        print(f"{scene}: normals and ambient make a draw {run['scene_with_extras_ms'] / run['scene_ms']:.2f} times as "
              f"long, and playing {run['scene_playing_ms'] / run['scene_ms']:.2f} times")


if __name__ == "__main__":
    main()
