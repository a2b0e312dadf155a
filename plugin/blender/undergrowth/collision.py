"""Turns a component's collision shapes into one mesh, to be shown as wires."""

from typing import Any

import bpy
import numpy as np
from mathutils import Vector

from . import native, owned, structs
from .meshes import z_up

CAPSULE_SIDES = 8
CAP_LATITUDES = np.radians([0, 45, 90])


def capsule_surface(capsule: structs.ug_collider) -> tuple[Any, Any]:
    """Returns the points and quads of rings that run from one pole to the other."""
    start, end = Vector(getattr(capsule, "from")), Vector(capsule.to)
    axis = (end - start).normalized() if end != start else Vector((0, 1, 0))
    across = axis.orthogonal().normalized()
    turns = np.linspace(0, 2 * np.pi, CAPSULE_SIDES, endpoint=False)
    circle = np.outer(np.cos(turns), across) + np.outer(np.sin(turns), axis.cross(across))
    rings = [
        np.array(center) + capsule.radius * (np.cos(rise) * circle + np.sin(rise) * np.array(axis))
        for center, latitudes in ((start, -CAP_LATITUDES[::-1]), (end, CAP_LATITUDES))
        for rise in latitudes
    ]
    grid = np.arange(len(rings) * CAPSULE_SIDES).reshape(-1, CAPSULE_SIDES)
    turned = np.roll(grid, -1, axis=1)
    quads = np.stack([grid[:-1], turned[:-1], turned[1:], grid[1:]], axis=-1)
    return np.concatenate(rings), quads.reshape(-1, 4)


def surface_of(shape: structs.ug_collision_shape) -> tuple[Any, Any]:
    if shape.kind == structs.UG_SHAPE_CAPSULE:
        return capsule_surface(shape.capsule)
    triangles = shape.triangles
    return (
        native.rows(triangles.positions, triangles.vertex_count, 3),
        native.rows(triangles.indices, triangles.index_count // 3, 3),
    )


def make_collision_mesh(name: str, shapes: list[structs.ug_collision_shape]) -> Any:
    points: list[list[float]] = []
    faces: list[list[int]] = []
    for positions, corners in map(surface_of, shapes):
        faces += (corners + len(points)).tolist()
        points += z_up(positions).tolist()
    mesh = bpy.data.meshes.new(name)
    mesh[owned.KEY] = True
    mesh.from_pydata(points, [], faces)
    return mesh
