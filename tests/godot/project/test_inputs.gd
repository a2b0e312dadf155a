extends Suite
## Scripts, seeds, parameters, errors, levels and saved scenes.

const POLE: String = "return ug.lsystem_tree { axiom = 'F(%s)', foliage = false, lods = 1 }"


func test_the_crypt_has_the_hash_of_the_command_line() -> void:
	var actor: UndergrowthActor = spawn("dungeons/crypt.lua", {"rooms": 10}, 7)
	expect(actor.is_building() and actor.get_hash() == "", "it is not built at once")
	await actor.built
	var summary: Dictionary = summary_of("crypt")
	expect_equal(actor.get_hash(), summary["hash"], "the hash")
	var markers: Array[Marker3D] = actor.get_markers()
	expect_equal(markers.size(), summary["markers"].size(), "the count of markers")
	for i: int in markers.size():
		expect_equal(markers[i].get_meta("kind"), summary["markers"][i]["kind"], "a kind")
		expect(markers[i].position.distance_to(point(summary["markers"][i]["position"])) < 0.01, "a place")
	expect_equal(actor.get_markers("start").size(), 1, "the count of starts")
	var locked: Array = actor.get_links().filter(func(link: Dictionary) -> bool: return link["door"] != null)
	expect(locked.size() == 1 and locked[0]["key"] == actor.get_markers("key")[0], "a door has its key")


func test_every_type_of_parameter_gives_the_hash_of_the_command_line() -> void:
	var values: Dictionary = {
		"height": 10.0 / 3, "forks": 3, "leafy": true, "lean": Vector3(0.1, -1, 0.3),
		"color": Color("#804020"), "pattern": "papery", "tip": "F(0.5)", "bark.sides": 5,
	}
	var actor: UndergrowthActor = build("res://content/typed.lua", values)
	expect_equal(actor.get_hash(), summary_of("typed")["hash"], "the hash")
	var declared: Dictionary = actor.get_declared_parameters()
	for name: String in declared:
		expect_equal(declared[name]["type"], typeof(values[name]), "the type of " + name)
		expect_equal(declared[name]["value"], values[name], "the value of " + name)
	expect_equal(declared["height"]["hint_string"], "1.0,20.0,0.001,suffix:m", "the range")
	expect_equal(declared["height"]["help"], "Height of the trunk", "the help")
	expect_equal(declared["pattern"]["hint_string"], "furrowed,papery", "the choices")
	expect_equal(actor.property_get_revert("parameters/lean"), Vector3(0, -1, 0), "the default")


func test_a_scene_stores_only_the_inputs_that_were_set() -> void:
	var actor: UndergrowthActor = build("res://content/typed.lua", {"height": 7.5}, 3)
	actor.set("parameters/forks", 3)
	actor.set("parameters/forks", 2)
	var scene: PackedScene = PackedScene.new()
	scene.pack(actor)
	ResourceSaver.save(scene, "user://saved.tscn")
	var text: String = FileAccess.get_file_as_string("user://saved.tscn")
	expect(text.length() < 400 and "parameters/height = 7.5" in text and not "forks" in text, text)
	var loaded: UndergrowthActor = (load("user://saved.tscn") as PackedScene).instantiate()
	for copy: UndergrowthActor in [loaded, actor.duplicate()]:
		root.add_child(copy)
		await copy.built
		expect_equal(copy.get_hash(), actor.get_hash(), "a copy's hash")
		expect_equal(all_of(copy, "MeshInstance3D").size(), 1, "a copy's count of meshes")


func test_each_script_keeps_its_own_parameters() -> void:
	var actor: UndergrowthActor = build("res://content/typed.lua", {"forks": 4})
	var first: String = actor.get_hash()
	actor.script_path = "trees/shrub.lua"
	expect(actor.build_now() and actor.get_parameter("forks") == null, "the shrub has no forks")
	actor.script_path = "res://content/typed.lua"
	expect(actor.build_now() and actor.get_hash() == first, "the forks come back")
	actor.script_path = ""
	expect(not actor.build_now(), "nothing is built without a script")
	expect_equal(actor.get_child_count(true), 0, "the count of children")


