extends Suite
## What arrives: meshes, materials, lights, collision, levels of detail, markers and bakes.

const Baker := preload("res://addons/undergrowth/baker.gd")


func finest(node: Node) -> Mesh:
	return (node.find_child("LOD0", true, false) as MeshInstance3D).mesh


func corners_of(arrays: Array, kind: int, width: int) -> PackedFloat32Array:
	var values: PackedFloat32Array = arrays[kind].to_byte_array().to_float32_array()
	var corners: PackedFloat32Array = []
	for vertex: int in arrays[Mesh.ARRAY_INDEX]:
		corners.append_array(values.slice(width * vertex, width * (vertex + 1)))
	return corners


## Godot's own glTF reader packs the same tree from the file that the command line has written.
func test_a_mesh_equals_that_of_godots_importer() -> void:
	var state: GLTFState = GLTFState.new()
	GLTFDocument.new().append_from_file("res://expected/shrub.glb", state)
	var wanted: Array = state.get_meshes()[0].mesh.get_surface_arrays(0)
	var found: Array = finest(build("trees/shrub.lua")).surface_get_arrays(0)
	# The two may start a triangle at different corners, and must go round it the same way.
	for first: int in range(0, found[Mesh.ARRAY_INDEX].size(), 3):
		var ours: PackedInt32Array = found[Mesh.ARRAY_INDEX].slice(first, first + 3)
		var turn: int = ours.find(wanted[Mesh.ARRAY_INDEX][first])
		for corner: int in 3:
			found[Mesh.ARRAY_INDEX][first + corner] = ours[(turn + corner) % 3]
	var widths: Dictionary[int, int] = {
		Mesh.ARRAY_VERTEX: 3, Mesh.ARRAY_NORMAL: 3, Mesh.ARRAY_TANGENT: 4, Mesh.ARRAY_TEX_UV: 2, Mesh.ARRAY_TEX_UV2: 2,
	}
	for kind: int in widths:
		var ours: PackedFloat32Array = corners_of(found, kind, widths[kind])
		var theirs: PackedFloat32Array = corners_of(wanted, kind, widths[kind])
		var worst: float = 0 if ours.size() == theirs.size() and ours.size() > 1000 else INF
		for i: int in mini(ours.size(), theirs.size()):
			worst = maxf(worst, absf(ours[i] - theirs[i]))
		expect(worst < 0.001, "array %d differs by %f" % [kind, worst])


func test_a_tree_has_levels_wind_leaves_and_a_trunk() -> void:
	var oak: UndergrowthActor = build("trees/oak.lua")
	var levels: Array[Node] = all_of(oak, "MeshInstance3D")
	expect_equal(levels.size(), 4, "the count of levels")
	for i: int in range(1, 4):
		expect(levels[i].get_node(levels[i].visibility_parent as NodePath) == levels[i - 1], "a parent")
		expect(levels[i].visibility_range_begin < levels[i - 1].visibility_range_begin, "a range")
	var leaves: ShaderMaterial = finest(oak).surface_get_material(1)
	expect((leaves.get_shader_parameter("albedo_map") as Texture2D).get_image().has_mipmaps(), "mipmaps")
	expect(leaves.get_shader_parameter("translucency").y > 0.1, "translucency")
	UndergrowthNode3D.set_wind(Vector3(0, 0, 2))
	expect_equal(leaves.get_shader_parameter("wind"), Vector3(0, 0, 2), "the wind")
	await physics_frame
	var hit: Dictionary = cast(Vector3(5, 1.2, 0), Vector3(-5, 1.2, 0))
	expect(hit.has("position") and hit["position"].x > 0.2 and hit["position"].x < 1, "the trunk")
	expect(cast(Vector3(5, 1.2, 2), Vector3(-5, 1.2, 2)).is_empty(), "the way past the trunk")
	oak.collision_layer = 0
	expect(oak.build_now() and all_of(oak, "StaticBody3D").is_empty(), "collision can be left out")


func test_a_leaning_capsule_lies_along_its_wood() -> void:
	build("res://content/typed.lua", {"axiom": "!(0.3) +(50) &(30) F(6)"})
	var tip: Vector3 = (root.get_child(0) as UndergrowthActor).get_aabb().get_center() * 1.8
	await physics_frame
	expect(not cast(tip + Vector3.UP * 3, tip + Vector3.DOWN * 3).is_empty(), "the wood is solid near its tip")


func test_equal_actors_share_meshes_and_other_seeds_textures() -> void:
	var first: UndergrowthActor = build("trees/shrub.lua")
	var second: UndergrowthActor = build("trees/shrub.lua")
	var other: UndergrowthActor = build("trees/shrub.lua", {}, 2)
	expect(finest(first) == finest(second) and finest(first) != finest(other), "meshes")
	expect(finest(first).surface_get_material(0) == finest(other).surface_get_material(0), "bark")
	var shapes: Array = [build("res://content/typed.lua"), build("res://content/typed.lua")].map(
		func(actor: Node) -> Shape3D: return all_of(actor, "StaticBody3D")[0].shape_owner_get_shape(0, 0))
	expect(shapes[0] == shapes[1], "shapes")


func test_an_override_changes_one_actor() -> void:
	var plain: UndergrowthActor = build("trees/shrub.lua")
	var changed: UndergrowthActor = build("trees/shrub.lua")
	var gold: Material = StandardMaterial3D.new()
	changed.material_overrides = {"bark": gold}
	await changed.built
	expect(finest(changed).surface_get_material(0) == gold, "the bark is replaced by its name")
	expect(finest(plain).surface_get_material(0) != gold, "an equal actor keeps its own")
	changed.material_overrides = {changed.get_material_keys()[1]: gold}
	await changed.built
	expect(finest(changed).surface_get_material(1) == gold, "the leaves are replaced by their key")


