"""Writes shader node trees as expressions. Where a socket is taken, a constant will do too."""

from typing import Any

import bpy

COLUMN_WIDTH = 280
ROW_HEIGHT = 300


class Graph:
    """The emptied node tree of a material, a light or a world."""

    def __init__(self, owner: Any) -> None:
        if not owner.node_tree:  # Blender 5 always has one, and deprecates the switch.
            owner.use_nodes = True
        self.tree = owner.node_tree
        self.tree.nodes.clear()

    def add(self, kind: str, inputs: dict[Any, Any] | None = None, **settings: Any) -> Any:
        """Adds a node. An input goes by its name, or by its place among those in use."""
        node = self.tree.nodes.new(f"ShaderNode{kind}")
        for name, value in settings.items():
            setattr(node, name, value)
        in_use = [socket for socket in node.inputs if socket.enabled]
        for key, value in (inputs or {}).items():
            socket = in_use[key] if isinstance(key, int) else node.inputs[key]
            if isinstance(value, bpy.types.NodeSocket):
                self.tree.links.new(value, socket)
            else:
                socket.default_value = (*value, 1) if socket.type == "RGBA" else value
        return node

    def value(self, kind: str, inputs: dict[Any, Any] | None = None, **settings: Any) -> Any:
        """Adds a node, and returns its first output."""
        return next(out for out in self.add(kind, inputs, **settings).outputs if out.enabled)

    def math(self, operation: str, *operands: Any, clamp: bool = False) -> Any:
        return self.value("Math", dict(enumerate(operands)), operation=operation, use_clamp=clamp)

    def scale(self, vector: Any, factor: Any) -> Any:
        return self.value("VectorMath", {0: vector, 1: factor}, operation="SCALE")

    def mix(self, share: Any, first: Any, second: Any, blend: str = "MIX") -> Any:
        """Blends two colours."""
        inputs = {0: share, 1: first, 2: second}
        return self.value("Mix", inputs, data_type="RGBA", blend_type=blend)

    def path(self, name: str) -> Any:
        """Returns a fact about the ray that is being shaded."""
        return self.add("LightPath").outputs[name]

    def finish(self, kind: str, inputs: dict[Any, Any]) -> None:
        """Adds the output node, and sets each node in a column to the left of all that it feeds."""
        depths = {self.add(kind, inputs).name: 0}
        for link in reversed(self.tree.links[:]):  # Each node was made after those that feed it.
            depth = depths.get(link.to_node.name, 0) + 1
            depths[link.from_node.name] = max(depths.get(link.from_node.name, 0), depth)
        heights: dict[int, int] = {}
        for name, depth in depths.items():
            row = heights[depth] = heights.get(depth, -1) + 1
            self.tree.nodes[name].location = (-COLUMN_WIDTH * depth, -ROW_HEIGHT * row)
