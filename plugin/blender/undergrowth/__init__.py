"""Undergrowth in Blender: generator objects that grow from Lua scripts."""

from . import builds, panel, properties

bl_info = {
    "name": "Undergrowth",
    "description": "Trees, caves, dungeons and terrain, grown from Lua scripts",
    "author": "The Undergrowth authors",
    "version": (0, 1, 0),
    "blender": (3, 4, 0),
    "location": "3D Viewport > Add > Undergrowth, and Sidebar > Undergrowth",
    "category": "Add Mesh",
}


def register() -> None:
    builds.register()
    properties.register()
    panel.register()


def unregister() -> None:
    panel.unregister()
    builds.unregister()
    properties.unregister()
