"""Levels, markers, lights and collision, as objects of the scene."""

import unittest

import bpy
import numpy as np
from host import SCRIPTS, add, add_source, addon, assert_same_as_export, clear, import_export, work
from mathutils import Vector


def lights():
    """Each light's place, colour and power, in an order that does not depend on their names."""
    bpy.context.view_layer.update()
    found = [each for each in bpy.context.scene.objects if each.type == "LIGHT"]
    rows = [(*each.matrix_world.translation, *each.data.color, each.data.energy) for each in found]
    return np.array(sorted(rows, key=lambda row: np.dot(row[:3], (1, np.e, np.pi))))


def wires_of(generator):
    return [each for each in generator.children if each.display_type == "WIRE"]


class Scene(unittest.TestCase):
    def setUp(self):
        clear()

    def test_a_level_equals_its_export(self):
        bpy.ops.undergrowth.open(filepath=str(SCRIPTS / "grove.lua"))
        grove = bpy.context.object
        actors = {each.name: each for each in grove.children}
        self.assertEqual(set(actors), {"tall", "wood", "spare"})
        self.assertFalse(actors["spare"].children)
        self.assertEqual(actors["tall"].undergrowth.parameters["length"].number, 8)
        count = len(bpy.data.objects)
        bpy.ops.undergrowth.rebuild()
        self.assertEqual(len(bpy.data.objects), count)
        assert_same_as_export(grove, "grove")

    def test_a_level_reports_the_actor_that_failed(self):
        (work / "broken.lua").write_text("return ug.cave { sise = 3 }")
        actor = 'ug.actor { name = "pit", script = "broken.lua" }'
        level = add_source("level", "return ug.level { version = 1, actors = { %s } }" % actor)
        self.assertRegex(level.undergrowth.error, "pit.*broken.lua:1:")
        (work / "broken.lua").write_text((SCRIPTS / "twig.lua").read_text())
        addon.builds.rebuild(level.children[0])
        self.assertEqual(level.undergrowth.error, "")

    def test_a_level_that_places_itself_is_refused(self):
        actor = 'ug.actor { script = "loop.lua" }'
        level = add_source("loop", "return ug.level { version = 1, actors = { %s } }" % actor)
        self.assertIn("cannot be an actor", level.undergrowth.error)

    def test_markers_carry_their_data(self):
        chests = [each for each in add(SCRIPTS / "props.lua").children if each.get("gold")]
        self.assertTrue(chests)
        expected = dict(kind="chest", gold=10, locked=True, owner="king", data_kind="oak")
        for chest in chests:
            self.assertEqual({name: chest[name] for name in expected}, expected)

    def test_lights_equal_their_export(self):
        props = add(SCRIPTS / "props.lua")
        (data,) = {each.data for each in props.children if each.type == "LIGHT"}
        self.assertEqual((data.cutoff_distance, data.use_shadow), (5, True))
        made = lights()
        clear()
        import_export("props")
        # The importer of Blender 3.4 converts no units, so its powers say nothing.
        columns = 7 if bpy.app.version >= (4, 0, 0) else 6
        np.testing.assert_allclose(made[:, :columns], lights()[:, :columns], rtol=1e-4, atol=1e-3)

    def test_collision_is_a_floor_under_each_room(self):
        props = add(SCRIPTS / "props.lua")
        self.assertFalse(wires_of(props))
        props.undergrowth.collision = True
        wires = wires_of(props)
        self.assertTrue(all(each.hide_render for each in wires))
        self.assertTrue(any(each.name.startswith("hoard") and each.modifiers for each in wires))
        rooms = [each.location.copy() for each in props.children if each.get("kind") == "room"]
        self.assertEqual(len(rooms), 2)
        bpy.data.batch_remove([each for each in props.children if each not in wires])
        graph, up = bpy.context.evaluated_depsgraph_get(), Vector((0, 0, 1))
        for room in rooms:
            self.assertTrue(bpy.context.scene.ray_cast(graph, room + up, -up, distance=1.5)[0])

    def test_a_trunk_has_capsules(self):
        tree = add("trees/dead.lua")
        tree.undergrowth.collision = True
        (wires,) = wires_of(tree)
        bpy.context.view_layer.update()
        is_hit, place, normal, _ = wires.ray_cast((-5, 0, 0.5), (1, 0, 0))
        self.assertTrue(is_hit and -1.5 < place.x < 0 and normal.x < 0, (place, normal))

    def test_a_terrain_with_water_equals_its_export(self):
        assert_same_as_export(add(SCRIPTS / "lake.lua"), "lake")
