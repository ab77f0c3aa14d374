#!/usr/bin/python3
"""Compiles every new or changed C++ file without the precompiled header, and for Windows if it is built there.

Files that include the same parts of that header are read as one. None can lend another a part that it lacks, and
the ordinary build shows that they lack nothing else.

usage: check_includes.py BUILD_FOLDER
"""
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from batches import (ROOT, CleanFiles, Compilation, Flags, compilations, compile_in_parts, complaints, is_for_web,
                     tracked_sources)

LINUX_ONLY = ("/linux/", "tests/app/cli/", "tests/app/support/", "tests/app/window/")
# Of /usr/include, what is the same on any system. The rest, such as dlfcn.h, must stay out of sight.
LIBRARY_HEADERS = ("CLI GLFW assimp doctest draco embree? expat.h expat_external.h fmt gif_lib.h glm libexif "
                   "md4c.h meshoptimizer.h muParser*.h nlohmann tiny_gltf.h toml++ webp zconf.h zlib.h "
                   "utf8proc.h utf8cpp pugi*.hpp lcms2.h zip.h zipconf.h */tiff*.h")
WINDOWS = ("-DNOMINMAX", "-DWIN32_LEAN_AND_MEAN")
CLEAN = CleanFiles(__file__, ROOT / ".clang-tidy")


@cache
def included(file: Path, flags: Flags) -> frozenset[str]:
    return frozenset(subprocess.check_output(["g++", "-M", "-x", "c++", *flags, file], text=True).split())


def batch_key(file: Path, compilation: Compilation) -> tuple[bool, Flags, Path | frozenset[str]]:
    flags, precompiled = compilation
    linux = any(part in f"/{file.relative_to(ROOT)}" for part in LINUX_ONLY)
    return linux, flags, included(file, flags) & included(precompiled, flags) if precompiled else file


def findings(files: list[Path], linux: bool, flags: Flags, headers: str) -> str:
    compiler = ["g++"] if linux else ["x86_64-w64-mingw32-g++-posix", *WINDOWS, "-isystem", headers]
    # A private type in a file that is included, rather than compiled, is no fault here.
    command = [*compiler, "-fsyntax-only", "-Wall", "-Wno-subobject-linkage", "-Werror", *flags]
    report = "".join(errors for _, errors in compile_in_parts(command, files))
    if files[0].parent.name == "windows":  # tidy.py cannot read these
        library = next(Path("/usr/lib/gcc/x86_64-w64-mingw32").glob("*-posix")) / "include/c++"
        report += complaints(["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", "--",
                              "--target=x86_64-w64-mingw32", *WINDOWS, *flags, "-isystem", headers,
                              "-isystem", str(library), "-isystem", str(library / "x86_64-w64-mingw32")], files)
    if not report:
        CLEAN.add(files, flags)
    return report


def main() -> int:
    known = compilations(sys.argv[1:])
    # This build has no flags for Windows' own files, nor for the fuzzer.
    otherwise = Compilation((*known[ROOT / "renderer/base/files.cpp"].flags, f"-I{ROOT}/tests"), None)
    files = [file for file in tracked_sources()
             if not is_for_web(file) and not CLEAN.has(file, known.get(file, otherwise).flags)]
    with tempfile.TemporaryDirectory() as headers, ThreadPoolExecutor(os.cpu_count()) as pool:
        for pattern in LIBRARY_HEADERS.split():
            for header in Path("/usr/include").glob(pattern):
                (Path(headers) / header.name).symlink_to(header)
        keys = list(pool.map(lambda file: batch_key(file, known.get(file, otherwise)), files))
        work = [pool.submit(findings, [file for file, own in zip(files, keys) if own == key], key[0], key[1], headers)
                for key in dict.fromkeys(keys)]
        report = "".join(job.result() for job in work)
    print(report or f"{len(files)} new or changed files include what they use")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
