"""Draws each view of tests/engines/views.txt into the scratch folder, with Cycles: once through the
add-on, and once through Blender's own import of the plain GLB, under the same sun and sky."""

import importlib
import sys
from pathlib import Path

import bpy

here = Path(__file__).parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(here))
host = importlib.import_module("host")
sky = host.addon.sky

SIZE, SAMPLES, FIELD_OF_VIEW = (480, 300), 24, 55
HORIZON = (0.71, 0.79, 0.89)


def z_up(text):
    x, y, z = map(float, text.split(","))
    return x, -z, y


def draw(name, place, camera):
    scene = bpy.context.scene
    if bpy.ops.undergrowth.use_sky.poll():
        bpy.ops.undergrowth.use_sky()
    elif place == "outside":
        scene.world = sky.make_world(host.addon.structs.UG_SKY_DAY, HORIZON)
        scene.collection.objects.link(sky.make_sun())
    host.addon.children.allow_for_foliage(scene)
    scene.view_settings.view_transform = "Standard"
    host.aim_camera(*map(z_up, camera.split(":")), FIELD_OF_VIEW)
    host.render(host.work / f"{name}.png", SIZE, SAMPLES)


for view in (here.parent / "engines/views.txt").read_text().splitlines():
    name, script, place, camera = view.split()
    host.clear()
    host.add(script)
    draw(f"{name}_blender_addon", place, camera)
    host.clear()
    host.import_export(name)
    draw(f"{name}_blender_glb", place, camera)
