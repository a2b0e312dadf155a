"""Gives a scene the sky and fog of a terrain, when the user asks for them."""

from itertools import product
from typing import Any

import bpy
from mathutils import Vector

from . import owned, structs
from .nodes import Graph

FOG_KEY = "undergrowth_fog"  # This custom property marks the box that holds a terrain's fog.
# A ug_sky has no sun and no zenith, so these are those of Undergrowth's renderer, with Z up.
TOWARD_SUN = (-0.335, -0.579, 0.743)
SUN_COLOR = (1, 0.9, 0.72)
SUN_STRENGTH = 7
ZENITH = (0.10, 0.26, 0.66)
SKY_LIGHT = (0.62, 0.74, 0.95)
SPACE = (0.004, 0.005, 0.008)


def source_of(generator: Any) -> Any:
    """Returns the generator, or else the first of its actors, that has a sky; or None."""
    candidates = [generator, *generator.children] if generator else []
    return next((each for each in candidates if each.undergrowth.sky.is_given), None)


def daylight(graph: Graph, horizon: Any) -> Any:
    """The eye sees a clear sky, but the light is paler, as that of clouds and haze is."""
    height = graph.add("SeparateXYZ", {0: graph.add("TexCoord").outputs["Generated"]}).outputs["Z"]
    haze = graph.math("EXPONENT", graph.math("MULTIPLY", height, -7), clamp=True)
    is_seen = graph.math("MAXIMUM", graph.path("Is Camera Ray"), graph.path("Is Glossy Ray"))
    return graph.mix(is_seen, SKY_LIGHT, graph.mix(haze, ZENITH, horizon))


def make_world(kind: int, fog_color: Any) -> Any:
    world = bpy.data.worlds.new("Undergrowth sky")
    world[owned.KEY] = True
    world.color = color = SPACE if kind == structs.UG_SKY_SPACE else fog_color
    graph = Graph(world)
    if kind == structs.UG_SKY_DAY:
        color = daylight(graph, fog_color)
    graph.finish("OutputWorld", {"Surface": graph.value("Background", {"Color": color})})
    return world


def make_sun() -> Any:
    data = bpy.data.lights.new("Sun", "SUN")
    data.color, data.energy = SUN_COLOR, SUN_STRENGTH
    sun = bpy.data.objects.new("Sun", data)
    sun.rotation_euler = Vector(TOWARD_SUN).to_track_quat("Z", "Y").to_euler()
    return sun


def make_fog(sky: Any) -> Any:
    """A box around the terrain, for fog that filled the world would hide the sky altogether.

    It absorbs and glows, rather than scatters, and only for the eye. So it adds no noise, and
    neither dims the sun nor lights a cave.
    """
    material = bpy.data.materials.new("fog")
    material[owned.KEY] = True
    graph = Graph(material)
    density = graph.math("DIVIDE", graph.path("Is Camera Ray"), sky.fog_distance)
    absorbed = graph.value("VolumeAbsorption", {"Color": (0, 0, 0), "Density": density})
    glow = graph.value("Emission", {"Color": sky.fog_color[:], "Strength": density})
    graph.finish("OutputMaterial", {"Volume": graph.value("AddShader", {0: absorbed, 1: glow})})

    low, high = Vector(sky.bounds[:3]), Vector(sky.bounds[3:])
    margin = Vector((0.05 * (high - low).length,) * 3)
    corners = [(x, -z, y) for x, y, z in product(*zip(low - margin, high + margin))]
    sides = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    mesh = bpy.data.meshes.new("fog")
    mesh[owned.KEY] = True
    mesh.from_pydata(corners, [], sides)
    mesh.materials.append(material)
    fog = bpy.data.objects.new("fog", mesh)
    fog[FOG_KEY] = True
    fog.display_type = "BOUNDS"
    return fog


def use(scene: Any, generator: Any) -> None:
    """Replaces the world and the add-on's earlier fog, and adds a sun if there is none."""
    sky = generator.undergrowth.sky
    if scene.world and owned.KEY not in scene.world:
        scene.world.use_fake_user = True  # Blender would drop it on saving.
    scene.world = make_world(sky.kind, sky.fog_color[:])
    bpy.data.batch_remove([each for each in scene.objects if FOG_KEY in each])
    if sky.kind != structs.UG_SKY_SPACE and sky.fog_distance > 0:
        fog = make_fog(sky)
        fog.parent = generator
        scene.collection.objects.link(fog)
    has_sun = any(each.type == "LIGHT" and each.data.type == "SUN" for each in scene.objects)
    if sky.kind != structs.UG_SKY_CAVE and not has_sun:
        scene.collection.objects.link(make_sun())