func test_a_forest_has_each_tree_once_at_each_level() -> void:
	var forest: UndergrowthActor = build("forests/mixed.lua")
	var counts: Dictionary[String, int] = {}
	for node: MultiMeshInstance3D in all_of(forest, "MultiMeshInstance3D"):
		var level: String = node.name.get_slice("_", 0)
		counts[level] = counts.get(level, 0) + node.multimesh.instance_count
	var plants: int = summary_of("forest")["stats"]["instances"]
	expect(plants > 300 and counts["LOD0"] == plants, "%s of %d plants" % [counts, plants])
	await physics_frame
	var tallest: MultiMeshInstance3D = null
	for node: MultiMeshInstance3D in all_of(forest, "MultiMeshInstance3D"):
		if not tallest or node.multimesh.mesh.get_aabb().size.y > tallest.multimesh.mesh.get_aabb().size.y:
			tallest = node
	var rows: PackedFloat32Array = tallest.multimesh.buffer
	var trunk: Vector3 = Vector3(rows[3], rows[7] + 1, rows[11])
	expect(not cast(trunk + Vector3.LEFT, trunk + Vector3.RIGHT).is_empty(), "an instance's trunk is solid")


func check_crypt(crypt: Node) -> void:
	var summary: Dictionary = summary_of("crypt")
	var lights: Array[Node] = all_of(crypt, "OmniLight3D")
	expect_equal(lights.size(), summary["lights"].size(), "the count of lights")
	for i: int in lights.size():
		expect(lights[i].position.distance_to(point(summary["lights"][i]["position"])) < 0.01, "a light's place")
		expect(is_equal_approx(lights[i].omni_range, summary["lights"][i]["range"]), "a light's range")
	await physics_frame
	for marker: Dictionary in summary["markers"]:
		if marker["kind"] == "room":
			var place: Vector3 = point(marker["position"])
			var hit: Dictionary = cast(place + Vector3.UP * 1.5, place + Vector3.DOWN * 1.5)
			expect(hit.has("position") and place.distance_to(hit["position"]) < 0.05, "a room's floor")


func test_a_dungeon_is_lit_and_solid_after_a_blocking_build() -> void:
	await check_crypt(build("dungeons/crypt.lua", {"rooms": 10}, 7))


func test_portals_hide_what_the_camera_cannot_see_and_torches_flicker() -> void:
	var crypt: UndergrowthActor = build("dungeons/crypt.lua", {"rooms": 10}, 7)
	crypt.transform = Transform3D(Basis(Vector3.UP, 1), Vector3(500, 20, 0))
	var camera: Camera3D = add_camera(crypt.get_markers("goal")[0].global_position + Vector3.UP * 1.7)
	var hidden: Callable = func() -> int:
		return crypt.get_result_root().get_children().filter(func(node: Node3D) -> bool: return not node.visible).size()
	var energy: Callable = func() -> float:
		return all_of(crypt, "OmniLight3D").reduce(func(sum: float, light: Light3D) -> float: return sum + light.light_energy, 0.0)
	var calm: float = energy.call()
	await process_frame
	await process_frame
	expect(hidden.call() > 10, "%d components are hidden" % hidden.call())
	expect(energy.call() != calm, "the torches flicker")
	camera.position.y += 300
	await process_frame
	expect_equal(hidden.call(), 0, "the count of components hidden from outside")


func test_scenes_are_spawned_on_markers() -> void:
	var chest: PackedScene = PackedScene.new()
	var model: Node3D = Area3D.new()
	chest.pack(model)
	model.free()
	var actor: UndergrowthActor = spawn("res://content/props.lua")
	actor.spawn_scenes["chest"] = chest
	await actor.built
	var markers: Array[Marker3D] = actor.get_markers("chest")
	expect(markers.size() > 0 and all_of(actor, "Area3D").size() == markers.size(), "each has one")
	expect_equal(markers[0].get_meta("data"), {"gold": 10.0, "locked": true, "owner": "king"}, "the data")
	expect(markers[0].get_child(0).global_basis.get_scale().is_equal_approx(Vector3.ONE), "it is not stretched")
	markers[0].free()
	expect_equal(actor.get_markers("chest").size(), markers.size() - 1, "the count after one is freed")
	actor.seed = 2
	await actor.built
	expect_equal(all_of(actor, "Area3D").size(), actor.get_markers("chest").size(), "the count after a rebuild")


func test_a_terrain_region_has_layers_water_and_fog() -> void:
	var lake: UndergrowthActor = build("res://content/lake.lua")
	var ground: ShaderMaterial = finest(lake).surface_get_material(0)
	expect(ground.get_shader_parameter("albedo_map_1") is Texture2D, "the layer has a map")
	expect(is_equal_approx(lake.find_child("water", true, false).global_position.y, 1), "the water's level")
	expect(is_equal_approx(lake.create_environment().fog_density, 0.01), "the fog")


## run.sh opens these scenes in a project that has no add-on.
func test_a_bake_is_whole() -> void:
	var crypt: UndergrowthActor = build("dungeons/crypt.lua", {"rooms": 10}, 7)
	expect_equal(Baker.save(crypt, "res://baked_crypt.scn"), OK, "the outcome")
	expect_equal(Baker.save(build("res://content/level.lua"), "res://baked_level.scn"), OK, "the outcome")
	crypt.free()
	for path: String in ["res://baked_crypt.scn", "res://baked_level.scn"]:
		expect(ResourceLoader.get_dependencies(path).is_empty(), "%s needs no other file" % path)
	var baked: Node = (load("res://baked_crypt.scn") as PackedScene).instantiate()
	root.add_child(baked)
	await check_crypt(baked)
