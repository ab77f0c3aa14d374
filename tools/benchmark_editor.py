#!/usr/bin/python3
"""Times the editor on its default scene in a 1280x720 window, and the reference against a plain draw.

Run it on an idle machine. It prints a Markdown table.
"""
import json
import math
import os
import subprocess
import tempfile
import time
from pathlib import Path

from desktop import DOFLAB, Editor, editor


def first_picture_s() -> float:
    with editor() as window:
        began = time.monotonic()
        while all(state == "empty" for _, state in window.frames()):
            time.sleep(0.01)
        taken = time.monotonic() - began
        window.rest()
    return taken


def frames_per_second(window: Editor, x: int, y: int, reach: int) -> float:
    """While dragging to and fro from that point, with the pointer moving every 10 ms."""
    moves: list[object] = []
    for step in range(400):
        moves += ["mousemove", x + round(reach * math.sin(step / 30)), y, "sleep", 0.01]
    rates = []
    for _ in range(2):  # the first drag compiles the shaders that it needs
        window.send("mousemove", x, y, "mousedown", 1)
        first = len(window.frames())
        window.send(*moves)
        times = [at for at, _ in window.frames()[first:]]
        window.send("mouseup", 1)
        window.rest()
        rates.append((len(times) - 1) / (times[-1] - times[0]))
    return rates[-1]


def processor_s(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def peak_mb(pid: int) -> float:
    return int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def reference_mb(samples: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        program = subprocess.Popen([DOFLAB, "render", "-t", "reference", "--size", "640x360", "--set",
                                    f"reference.samples={samples}", "-o", f"{folder}/out.png"])
        return float(os.wait4(program.pid, 0)[2].ru_maxrss) * 1024 / 1e6


def main() -> None:
    first_picture_s()  # fills the driver's shader cache
    rows = [("first picture", f"{first_picture_s():.1f} s")]
    with editor("-t", "catlike,layered") as window:
        window.rest()
        before = processor_s(window.pid)
        time.sleep(5)
        rows.append(("idle", f"{(processor_s(window.pid) - before) / 5:.1%} of a core"))
        for name, x, y, reach in [("orbiting", 700, 300, 60), ("dragging the focus", 1160, 100, 15),
                                  ("dragging a technique's slider", 1160, 369, 30)]:
            rows.append((name, f"{frames_per_second(window, x, y, reach):.0f} frames a second"))
        rows.append(("peak memory", f"{peak_mb(window.pid):.0f} MB"))
    bench = json.loads(subprocess.check_output([DOFLAB, "bench", "-t", "reference", "--json"]))
    ratio = bench["techniques"][0]["passes"][0]["median_ms"] / bench["scene_ms"]
    rows.append(("one sample of the reference", f"{ratio:.2f} × a plain draw of {bench['scene_ms']:.0f} ms"))
    rows.append(("the reference's memory at 640×360",
                 f"{reference_mb(16):.0f} MB with 16 samples, {reference_mb(256):.0f} MB with 256"))
    print("| what | measured |\n| --- | --- |")
    for name, figure in rows:
        print(f"| {name} | {figure} |")


if __name__ == "__main__":
    main()
