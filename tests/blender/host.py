"""Installs the add-on in the Blender that imports this, and offers what the tests share.

Blender's last arguments are a scratch folder, the zip, and the folder that export.sh has filled.
"""

import importlib
import sys
from pathlib import Path

import bpy
import numpy as np
from mathutils import Vector

work, archive, exports = map(Path, sys.argv[-3:])
SCRIPTS = Path(__file__).parent / "scripts"


def install():
    """Returns the add-on's module name. An extension goes into a repository of its own."""
    if bpy.app.version < (4, 2, 0):
        np.bool = bool  # Blender 3.4's glTF importer predates its removal.
        bpy.ops.preferences.addon_install(filepath=str(archive))
        bpy.ops.preferences.addon_enable(module="undergrowth")
        return "undergrowth"
    (work / "extensions").mkdir()
    bpy.context.preferences.extensions.repos.new(
        name="Tested", module="tested", custom_directory=str(work / "extensions")
    )
    bpy.ops.extensions.package_install_files(
        filepath=str(archive), repo="tested", enable_on_install=True
    )
    return "bl_ext.tested.undergrowth"


addon = importlib.import_module(install())


def clear():
    bpy.data.batch_remove(list(bpy.data.objects))
    bpy.context.scene.world = None


def add(script):
    bpy.ops.undergrowth.add(script=str(script))
    return bpy.context.object


def add_source(name, source):
    (work / f"{name}.lua").write_text(source)
    return add(work / f"{name}.lua")


def import_export(name):
    """Imports the program's plain GLB. The importer's default would divide lights by 683."""
    known = bpy.ops.import_scene.gltf.get_rna_type().properties.keys()
    unitless = {key: "COMPAT" for key in known if key.endswith("convert_lighting_mode")}
    bpy.ops.import_scene.gltf(filepath=str(exports / f"{name}.glb"), **unitless)


def measure():
    """Over all that is drawn: the area, and the first and second moments of the surface.

    These do not change when a GLB cuts terrain along the borders of its layers, because the
    midpoints of a triangle's edges integrate a quadratic exactly. A GLB also gives each leaf a
    second face for its back, so its foliage counts half.
    """
    area, sums = 0, np.zeros(8)
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        mesh = instance.object.data
        if instance.object.type != "MESH" or not mesh.loops:
            continue
        points, corners = np.empty(len(mesh.vertices) * 3, "f"), np.empty(len(mesh.loops), "i")
        mesh.vertices.foreach_get("co", points)
        mesh.loops.foreach_get("vertex_index", corners)
        triangles = points.reshape(-1, 3)[corners].reshape(-1, 3, 3)
        slots = np.empty(len(triangles), "i")
        mesh.polygons.foreach_get("material_index", slots)
        doubled = [each.get("shading") in ("foliage", "impostor") for each in mesh.materials]
        matrix = np.array(instance.matrix_world)
        a, b, c = (triangles @ matrix[:3, :3].T + matrix[:3, 3]).transpose(1, 0, 2)
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1) / np.where(doubled, 4, 2)[slots]
        for at in ((a + b) / 2, (b + c) / 2, (c + a) / 2):
            sums += areas / 3 @ np.hstack([at, at**2, at[:, :2] * at[:, 2:]])
        area += areas.sum()
    assert area > 0
    return np.append(sums / area, area)


def assert_same_as_export(generator, name):
    assert not generator.undergrowth.error, generator.undergrowth.error
    measured = measure()
    clear()
    import_export(name)
    np.testing.assert_allclose(measured, measure(), rtol=1e-4, atol=1e-3)


def link(name, data):
    made = bpy.data.objects.new(name, data)
    bpy.context.scene.collection.objects.link(made)
    return made


def aim_camera(eye, target, degrees):
    """The angle is the vertical field of view."""
    camera = bpy.context.scene.camera = link("camera", bpy.data.cameras.new("camera"))
    camera.location = eye
    camera.rotation_euler = (Vector(eye) - Vector(target)).to_track_quat("Z", "Y").to_euler()
    camera.data.sensor_fit, camera.data.clip_end = "VERTICAL", 5000
    camera.data.angle_y = np.radians(degrees)


def render(path, size, samples):
    scene = bpy.context.scene
    scene.render.engine = "CYCLES"
    scene.cycles.samples, scene.cycles.use_denoising = samples, False
    scene.render.resolution_x, scene.render.resolution_y = size
    scene.render.image_settings.file_format = "OPEN_EXR" if path.suffix == ".exr" else "PNG"
    scene.render.filepath = str(path)
    bpy.ops.render.render(write_still=True)


def luminance(eye, target, degrees=1):
    """Returns the mean linear colour that Cycles sees from a point."""
    aim_camera(eye, target, degrees)
    render(work / "probe.exr", (8, 8), 16)
    image = bpy.data.images.load(str(work / "probe.exr"))
    color = np.reshape(image.pixels[:], (-1, 4))[:, :3].mean(0)
    bpy.data.batch_remove([image, bpy.context.scene.camera])
    return color
