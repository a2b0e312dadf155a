@tool
extends RefCounted
## Copies a built actor into ordinary nodes and resources, which need no add-on.
##
## The copy keeps its levels of detail, colliders, lights, markers, spawned scenes and wind. Its
## lights do not flicker, and it has no portal culling.

const SHADERS: String = "res://addons/undergrowth/shaders/"

var root: Node3D = Node3D.new()
## This maps each resource to its copy, so that what was shared still is.
var copies: Dictionary[Resource, Resource] = {}


## Saves the actor's result as a scene. Give the path the ending .scn, for text would be vast.
static func save(actor: UndergrowthActor, path: String) -> Error:
	if not actor.get_result_root():
		return ERR_UNCONFIGURED
	var baker: RefCounted = new()
	baker.root.name = actor.name
	baker.copy_actor(actor, baker.root)
	var scene: PackedScene = PackedScene.new()
	var error: Error = scene.pack(baker.root as Node)
	baker.root.free()
	return error if error != OK else ResourceSaver.save(scene, path, ResourceSaver.FLAG_COMPRESS)


func copy_actor(actor: UndergrowthActor, into: Node3D) -> void:
	if actor.get_result_root():
		for child: Node in actor.get_result_root().get_children():
			var copy: Node = child.duplicate()
			into.add_child(copy, true)
			finish(copy, child)
	for placed: UndergrowthActor in actor.get_actors():
		var group: Node3D = Node3D.new()
		group.name = placed.name
		group.transform = placed.transform
		adopt(into, group)
		copy_actor(placed, group)


func adopt(parent: Node, child: Node) -> void:
	parent.add_child(child, true)
	child.owner = root


## Gives a duplicated node and those below it an owner, resources of their own, and shapes.
func finish(copy: Node, source: Node) -> void:
	copy.owner = root
	if source.scene_file_path:
		return
	# Portal culling may have hidden a component.
	(copy as Node3D).visible = true
	for i: int in source.get_child_count():
		finish(copy.get_child(i), source.get_child(i))
	if copy is MeshInstance3D:
		(copy as MeshInstance3D).mesh = copy_mesh((source as MeshInstance3D).mesh)
	elif copy is MultiMeshInstance3D:
		var multimesh: MultiMesh = (source as MultiMeshInstance3D).multimesh.duplicate()
		multimesh.mesh = copy_mesh(multimesh.mesh)
		(copy as MultiMeshInstance3D).multimesh = multimesh
	elif copy is StaticBody3D:
		add_shapes(copy, source as StaticBody3D)


func add_shapes(copy: Node, body: StaticBody3D) -> void:
	for id: int in body.get_shape_owners():
		var node: CollisionShape3D = CollisionShape3D.new()
		node.name = "Shape%d" % id
		node.shape = body.shape_owner_get_shape(id, 0)
		node.transform = body.shape_owner_get_transform(id)
		adopt(copy, node)


func copy_mesh(mesh: Mesh) -> Mesh:
	if not copies.has(mesh):
		var copy: Mesh = mesh.duplicate()
		for surface: int in mesh.get_surface_count():
			copy.surface_set_material(surface, copy_material(mesh.surface_get_material(surface)))
		copies[mesh] = copy
	return copies[mesh]


## A material with one of the add-on's shaders gets a copy of that shader, which is saved with it.
func copy_material(material: Material) -> Material:
	var shaded: ShaderMaterial = material as ShaderMaterial
	if not shaded or not shaded.shader or not shaded.shader.resource_path.begins_with(SHADERS):
		return material
	if not copies.has(shaded.shader):
		var shader: Shader = Shader.new()
		shader.code = expand_includes(shaded.shader.code)
		copies[shaded.shader] = shader
	if not copies.has(material):
		var copy: ShaderMaterial = shaded.duplicate()
		copy.shader = copies[shaded.shader]
		copies[material] = copy
	return copies[material]


func expand_includes(code: String) -> String:
	var lines: PackedStringArray = code.split("\n")
	for i: int in lines.size():
		if lines[i].begins_with("#include"):
			var included: ShaderInclude = load(SHADERS + lines[i].get_slice('"', 1))
			lines[i] = expand_includes(included.code)
	return "\n".join(lines)
