#!/usr/bin/python3
"""Tries the addon for Godot in real Godot, on lavapipe. Run it as root, with debootstrap installed.

The first run makes a root of Debian's testing suite, of about 1 GB, in the cache folder.
"""
import argparse
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DEBIAN = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "doflab/godot-root"
GAME = DEBIAN / "srv/game"
OTHERS = ("catlike", "circular", "scatter_as_gather", "tile_motion_blur", "student",
          "gtao+layered_simple+pyramid_bloom+color_grade+fxaa")


def inside(root: Path, *command: str, offline: bool = True) -> str:
    """Runs a command in that root, and gives what it has printed. Its mounts and processes end with it."""
    script = 'mount -t tmpfs none /tmp; mount -t tmpfs none /dev/shm; "$@"; exit'
    done = subprocess.run(
        ["unshare", "--pid", "--fork", "--kill-child", "--mount-proc", f"--root={root}", *["--net"] * offline,
         "sh", "-ec", script, "sh", *command], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, text=True, timeout=1800 if not offline else 300,
        env={"PATH": "/usr/sbin:/usr/bin", "HOME": "/root", "LANG": "C.UTF-8", "DEBIAN_FRONTEND": "noninteractive"})
    if done.returncode != 0:
        sys.exit(done.stdout)
    return done.stdout


def make_root() -> None:
    apts_mirrors = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"]
    mirror = os.environ.get("DOFLAB_DEBIAN_MIRROR") or subprocess.check_output(apts_mirrors, text=True).split()[0]
    part = DEBIAN.with_suffix(".part")
    shutil.rmtree(part, ignore_errors=True)
    part.mkdir(parents=True)
    subprocess.run(["unshare", "--mount", "debootstrap", "--variant=minbase", "testing", part, mirror], check=True)
    inside(part, "apt-get", "install", "--yes", "--no-install-recommends", "godot", "mesa-vulkan-drivers",
           "libgl1-mesa-dri", "xvfb", "xauth", "ca-certificates", offline=False)
    part.rename(DEBIAN)


def godot(*arguments: str, project: tuple[str, ...] = ("--path", "/srv/game")) -> str:
    said = inside(DEBIAN, "xvfb-run", "-a", "godot", "--audio-driver", "Dummy", "--disable-vsync", *project, *arguments)
    if "ERROR" in said or "leaked" in said:
        sys.exit(said)
    return said


def case(name: str, method: str = "forward_plus", project: tuple[str, ...] = ("--path", "/srv/game")) -> str:
    said = godot("--rendering-method", method, "--resolution", "64x64", "--quit-after", "2000", "--script",
                 "res://cases.gd", "--", name, project=project)
    if "The end" not in said:
        sys.exit(said)
    print(f"{name} holds in {method}, from {project[1]}", flush=True)
    return said


def make_game(with_others: bool) -> None:
    """The ready zip, as a user would unpack it."""
    shutil.rmtree(GAME, ignore_errors=True)
    with zipfile.ZipFile(subprocess.check_output([ROOT / "run", "package", "godot"], text=True).strip()) as archive:
        archive.extractall(GAME.parent)
    (GAME.parent / "doflab-layered").rename(GAME)
    shutil.copytree(ROOT / "tests/godot", GAME, dirs_exist_ok=True)
    for technique in OTHERS if with_others else ():
        subprocess.run([ROOT / "build/doflab", "export", "test_chart", "-t", technique, "--to", "godot", "-o", GAME,
                        "--techniques", ROOT / "tests/fixtures/export"], check=True)
    godot("--import")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--benchmark", action="store_true", help="time layered beside Godot's own depth of field")
    is_benchmark = parser.parse_args().benchmark
    if not DEBIAN.exists():
        make_root()
    make_game(with_others=not is_benchmark)
    if is_benchmark:
        print(next(line for line in case("benchmark").splitlines() if line.startswith("layered adds")))
        return
    for method in ("forward_plus", "mobile"):
        case("in_a_game", method)
    case("the_others")
    if (times := case("where_it_cannot_run", "gl_compatibility").count("leaves the picture alone")) != 1:
        sys.exit(f"Under Compatibility it says {times} times that it cannot run")
    godot("--export-pack", "Linux", "/srv/game.pck")
    case("in_a_game", project=("--main-pack", "/srv/game.pck"))
    godot("--editor", "res://demo/demo.tscn", "--quit-after", "60")
    print("The editor opens the demo")


if __name__ == "__main__":
    main()
