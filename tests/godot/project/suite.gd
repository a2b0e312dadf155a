class_name Suite
extends SceneTree
## Runs each method of a script whose name starts with test_, or those that an argument names.

var failures: int = 0
var current: String


func _initialize() -> void:
	run.call_deferred()


func run() -> void:
	var wanted: PackedStringArray = OS.get_cmdline_user_args()
	var count: int = 0
	for method: Dictionary in get_method_list():
		current = method["name"]
		if current.begins_with("test_") and (wanted.is_empty() or current in wanted):
			await call(current)
			count += 1
			# A node cannot be freed while it emits the signal that the test has awaited.
			await process_frame
			for child: Node in root.get_children():
				child.free()
	print("%s: %d tests, %d checks failed" % [get_script().resource_path.get_file(), count, failures])
	quit(1 if failures > 0 or count == 0 else 0)


func expect(holds: bool, what: String) -> bool:
	if not holds:
		failures += 1
		printerr("FAILED: %s: %s" % [current, what])
	return holds


func expect_equal(found: Variant, wanted: Variant, what: String) -> bool:
	return expect(found == wanted, "%s is %s, and not %s" % [what, found, wanted])


func spawn(path: String, parameters: Dictionary = {}, seed_value: int = 1) -> UndergrowthActor:
	var actor: UndergrowthActor = UndergrowthActor.new()
	actor.script_path = path
	actor.seed = seed_value
	for name: String in parameters:
		actor.set_parameter(name, parameters[name])
	root.add_child(actor)
	return actor


func build(path: String, parameters: Dictionary = {}, seed_value: int = 1) -> UndergrowthActor:
	var actor: UndergrowthActor = spawn(path, parameters, seed_value)
	expect(actor.build_now(), "%s builds" % path)
	return actor


## Returns what `generate --json` has said of a script, as run.sh has saved it.
func summary_of(name: String) -> Dictionary:
	return JSON.parse_string(FileAccess.get_file_as_string("res://expected/%s.json" % name))


func all_of(node: Node, type: String) -> Array[Node]:
	return node.find_children("*", type, true, false)


func point(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])


func cast(from: Vector3, to: Vector3) -> Dictionary:
	return root.world_3d.direct_space_state.intersect_ray(PhysicsRayQueryParameters3D.create(from, to))


func write(path: String, text: String) -> String:
	FileAccess.open(path, FileAccess.WRITE).store_string(text)
	return path


func add_camera(place: Vector3) -> Camera3D:
	var camera: Camera3D = Camera3D.new()
	root.add_child(camera)
	camera.position = place
	return camera
