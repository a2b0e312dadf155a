"""Materials, lights and fog, measured in small pictures that Cycles draws."""

import unittest

import bpy
import numpy as np
from host import SCRIPTS, add, addon, clear, import_export, link, luminance

RED, GREEN, BLUE = range(3)


def add_sheet(material):
    """A level square at the origin, which faces up."""
    mesh = bpy.data.meshes.new("sheet")
    corners = [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]
    mesh.from_pydata(corners, [], [(0, 1, 2, 3)])
    mesh.materials.append(material)
    return link("sheet", mesh)


def add_overhead_sun():
    link("sun", bpy.data.lights.new("sun", "SUN")).data.energy = np.pi


def material_of(generator, name):
    used = (each for child in generator.children if child.data for each in child.data.materials)
    return next(each for each in used if each.name.startswith(name))


class Look(unittest.TestCase):
    def setUp(self):
        clear()

    def test_equal_names_share_a_material_only_if_it_is_the_same(self):
        first, second, other = (add(f"trees/{name}.lua") for name in ("shrub", "shrub", "dead"))
        bark = material_of(first, "bark")
        self.assertEqual(bark, material_of(second, "bark"))
        self.assertNotEqual(bark, material_of(other, "bark"))
        shader = next(node for node in bark.node_tree.nodes if node.type == "BSDF_PRINCIPLED")
        for name in ("Base Color", "Normal", "Roughness"):
            self.assertTrue(shader.inputs[name].is_linked, name)

    def test_a_light_gives_its_candelas_and_ends_at_its_range(self):
        matt = addon.nodes.Graph(material := bpy.data.materials.new("white"))
        matt.finish("OutputMaterial", {"Surface": matt.value("BsdfDiffuse", {"Color": (1, 1, 1)})})
        add_sheet(material)
        light = addon.structs.ug_light(b"lamp", (0, 4, 0), (1, 1, 1), 100, 12)
        lamp = addon.lights.make_light(light, 1)
        bpy.context.scene.collection.objects.link(lamp)
        # This is the falloff of shaders/interior.frag, at a third of the range.
        expected = 100 / 12**2 * (1 - 1 / 9) ** 2 / (1 + 50 / 9) * 50 / np.pi
        np.testing.assert_allclose(luminance((1, 0, 2), (0, 0, 0)), expected, rtol=0.05)
        lamp.location.z = 12.5
        np.testing.assert_array_equal(luminance((1, 0, 2), (0, 0, 0)), 0)

    def test_a_leaf_is_lit_from_both_sides(self):
        shading = addon.structs.ug_shading(key=b"leaf", opacity=1, translucency=(0.5, 0.5, 0.25))
        shading.model = addon.structs.UG_SHADING_FOLIAGE
        shading.material.name, shading.material.color = b"leaf", (0.2, 0.4, 0.2)
        add_sheet(addon.materials.material_for(shading))
        add_overhead_sun()
        sun = bpy.data.objects["sun"]
        for tilt, expected in ((0, (0.2, 0.4, 0.2)), (np.pi, (0.1, 0.2, 0.05))):
            sun.rotation_euler.x = tilt
            for height in (2, -2):
                with self.subTest(tilt=tilt, height=height):
                    seen = luminance((0.2, 0, height), (0, 0, 0))
                    np.testing.assert_allclose(seen, expected, rtol=0.1)

    def test_the_faces_of_an_imported_leaf_do_not_shadow_each_other(self):
        def seen_from_above():
            add_overhead_sun()
            addon.children.allow_for_foliage(bpy.context.scene)
            return luminance((0.1, 0, 6), (0, 0, 0), 10)[GREEN]

        shrub = add("trees/shrub.lua").undergrowth
        shrub.seed, shrub.parameters["age"].number = 5, 0.5
        grown = seen_from_above()
        clear()
        import_export("shrub")
        # The add-on's leaves are translucent, and a GLB's are not.
        self.assertGreater(seen_from_above() / grown, 0.6)

    def test_a_terrain_shows_its_rock_its_layer_and_its_water(self):
        add(SCRIPTS / "lake.lua")
        add_overhead_sun()
        for x, y, channel in ((10, 8, RED), (10, -8, GREEN), (-10, 8, BLUE)):
            seen = luminance((x + 10, y, 20), (x, y, max(x / 4, 1)), 5)
            self.assertGreater(seen[channel], 2 * np.delete(seen, channel).max(), (x, y, seen))

    def test_fog_thickens_with_distance(self):
        add(SCRIPTS / "lake.lua")
        self.assertIsNone(bpy.context.scene.world)
        for _ in range(2):
            bpy.ops.undergrowth.use_sky()
        names = [each.name.split(".")[0] for each in bpy.context.scene.objects]
        self.assertEqual((names.count("fog"), names.count("Sun")), (1, 1))
        # The rock has next to no blue, and the fog no red.
        near, far = (luminance((10, y, 3.5), (10, 12, 2.5)) for y in (11, -8))
        self.assertLess(near[BLUE], 0.15)
        self.assertAlmostEqual(far[BLUE], 1 - np.exp(-1), delta=0.06)
