#!/usr/bin/python3
"""Times the marking of a class, and finds the most memory that it takes.

usage: benchmark_classroom.py DOFLAB [EARLIER_DOFLAB]
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def mark(program: str, exercise: str, students: int) -> float:
    answers = sorted((ROOT / "tests/fixtures/answers" / exercise).glob("*.frag"))
    with tempfile.TemporaryDirectory() as folder:
        for number in range(students):
            file = Path(folder) / f"class/student {number}/{exercise}.frag"
            file.parent.mkdir(parents=True)
            file.write_text(answers[number % len(answers)].read_text())
        began = time.perf_counter()
        # Without the driver's cache each answer is compiled, as a class's different answers would be.
        process = subprocess.Popen([program, "grade", exercise, f"{folder}/class", "-o", f"{folder}/marks"],
                                   env={**os.environ, "MESA_SHADER_CACHE_DISABLE": "true"}, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
    if status != 0:
        sys.exit("marking failed")
    print(f"{exercise}: {students} answers in {seconds:.0f} s, {seconds / students:.2f} s each; "
          f"the largest process took {usage.ru_maxrss / 1024:.0f} MB")
    return seconds


if __name__ == "__main__":
    mark(sys.argv[1], "gather", 40)
    taken = mark(sys.argv[1], "gather", 300)
    for earlier in sys.argv[2:]:
        print(f"That is {taken / mark(earlier, 'gather', 300):.2f} times as long as the earlier program takes")
