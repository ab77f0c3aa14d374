"""Reads many C++ files as one, because nearly all of a checker's time goes to the libraries' headers."""
import hashlib
import json
import os
import re
import shlex
import subprocess
import tempfile
from functools import cache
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


def is_for_web(file: Path) -> bool:
    return file.parent.name == "web"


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


@cache
def own_includes(file: Path) -> tuple[Path, ...]:
    names = re.findall(r'^\s*#\s*include "(.+)"', file.read_text(), re.MULTILINE)
    places = [file.parent, ROOT / "renderer", ROOT / "app", ROOT / "tests"]
    return tuple(place / name for name in names for place in places if (place / name).is_file())


def with_includes(file: Path) -> list[Path]:
    found = [file]
    for known in found:
        found.extend(header for header in own_includes(known) if header not in found)
    return found


class CleanFiles:
    """Remembers, outside the checkout, which files a checker has passed.

    A file is known by all that could change the verdict: its text and that of the project's headers that it includes,
    its flags, the checker's own files, and the versions of the system's packages.
    """

    def __init__(self, checker: str, *settings: Path) -> None:
        home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        self.folder = home / "doflab" / "clean" / Path(checker).stem
        self.folder.mkdir(parents=True, exist_ok=True)
        packages = subprocess.check_output(["dpkg-query", "-W", "*-dev", "clang*", "g++*"])
        self.salt = packages + b"".join(path.read_bytes() for path in (Path(checker), Path(__file__), *settings))

    def mark(self, file: Path, flags: Flags) -> Path:
        digest = hashlib.sha256(self.salt + " ".join((str(file), *flags)).replace(str(ROOT), "").encode())
        for part in with_includes(file):
            digest.update(hashlib.sha256(part.read_bytes()).digest())
        return self.folder / digest.hexdigest()

    def has(self, file: Path, flags: Flags) -> bool:
        return self.mark(file, flags).exists()

    def add(self, files: list[Path], flags: Flags) -> None:
        for file in files:
            self.mark(file, flags).touch()
