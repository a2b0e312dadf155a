extends Suite
## The terrain that streams around a target.

var target: Node3D


func open(path: String) -> UndergrowthTerrain:
	var terrain: UndergrowthTerrain = UndergrowthTerrain.new()
	target = Node3D.new()
	root.add_child(target)
	terrain.script_path = path
	terrain.target = target.get_path()
	root.add_child(terrain)
	return terrain


func settle(terrain: UndergrowthTerrain) -> void:
	await process_frame
	await process_frame
	while not terrain.is_settled():
		await process_frame
	await physics_frame


func expect_ground(terrain: UndergrowthTerrain) -> void:
	var above: Vector3 = target.position + Vector3(0.3, 40, 0.3)
	var hit: Dictionary = cast(above, above + Vector3.DOWN * 80)
	var depth: float = terrain.cast_ray(above, Vector3.DOWN, 80)
	expect(hit.has("position") and absf(above.y - hit["position"].y - depth) < 0.3, "the ground at %s" % above)


func test_the_ground_is_solid_wherever_the_target_goes() -> void:
	var terrain: UndergrowthTerrain = open("res://content/downs.lua")
	await terrain.built
	await physics_frame
	expect_ground(terrain)
	var meshes: int = all_of(terrain, "MeshInstance3D").size()
	for step: int in 60:
		target.position.x += 10
		await process_frame
	await settle(terrain)
	expect_ground(terrain)
	target.position.z = -5000
	expect(terrain.build_now(), "a jump is built at once")
	await physics_frame
	expect_ground(terrain)
	expect(all_of(terrain, "MeshInstance3D").size() < 1.5 * meshes, "chunks that are left behind are freed")
	expect(terrain.find_child("water", true, false).global_position.distance_to(target.position) < 400, "water follows")
	var shapes: Dictionary[Mesh, bool] = {}
	for plants: MultiMeshInstance3D in all_of(terrain, "MultiMeshInstance3D"):
		shapes[plants.multimesh.mesh] = true
	expect(shapes.size() >= 1 and shapes.size() <= 4, "chunks share %d meshes of plants" % shapes.size())


func test_a_carved_hole_can_be_fallen_into() -> void:
	var terrain: UndergrowthTerrain = open("res://content/downs.lua")
	terrain.build_now()
	terrain.carve(Vector3(0, 20, 0), Vector3(0, -20, 0), 6)
	expect(terrain.get_density(Vector3(0, -15, 0)) < 0, "queries see it at once")
	await settle(terrain)
	expect(terrain.cast_ray(Vector3(0, 40, 0), Vector3.DOWN, 80) > 60, "it is deep")
	expect_ground(terrain)


func test_a_failure_keeps_the_chunks_and_saving_the_script_mends_it() -> void:
	var text: String = FileAccess.get_file_as_string("res://content/downs.lua")
	var terrain: UndergrowthTerrain = open(write("user://downs.lua", text))
	await terrain.built
	expect_equal(terrain.get_parameter("height"), 8.0, "the parameter's default")
	write("user://downs.lua", "return ug.cave {}")
	expect("return a ug.terrain" in await terrain.failed, "the cause is named")
	await physics_frame
	expect_ground(terrain)
	write("user://downs.lua", text)
	await terrain.built
	terrain.set_parameter("height", 20)
	await terrain.built
	await physics_frame
	expect_ground(terrain)
	terrain.script_path = ""
	terrain.build_now()
	expect_equal(terrain.get_child_count(true), 0, "the count of children without a script")


func test_it_may_be_freed_at_any_moment() -> void:
	for frames: int in [0, 1, 2, 5, 20, 60]:
		var terrain: UndergrowthTerrain = open("res://content/downs.lua")
		for frame: int in frames:
			await process_frame
		terrain.free()
	expect_equal(root.get_child_count(), 6, "the count of targets that are left")
