extends SceneTree
## Opens the scenes that test_results.gd has baked, and finds their parts.


func count(scene: Node, type: String) -> int:
	return scene.find_children("*", type).size()


func _initialize() -> void:
	var crypt: Node = (load("res://baked_crypt.scn") as PackedScene).instantiate()
	var level: Node = (load("res://baked_level.scn") as PackedScene).instantiate()
	var shrub: MeshInstance3D = level.get_node("gate").find_child("LOD0")
	var leaves: ShaderMaterial = shrub.mesh.surface_get_material(1)
	var is_whole: bool = (
		not ClassDB.class_exists("UndergrowthActor")
		and count(crypt, "OmniLight3D") > 50 and count(crypt, "CollisionShape3D") > 100
		and count(crypt, "Marker3D") > 10 and count(crypt, "MultiMeshInstance3D") > 0
		and "wind_displace" in leaves.shader.code and not "#include" in leaves.shader.code
		and leaves.get_shader_parameter("albedo_map") is Texture2D
	)
	print("bare: baked scenes open without the add-on" if is_whole else "FAILED: a bake is not whole")
	crypt.free()
	level.free()
	quit()
