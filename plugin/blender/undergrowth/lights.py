"""Turns a ug_light into a point light."""

from math import pi
from typing import Any

import bpy

from . import native, owned, structs
from .nodes import Graph

# Blender spreads a light's watts over the whole sphere, and shows a radiance of 1 as white.
WATTS_PER_CANDELA = 4 * pi
BULB_RADIUS = 0.08  # This is in metres, and about the size of a torch's flame.
# Within this share of its range a light stops growing brighter, so a torch does not burn out the
# wall that holds it.
SOFT_SHARE = 1 / 7


def fade_with_distance(data: Any, reach: float) -> None:
    """Cycles has no range, so nodes give it the falloff of Undergrowth's renderer."""
    graph = Graph(data)
    share = graph.math("POWER", graph.math("DIVIDE", graph.path("Ray Length"), reach), 2)
    window = graph.math("POWER", graph.math("SUBTRACT", 1, share, clamp=True), 2)
    softened = graph.math("DIVIDE", share, graph.math("ADD", share, SOFT_SHARE**2))
    strength = graph.math("MULTIPLY", window, softened)
    graph.finish("OutputLight", {"Surface": graph.value("Emission", {"Strength": strength})})


def data_for(light: structs.ug_light, scale: float) -> Any:
    """Equal lights share their data, so one edit changes every torch and outlasts a rebuild."""
    name = native.text(light.name)
    energy, reach = WATTS_PER_CANDELA * light.intensity * scale**2, light.range * scale
    key = repr((name, light.color[:], energy, reach, light.flicker, light.casts_shadows))
    data = owned.find(bpy.data.lights, key)
    if data:
        return data
    data = bpy.data.lights.new(name, "POINT")
    data[owned.KEY] = key
    data["flicker"] = light.flicker
    data.color, data.energy, data.shadow_soft_size = light.color[:], energy, BULB_RADIUS * scale
    data.use_custom_distance, data.cutoff_distance = True, reach
    data.use_shadow = light.casts_shadows
    if bpy.app.version < (4, 2, 0) and hasattr(data, "cycles"):
        data.cycles.cast_shadow = light.casts_shadows
    fade_with_distance(data, reach)
    return data


def make_light(light: structs.ug_light, scale: float) -> Any:
    """Blender's lights ignore their parents' scale, so `scale` widens and brightens this one."""
    made = owned.make_object(native.text(light.name), data_for(light, scale))
    x, y, z = light.position
    made.location = (x, -z, y)
    made.visible_camera = False
    return made
