#!/usr/bin/python3
"""Remakes the bundled scenes and stages in assets/scenes and assets/stages. Needs numpy and Pillow."""
import argparse
import json
from collections.abc import Callable
from pathlib import Path

import chess
import glb_writer
import night_market
import obj_writer
import stages
import tea
import test_chart
import valley
from model import Model, Settings

SCENES: dict[str, tuple[Callable[[], Model], str]] = {
    "night_market": (night_market.build, "glb"),
    "chess": (chess.build, "glb"),
    "valley": (valley.build, "glb"),
    "tea": (tea.build, "glb"),
    "test_chart": (test_chart.build, "obj"),
    "day": (stages.day, "glb"),
    "night": (stages.night, "glb"),
    "studio": (stages.studio, "glb"),
}
WRITERS = {"glb": glb_writer.write, "obj": obj_writer.write}


def _toml(value: str | float | tuple[float, ...]) -> str:
    if isinstance(value, tuple):
        return "[" + ", ".join(_toml(item) for item in value) + "]"
    return json.dumps(value) if isinstance(value, str) else str(round(float(value), 3) + 0.0)


def write_settings(model: Model, scene_file: Path) -> None:
    tables: Settings = {"input": {"scene": scene_file.name}}
    if view := model.view:
        tables["camera"] = {"position": view.position, "target": view.target}
        tables["lens"] = {"focal_length": view.focal_length, "fstop": view.fstop, "focus": view.focus}
    tables.update(model.settings)
    lines = ["# Made by assets/source/make_scenes.py.", "format = 4"]
    for name, table in tables.items():
        lines += ["", f"[{name}]", *(f"{key} = {_toml(value)}" for key, value in table.items())]
    scene_file.with_name("scene.toml").write_text("\n".join(lines) + "\n")


def make(name: str) -> None:
    build, extension = SCENES[name]
    model = build()
    folder = Path(__file__).resolve().parent.parent / ("scenes" if model.view else "stages") / name
    folder.mkdir(parents=True, exist_ok=True)
    file = folder / f"{name}.{extension}"
    WRITERS[extension](model, file)
    write_settings(model, file)
    size = sum(entry.stat().st_size for entry in folder.iterdir())
    print(f"{name}: {model.triangles()} triangles, {len(model.parts)} meshes, {size / 1e6:.2f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", nargs="?", choices=list(SCENES), help="one scene; by default, all")
    name = parser.parse_args().name
    for scene in [name] if name else SCENES:
        make(scene)


if __name__ == "__main__":
    main()
