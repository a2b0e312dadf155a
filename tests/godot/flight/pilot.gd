class_name Pilot
extends RefCounted
## Plays the game through a joystick's two axes and four buttons, and changes nothing else. It sees
## what a player sees: the menu's words, the items, and how far away the rock is.

enum { SPEED, DRILL, BOOST, PAUSE }

const LOOK_AHEAD: float = 70.0

var game: Game
var tree: SceneTree


## Starts the game as Godot would, with a file for its settings.
func _init(scene_tree: SceneTree, settings_path: String) -> void:
	tree = scene_tree
	game = (load("res://main.tscn") as PackedScene).instantiate()
	game.settings_path = settings_path
	tree.root.add_child(game)
	lean(0, 0)
	for button: int in 4:
		hold(button, false)


## A joystick's second axis is positive when it is pulled back.
func lean(right: float, back: float) -> void:
	for axis: JoyAxis in [JOY_AXIS_LEFT_X, JOY_AXIS_LEFT_Y]:
		var event: InputEventJoypadMotion = InputEventJoypadMotion.new()
		event.axis = axis
		event.axis_value = clampf(right if axis == JOY_AXIS_LEFT_X else back, -1, 1)
		Input.parse_input_event(event)


func hold(button: int, is_down: bool) -> void:
	var event: InputEventJoypadButton = InputEventJoypadButton.new()
	event.button_index = button as JoyButton
	event.pressed = is_down
	Input.parse_input_event(event)


func wait(frames: int) -> void:
	for frame: int in frames:
		await tree.process_frame


func press(button: int) -> void:
	for is_down: bool in [false, true, false]:
		hold(button, is_down)
		await wait(2)


func nudge(right: float, back: float) -> void:
	for share: float in [0, 1, 0]:
		lean(right * share, back * share)
		await wait(2)


## Sleeping leaves the cores to the terrain's threads.
func wait_until(condition: Callable) -> void:
	while not condition.call():
		OS.delay_msec(2)
		await tree.process_frame


func wait_for_canyon() -> void:
	await wait_until(func() -> bool: return game.state != Game.State.LOADING)


func selected_text() -> String:
	return game.menu.entries[game.menu.selected].text


func select(words: String) -> bool:
	for attempt: int in game.menu.entries.size():
		if selected_text().begins_with(words):
			return true
		await nudge(0, 1)
	push_error("The page %s has no entry %s." % [game.menu.title.text, words])
	return false


func choose(words: String) -> void:
	if await select(words):
		await press(SPEED)
		await wait_for_canyon()


## Sets an entry of the settings, such as "Mission: 30 s", and goes back to the main menu.
func set_up(wanted: String) -> void:
	await choose("Settings")
	await select(wanted.get_slice(" ", 0))
	for attempt: int in 5:
		if selected_text() != wanted:
			await nudge(1, 0)
	await choose("Back")


func take_off() -> void:
	await wait_for_canyon()
	await choose("Fly")
	await press(BOOST)


func room_toward(yaw: float, pitch: float = 0.0) -> float:
	var direction: Vector3 = Basis.from_euler(Vector3(pitch, yaw, 0)) * Vector3.FORWARD
	var hit: float = game.terrain.cast_ray(game.bike.position, direction, LOOK_AHEAD)
	return LOOK_AHEAD if hit < 0 else hit


## Returns the way to the nearest item in plain sight ahead, or else onward and outward at a height.
func way_to_goal(height: float, collects: bool) -> Vector3:
	var from: Vector3 = game.bike.position
	var ahead: Vector3 = Vector3.FORWARD.rotated(Vector3.UP, game.bike.rotation.y)
	var best: Vector3 = 150 * ahead + 40 * from.slide(Vector3.UP).normalized() + 3 * (height - from.y) * Vector3.UP
	for item: Item in game.items.get_children():
		var way: Vector3 = item.position - from
		if collects and way.length() < best.length() and way.normalized().dot(ahead) > 0.75:
			if game.terrain.cast_ray(from, way, way.length()) < 0:
				best = way
	return best


## Says how close to rock or water the bike would come if it turned for a second and then flew straight.
func danger_of(right: float, back: float) -> float:
	var place: Vector3 = game.bike.position
	var angles: Vector3 = game.bike.rotation
	var danger: float = 0
	for step: int in range(1, 8):
		angles.y -= 0.9 * right * 0.25 if step <= 4 else 0.0
		angles.x = minf(lerpf(angles.x, 0.6 * back if step <= 4 else 0.0, 0.55), (96 - place.y) / 25)
		place += Basis.from_euler(angles) * Vector3.FORWARD * maxf(game.bike.speed, 25) * 0.25
		var room: float = minf(-game.terrain.get_density(place), place.y - game.terrain.get_water_level())
		danger += clampf(9 - room, 0, 20) ** 2 / step
	return danger


## Leans in the way that is safest and nearest to the goal's. Beyond full lean, it uses the booster.
func steer(height: float = 26.0, collects: bool = true, boosts: bool = true) -> void:
	var way: Vector3 = way_to_goal(height, collects)
	var turn: float = angle_difference(atan2(-way.x, -way.z), game.bike.rotation.y)
	var wanted: Vector2 = Vector2(3 * turn, 2.5 * way.normalized().y).clampf(-1, 1)
	var rights: Array[float] = [wanted.x, -1, -0.5, 0, 0.5, 1]
	if boosts and game.bike.booster.charge > 0.1:
		rights.append_array([-2.0, 2.0])
	var best: Vector2
	var least: float = INF
	for right: float in rights:
		for back: float in [wanted.y, -0.7, 0.7]:
			var cost: float = danger_of(right, back) + 3 * wanted.distance_to(Vector2(right, back))
			if cost < least:
				least = cost
				best = Vector2(right, back)
	lean(best.x, best.y)
	hold(BOOST, absf(best.x) > 1)
	hold(SPEED, least < 3 and room_toward(game.bike.rotation.y) == LOOK_AHEAD)
