"""Principled materials, with their baked maps packed into the file."""

from typing import Any

import bpy
import numpy as np

from . import native, structs

KEY = "undergrowth_made"  # the custom property that marks what the add-on made


def add_texture(tree: Any, name: str, pixels: Any, is_color: bool) -> Any:
    image = bpy.data.images.new(name, pixels.shape[1], pixels.shape[0], alpha=is_color)
    image[KEY] = True
    if not is_color:
        image.colorspace_settings.name = "Non-Color"
    image.pixels.foreach_set(pixels[::-1].ravel() / np.float32(255))
    image.pack()
    node = tree.nodes.new("ShaderNodeTexImage")
    node.image = image
    node.location = (-600, 300 if is_color else -200)
    return node


def material_for(source: structs.ug_material) -> Any:
    """Equal descriptions share one material, so an artist's edits to it outlast a rebuild."""
    name = native.text(source.name)
    key = repr((name, source.texture_id, tuple(source.color), source.roughness, source.flags))
    for material in bpy.data.materials:
        if material.get(KEY) == key:
            return material

    color_map, normal_map = native.bake_maps(source) if source.texture else (None, None)
    material = bpy.data.materials.new(name)
    material[KEY] = key
    material.diffuse_color = (*source.color, 1)
    material.use_backface_culling = not source.flags & structs.UG_MATERIAL_TWO_SIDED
    material.use_nodes = True
    tree = material.node_tree
    shader = next(node for node in tree.nodes if node.type == "BSDF_PRINCIPLED").inputs
    shader["Roughness"].default_value = source.roughness
    tinted = [shader["Base Color"]]
    if source.flags & structs.UG_MATERIAL_EMISSIVE:
        tinted.append(shader.get("Emission Color") or shader["Emission"])  # renamed in 4.0
        shader["Emission Strength"].default_value = 1
    for socket in tinted:
        socket.default_value = material.diffuse_color

    if normal_map is not None:
        texture = add_texture(tree, f"{name} normal", normal_map, False)
        bumps = tree.nodes.new("ShaderNodeNormalMap")
        bumps.location = (-250, -200)
        tree.links.new(texture.outputs["Color"], bumps.inputs["Color"])
        tree.links.new(bumps.outputs["Normal"], shader["Normal"])
    if color_map is not None:
        texture = add_texture(tree, name, color_map, True)
        tree.nodes.active = texture  # the one that solid shading shows
        for socket in tinted:
            tree.links.new(texture.outputs["Color"], socket)
        if source.flags & structs.UG_MATERIAL_CUTOUT:
            cut = tree.nodes.new("ShaderNodeMath")
            cut.operation = "ROUND"
            cut.location = (-250, 50)
            tree.links.new(texture.outputs["Alpha"], cut.inputs[0])
            tree.links.new(cut.outputs[0], shader["Alpha"])
            if bpy.app.version < (4, 2, 0):
                material.blend_method = material.shadow_method = "CLIP"
    return material
