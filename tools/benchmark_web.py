#!/usr/bin/python3
"""What the browser's editor fetches for its first screen, and the most memory that Chromium takes for it.

Exits with 1 over 8 MB or 1 GB. Run `./run package web` first, and run it on an idle machine.
"""
import gzip
import sys
import threading
import time
from pathlib import Path

from chromium import Quiet
from web_editor import editor_tab, until

MOST_FETCHED_MB = 8
MOST_MEMORY_MB = 1000


def memory_mb(process: int) -> float:
    """Of it and all its descendants, with shared pages counted once."""
    try:
        rollup = Path(f"/proc/{process}/smaps_rollup").read_text()
        children = "".join(file.read_text() for file in Path(f"/proc/{process}/task").glob("*/children")).split()
    except OSError:  # it has just ended
        return 0
    own_kb = int(rollup.split("Pss:")[1].split()[0]) if "Pss:" in rollup else 0
    return own_kb * 1024 / 1e6 + sum(memory_mb(int(child)) for child in children)


def main() -> int:
    with editor_tab() as tab:
        browser = tab.driver.service.process.pid
        samples = [memory_mb(browser)]

        def sample() -> None:
            while True:
                samples.append(memory_mb(browser))
                time.sleep(0.25)

        threading.Thread(target=sample, daemon=True).start()
        began = time.monotonic()
        tab.open(wait=False)
        until(lambda: "night_market" in tab.driver.title, "the first picture")
        first_s = time.monotonic() - began
        tab.rest()
        files = [file.read_bytes() for file in Quiet.served if file.is_relative_to(tab.site)]
    plain_mb = sum(map(len, files)) / 1e6
    packed_mb = sum(len(gzip.compress(file)) for file in files) / 1e6
    print(f"first picture after {first_s:.1f} s and {packed_mb:.1f} MB; {plain_mb:.1f} MB if the host never compresses")
    print(f"memory: {max(samples):.0f} MB at most in all, of which {samples[0]:.0f} MB before the page was opened")
    return 0 if packed_mb <= MOST_FETCHED_MB and max(samples) - samples[0] < MOST_MEMORY_MB else 1


if __name__ == "__main__":
    sys.exit(main())
