#!/usr/bin/python3
"""Sets one draw of each technique that makes many against a plain draw, each the least of three runs.

Arguments are scenes or models; by default, the night market and chess.
"""
import json
import subprocess
import sys

from desktop import DOFLAB

VIEWS = 16
SAMPLES = 256


def main() -> None:
    for scene in sys.argv[1:] or ["night_market", "chess"]:
        command = [str(DOFLAB), "bench", scene, "-t", "layered,multiview,reference,glass", "--json",
                   "--set", "scene.antialiasing=off", "--set", f"multiview.views={VIEWS}",
                   "--set", f"reference.samples={SAMPLES}"]
        runs = [json.loads(subprocess.check_output(command)) for _ in range(3)]
        ms = {entries[0]["id"]: min(entry["median_ms"] for entry in entries)
              for entries in zip(*(run["techniques"] for run in runs))}
        draw = min(run["scene_ms"] for run in runs)
        print(f"{scene}: a view takes {ms['multiview'] / VIEWS / (draw + ms['layered']):.2f} × a draw and layered, "
              f"a sample of the reference {ms['reference'] / SAMPLES / draw:.2f} × a draw, "
              f"and one of glass {ms['glass'] / ms['reference']:.2f} × that")


if __name__ == "__main__":
    main()
