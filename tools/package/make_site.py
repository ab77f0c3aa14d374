#!/usr/bin/python3
"""Makes the static site from the browser's build. usage: make_site.py BUILD_FOLDER SITE

All but index.html and own/ lies in a folder that is named for its contents, so no cache can mix two versions.
"""
import gzip
import hashlib
import json
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
PAGE = ROOT / "app/web/site"
FONTS = ("opentype/inter/Inter-Regular.otf", "opentype/inter/Inter-SemiBold.otf", "truetype/dejavu/DejaVuSans.ttf",
         "truetype/dejavu/DejaVuSansMono.ttf", "truetype/droid/DroidSansFallbackFull.ttf")
LEFT_OUT = ("assets/source/", "assets/gradescope/")
FETCHED_WHEN_NEEDED = (".glb", ".obj", ".png", ".jpg", ".exr", "DroidSansFallbackFull.ttf")
OWN_LIST = """# Your own files, which lie beside this one: a path on each line. For example:
# lessons/focus.toml
# exercises/tent/exercise.toml
# exercises/tent/starter.frag
# scenes/room.glb
"""


def data_files() -> dict[str, bytes]:
    found = [file for folder in ("shaders", "assets") for file in sorted((ROOT / folder).rglob("*")) if file.is_file()]
    files = {file.relative_to(ROOT).as_posix(): file for file in [*found, ROOT / "LICENSE"]}
    files |= {f"fonts/{Path(font).name}": Path("/usr/share/fonts") / font for font in FONTS}
    return {name: file.read_bytes() for name, file in files.items() if not name.startswith(LEFT_OUT)}


def program_folder(build: Path) -> dict[str, bytes]:
    data = data_files()
    files = {name: content for name, content in data.items() if name.endswith(FETCHED_WHEN_NEEDED)}
    # files.js reads this.
    sizes = json.dumps([[name, None if name in files else len(content)] for name, content in data.items()])
    pack = sizes.encode() + b"\n" + b"".join(content for name, content in data.items() if name not in files)
    files["files.bin"] = gzip.compress(pack, mtime=0)
    files["program.bin"] = gzip.compress((build / "doflab.wasm").read_bytes(), mtime=0)
    for file in [*sorted(PAGE.glob("*.js")), build / "doflab.js", ROOT / "packaging/doflab.svg"]:
        files[file.name] = file.read_bytes()
    return files


def main(build: Path, site: Path) -> None:
    files = program_folder(build)
    folder = "doflab-" + hashlib.sha256(b"".join(files.values())).hexdigest()[:8]
    for old in site.glob("doflab-" + "[0-9a-f]" * 8):
        shutil.rmtree(old)
    for name, content in files.items():
        (site / folder / name).parent.mkdir(parents=True, exist_ok=True)
        (site / folder / name).write_bytes(content)
    page = (PAGE / "index.html").read_text().replace("{{FOLDER}}", folder)
    (site / "index.html").write_text(page.replace("{{BYTES}}", str(len(files["files.bin"] + files["program.bin"]))))
    own = site / "own/files.txt"
    own.parent.mkdir(exist_ok=True)
    if not own.exists():
        own.write_text(OWN_LIST)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