func test_a_failure_names_its_cause_and_keeps_the_meshes() -> void:
	var actor: UndergrowthActor = build("res://content/typed.lua")
	var good: Node3D = actor.get_result_root()
	actor.set_parameter("heigth", 3)
	expect("did you mean 'height'" in await actor.failed, "a wrong name is named")
	expect("parameters/heigth" in actor.get_property_list().map(func(p: Dictionary) -> String: return p["name"]), "it is listed")
	actor.set_parameter("heigth", null)
	actor.set_parameter("height", 99)
	expect("use 1 to 20" in await actor.failed, "the range is named: " + actor.get_error())
	actor.script_path = "res://content/missing.lua"
	expect("res://content/missing.lua" in await actor.failed, "the file is named")
	actor.script_path = write("user://spy.lua", "return require '/etc/passwd.lua'")
	expect("outside the folders" in await actor.failed, "the sandbox holds")
	expect(actor.get_result_root() == good and good.visible, "the last good meshes stay")
	actor.script_path = "trees/fern.lua"
	await actor.built
	expect(actor.get_error() == "" and not is_instance_valid(good), "it recovers")


func test_saving_a_script_rebuilds() -> void:
	var actor: UndergrowthActor = build(write("user://pole.lua", POLE % "2"))
	write("user://pole.lua", POLE % "5")
	await actor.built
	expect(absf(actor.get_aabb().size.y - 5) < 0.1, "it has grown")
	write("user://pole.lua", "\nreturn {")
	expect("user://pole.lua:2" in await actor.failed, "the line is named")
	write("user://pole.lua", POLE % "3")
	await actor.built
	expect(absf(actor.get_aabb().size.y - 3) < 0.1, "it has shrunk")


func test_a_failure_is_reported_once_even_if_its_message_is_cut_short() -> void:
	var messages: Array[String] = []
	for padding: String in ["", "x"]:
		var actor: UndergrowthActor = spawn(write("user://long%s.lua" % padding, "error('%s')" % (padding + "é".repeat(900))))
		actor.failed.connect(messages.append)
		await actor.failed
	for frame: int in 10:
		await process_frame
	expect_equal(messages.size(), 2, "the count of failures")


func test_a_change_that_is_taken_back_still_ends_in_built() -> void:
	var actor: UndergrowthActor = build("res://content/typed.lua")
	var before: Node3D = actor.get_result_root()
	actor.seed = 2
	actor.seed = 1
	await actor.built
	expect(actor.get_result_root() == before, "nothing was made anew")


func test_a_level_places_its_actors() -> void:
	var level: UndergrowthActor = spawn("res://content/level.lua")
	await level.built
	expect_equal(level.get_hash(), summary_of("level")["hash"], "the hash")
	var actors: Array[UndergrowthActor] = level.get_actors()
	expect_equal(actors.map(func(actor: Node) -> String: return actor.name), ["gate", "typed"], "the names")
	expect(actors[0].position == Vector3(10, 0, 0) and actors[0].basis.x.is_equal_approx(Vector3(0, 0, -2)), "the pose")
	expect(level.get_aabb().has_point(Vector3(10, 1, 0)), "the bounds")
	level.set_parameter("second", "missing.lua")
	expect("missing.lua" in await level.failed, "an actor's failure is the level's")
	level.set_parameter("second", "nested.lua")
	expect("a level cannot be an actor" in await level.failed, "levels do not nest")
	level.script_path = "trees/fern.lua"
	expect(level.build_now() and level.get_actors().is_empty(), "the actors go with the level")


func test_a_handler_may_free_any_node_or_build_another() -> void:
	var actors: Array[UndergrowthActor] = []
	for i: int in 6:
		actors.append(spawn("res://content/typed.lua"))
	var survivors: Array[int] = [0]
	for actor: UndergrowthActor in actors:
		actor.built.connect(func() -> void:
			survivors[0] += 1
			for other: UndergrowthActor in actors:
				if other != actor:
					other.free()
			actor.queue_free()
			build("trees/fern.lua"))
	while survivors[0] == 0:
		await process_frame
	await process_frame
	expect_equal(survivors[0], 1, "the count of signals")


func test_it_builds_while_the_game_is_paused() -> void:
	paused = true
	await spawn("res://content/typed.lua", {}, 5).built
	paused = false
