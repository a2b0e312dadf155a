"""Imports the files that test_blender_formats.sh has left in the current folder.

Sizes and lights are compared with the program's summary. Looks are compared with those of the plain
GLB, which comes from another writer and goes through another importer.
"""

import json
import sys
import unittest
from pathlib import Path

import bpy
import numpy as np
from mathutils import Vector

TO_Y_UP = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])


def load(name):
    """Replaces the scene with the file's, and returns the program's summary of it."""
    for kind in (bpy.data.objects, bpy.data.meshes, bpy.data.materials, bpy.data.images):
        bpy.data.batch_remove(list(kind))
    path = str(Path(name).resolve())
    if name.endswith(".glb"):
        bpy.ops.import_scene.gltf(filepath=path)
    elif name.endswith(".fbx"):
        bpy.ops.import_scene.fbx(filepath=path)
    elif name.endswith(".obj"):
        bpy.ops.wm.obj_import(filepath=path)
    else:
        bpy.ops.wm.ply_import(filepath=path, up_axis="Y", forward_axis="NEGATIVE_Z")
        show_vertex_colors(bpy.data.meshes[0])
    bpy.context.view_layer.update()
    return json.loads(Path(f"{name}.json").read_text())


def surface(material):
    return material.node_tree.nodes["Principled BSDF"]


def show_vertex_colors(mesh):
    material = bpy.data.materials.new("vertex colours")
    material.use_nodes = True
    colors = material.node_tree.nodes.new("ShaderNodeVertexColor")
    colors.layer_name = mesh.color_attributes[0].name
    material.node_tree.links.new(colors.outputs["Color"], surface(material).inputs["Base Color"])
    mesh.materials.append(material)


def objects(kind):
    return [own for own in bpy.data.objects if own.type == kind]


def boxes():
    """Returns the least and the greatest corner of each mesh object, with +Y up."""
    found = []
    for own in objects("MESH"):
        points = np.empty(len(own.data.vertices) * 3, "f")
        own.data.vertices.foreach_get("co", points)
        matrix = np.array(own.matrix_world)
        points = (points.reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3]) @ TO_Y_UP.T
        found.append((points.min(0), points.max(0)))
    return np.array(found)


def bounds():
    found = boxes()
    return np.array([found[:, 0].min(0), found[:, 1].max(0)])


def look(box):
    """Draws the box from above and aside. Returns the share of the picture that is covered, and the
    mean linear colour of the surfaces there, which no light affects."""
    scene = bpy.context.scene
    low, high = box @ TO_Y_UP
    size = np.linalg.norm(high - low)
    back = Vector((1, -2, 1.5)).normalized()
    scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
    scene.collection.objects.link(scene.camera)
    scene.camera.location = Vector((low + high) / 2) + back * size
    scene.camera.rotation_euler = back.to_track_quat("Z", "Y").to_euler()
    scene.camera.data.type, scene.camera.data.ortho_scale = "ORTHO", size

    for material in bpy.data.materials:
        inputs = surface(material).inputs
        inputs["Emission Color"].default_value = inputs["Base Color"].default_value
        inputs["Emission Strength"].default_value = 1
        for link in inputs["Base Color"].links:
            material.node_tree.links.new(link.from_socket, inputs["Emission Color"])
            material.node_tree.links.remove(link)
        # Even without bounces, a surface would reflect the glow of its neighbours.
        inputs["Base Color"].default_value = (0, 0, 0, 1)
        inputs["Specular IOR Level"].default_value = 0
        material.cycles.emission_sampling = "NONE"
    # Cycles multiplies a colour by its image's alpha unless that node's alpha is used, and an FBX
    # takes its opacity from another file.
    for image in bpy.data.images:
        image.alpha_mode = "CHANNEL_PACKED"
    for light in objects("LIGHT"):
        light.hide_render = True
    scene.world = None
    scene.render.engine, scene.render.film_transparent = "CYCLES", True
    scene.cycles.samples, scene.cycles.use_denoising, scene.cycles.max_bounces = 8, False, 0
    scene.cycles.transparent_max_bounces = 128
    scene.render.resolution_x = scene.render.resolution_y = 64
    scene.render.image_settings.file_format = "OPEN_EXR"
    scene.render.filepath = str(Path("look.exr").resolve())
    bpy.ops.render.render(write_still=True)
    pixels = np.reshape(bpy.data.images.load(scene.render.filepath).pixels[:], (-1, 4))
    return pixels[:, 3].mean(), pixels[:, :3].sum(0) / pixels[:, 3].sum()


