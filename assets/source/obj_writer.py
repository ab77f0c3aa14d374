"""Writes a model as OBJ and MTL, with its colour maps beside them. OBJ has no lights or vertex colours."""
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from model import Material, Model


def _row(keyword: str, values: Iterable[float]) -> str:
    return " ".join([keyword, *(f"{round(value, 5) + 0.0:.7g}" for value in values)])


def _write_materials(materials: Iterable[Material], file: Path) -> None:
    lines = []
    for material in materials:
        shininess = min(1000, 2 / material.roughness**4 - 2)
        lines += [f"newmtl {material.name}", _row("Kd", material.color), _row("Ke", material.emission),
                  _row("Ns", [shininess]), _row("Pr", [material.roughness]), _row("Pm", [material.metallic])]
        for keyword, texture in (("map_Kd", material.color_map), ("map_Ke", material.emission_map)):
            if texture:
                name = f"{texture.name}.{texture.extension}"
                file.with_name(name).write_bytes(texture.data)
                lines.append(f"{keyword} {name}")
        lines.append("")
    file.write_text("\n".join(lines))


def write(model: Model, file: Path) -> None:
    library = file.with_suffix(".mtl")
    _write_materials(dict.fromkeys(part.material for part in model.parts), library)
    lines = [f"mtllib {library.name}"]
    counts = {"v": 0, "vt": 0, "vn": 0}
    for part in model.parts:
        mesh = part.placed()
        lines += [f"o {part.name}", f"usemtl {part.material.name}"]
        numbers = []
        for keyword, values in (("v", mesh.positions), ("vt", mesh.uvs * (1, -1) + (0, 1)), ("vn", mesh.normals)):
            distinct, index = np.unique(np.round(values, 5) + 0.0, axis=0, return_inverse=True)
            lines += [_row(keyword, row) for row in distinct]
            numbers.append(index.ravel() + counts[keyword] + 1)
            counts[keyword] += len(distinct)
        corners = [f"{v}/{vt}/{vn}" for v, vt, vn in zip(*numbers)]
        lines += ["f " + " ".join(corners[i] for i in face) for face in mesh.faces]
    file.write_text("\n".join(lines) + "\n")
