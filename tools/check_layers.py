#!/usr/bin/python3
"""Holds the includes in renderer/ to the table of folders in docs/architecture.md."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def rows() -> dict[str, int]:
    """Each folder's row, counted from the top."""
    cells = re.findall(r"^\| `renderer/(.*?) \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
    return {folder: row for row, cell in enumerate(cells) for folder in re.findall(r"\w+", cell)}


def main() -> int:
    row = rows()
    complaints = []
    for file in sorted((ROOT / "renderer").rglob("*.?pp")):
        own = file.relative_to(ROOT / "renderer").parts[0]
        for used in re.findall(r'^#include "(\w+)/', file.read_text(), re.MULTILINE):
            if used != own and not row.get(used, -1) > row.get(own, len(row)):
                complaints.append(f"{file.relative_to(ROOT)} uses {used}/, which is not below {own}/ in the table")
    print("\n".join(complaints) or f"{len(row)} folders use only those below them")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
