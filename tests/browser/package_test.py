"""Installs the tarball in a new Vite and TypeScript project, and draws with it. tools/check_export.sh starts this.

usage: package_test.py TARBALL
"""
import gzip
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from chromium import ROOT, chromium

MOST_BYTES = 30_000
OLDEST_THREE = "0.187.0"  # of the package's range, and the newest that postprocessing takes
MINIFY = """import { minifySync } from 'vite';
import { readFileSync } from 'node:fs';
const text = readFileSync('node_modules/doflab-layered/DepthOfFieldPass.js', 'utf8');
console.log(minifySync('pass.mjs', text, { module: true }).code);"""


def make_project(project: Path, tarball: Path) -> None:
    shutil.copytree(ROOT / "tests/browser/vite_project", project)
    ours = json.loads((ROOT / "package.json").read_text())["devDependencies"]
    wanted = {name: ours[name] for name in ("@react-three/fiber", "@types/react", "@types/react-dom", "postprocessing",
                                            "react", "react-dom", "typescript", "vite")}
    wanted |= {"three": OLDEST_THREE, "@types/three": OLDEST_THREE}
    (project / "package.json").write_text(json.dumps({"type": "module", "private": True, "dependencies": wanted}))
    for command in (["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error", tarball],
                    ["node_modules/.bin/tsc"], ["node_modules/.bin/vite", "build", "--base=./", "--logLevel=error"]):
        subprocess.run(command, cwd=project, check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch) / "site"
        site.mkdir()
        project = Path(scratch) / "project"
        make_project(project, Path(sys.argv[1]).resolve())
        shutil.copytree(project / "dist", site / "built")
        with chromium(site) as browser:
            browser.open("built/index.html")
            found = browser.driver.execute_async_script("window.edges.then(arguments[0], e => arguments[0](e.stack))")
            print(f"The near and the sharp edge's widths: {found}")
            assert sorted(found) == ["pmndrs", "react", "three"]
            assert all(9 <= near <= 15 and sharp <= 2 for near, sharp in found.values())
            complaints = [one for one in browser.complaints() if "has been deprecated" not in one]
            assert not complaints, complaints
        minified = subprocess.run(["node", "--input-type=module", "-e", MINIFY], cwd=project, check=True,
                                  capture_output=True).stdout
        size = len(gzip.compress(minified))
        print(f"The module has {size} bytes, minified and gzipped")
        assert 10_000 < size < MOST_BYTES


if __name__ == "__main__":
    main()
