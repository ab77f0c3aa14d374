#!/usr/bin/python3
"""Runs clang-tidy on every tracked C++ file that has changed since it passed. usage: tidy.py BUILD_FOLDER..."""
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from batches import (ROOT, CleanFiles, Compilation, Flags, compilations, compile_in_parts, complaints, is_for_web,
                     tracked_sources)

BATCH_FILES = 48
CLEAN = CleanFiles(__file__, ROOT / ".clang-tidy")


def web_flags(desktop: Flags) -> Flags:
    """Clang 14 cannot read Emscripten's C++ library, so the desktop's headers come before Emscripten's."""
    cache = (ROOT / "build-web/CMakeCache.txt").read_text()
    emscripten = Path(re.findall(r"^CMAKE_TOOLCHAIN_FILE:\w+=(.*)", cache, re.MULTILINE)[0]).parents[3]
    return (*desktop, "-D__EMSCRIPTEN__", "-idirafter", str(emscripten / "cache/sysroot/include"))


def batches(build_folders: list[str]) -> list[tuple[list[Path], Flags]]:
    known = compilations(build_folders)
    alike: dict[Flags, list[Path]] = {}
    for file in tracked_sources():
        if file.parent.name == "windows":  # check_includes.py has their headers
            continue
        if is_for_web(file):
            known[file] = Compilation(web_flags(known[ROOT / "app/cli/edit.cpp"].flags), None)
        if file not in known:
            sys.exit(f"{file} is in none of these builds, so it cannot be checked")
        if not CLEAN.has(file, known[file].flags):
            alike.setdefault(known[file].flags, []).append(file)
    return [(files[first:first + BATCH_FILES], flags) for flags, files in alike.items()
            for first in range(0, len(files), BATCH_FILES)]


def findings(files: list[Path], flags: Flags) -> str:
    parts = compile_in_parts(["clang++", "-fsyntax-only", "-w", "-ferror-limit=0", *flags], files)
    tidy = ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", "--", *flags]
    report = "".join(errors or complaints(tidy, part) for part, errors in parts)
    if not report:
        CLEAN.add(files, flags)
    return report


def main() -> int:
    work = sorted(batches(sys.argv[1:]), key=lambda batch: -len(batch[0]))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        report = "".join(pool.map(lambda batch: findings(*batch), work))
    print(report or f"{sum(len(files) for files, _ in work)} new or changed files are clean")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