class Formats(unittest.TestCase):
    def check_materials(self, untextured, see_through):
        for mesh in bpy.data.meshes:
            self.assertFalse(mesh.color_attributes, "A viewer would take these for a tint")
        for material in bpy.data.materials:
            inputs = surface(material).inputs
            maps = [link.from_node.image for link in inputs["Base Color"].links]
            self.assertEqual(len(maps), material.name not in untextured, material.name)
            self.assertTrue(all(image.size[0] > 0 for image in maps), material.name)
            is_opaque = not inputs["Alpha"].links and inputs["Alpha"].default_value == 1
            self.assertEqual(is_opaque, material.name not in see_through, material.name)

    def check_formats(self, name, untextured=(), see_through=()):
        load(f"{name}.glb")
        box = bounds()
        coverage, color = look(box)
        self.assertGreater(coverage, 0.05)
        self.assertLess(color.max(), 0.5)
        for ending in ("fbx", "obj", "ply"):
            with self.subTest(ending):
                load(f"{name}.{ending}")
                np.testing.assert_allclose(bounds(), box, atol=1e-3)
                if ending != "ply":
                    self.check_materials(untextured, see_through)
                own_coverage, own_color = look(box)
                # A PLY has no cutouts, and only samples of the textures.
                np.testing.assert_allclose(own_color, color, rtol=0.25 if ending == "ply" else 0.03)
                if ending != "ply":
                    np.testing.assert_allclose(own_coverage, coverage, rtol=0.02)

    def test_a_tree_is_cut_out_and_not_tinted_by_wind(self):
        self.check_formats("oak", see_through={"leaves"})

    def test_a_dungeon_has_opaque_walls(self):
        self.check_formats("crypt", untextured={"iron", "flame"})

    def test_a_flame_is_not_black(self):
        for ending in ("fbx", "obj"):
            load(f"crypt.{ending}")
            inputs = surface(bpy.data.materials["flame"]).inputs
            glow = inputs["Emission Color"].default_value[0]
            glow *= inputs["Emission Strength"].default_value
            self.assertGreater(inputs["Base Color"].default_value[0] + glow, 0.5, ending)

    def test_terrain_has_its_textures_and_water(self):
        self.check_formats("lake", see_through={"water"})

    def test_an_fbx_is_in_metres_and_has_its_lights(self):
        summary = load("crypt.fbx")
        stated = [summary["bounds"]["min"], summary["bounds"]["max"]]
        np.testing.assert_allclose(bounds(), stated, atol=1e-3)
        lights = objects("LIGHT")
        self.assertGreater(len(lights), 0)
        self.assertEqual(len(lights), len(summary["lights"]))
        for wanted in summary["lights"]:
            place = Vector(wanted["position"] @ TO_Y_UP)
            light = min(lights, key=lambda own: (own.matrix_world.translation - place).length)
            np.testing.assert_allclose(light.matrix_world.translation, place, atol=1e-3)
            self.assertEqual(light.data.type, "POINT")
            np.testing.assert_allclose(light.data.color, wanted["color"], atol=1e-4)
            np.testing.assert_allclose(light.data.energy, 4 * np.pi * wanted["intensity"], 1e-4)

    def test_instances_stand_where_the_nodes_of_a_plain_file_do(self):
        self.assertIn(b"EXT_mesh_gpu_instancing", Path("instanced_wood.glb").read_bytes())
        load("wood.glb")
        plain = boxes()
        load("instanced_wood.glb")
        instanced = boxes()
        self.assertLess(len({own.data for own in objects("MESH")}), len(instanced))
        np.testing.assert_allclose(np.sort(instanced, axis=0), np.sort(plain, axis=0), atol=1e-3)


if __name__ == "__main__":
    sys.exit(not unittest.main(argv=["formats"], exit=False).result.wasSuccessful())
