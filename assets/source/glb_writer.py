"""Writes a model as binary glTF."""
import json
import struct
from pathlib import Path
from typing import Any

import numpy as np

from mesh import Array, array, cross, unit
from model import Light, Material, Model, Part, Placement, View
from textures import Texture

Json = dict[str, Any]
_COMPONENT_TYPES = {"uint16": 5123, "uint32": 5125, "float32": 5126}
_VERTICES, _INDICES = 34962, 34963


def _orientation(view: View) -> list[float]:
    """The quaternion of a camera that has no roll."""
    forward = unit(array(view.target) - view.position)
    right = unit(cross(forward, (0, 1, 0)))
    yaw, pitch = np.arctan2(-right[2], right[0]) / 2, np.arcsin(forward[1]) / 2
    return [np.cos(yaw) * np.sin(pitch), np.sin(yaw) * np.cos(pitch), -np.sin(yaw) * np.sin(pitch),
            np.cos(yaw) * np.cos(pitch)]


class _Document:
    def __init__(self) -> None:
        self.json: Json = {"asset": {"version": "2.0", "generator": "doflab make_scenes.py"}}
        self.binary = bytearray()
        self._indices: dict[Texture | Material, int] = {}

    def _add(self, kind: str, item: Any) -> int:
        self.json.setdefault(kind, []).append(item)
        return len(self.json[kind]) - 1

    def _extend(self, owner: Json, name: str, content: Json) -> None:
        owner.setdefault("extensions", {})[name] = content
        if name not in self.json.get("extensionsUsed", []):
            self._add("extensionsUsed", name)

    def _view(self, data: bytes, **more: int) -> int:
        view = {"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data), **more}
        self.binary += data + bytes(-len(data) % 4)
        return self._add("bufferViews", view)

    def _accessor(self, values: Array, **more: Any) -> int:
        scalar = values.ndim == 1
        return self._add("accessors", {
            "bufferView": self._view(values.tobytes(), target=_INDICES if scalar else _VERTICES),
            "componentType": _COMPONENT_TYPES[values.dtype.name], "count": len(values),
            "type": "SCALAR" if scalar else f"VEC{values.shape[1]}", **more})

    def _texture(self, texture: Texture) -> Json:
        if texture not in self._indices:
            image = {"name": texture.name, "bufferView": self._view(texture.data),
                     "mimeType": "image/png" if texture.extension == "png" else "image/jpeg"}
            self._indices[texture] = self._add("textures", {"source": self._add("images", image)})
        return {"index": self._indices[texture]}

    def _material(self, material: Material) -> int:
        if material in self._indices:
            return self._indices[material]
        pbr: Json = {"baseColorFactor": [*material.color, material.alpha or 1], "metallicFactor": material.metallic,
                     "roughnessFactor": material.roughness}
        entry: Json = {"name": material.name, "pbrMetallicRoughness": pbr, "doubleSided": material.double_sided}
        if material.alpha is not None:
            entry["alphaMode"] = "BLEND"
        for owner, key, texture in ((pbr, "baseColorTexture", material.color_map),
                                    (entry, "normalTexture", material.normal_map),
                                    (entry, "emissiveTexture", material.emission_map)):
            if texture:
                owner[key] = self._texture(texture)
        strength = max(1, *material.emission)
        if any(material.emission):
            entry["emissiveFactor"] = [c / strength for c in material.emission]
        if strength > 1:
            self._extend(entry, "KHR_materials_emissive_strength", {"emissiveStrength": strength})
        if material.unlit:
            self._extend(entry, "KHR_materials_unlit", {})
        self._indices[material] = self._add("materials", entry)
        return self._indices[material]

    def add_part(self, part: Part) -> None:
        mesh = part.mesh
        positions = mesh.positions.astype(np.float32)
        attributes = {"POSITION": self._accessor(positions, min=positions.min(axis=0).tolist(),
                                                 max=positions.max(axis=0).tolist()),
                      "NORMAL": self._accessor(mesh.normals.astype(np.float32))}
        if any(isinstance(value, Texture) for value in vars(part.material).values()):
            attributes["TEXCOORD_0"] = self._accessor(mesh.uvs.astype(np.float32))
        if (mesh.colors != 1).any():
            rgba = np.column_stack([np.clip(mesh.colors, 0, 1), np.ones(len(positions))])
            attributes["COLOR_0"] = self._accessor(np.round(rgba * 65535).astype(np.uint16), normalized=True)
        indices = self._accessor(mesh.faces.ravel().astype(np.uint16 if len(positions) < 65535 else np.uint32))
        index = self._add("meshes", {"name": part.name, "primitives": [
            {"attributes": attributes, "indices": indices, "material": self._material(part.material)}]})
        for placement in part.placements:
            half = np.radians(placement.yaw) / 2
            node = self._add("nodes", {"mesh": index, "translation": [round(c, 4) for c in placement.position],
                                       "rotation": [0, round(np.sin(half), 7), 0, round(np.cos(half), 7)],
                                       "scale": [round(placement.scale, 3)] * 3})
            if placement.hop:
                self._add_hop(node, placement)

    def _add_hop(self, node: int, placement: Placement) -> None:
        """It stands, jumps and lands where it stood, so the scene at rest and at 0 s are the same."""
        flight = np.linspace(0, 1, 25)
        times = np.concatenate([[0], 0.2 + 0.6 * flight, [1]])
        share = np.concatenate([[0], flight, [1]])
        half = np.radians(placement.yaw + 360 * share) / 2
        rise = np.outer(share * (1 - share), (0, 4 * placement.hop, 0))
        values = {"translation": np.round(placement.position, 4) + rise,
                  "rotation": np.outer(np.sin(half), (0, 1, 0, 0)) + np.outer(np.cos(half), (0, 0, 0, 1))}

        def keys(numbers: Array, kind: str, **more: Any) -> int:
            return self._add("accessors", {"bufferView": self._view(numbers.astype(np.float32).tobytes()),
                                           "componentType": _COMPONENT_TYPES["float32"], "count": len(numbers),
                                           "type": kind, **more})

        moments = keys(times, "SCALAR", min=[0], max=[1])
        self._add("animations", {
            "name": "hop",
            "samplers": [{"input": moments, "output": keys(each, f"VEC{each.shape[1]}")} for each in values.values()],
            "channels": [{"sampler": i, "target": {"node": node, "path": path}} for i, path in enumerate(values)]})

    def add_lights(self, lights: list[Light]) -> None:
        self._extend(self.json, "KHR_lights_punctual", {"lights": [
            {"type": "point", "color": light.color, "intensity": light.intensity, "range": light.range}
            for light in lights]})
        for index, light in enumerate(lights):
            self._add("nodes", {"translation": light.position, "extensions": {"KHR_lights_punctual": {"light": index}}})

    def add_camera(self, view: View) -> None:
        lens = {"yfov": 2 * np.arctan(12 / view.focal_length), "znear": view.focus / 100}
        camera = self._add("cameras", {"name": "composed", "type": "perspective", "perspective": lens})
        self._add("nodes", {"camera": camera, "translation": view.position, "rotation": _orientation(view)})


def write(model: Model, file: Path) -> None:
    document = _Document()
    for part in model.parts:
        document.add_part(part)
    if model.lights:
        document.add_lights(model.lights)
    if model.view:
        document.add_camera(model.view)
    document.json.update(scene=0, scenes=[{"nodes": list(range(len(document.json["nodes"])))}],
                         buffers=[{"byteLength": len(document.binary)}])
    text = json.dumps(document.json, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text
    chunks += struct.pack("<I4s", len(document.binary), b"BIN\0") + document.binary
    file.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)
