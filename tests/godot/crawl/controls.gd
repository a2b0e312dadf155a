extends SceneTree
## Checks the keyboard, the gamepad, the steps that the player takes, and the loading screen.

var game: Game
var pilot: Pilot
var checks: int = 0
var failures: int = 0


func _initialize() -> void:
	run.call_deferred()


func run() -> void:
	game = (load("res://game.tscn") as PackedScene).instantiate()
	root.add_child(game)
	pilot = Pilot.new(game.player)
	var loading: Control = game.hud.get_node("Loading")
	expect(loading.visible and not game.player.can_process(), "the game starts by loading")
	await finish_loading()
	expect(not loading.visible, "the loading screen goes")
	await check_devices()
	await check_steps()

	(game.dungeon.get_markers("key")[0].get_child(0) as Usable).use(game.player)
	game.player.position = Vector3(0, Game.ABYSS - 1, 0)
	await pilot.wait(2)
	await finish_loading()
	var has_key: bool = game.dungeon.get_markers("key")[0].get_child_count() == 1
	expect(game.player.position.y > -4 and has_key, "a fall starts the world again, with its key")

	var goal: Marker3D = game.dungeon.get_markers("goal")[0]
	goal.get_child(0).free()
	game.player.position = goal.global_position
	await pilot.wait(5)
	game.grow(1)
	await finish_loading()
	await pilot.wait(10)
	expect(game.world_seed == 1, "a new goal where the player last stood is not reached at once")

	game.dungeon.set_parameter("locks", 50)
	await hold(key(KEY_N))
	await finish_loading()
	var message: String = (loading.get_node("Message") as Label).text
	expect(loading.visible and "50 locks" in message, "a failed build shows its message")
	game.dungeon.set_parameter("locks", null)
	await hold(button(JOY_BUTTON_BACK))
	await finish_loading()
	expect(game.dungeon.seed == 3 and not loading.visible, "the next world follows a failed one")
	print("controls: %d checks, %d failed" % [checks, failures])
	pilot = null
	quit(mini(failures, 1))


func finish_loading() -> void:
	while game.forest.is_building() or game.dungeon.is_building():
		OS.delay_msec(2)
		await process_frame


func expect(holds: bool, what: String) -> void:
	checks += 1
	if not holds:
		failures += 1
		printerr("FAILED: ", what)


func key(code: Key) -> InputEvent:
	var event: InputEventKey = InputEventKey.new()
	event.physical_keycode = code
	event.pressed = true
	return event


func button(index: JoyButton) -> InputEvent:
	var event: InputEventJoypadButton = InputEventJoypadButton.new()
	event.button_index = index
	event.pressed = true
	return event


func stick(axis: JoyAxis, value: float) -> InputEvent:
	var event: InputEventJoypadMotion = InputEventJoypadMotion.new()
	event.axis = axis
	event.axis_value = value
	return event


## Holds a control for a quarter of a second, and returns the eye's change in its own space.
func hold(event: InputEvent) -> Transform3D:
	game.player.begin_at(game.trailhead.global_transform)
	await pilot.wait(20)
	var before: Transform3D = game.player.eye.global_transform
	Input.parse_input_event(event)
	await pilot.wait(15)
	var release: InputEvent = event.duplicate()
	release.set("axis_value" if event is InputEventJoypadMotion else "pressed", 0)
	Input.parse_input_event(release)
	return before.inverse() * game.player.eye.global_transform


func check_devices() -> void:
	var moves: Dictionary[Vector3, Array] = {
		Vector3.FORWARD: [key(KEY_W), key(KEY_UP), stick(JOY_AXIS_LEFT_Y, -1)],
		Vector3.BACK: [key(KEY_S), key(KEY_DOWN), stick(JOY_AXIS_LEFT_Y, 1)],
		Vector3.LEFT: [key(KEY_A), stick(JOY_AXIS_LEFT_X, -1)],
		Vector3.RIGHT: [key(KEY_D), stick(JOY_AXIS_LEFT_X, 1)],
		Vector3.UP: [key(KEY_SPACE), button(JOY_BUTTON_A)],
	}
	var looks: Dictionary[Vector3, Array] = {
		Vector3.LEFT: [key(KEY_LEFT), stick(JOY_AXIS_RIGHT_X, -1)],
		Vector3.RIGHT: [key(KEY_RIGHT), stick(JOY_AXIS_RIGHT_X, 1)],
		Vector3.UP: [stick(JOY_AXIS_RIGHT_Y, -1)],
		Vector3.DOWN: [stick(JOY_AXIS_RIGHT_Y, 1)],
	}
	for way: Vector3 in moves:
		for event: InputEvent in moves[way]:
			expect((await hold(event)).origin.dot(way) > 0.5, "%s moves to %v" % [event, way])
	for way: Vector3 in looks:
		for event: InputEvent in looks[way]:
			expect((await hold(event)).basis.z.dot(way) < -0.5, "%s looks to %v" % [event, way])
	expect(key(KEY_E).is_action("use") and button(JOY_BUTTON_X).is_action("use"), "E and X use")


func check_steps() -> void:
	for askew: float in [0, 1]:
		expect(await climb(0.45, 0, askew) > 0.44, "the player takes the walker's step")
		expect(await climb(0.7, 0, askew) < 0.1, "a higher ledge stops the player")
		expect(await climb(0, 45, askew) > 1.5, "the player climbs the walker's slope")
		expect(await climb(0, 60, askew) < 0.5, "a steeper slope stops the player")


## Runs at a ledge or a slope high above the world, and returns the metres that the player gains.
func climb(ledge: float, degrees: float, askew: float) -> float:
	var course: Node3D = Node3D.new()
	course.position.y = 200
	root.add_child(course)
	var tilt: Basis = Basis(Vector3.RIGHT, deg_to_rad(degrees))
	for top: Transform3D in [Transform3D().translated(Vector3(0, 0, 10)),
			Transform3D(tilt, Vector3(0, ledge, -1))]:
		var body: StaticBody3D = StaticBody3D.new()
		var box: BoxShape3D = BoxShape3D.new()
		box.size = Vector3(40, 2, 20)
		body.shape_owner_add_shape(body.create_shape_owner(body), box)
		body.transform = top.translated_local(Vector3(0, -1, -10))
		course.add_child(body)
	game.player.begin_at(course.transform)
	await pilot.wait(10)
	for frame: int in 60:
		await pilot.push(Vector3(askew, 0, -1))
	pilot.release()
	course.free()
	return game.player.position.y - 200
