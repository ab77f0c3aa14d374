"""Exports every technique that can be, and runs it in Chromium. tools/check_export.sh starts this.

usage: export_test.py DOFLAB
"""
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from chromium import ROOT, Browser, chromium

REFUSED = {"none": "no passes", "spreading": "compute shader", "reference": "many times", "glass": "many times",
           "multiview": "Try layered", "shutter": "many times", "supersampled": "many times",
           "traced_occlusion": "many times"}
LEAST_DB = 40
WIDTH, HEIGHT = 131, 75  # odd, since those go wrong first
VIEW = ["--color", "color.pfm", "--depth", "depth.pfm", "--techniques", str(ROOT / "tests/fixtures/export"),
        "--set", "lens.focal_length=50", "--set", "lens.focus=2", "--set", "lens.fstop=0.3", "--set", "lens.blades=6",
        "--set", "camera.near=0.1", "--set", "camera.far=100", "--set", "catlike.kernel=large",
        "--set", "scene.occlusion_radius=1", "--set", "lens.glare=0.3", "--set", "threshold_bloom.threshold=0.3",
        "--set", "film_look.grain=0"]  # which differs in each frame
# With the focus far behind everything, the frame's depths are measured in another way.
OTHER_VIEWS = {"far_focus": ["-t", "catlike", "--set", "lens.focus=60"]}
STACKS = {"stack": ["-t", "gtao+layered+pyramid_bloom+color_grade+fxaa"]}
PROMISES = {"layered": ["followsEveryChange", "allocatesNothingAndFreesAll", "leavesThreeAsItWas",
                        "worksOnAPoorDevice"],
            "gtao": ["allocatesNothingAndFreesAll"], "fxaa": ["allocatesNothingAndFreesAll"],
            "velocity_blur": ["blursAsTheCameraMoves"], "tile_motion_blur": ["blursAsTheCameraMoves"],
            "catlike": ["allocatesNothingAndFreesAll", "takesEveryKindOfDepth", "survivesALostContext"],
            "layered_simple": ["keepsAlpha"], "student": ["readsItsLastFrame"]}
RENDER_PASS_PROMISES = ["settlesAndStartsAfresh", "keepsASpriteAndAWireSharp", "followsAnArtist",
                        "keepsItsBlurInAViewOffset", "compilesAhead", "fitsSetEffectsAndASeeThroughPage",
                        "saysWhatCannotWork"]
NEED_MOTION = ("velocity_blur", "tile_motion_blur")  # they leave a still frame as it is


