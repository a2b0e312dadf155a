"""Turns a result into a generator's child objects, and glTF's axes into Blender's."""

from typing import Any

import bpy
import numpy as np
from mathutils import Quaternion

from . import native, structs
from .materials import KEY, material_for


def z_up(vectors: Any) -> Any:
    """(x, y, z) becomes (x, -z, y): a rotation, so faces keep their winding."""
    return vectors[:, [0, 2, 1]] * np.array([1, -1, 1], np.float32)


def pose(transform: structs.ug_transform) -> list[tuple[float, ...]]:
    """Location, Euler rotation and scale."""
    px, py, pz = transform.position
    x, y, z, w = transform.rotation if any(transform.rotation) else (0, 0, 0, 1)
    sx, sy, sz = transform.scale if any(transform.scale) else (1, 1, 1)
    return [(px, -pz, py), tuple(Quaternion((w, x, -z, y)).to_euler()), (sx, sz, sy)]


def corner_uvs(section: structs.ug_section, material: structs.ug_material) -> Any:
    if material.flags & structs.UG_MATERIAL_TRIPLANAR:
        uvs = native.box_map(section)
    elif section.uv0:
        corners = native.rows(section.indices, section.index_count, 1).ravel()
        uvs = native.rows(section.uv0, section.vertex_count, 2)[corners]
    else:
        uvs = np.zeros((section.index_count, 2), np.float32)
    uvs[:, 1] = 1 - uvs[:, 1]
    return uvs


def make_mesh(name: str, sections: list[structs.ug_section], materials: Any) -> Any:
    mesh = bpy.data.meshes.new(name)
    mesh[KEY] = True
    positions, normals, corners, uvs, slots = [], [], [], [], []
    first = 0
    for slot, section in enumerate(sections):
        mesh.materials.append(material_for(materials[section.material]))
        positions.append(native.rows(section.positions, section.vertex_count, 3))
        normals.append(native.rows(section.normals, section.vertex_count, 3))
        corners.append(native.rows(section.indices, section.index_count, 1).ravel() + first)
        uvs.append(corner_uvs(section, materials[section.material]))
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
    mesh.update(calc_edges=True)
    if bpy.app.version < (4, 1, 0):
        mesh.use_auto_smooth = True
    mesh.normals_split_custom_set_from_vertices(z_up(np.concatenate(normals)).tolist())
    return mesh


def make_object(name: str, data: Any) -> Any:
    made = bpy.data.objects.new(name, data)
    made[KEY] = True
    return made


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


def make_children(result: structs.ug_result, level: int) -> list[Any]:
    children = []
    for component in result.components[: result.component_count]:
        lod = component.mesh.lods[min(level, component.mesh.lod_count - 1)]
        sections = [each for each in lod.sections[: lod.section_count] if each.index_count]
        instanced = component.kind == structs.UG_COMPONENT_INSTANCES
        if not sections or (instanced and not component.instance_count):
            continue
        name = native.text(component.name)
        child = make_object(name, make_mesh(name, sections, result.materials))
        if instanced:
            child = make_instances(child, component.instances[: component.instance_count])
        children.append(child)
    for marker in result.markers[: result.marker_count]:
        child = make_object(native.text(marker.name or marker.kind), None)
        child["kind"] = native.text(marker.kind)
        child.location, child.rotation_euler, child.scale = pose(marker.transform)
        children.append(child)
    return children


def remove_unused() -> None:
    """Only what the add-on made, and users before what they use."""
    for kind in ("node_groups", "objects", "meshes", "materials", "images"):
        unused = [each for each in getattr(bpy.data, kind) if KEY in each and not each.users]
        bpy.data.batch_remove(unused)


def show(generator: Any, result: structs.ug_result) -> None:
    """The old children go only once the new ones are whole."""
    children = make_children(result, generator.undergrowth.lod)
    old = [child for child in generator.children if KEY in child]
    names = {child.name for child in old}
    bpy.data.batch_remove(old)
    for child in children:
        child.parent = generator
        for collection in generator.users_collection:
            collection.objects.link(child)
        stem = child.name.rpartition(".")[0]
        if stem in names:  # take back the name that the old child held
            names.remove(stem)
            child.name = stem
    remove_unused()
