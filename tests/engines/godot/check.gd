extends SceneTree
## Checks the models that test_godot.sh has exported, as stock Godot has imported them.

var failures: int = 0


func _initialize() -> void:
	run.call_deferred()


func run() -> void:
	await check_crypt("crypt")
	await check_crypt("bare/crypt")
	await check_oak()
	await check_bare_oak()
	await check_props()
	await check_lake()
	print("%d checks failed" % failures)
	quit(1 if failures > 0 else 0)


func expect(holds: bool, what: String) -> void:
	if not holds:
		failures += 1
		printerr("FAILED: ", what)


## Shows one model in place of the last, and waits until physics knows of it.
func open(model: String) -> Node:
	for child: Node in root.get_children():
		child.free()
	var scene: Node = (load("res://%s.glb" % model) as PackedScene).instantiate()
	root.add_child(scene)
	await physics_frame
	await physics_frame
	return scene


func summary_of(model: String) -> Dictionary:
	return JSON.parse_string(FileAccess.get_file_as_string("res://%s.json" % model.get_file()))


func point(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])


func cast(from: Vector3, to: Vector3) -> Dictionary:
	return root.world_3d.direct_space_state.intersect_ray(PhysicsRayQueryParameters3D.create(from, to))


func all_of(scene: Node, type: String, pattern: String = "*") -> Array[Node]:
	return scene.find_children(pattern, type, true, false)


func check_crypt(model: String) -> void:
	var scene: Node = await open(model)
	var summary: Dictionary = summary_of(model)
	var lights: Array[Node] = all_of(scene, "OmniLight3D")
	expect(lights.size() == summary["lights"].size(), "the crypt has all its lights")
	for i: int in lights.size():
		var light: OmniLight3D = lights[i]
		var wanted: Dictionary = summary["lights"][i]
		expect(light.global_position.distance_to(point(wanted["position"])) < 0.01, "a light's place")
		expect(is_equal_approx(light.omni_range, wanted["range"]), "a light's range")
		expect(light.light_energy > 1 and light.light_energy < 5, "a light's energy")
	var rooms: int = 0
	for marker: Dictionary in summary["markers"]:
		if marker["kind"] == "room":
			rooms += 1
			var place: Vector3 = point(marker["position"])
			var hit: Dictionary = cast(place + Vector3.UP * 1.5, place + Vector3.DOWN * 1.5)
			expect(hit.has("position") and place.distance_to(hit["position"]) < 0.05, "a room's floor")
			expect(not cast(place + Vector3.UP, place + Vector3.UP * 30).is_empty(), "a room's ceiling")
	expect(rooms == 8, "the crypt has eight rooms")
	var stalagmites: Array[Node] = all_of(scene, "StaticBody3D", "stalagmite*")
	expect(stalagmites.size() > 3, "stalagmites collide")
	for body: Node in stalagmites:
		expect((body.get_child(0) as CollisionShape3D).shape is ConvexPolygonShape3D, "a hull")
	var extras: Dictionary = scene.get_child(0).get_meta("extras")
	expect(extras["visibility"]["portals"].size() > rooms, "the visibility graph arrives")
	expect(extras["links"].size() == summary["links"].size(), "the room graph arrives")
	print("%s: %d lights, %d floors, %d bodies" % [
		model, lights.size(), rooms, all_of(scene, "StaticBody3D").size()])


func check_trunk() -> void:
	var hit: Dictionary = cast(Vector3(5, 1.2, 0), Vector3(-5, 1.2, 0))
	expect(hit.has("position") and hit["position"].x > 0.2 and hit["position"].x < 1, "the trunk")
	expect(cast(Vector3(5, 1.2, 2), Vector3(-5, 1.2, 2)).is_empty(), "the way past the trunk")


func check_oak() -> void:
	var levels: Array[Node] = all_of(await open("oak"), "MeshInstance3D")
	check_trunk()
	expect(levels.size() == 4, "the oak has four levels of detail")
	var reached: float = 0
	for level: MeshInstance3D in levels:
		expect(level.visible and level.visibility_range_begin == reached, "the ranges join up")
		reached = level.visibility_range_end
		expect(reached > level.visibility_range_begin or level == levels.back(), "a range's end")
	expect(reached == 0, "the last level never ends")

	# The trunk's bend grows with the height, and a limb's pivot lies within the tree.
	var bark: Array = (levels[0] as MeshInstance3D).mesh.surface_get_arrays(0)
	var wind: PackedFloat32Array = bark[Mesh.ARRAY_CUSTOM0]
	for i: int in bark[Mesh.ARRAY_VERTEX].size():
		var height: float = bark[Mesh.ARRAY_VERTEX][i].y
		expect(height > 1 or wind[4 * i] < 0.02, "the foot stands still")
		expect(height < 12 or wind[4 * i] > 0.3, "the top sways")
		expect(bark[Mesh.ARRAY_TEX_UV2][i].y > -0.01, "a pivot's distance is not flipped")
	var leaves: BaseMaterial3D = (levels[0] as MeshInstance3D).mesh.surface_get_material(1)
	expect(leaves.backlight_enabled, "leaves are translucent")


## A model that was copied without its companions shows one level of detail, and is still solid.
func check_bare_oak() -> void:
	var levels: Array[Node] = all_of(await open("bare/oak"), "MeshInstance3D")
	check_trunk()
	var shown: Array[Node] = levels.filter(func(level: MeshInstance3D) -> bool: return level.visible)
	expect(shown.size() == 1 and shown[0] == levels[0], "only the finest level shows")


func check_props() -> void:
	var scene: Node = await open("props")
	expect(all_of(scene, "VehicleWheel3D").is_empty(), "no name is taken for an import hint")
	var chests: int = 0
	for node: Node in all_of(scene, "Node3D"):
		var extras: Dictionary = node.get_meta("extras", {})
		if extras.get("kind") == "chest":
			chests += 1
			expect(extras["data"] == {"gold": 10.0, "locked": true, "owner": "king"}, "marker data")
	expect(chests > 0, "there are chests")
	var lights: Array[Node] = all_of(scene, "OmniLight3D")
	expect(lights.size() == chests, "each chest shines")
	for light: OmniLight3D in lights:
		expect(light.shadow_enabled, "a light that asks for shadows casts them")


func check_lake() -> void:
	var scene: Node = await open("lake")
	var water: MeshInstance3D = all_of(scene, "MeshInstance3D", "water_surface")[0]
	var material: BaseMaterial3D = water.mesh.surface_get_material(0)
	expect(material.transparency != BaseMaterial3D.TRANSPARENCY_DISABLED, "water is transparent")
	expect(is_equal_approx(water.global_position.y, 1), "water lies at its level")
	var hit: Dictionary = cast(Vector3(8.2, 50, 3.3), Vector3(8.2, -50, 3.3))
	expect(hit.has("position") and absf(hit["position"].y - 2.05) < 0.05, "the ground is solid")
