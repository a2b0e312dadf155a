@tool
extends EditorScenePostImport
## Finishes a model that Undergrowth exported for Godot, with what glTF cannot say by itself.
##
## It reads the extras of nodes and materials. Every export writes this file anew, so make your
## own changes in a copy, and name that in the model's Import dock.


func _post_import(scene: Node) -> Object:
	finish_node(scene, 1.0)
	return scene


func finish_node(node: Node, parent_scale: float) -> void:
	var scale: float = parent_scale
	if node is Node3D:
		var axes: Vector3 = (node as Node3D).scale.abs()
		scale *= axes[axes.max_axis_index()]
	var extras: Dictionary = node.get_meta("extras", {})
	if node is Light3D:
		(node as Light3D).shadow_enabled = extras.get("casts_shadows", false)
	if node is MeshInstance3D:
		finish_mesh(node as MeshInstance3D, extras, scale)
	for child: Node in node.get_children():
		finish_node(child, scale)


func finish_mesh(instance: MeshInstance3D, extras: Dictionary, scale: float) -> void:
	if extras.has("lod"):
		# Godot measures to the middle of a mesh, and Undergrowth to its bounds.
		var radius: float = extras["radius"]
		if extras.has("from_distance"):
			instance.visibility_range_begin = (extras["from_distance"] + radius) * scale
		if extras.has("to_distance"):
			instance.visibility_range_end = (extras["to_distance"] + radius) * scale
		# The levels' own bounds differ a little, which would leave a gap between their ranges.
		var corner: Vector3 = vector_of(extras["min"] as Array)
		instance.custom_aabb = AABB(corner, vector_of(extras["max"] as Array) - corner)
		instance.visible = true
	for surface: int in instance.mesh.get_surface_count():
		var material: Material = instance.mesh.surface_get_material(surface)
		if material is BaseMaterial3D:
			finish_material(material as BaseMaterial3D)


func finish_material(material: BaseMaterial3D) -> void:
	var extras: Dictionary = material.get_meta("extras", {})
	material.texture_filter = BaseMaterial3D.TEXTURE_FILTER_LINEAR_WITH_MIPMAPS_ANISOTROPIC
	material.disable_receive_shadows = extras.get("shading") == "impostor"
	if extras.has("translucency"):
		var through: Vector3 = vector_of(extras["translucency"] as Array)
		material.backlight_enabled = true
		material.backlight = Color(through.x, through.y, through.z).linear_to_srgb()
		material.metallic_specular = 0.1


func vector_of(numbers: Array) -> Vector3:
	return Vector3(numbers[0] as float, numbers[1] as float, numbers[2] as float)
