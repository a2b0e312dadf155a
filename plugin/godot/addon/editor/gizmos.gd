@tool
extends EditorNode3DGizmoPlugin
## Lets a click in the viewport select an actor. Godot picks only nodes that the scene stores.

## More triangles than this would make each rebuild stall the editor.
const MOST_TRIANGLES: int = 60000


func _get_gizmo_name() -> String:
	return "UndergrowthActor"


func _has_gizmo(node: Node3D) -> bool:
	return node is UndergrowthActor


func _redraw(gizmo: EditorNode3DGizmo) -> void:
	gizmo.clear()
	var actor: UndergrowthActor = gizmo.get_node_3d()
	var faces: PackedVector3Array = []
	add_faces(actor, Transform3D.IDENTITY, faces)
	if not faces.is_empty():
		var triangles: TriangleMesh = TriangleMesh.new()
		triangles.create_from_faces(faces)
		gizmo.add_collision_triangles(triangles)


## Adds the coarsest level of each component, which is the parent of the finer ones.
func add_faces(actor: UndergrowthActor, place: Transform3D, faces: PackedVector3Array) -> void:
	for placed: UndergrowthActor in actor.get_actors():
		add_faces(placed, placed.transform, faces)
	var root: Node3D = actor.get_result_root()
	for component: Node in root.get_children() if root else []:
		for level: Node in component.get_children():
			if faces.size() > 3 * MOST_TRIANGLES:
				return
			if level is MeshInstance3D:
				faces.append_array(place * faces_of((level as MeshInstance3D).mesh))
			elif level is MultiMeshInstance3D:
				var multimesh: MultiMesh = (level as MultiMeshInstance3D).multimesh
				var own: PackedVector3Array = faces_of(multimesh.mesh)
				for i: int in multimesh.instance_count:
					if faces.size() <= 3 * MOST_TRIANGLES:
						faces.append_array(place * multimesh.get_instance_transform(i) * own)


## A mesh that is too large is picked by its bounds.
func faces_of(mesh: Mesh) -> PackedVector3Array:
	var corners: int = 0
	for surface: int in mesh.get_surface_count():
		corners += (mesh as ArrayMesh).surface_get_array_index_len(surface)
	if corners <= MOST_TRIANGLES:
		return mesh.get_faces()
	var box: BoxMesh = BoxMesh.new()
	box.size = mesh.get_aabb().size
	return Transform3D(Basis.IDENTITY, mesh.get_aabb().get_center()) * box.get_faces()
