#!/usr/bin/python3
"""Runs clang-tidy on every tracked C++ file. usage: tidy.py BUILD_FOLDER...

Nearly all of clang-tidy's time goes to the libraries' headers, so files that are compiled alike are read as one.
A batch that does not compile as one, because two files have a private name in common, is halved.
"""
import json
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BATCH_FILES = 24

Flags = tuple[str, ...]


def language_flags(command: str) -> Flags:
    """Only what decides the code's meaning: not the warnings, nor another compiler's precompiled header."""
    words = shlex.split(command)
    return tuple(word for before, word in zip(words, words[1:])
                 if word.startswith(("-I", "-D", "-std=", "-isystem")) or before == "-isystem")


def batches(build_folders: list[str]) -> list[tuple[list[Path], Flags]]:
    flags: dict[Path, Flags] = {}
    for folder in build_folders:
        for entry in json.loads((Path(folder) / "compile_commands.json").read_text()):
            flags.setdefault(Path(entry["file"]).resolve(), language_flags(entry["command"]))
    alike: dict[Flags, list[Path]] = {}
    for name in subprocess.check_output(["git", "ls-files", "*.cpp"], cwd=ROOT, text=True).splitlines():
        if "/windows/" in name:  # check_includes.py has their headers
            continue
        if ROOT / name not in flags:
            sys.exit(f"{name} is in none of these builds, so it cannot be checked")
        alike.setdefault(flags[ROOT / name], []).append(ROOT / name)
    return [(files[first:first + BATCH_FILES], shared) for shared, files in alike.items()
            for first in range(0, len(files), BATCH_FILES)]


def findings(files: list[Path], flags: Flags) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as batch:
        batch.writelines(f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n' for file in files)
        batch.flush()
        compiles = subprocess.run(["clang++", "-fsyntax-only", "-w", *flags, batch.name], capture_output=True)
        if compiles.returncode != 0 and len(files) > 1:
            return findings(files[:len(files) // 2], flags) + findings(files[len(files) // 2:], flags)
        done = subprocess.run(["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", batch.name, "--", *flags],
                              capture_output=True, text=True)
    return "" if done.returncode == 0 else done.stdout + done.stderr + f"clang-tidy ended with {done.returncode}\n"


def main() -> int:
    work = sorted(batches(sys.argv[1:]), key=lambda batch: -len(batch[0]))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        report = "".join(pool.map(lambda batch: findings(*batch), work))
    print(report or f"{sum(len(files) for files, _ in work)} files are clean")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
