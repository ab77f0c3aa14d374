"""Reads many C++ files as one, because nearly all of a checker's time goes to the libraries' headers."""
import json
import re
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent

Flags = tuple[str, ...]


class Compilation(NamedTuple):
    flags: Flags  # only what decides the code's meaning: not the warnings, nor the precompiled header
    precompiled: Path | None


def compilations(build_folders: list[str]) -> dict[Path, Compilation]:
    """Each file's, from the first build that has it."""
    found: dict[Path, Compilation] = {}
    for folder in build_folders:
        for entry in json.loads((Path(folder) / "compile_commands.json").read_text()):
            words = shlex.split(entry["command"])
            flags = tuple(word for before, word in zip(words, words[1:])
                          if word.startswith(("-I", "-D", "-std=", "-isystem")) or before == "-isystem")
            precompiled = next((Path(word) for word in words if word.endswith("cmake_pch.hxx")), None)
            found.setdefault(Path(entry["file"]).resolve(), Compilation(flags, precompiled))
    return found


def tracked_sources() -> list[Path]:
    names = subprocess.check_output(["git", "ls-files", "*.cpp"], cwd=ROOT, text=True).splitlines()
    return [ROOT / name for name in names]


def complaints(command: list[str], files: list[Path]) -> str:
    """What the command says if it fails on the files. They are named straight after the program."""
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as batch:
        batch.writelines(f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n' for file in files)
        batch.flush()
        done = subprocess.run([command[0], batch.name, *command[1:]], capture_output=True, text=True)
    return "" if done.returncode == 0 else f"{done.stdout}{done.stderr}{command[0]} ended with {done.returncode}\n"


def compile_in_parts(command: list[str], files: list[Path]) -> list[tuple[list[Path], str]]:
    """Splits the files until each part compiles or is one file, as two may have a private name in common.

    Gives each part, and its errors.
    """
    errors = complaints(command, files)
    if not errors or len(files) == 1:
        return [(files, errors)]
    blamed = [file for file in files[1:] if re.search(re.escape(str(file)) + r":\d+:\d+: error", errors)]
    apart = blamed or files[len(files) // 2:]
    return compile_in_parts(command, [file for file in files if file not in apart]) + compile_in_parts(command, apart)
