"""Runs inside Blender; see run.sh. The command line and Blender's glTF importer are the judges."""

import importlib
import subprocess
import sys
import unittest
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import bpy
import numpy as np

work, program = Path(sys.argv[-2]), sys.argv[-1]
np.bool = bool  # Blender 3.4's importer predates its removal
bpy.ops.preferences.addon_install(filepath=str(work / "addon.zip"))
bpy.ops.preferences.addon_enable(module="undergrowth")
addon = importlib.import_module("undergrowth")

TWIG = """
local length = ug.param("length", 2, { min = 0.7, max = 9 })
ug.param("count", 3, { integer = true })
ug.param("bare", true)
ug.param("tint", "#ff0000")
ug.param("lean", { 0, 1, 0.5 })
ug.param("label", "twig")
ug.param("shape", "round", { choices = { "flat", "round" } })
return ug.lsystem_tree { axiom = "F(1)[+F(l)]F(l)", constants = { l = length }, foliage = false }
"""


def add(script):
    bpy.ops.undergrowth.add(script=str(script))
    return bpy.context.object


def add_twig():
    (work / "twig.lua").write_text(TWIG)
    return add(work / "twig.lua")


def measure():
    """Over all that is drawn: the count of corners, and moments of their positions."""
    count, sums = 0, np.zeros(8)
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        mesh = instance.object.data
        if instance.object.type != "MESH" or not mesh.loops:
            continue
        points, corners = np.empty(len(mesh.vertices) * 3, "f"), np.empty(len(mesh.loops), "i")
        mesh.vertices.foreach_get("co", points)
        mesh.loops.foreach_get("vertex_index", corners)
        matrix = np.array(instance.matrix_world)
        placed = points.reshape(-1, 3)[corners] @ matrix[:3, :3].T + matrix[:3, 3]
        sums += [*placed.sum(0), *(placed**2).sum(0), *(placed[:, :2] * placed[:, 2:]).sum(0)]
        count += len(corners)
    return count, sums / max(count, 1)


def height(generator):
    return max(vertex.co.z for vertex in generator.children[0].data.vertices)


def census():
    return [len(getattr(bpy.data, kind)) for kind in ("objects", "meshes", "materials", "images")]


def clear():
    bpy.data.batch_remove(list(bpy.data.objects))


class AddOn(unittest.TestCase):
    def setUp(self):
        clear()

    def assert_same_as_export(self, generator, *options):
        self.assertEqual(generator.undergrowth.error, "")
        count, moments = measure()
        script, glb = generator.undergrowth.inputs().script, str(work / "out.glb")
        subprocess.run([program, "generate", script, "-o", glb, *options], check=True)
        clear()
        bpy.ops.import_scene.gltf(filepath=glb)
        expected_count, expected_moments = measure()
        self.assertGreater(count, 0)
        self.assertEqual(count, expected_count)
        np.testing.assert_allclose(moments, expected_moments, rtol=1e-4, atol=1e-3)

    def test_an_edited_tree_equals_its_export(self):
        tree = add("trees/shrub.lua")
        tree.undergrowth.seed = 5
        tree.undergrowth.parameters["age"].number = 0.5
        materials = {each for child in tree.children for each in child.data.materials}
        self.assertEqual({each.name.split(".")[0] for each in materials}, {"bark", "leaves"})
        for material in materials:
            self.assertTrue(material.node_tree.nodes.active.image.packed_file)
        self.assert_same_as_export(tree, "--seed", "5", "--set", "age=0.5")

    def test_instances_equal_their_export(self):
        (work / "twig.lua").write_text(TWIG)
        (work / "wood.lua").write_text(
            'return ug.scatter { count = 12, species = { { script = "twig.lua", lean = 20 } } }'
        )
        wood = add(work / "wood.lua")
        self.assertTrue(any(child.modifiers for child in wood.children), wood.undergrowth.error)
        before = census()
        bpy.ops.undergrowth.rebuild()
        self.assertEqual(census(), before)
        self.assert_same_as_export(wood, "--seed", "1")

    def test_a_dungeon_has_markers_and_equals_its_export(self):
        crypt = add("dungeons/crypt.lua")
        self.assertLessEqual({"start", "goal"}, {child.get("kind") for child in crypt.children})
        self.assert_same_as_export(crypt, "--seed", "1")

    def test_each_kind_of_parameter_is_shown_and_edited(self):
        twig = add_twig()
        rows = twig.undergrowth.parameters
        self.assertEqual(rows["tint"].color[:], (1, 0, 0))
        self.assertEqual(rows["lean"].vector[:], (0, 1, 0.5))
        self.assertEqual(rows["shape"].choice, "round")
        edits = {"count": 7, "bare": False, "tint": (0, 1, 0), "lean": (1, 2, 3)}
        for name, value in {**edits, "label": "a b", "shape": "flat", "length": 4}.items():
            setattr(rows[name], rows[name].kind, value)
            self.assertEqual(twig.undergrowth.error, "")
            np.testing.assert_array_equal(getattr(rows[name], rows[name].kind), value)
        layout = MagicMock()
        addon.panel.UNDERGROWTH_PT_generator.draw(SimpleNamespace(layout=layout), bpy.context)
        self.assertEqual(layout.row().prop.call_count, 7)

    def test_values_are_clamped_and_reset(self):
        twig = add_twig()
        first = height(twig)
        twig.undergrowth.parameters["length"].number = -5
        self.assertLess(height(twig), first)
        bpy.ops.undergrowth.rebuild(reset="length")
        self.assertEqual(height(twig), first)

    def test_a_failure_keeps_the_meshes(self):
        twig = add_twig()
        first = height(twig)
        (work / "twig.lua").write_text("return ug.lsystem_tree { axoim = 'F' }")
        bpy.ops.undergrowth.rebuild()
        self.assertIn("twig.lua:1:", twig.undergrowth.error)
        self.assertEqual(height(twig), first)

    def test_a_build_outlives_neither_a_newer_one_nor_its_object(self):
        twig = add_twig()
        addon.builds.start(twig)
        twig.undergrowth.parameters["length"].number = 8
        self.assertGreater(height(twig), 8)
        addon.builds.start(twig)
        clear()
        addon.builds.wait()
        self.assertFalse(bpy.data.objects)

    def test_undo_rebuilds_meshes_that_were_recorded_stale(self):
        row = add_twig().undergrowth.parameters["length"]
        bpy.ops.ed.undo_push()
        row.override, row.is_set = "8", True
        bpy.ops.ed.undo_push()
        row.number = 1
        bpy.ops.ed.undo_push()
        bpy.ops.ed.undo()
        addon.builds.wait()
        self.assertGreater(height(bpy.data.objects["twig"]), 8)

    def test_a_saved_file_keeps_its_edits(self):
        add_twig().undergrowth.parameters["length"].number = 8
        bpy.ops.wm.save_as_mainfile(filepath=str(work / "saved.blend"))
        bpy.ops.wm.open_mainfile(filepath=str(work / "saved.blend"))
        twig = bpy.data.objects["twig"]
        twig.undergrowth.seed = 2
        self.assertEqual(len(twig.children), 1)
        self.assertGreater(height(twig), 8)


outcome = unittest.main(argv=["test_addon"], exit=False).result
bpy.ops.preferences.addon_disable(module="undergrowth")
assert outcome.wasSuccessful() and outcome.testsRun
assert not hasattr(bpy.types.Object, "undergrowth")
