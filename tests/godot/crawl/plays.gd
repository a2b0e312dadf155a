extends SceneTree
## Plays the game to its goal on each seed: plays.gd -- --seed=FIRST COUNT [SCRIPT]
##
## A SCRIPT, such as dungeons/crypt.lua, replaces the game's dungeon. It has no mouth, so there the
## player is put on its start marker, and the forest has no colliders.

var game: Game
var pilot: Pilot
var has_forest: bool


func _initialize() -> void:
	run.call_deferred(OS.get_cmdline_user_args())


func run(arguments: PackedStringArray) -> void:
	game = (load("res://game.tscn") as PackedScene).instantiate()
	has_forest = arguments.size() < 3
	if not has_forest:
		(game.get_node("Dungeon") as UndergrowthActor).script_path = arguments[2]
		(game.get_node("Forest") as UndergrowthActor).collision_layer = 0
	root.add_child(game)
	var first: int = game.world_seed
	var failures: int = 0
	for world_seed: int in range(first, first + arguments[1].to_int()):
		while game.forest.is_building() or game.dungeon.is_building():
			# Without a pause, the frames of the loading screen would take a core from the build.
			OS.delay_msec(2)
			await process_frame
		pilot = Pilot.new(game.player)
		var fault: String = await play(world_seed)
		if fault:
			printerr("FAILED: seed %d: %s %s" % [world_seed, fault, pilot.trouble])
			failures += 1
			game.grow(world_seed + 1)
		else:
			print("crawl: seed %d is won after %d m" % [world_seed, pilot.metres])
	pilot = null
	quit(mini(failures, 1))


func marker(kind: String) -> Marker3D:
	return game.dungeon.get_markers(kind)[0]


## Returns what has gone wrong, or an empty text.
func play(world_seed: int) -> String:
	if game.dungeon.seed != world_seed or not game.player.can_process() or game.player.keys:
		return "The world has not started afresh. " + game.dungeon.get_error()
	if not has_forest:
		game.player.begin_at(marker("start").global_transform)
	await pilot.bake(game)
	var door: Transform3D = marker("door").global_transform
	var before_door: Vector3 = door * Vector3(0, 0, -1)
	var goal: Vector3 = marker("goal").global_position
	if has_forest and (game.daylight.level < 0.9 or not game.player.is_on_floor()):
		await pilot.wait(30)
		if game.daylight.level < 0.9 or not game.player.is_on_floor():
			return "The player does not stand in daylight."
	if pilot.find_path(goal):
		return "There is a way round the door."

	if not await pilot.go_to(before_door):
		return "On the way to the locked door,"
	if await storm(door) > 0 or pilot.trouble:
		return "The door has not held."
	if not await pilot.go_to(marker("start").global_position):
		return "On the way to the start,"
	if game.daylight.environment.ambient_light_energy > game.daylight.underground_energy + 0.01:
		return "There is daylight underground."
	if not await pilot.go_to(marker("key").global_position):
		return "On the way to the key,"
	await pilot.tap("use")
	if game.player.keys != PackedStringArray(["lock_1"]):
		return "The key has not been taken."
	if not await pilot.go_to(before_door):
		return "On the way back to the door,"
	await pilot.tap("use")
	await pilot.wait(90)
	await pilot.link(before_door, door * Vector3(0, 0, 1))
	if not await pilot.go_to(goal):
		return "On the way to the goal,"
	return "" if game.world_seed == world_seed + 1 else "The goal has not led to the next seed."


## Tries the door, and runs and jumps at its middle and both its edges. Returns how many metres the
## player has got past it, which is negative if it has held.
func storm(door: Transform3D) -> float:
	var furthest: float = -INF
	await pilot.tap("use")
	for side: float in [0, -1, 1]:
		for frame: int in 70:
			if frame == 30:
				pilot.tap("jump")
			await pilot.push(door.basis * Vector3(side, 0, 1))
			furthest = maxf(furthest, (door.inverse() * game.player.global_position).z)
	pilot.release()
	await pilot.wait(30)
	if furthest < -0.5:
		pilot.trouble = "Something else has stopped the player, %.2f m before it." % -furthest
	return furthest
