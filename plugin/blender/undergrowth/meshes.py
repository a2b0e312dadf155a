"""Turns sections and instances into Blender's meshes, and glTF's axes into Blender's."""

from typing import Any

import bpy
import numpy as np
from mathutils import Quaternion

from . import native, structs
from .materials import LAYER_WEIGHTS, material_for
from .owned import KEY, make_object


def z_up(vectors: Any) -> Any:
    """(x, y, z) becomes (x, -z, y): a rotation, so faces keep their winding."""
    return vectors[:, [0, 2, 1]] * np.array([1, -1, 1], np.float32)


def pose(transform: structs.ug_transform) -> list[tuple[float, ...]]:
    """Location, Euler rotation and scale."""
    px, py, pz = transform.position
    x, y, z, w = transform.rotation if any(transform.rotation) else (0, 0, 0, 1)
    sx, sy, sz = transform.scale if any(transform.scale) else (1, 1, 1)
    return [(px, -pz, py), tuple(Quaternion((w, x, -z, y)).to_euler()), (sx, sz, sy)]


def corner_uvs(section: structs.ug_section, shading: structs.ug_shading) -> Any:
    if shading.repeat:
        uvs = native.box_map(section) * np.float32(structs.UG_BOX_MAP_REPEAT / shading.repeat)
    elif section.uv0:
        corners = native.rows(section.indices, section.index_count, 1).ravel()
        uvs = native.rows(section.uv0, section.vertex_count, 2)[corners]
    else:
        uvs = np.zeros((section.index_count, 2), np.float32)
    uvs[:, 1] = 1 - uvs[:, 1]
    return uvs


def layer_weights(section: structs.ug_section, shading: structs.ug_shading) -> Any:
    if shading.layer_count and section.colors:
        return native.rows(section.colors, section.vertex_count, 4) / np.float32(255)
    return np.zeros((section.vertex_count, 4), np.float32)


def make_mesh(name: str, parts: list[tuple[structs.ug_section, structs.ug_shading]]) -> Any:
    mesh = bpy.data.meshes.new(name)
    mesh[KEY] = True
    positions, normals, corners, uvs, slots = [], [], [], [], []
    first = 0
    for slot, (section, shading) in enumerate(parts):
        mesh.materials.append(material_for(shading))
        positions.append(native.rows(section.positions, section.vertex_count, 3))
        normals.append(native.rows(section.normals, section.vertex_count, 3))
        corners.append(native.rows(section.indices, section.index_count, 1).ravel() + first)
        uvs.append(corner_uvs(section, shading))
        slots.append(np.full(section.index_count // 3, slot, np.int32))
        first += section.vertex_count
    indices = np.concatenate(corners).astype(np.int32)
    triangles = len(indices) // 3

    mesh.vertices.add(first)
    mesh.vertices.foreach_set("co", z_up(np.concatenate(positions)).ravel())
    mesh.loops.add(len(indices))
    mesh.loops.foreach_set("vertex_index", indices)
    mesh.polygons.add(triangles)
    mesh.polygons.foreach_set("loop_start", np.arange(0, len(indices), 3, dtype=np.int32))
    if bpy.app.version < (3, 6, 0):
        mesh.polygons.foreach_set("loop_total", np.full(triangles, 3, np.int32))
    mesh.polygons.foreach_set("material_index", np.concatenate(slots))
    mesh.polygons.foreach_set("use_smooth", np.ones(triangles, bool))
    mesh.uv_layers.new(name="UVMap").data.foreach_set("uv", np.concatenate(uvs).ravel())
    if any(shading.layer_count for _, shading in parts):
        weights = np.concatenate([layer_weights(*part) for part in parts]).ravel()
        attribute = mesh.attributes.new(LAYER_WEIGHTS, "FLOAT_COLOR", "POINT")
        attribute.data.foreach_set("color", weights)
    mesh.update(calc_edges=True)
    if bpy.app.version < (4, 1, 0):
        mesh.use_auto_smooth = True
    mesh.normals_split_custom_set_from_vertices(z_up(np.concatenate(normals)).tolist())
    return mesh


def instancing_nodes(prototype: Any) -> Any:
    tree = bpy.data.node_groups.new(prototype.name, "GeometryNodeTree")
    tree[KEY] = True
    if bpy.app.version < (4, 0, 0):
        tree.inputs.new("NodeSocketGeometry", "Geometry")
        tree.outputs.new("NodeSocketGeometry", "Geometry")
    else:
        for side in ("INPUT", "OUTPUT"):
            tree.interface.new_socket("Geometry", in_out=side, socket_type="NodeSocketGeometry")

    def add(kind: str, x: int, y: int) -> Any:
        node = tree.nodes.new(kind)
        node.location = (x, y)
        return node

    place = add("GeometryNodeInstanceOnPoints", 0, 0)
    source = add("GeometryNodeObjectInfo", -250, 0)
    source.inputs["Object"].default_value = prototype
    tree.links.new(add("NodeGroupInput", -250, 120).outputs[0], place.inputs["Points"])
    tree.links.new(source.outputs["Geometry"], place.inputs["Instance"])
    tree.links.new(place.outputs[0], add("NodeGroupOutput", 250, 0).inputs[0])
    for name, y in (("Rotation", -240), ("Scale", -400)):
        attribute = add("GeometryNodeInputNamedAttribute", -250, y)
        attribute.data_type = "FLOAT_VECTOR"
        attribute.inputs["Name"].default_value = name
        tree.links.new(next(out for out in attribute.outputs if out.enabled), place.inputs[name])
    return tree


def make_instances(prototype: Any, transforms: list[structs.ug_transform]) -> Any:
    """A point for each instance, since an object for each would make a forest crawl."""
    poses = np.array([pose(transform) for transform in transforms], np.float32)
    points = bpy.data.meshes.new(f"{prototype.name} instances")
    points[KEY] = True
    points.vertices.add(len(poses))
    points.vertices.foreach_set("co", poses[:, 0].ravel())
    for column, name in enumerate(("Rotation", "Scale"), 1):
        attribute = points.attributes.new(name, "FLOAT_VECTOR", "POINT")
        attribute.data.foreach_set("vector", poses[:, column].ravel())
    made = make_object(points.name, points)
    made.modifiers.new("Instances", "NODES").node_group = instancing_nodes(prototype)
    return made
