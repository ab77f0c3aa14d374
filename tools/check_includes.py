#!/usr/bin/python3
"""Compiles every C++ file without the precompiled header, and for Windows unless it is for Linux alone.

usage: check_includes.py BUILD_FOLDER
"""
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tidy import ROOT, Flags, language_flags

LINUX_ONLY = ("/linux/", "tests/app/cli/", "tests/app/support/", "tests/app/window/")
# Of /usr/include, what is the same on any system. The rest, such as iconv.h, must stay out of sight.
LIBRARY_HEADERS = ("CLI GLFW assimp doctest draco embree? expat.h expat_external.h fmt gif_lib.h glm libexif "
                   "meshoptimizer.h muParser*.h nlohmann tiny_gltf.h toml++ webp zconf.h zlib.h")
WINDOWS = ("--target=x86_64-w64-mingw32", "-DNOMINMAX", "-DWIN32_LEAN_AND_MEAN")


def complaints(command: list[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True)
    return "" if done.returncode == 0 else done.stdout + done.stderr


def main() -> int:
    entries = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text())
    flags: dict[Path, Flags] = {Path(entry["file"]).resolve(): language_flags(entry["command"]) for entry in entries}
    names = subprocess.check_output(["git", "ls-files", "*.cpp"], cwd=ROOT, text=True).splitlines()
    with tempfile.TemporaryDirectory() as headers:
        for pattern in LIBRARY_HEADERS.split():
            for header in Path("/usr/include").glob(pattern):
                (Path(headers) / header.name).symlink_to(header)
        commands = []
        for name in names:
            # This build has no flags for Windows' own files, nor for the fuzzer.
            own = flags.get(ROOT / name, (*flags[ROOT / "renderer/base/files.cpp"], f"-I{ROOT}/tests"))
            linux = any(part in name for part in LINUX_ONLY)
            compiler = ["g++"] if linux else ["x86_64-w64-mingw32-g++-posix", *WINDOWS[1:], "-isystem", headers]
            commands.append([*compiler, "-fsyntax-only", "-Wall", "-Werror", *own, str(ROOT / name)])
            if "/windows/" in name:  # tidy.py cannot read these
                library = next(Path("/usr/lib/gcc/x86_64-w64-mingw32").glob("*-posix")) / "include/c++"
                commands.append(["clang-tidy", "--quiet", str(ROOT / name), "--", *WINDOWS, *own, "-isystem", headers,
                                 "-isystem", str(library), "-isystem", str(library / "x86_64-w64-mingw32")])
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            report = "".join(pool.map(complaints, commands))
    print(report or f"{len(names)} files include what they use")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