def write_frame(site: Path) -> None:
    """A chequered floor with lights behind it, a card in focus, and a near bar."""
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    color = np.stack([(x // 5 + y // 4) % 2 * 0.6 + 0.05, x / WIDTH * 0.5, y / HEIGHT * 0.5], axis=-1)
    depth = 1.3 / (1.05 - y / HEIGHT)
    color[(x % 31 < 2) & (y % 29 < 2) & (y > 40)] = 40
    depth[(abs(x - 70) < 14) & (abs(y - 45) < 17)] = 2
    bar = abs(x - 20 - y // 6) < 4
    color[bar], depth[bar] = (0.9, 0.3, 0.1), 0.9
    for name, kind, values in (("color", "PF", color), ("depth", "Pf", depth)):
        (site / f"{name}.pfm").write_bytes(f"{kind}\n{WIDTH} {HEIGHT}\n-1\n".encode() + values.astype("<f4").tobytes())


def doflab(site: Path, *arguments: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([Path(sys.argv[1]).resolve(), *arguments], cwd=site, capture_output=True, text=True,
                          env={**os.environ, "XDG_DATA_HOME": str(site / "data")})


def export(site: Path, technique: str) -> None:
    chosen = (OTHER_VIEWS | STACKS).get(technique, ["-t", technique])
    for kind in ("three", "glsl", "godot"):
        example = ["--example"] if (technique, kind) == ("student", "three") else []
        done = doflab(site, "export", "--to", kind, "-o", technique, *VIEW, *chosen, *example)
        if technique in REFUSED:
            assert done.returncode == 1 and REFUSED[technique] in done.stderr and not (site / technique).exists(), done
        else:
            assert done.returncode == 0 and (not done.stderr or "Godot's tone map" in done.stderr), done


def check_files(site: Path) -> None:
    shaders = [*site.glob("*/glsl450/*"), *site.glob("*/es300/*")]
    done = subprocess.run(["glslangValidator", *shaders], capture_output=True, text=True)
    assert done.returncode == 0 and len(shaders) > 100, done.stdout
    # The frame that ports are held against is the picture that doflab itself shows.
    doflab(site, "render", "-t", "catlike", "-o", "rendered.exr", *VIEW).check_returncode()
    difference = json.loads(doflab(site, "diff", "rendered.exr", "catlike/frame/result.exr", "--json").stdout)
    assert difference["flip"] == 0, difference


def check_vulkan(site: Path) -> None:
    """tools/check_godot.py runs these in Godot."""
    texts = {(kind[:4].lower(), re.sub(r"\\(.)", r"\1", text)) for script in site.glob("*/addons/doflab/*/shaders.gd")
             for kind, text in re.findall(r'(VERTEX|FRAGMENT)_\d+ := """(.*?)"""', script.read_text(), re.DOTALL)}
    assert len(texts) > 100

    def compile_one(numbered) -> None:
        number, (kind, text) = numbered
        (site / f"{number}.{kind}").write_text(text)
        done = subprocess.run(["glslangValidator", "-V", f"{number}.{kind}", "-o", f"{number}.spv"], cwd=site,
                              capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + text
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(compile_one, enumerate(texts)))


def check_pictures(browser: Browser, site: Path, techniques: list[str]) -> None:
    for technique in techniques:
        stages = sorted(folder.name for folder in (site / technique).glob("[1-9]_*"))
        found = browser.call("three_pass.js", "againstDesktop", f"/{technique}", stages)
        print(f"{technique}: {found:.0f} dB from the desktop", flush=True)
        assert found >= LEAST_DB


def check_pages(browser: Browser, site: Path) -> None:
    browser.open("student/passes.html")
    assert browser.driver.title.startswith("</script> */")
    links = browser.driver.execute_script("return [...document.links].map(link => link.getAttribute('href'))")
    assert len(links) > 10 and all((site / "student" / link).exists() for link in links), links

    (site / "student/example/node_modules").symlink_to(ROOT / "node_modules")
    browser.driver.set_window_size(400, 300)
    browser.open("student/example/")
    deadline = time.monotonic() + 120
    while "Drag to orbit" not in (text := browser.driver.execute_script("return document.body.textContent")):
        assert time.monotonic() < deadline, browser.complaints()
        time.sleep(0.1)
    browser.driver.execute_async_script("requestAnimationFrame(arguments[0])")
    assert "</script> */" in text and "Gain" in text, text


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch)
        write_frame(site)
        bundled = sorted(path.parent.name for path in ROOT.glob("shaders/techniques/*/technique.toml"))
        techniques = [*bundled, *OTHER_VIEWS, *STACKS, "student"]
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda technique: export(site, technique), techniques))
        check_files(site)
        check_vulkan(site)

        with chromium(site) as browser:
            check_pictures(browser, site, [one for one in techniques if one not in (*REFUSED, *NEED_MOTION)])
            for technique in ("layered", "student"):
                found = browser.call(f"../{technique}/port/port.js", "port", f"/{technique}")
                print(f"{technique}, from its description alone: {found}", flush=True)
                assert found["result"] >= LEAST_DB and found["worstError"] < 0.01
            for technique, promises in PROMISES.items():
                for promise in promises:
                    browser.call("three_pass.js", promise, f"/{technique}")
                    print(f"{technique} {promise}", flush=True)
            for promise in RENDER_PASS_PROMISES:
                browser.call("render_pass.js", promise, "/layered")
                print(f"layered {promise}", flush=True)
            check_pages(browser, site)
            complaints = browser.complaints()
            assert not complaints, complaints
        with chromium(site, "SwiftShader") as browser:
            check_pictures(browser, site, ["layered"])


if __name__ == "__main__":
    main()
