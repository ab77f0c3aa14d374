#!/usr/bin/python3
"""Remakes every picture in docs/images and assets/pictures from the built program.

usage: make_pictures.py [manual] [values] [lessons]
"""
import random
import subprocess
import sys
import tempfile
import time

from desktop import DOFLAB, ROOT, editor
from PIL import Image

IMAGES = ROOT / "docs/images"


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").save(IMAGES / f"{name}.jpg", quality=90, subsampling=0)


def sets(settings: tuple[str, ...]) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


def window(name: str, *arguments: str, keys: tuple[str, ...] = (), all_controls: bool = False) -> None:
    with editor(*arguments, all_controls=all_controls) as running:
        running.rest()
        for key in keys:
            running.send("mousemove", 700, 710, "key", key)
            running.rest()
        save(running.screen(), name)


def values() -> None:
    with editor("--exercise", "gather", all_controls=False) as running:
        running.solve("gather")
        running.send("mousemove", 640, 130, "click", 1, "mousemove", 200, 700)
        running.rest()
        save(running.screen(), "values")


def lessons() -> None:
    folder = ROOT / "assets/pictures"
    folder.mkdir(exist_ok=True)
    # These steps need compute shaders, so a browser shows them as stills. The box is the picture's, in this window.
    with editor("--lesson", "scatter_against_gather", size=(1364, 630), all_controls=False) as running:
        for step in range(1, 6):
            running.rest()
            time.sleep(2)
            running.rest()
            if step in (1, 4, 5):
                running.screen().crop((0, 32, 1024, 608)).save(folder / f"scatter_{step}.jpg", quality=88)
            running.send("mousemove", 1350, 620, "key", "Next")
    ramp, noise, steps = Image.new("L", (320, 96)), random.Random(1), 7
    ramp.putdata([round(steps * x / 319 + (noise.random() - 0.5) * (y >= 48)) * 255 // steps
                  for y in range(96) for x in range(320)])
    ramp.save(folder / "banding.png", optimize=True)


def manual() -> None:
    IMAGES.mkdir(exist_ok=True)
    rack = ("view.layout=wipe", "view.wipe=0.36", "move.loop=true", "move.focus_from=2", "move.focus_to=14",
            "lens.fstop=1.1")
    subprocess.run([DOFLAB, "film", "night_market", "-t", "catlike,layered", "--move", "rack", "--seconds", "2.6",
                    "--fps", "12", "--size", "832x468", "-o", IMAGES / "rack.webp", *sets(rack)], check=True)
    window("editor")
    window("lesson", "--lesson", "a_first_blur", keys=("Next",) * 3)
    window("error", "chess", "-t", "catlike", "--set", "view.layout=error", all_controls=True)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([DOFLAB, "render", ROOT / "assets/whole_stack.toml", "-o", f"{folder}/stack.png",
                        *sets(("input.scene=chess", "scene.time=0.3", "lens.shutter=0.012"))], check=True)
        save(Image.open(f"{folder}/stack.png"), "stack")
        techniques = "layered,catlike,mobile_mask"
        subprocess.run([DOFLAB, "compare", "night_market", "-t", techniques, "-o", folder], check=True)
        sheet = Image.open(f"{folder}/sheet.png")
        sheet.thumbnail((1400, 1400), Image.Resampling.LANCZOS)
        save(sheet, "sheet")
        subprocess.run([DOFLAB, "compare", "night_market", "-t", "layered,catlike,urp_gaussian,mobile_mask", "--inset",
                        "330,90,150,110", "--inset", "700,380,150,110", "-o", folder], check=True)
        figure = Image.open(f"{folder}/figure.png")
        figure.thumbnail((700, 1400), Image.Resampling.LANCZOS)
        save(figure, "figure")
        petzval = ("glass.design=petzval", "lens.sensor_height=80", "lens.focal_length=215", "lens.fstop=4",
                   "display.exposure=0.7", "reference.samples=512")
        subprocess.run([DOFLAB, "render", "night_market", "-t", "glass", "-o", f"{folder}/glass.png",
                        *sets(petzval)], check=True)
        save(Image.open(f"{folder}/glass.png"), "glass")


if __name__ == "__main__":
    for make in (manual, values, lessons):
        if make.__name__ in sys.argv or len(sys.argv) == 1:
            make()
