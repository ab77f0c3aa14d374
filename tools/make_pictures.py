#!/usr/bin/python3
"""Remakes every picture in docs/images from the built program."""
import subprocess
import tempfile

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


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    rack = ("view.layout=wipe", "view.wipe=0.36", "move.loop=true", "move.focus_from=2", "move.focus_to=14",
            "lens.fstop=1.1")
    subprocess.run([DOFLAB, "film", "night_market", "-t", "catlike,layered", "--move", "rack", "--seconds", "2.6",
                    "--fps", "12", "--size", "832x468", "-o", IMAGES / "rack.webp", *sets(rack)], check=True)
    window("editor")
    window("lesson", "--lesson", "a_first_blur", keys=("Next",))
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
    main()
