#!/usr/bin/python3
"""Measures a film's peak memory against its length, and the time of `spreading` against its radius.

Run it on an idle machine.
"""
import json
import os
import statistics
import subprocess
import tempfile

from desktop import DOFLAB


def film_peak_mb(name: str, seconds: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(DOFLAB), "film", "test_chart", "-t", "catlike", "--size", "480x270", "--seconds", str(seconds),
                   "--fps", "30", "-o", f"{folder}/{name}"]
        _, status, usage = os.wait4(os.posix_spawn(DOFLAB, command, os.environ), 0)
        if status != 0:
            raise RuntimeError(f"{name} could not be made")
        return float(usage.ru_maxrss) / 1024


def spreading_ms(radius_px: float) -> float:
    fstop = 1.4 * 13.39 / radius_px  # at f/1.4 the chart's lens blurs infinity by 13.39 px
    output = subprocess.check_output([DOFLAB, "bench", "test_chart", "-t", "spreading", "--frames", "5", "--json",
                                      "--set", f"lens.fstop={fstop}"])
    return float(json.loads(output)["techniques"][0]["median_ms"])


def main() -> None:
    film_peak_mb("warm.gif", 1)  # fills the driver's shader cache
    for name in ("a.gif", "a.webp", "a.mp4", "frames"):
        short, long = (film_peak_mb(name, seconds) for seconds in (2, 20))
        print(f"{name}: {short:.0f} MB for 60 frames, {long:.0f} MB for 600", flush=True)
    ratio = statistics.median(spreading_ms(40) / spreading_ms(4) for _ in range(3))
    print(f"spreading: {ratio:.2f} times as long at a radius of 40 px as at 4")


if __name__ == "__main__":
    main()
