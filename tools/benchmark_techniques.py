#!/usr/bin/python3
"""Scores and times every technique on every bundled scene, and prints a Markdown table.

Arguments are passed on to `doflab compare`. Run it on an idle machine.
"""
import json
import statistics
import subprocess
import sys
import tempfile

from desktop import DOFLAB


def main() -> None:
    scenes = json.loads(subprocess.check_output([DOFLAB, "list", "--json"]))["scenes"]
    rows: dict[str, list[dict[str, float]]] = {}
    for scene in scenes:
        with tempfile.TemporaryDirectory() as folder:
            output = subprocess.check_output([DOFLAB, "compare", scene, "-o", folder, "--json", *sys.argv[1:]])
        for entry in json.loads(output)["techniques"]:
            rows.setdefault(entry["id"], []).append(entry)
    print("| technique | " + " | ".join(scenes) + " | mean time |")
    print("| --- " * (len(scenes) + 2) + "|")
    for name, entries in sorted(rows.items(), key=lambda row: sum(entry["flip"] for entry in row[1])):
        cells = [f"{entry['flip']:.4f}, {entry['psnr']:.1f} dB" for entry in entries]
        print(f"| `{name}` | {' | '.join(cells)} | {statistics.mean(e['median_ms'] for e in entries):.0f} ms |")


if __name__ == "__main__":
    main()
