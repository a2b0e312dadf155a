extends Suite
## Plays the game without a display. Figures that it expects are those of docs/flight.md.

var pilot: Pilot
var game: Game
var bike: Bike


func start(settings: Array[String] = []) -> void:
	pilot = Pilot.new(self, "res://%s.cfg" % current)
	game = pilot.game
	bike = game.bike
	await pilot.wait_for_canyon()
	for setting: String in settings:
		await pilot.set_up(setting)


func is_flying() -> bool:
	return game.state == Game.State.FLYING


func label(path: String) -> String:
	return (bike.get_node("Model/Dashboard/" + path) as Label3D).text


func expect_near(found: float, wanted: float, tolerance: float, what: String) -> void:
	expect(absf(found - wanted) <= tolerance, "%s is %.3f, and not %.3f" % [what, found, wanted])


func shown_chunks() -> Array[Node]:
	return all_of(game.terrain, "MeshInstance3D").filter(
		func(node: MeshInstance3D) -> bool: return node.is_visible_in_tree() and node.name != "water")


## Returns the meshes that are shown along a segment, each with its position.
func meshes_along(from: Vector3, to: Vector3) -> Dictionary[Mesh, Vector3]:
	var meshes: Dictionary[Mesh, Vector3] = {}
	for chunk: MeshInstance3D in shown_chunks():
		if (chunk.global_transform * chunk.get_aabb()).intersects_segment(from, to) != null:
			meshes[chunk.mesh] = chunk.global_position
	return meshes


## Returns the metres to the first triangle, by Godot's own ray cast and not by the field.
func distance_to(meshes: Dictionary[Mesh, Vector3], from: Vector3, to: Vector3) -> float:
	var nearest: float = INF
	for mesh: Mesh in meshes:
		var start_point: Vector3 = from - meshes[mesh]
		var hit: Dictionary = mesh.generate_triangle_mesh().intersect_segment(start_point, to - meshes[mesh])
		if hit:
			nearest = minf(nearest, start_point.distance_to(hit["position"]))
	return nearest


func drawn_distance(from: Vector3, to: Vector3) -> float:
	return distance_to(meshes_along(from, to), from, to)


## Returns the radians a second by which the bike turns right over some frames.
func turn_rate(frames: int = 4) -> float:
	await pilot.wait(2)
	var yaw: float = bike.rotation.y
	await pilot.wait(frames)
	return angle_difference(bike.rotation.y, yaw) * 60 / frames


## Follows the gorge without the booster, or with its button held throughout.
func cruise(frames: int, height: float = 35, boosts: bool = false) -> void:
	for frame: int in range(0, frames, 3):
		pilot.steer(height, false, false)
		pilot.hold(Pilot.SPEED, false)
		pilot.hold(Pilot.BOOST, boosts)
		await pilot.wait(3)


func test_the_menu_is_worked_by_the_axes_and_keeps_its_settings() -> void:
	await start()
	expect_equal(game.menu.title.text, "CANYON FLIGHT", "the first page")
	expect(all_of(game, "CanvasItem").is_empty(), "the menu and the displays are all in the world")
	await pilot.nudge(0, -1)
	expect_equal(pilot.selected_text(), "Quit", "the entry above the first")
	pilot.lean(0, 1)
	await pilot.wait(60)
	expect_equal(pilot.selected_text(), "Fly this canyon", "the entry after one long lean")
	for page: String in ["Story", "How to play"]:
		await pilot.choose(page)
		expect_equal(game.menu.title.text, page.to_upper(), "the page")
		await pilot.choose("Back")
	for setting: String in ["Difficulty: hard", "Mission: 60 s", "Turning: 50%", "Stick forward climbs"]:
		await pilot.set_up(setting)
	await process_frame
	game.free()

	await start()
	await pilot.choose("Fly")
	var spawn_point: Vector3 = bike.position
	await pilot.wait(120)
	expect(bike.position == spawn_point and label("Right/Clock") == "1:00", "it waits for a button")
	expect_equal(game.terrain.get_parameter("narrowness"), 6.0, "the narrowness on hard")
	await pilot.press(Pilot.DRILL)
	expect(is_flying() and not game.menu.visible and game.mission.drills == 1, "any button only starts")
	expect_near(bike.speed, 30, 0.01, "the cruising speed on hard")
	pilot.lean(1, -1)
	expect_near(await turn_rate(), 0.45, 0.01, "the rate of turning at 50%")
	expect(bike.position.y > spawn_point.y, "forward climbs")
	await pilot.press(Pilot.PAUSE)
	await pilot.choose("Give up")
	seed(5)
	await pilot.choose("New canyon")
	expect(game.state == Game.State.READY and bike.position != spawn_point, "a new canyon has another start")


func test_keys_and_an_xr_controller_steer_too() -> void:
	await start()
	var hand: XRControllerTracker = XRControllerTracker.new()
	hand.name = &"right_hand"
	XRServer.add_tracker(hand)
	for is_down: bool in [true, false, true, false]:
		hand.set_input(&"trigger_click", is_down)
		await pilot.wait(2)
		await pilot.wait_for_canyon()
	expect(is_flying(), "the trigger works the menu")
	hand.set_input(&"primary", Vector2(-0.5, -1))
	expect_near(await turn_rate(), -0.45, 0.01, "the turn with the stick half left")
	expect(bike.forward().y > 0.1, "pulling back climbs")
	hand.set_input(&"grip_click", true)
	expect_near(await turn_rate(), -0.9, 0.01, "the turn with the grip")
	hand.set_input(&"ax_button", true)
	await pilot.wait(2)
	expect_equal(game.mission.drills, 0, "the count of drills after A")
	hand.set_input(&"primary", Vector2.ZERO)
	hand.set_input(&"grip_click", false)
	XRServer.remove_tracker(hand)
	for is_down: bool in [true, false]:
		for key: Key in [KEY_RIGHT, KEY_DOWN]:
			var event: InputEventKey = InputEventKey.new()
			event.physical_keycode = key
			event.pressed = is_down
			Input.parse_input_event(event)
		expect_near(await turn_rate(20), 0.9 * float(is_down), 0.01, "the turn by key")
		expect(bike.forward().y < 0, "the Down key dives")


func test_a_mission_scores_while_the_terrain_keeps_up() -> void:
	await start()
	# The first canyon's gorge is a ring, which would lead back to chunks that are already there.
	seed(0)
	await pilot.choose("New canyon")
	await pilot.press(Pilot.SPEED)
	var mission: Mission = game.mission
	var first_chunks: int = shown_chunks().size()
	var pacer: Pacer = Pacer.new()
	var probes: Array[Dictionary] = []
	var frames: int = 0
	var flown: float = 0
	var farthest: float = 0
	var counts: Dictionary[String, int] = {"near": 0, "far": 0, "crates": 0, "doubled": 0, "wrong": 0}
	while is_flying():
		if frames % 3 == 0:
			pilot.steer()
		var before: Array = [mission.score, mission.doubled_seconds > 0, bike.position]
		await process_frame
		pacer.end_frame()
		frames += 1
		flown += bike.position.distance_to(before[2])
		farthest = maxf(farthest, bike.position.length())
		var factor: int = 2 if before[1] else 1
		var gain: float = (mission.score - before[0]) / factor
		gain -= (1 - bike.clearance / 14) * bike.speed ** 2 / 20 * mission.streak / 60
		counts["near" if bike.clearance < 14 else "far"] += 1
		counts["doubled"] += factor - 1
		counts["crates"] += int(absf(gain - 500) < 0.001)
		counts["wrong"] += int(absf(gain - 500) >= 0.001 and absf(gain) >= 0.001)
		if frames % 60 == 0:
			var from: Vector3 = bike.position
			var to: Vector3 = from + Vector3.DOWN * 100
			probes.append({"from": from, "to": to, "meshes": meshes_along(from, to)})
	expect_equal(game.menu.title.text, "RESCUED", "the end")
	expect_near(frames / 60.0, 90, 0.1, "the mission's length")
	expect(counts["wrong"] == 0 and counts.values().count(0) == 1, "points follow the rule: %s" % counts)
	expect(mission.drills > 1 and mission.drills <= 3, "drills are collected, up to the limit")
	await process_frame
	expect_equal(label("Left/Score"), str(int(mission.score)), "the score on the dashboard")
	expect_equal(Settings.new(game.settings_path).best_score(), int(mission.score), "the stored best")

	# A chunk of the finest level is 32 m wide, and one of the next 64 m.
	var finest: int = 0
	var worst: float = 0
	for probe: Dictionary in probes:
		var meshes: Dictionary[Mesh, Vector3] = probe["meshes"]
		var depth: float = game.terrain.cast_ray(probe["from"], Vector3.DOWN, 100)
		var ground: Vector3 = probe["from"] + Vector3.DOWN * depth
		var hit: Vector3 = probe["from"] + Vector3.DOWN * distance_to(meshes, probe["from"], probe["to"])
		worst = maxf(worst, absf(game.terrain.get_density(hit)) if hit.is_finite() else INF)
		for mesh: Mesh in meshes:
			if mesh.get_aabb().grow(0.5).has_point(ground - meshes[mesh]):
				finest += int(mesh.get_aabb().get_longest_axis_size() < 40)
				break
	expect(farthest > 1000, "the flight leaves the first view, which reaches 768 m")
	expect(worst < 1 and finest == probes.size(), "the finest ground is always under the bike")
	expect(shown_chunks().size() < 1.5 * first_chunks, "chunks that are left behind go")
	print("mission: %d points and %d crates in %.0f m, up to %.0f m from the start" % [
		mission.score, counts["crates"], flown, farthest])
	print("streaming: on one core's time, %d of %d probes met the finest ground, within %.2f m" % [
		finest, probes.size(), worst])

	await pilot.choose("Main menu")
	await pilot.choose("Settings")
	await pilot.choose("Forget best")
	await pilot.choose("Forget them")
	expect_equal(Settings.new(game.settings_path).best_score(), 0, "the best after forgetting")


func test_the_booster_turns_faster_runs_out_and_recharges() -> void:
	await start()
	await pilot.take_off()
	pilot.lean(1, 0)
	var plain: float = await turn_rate()
	await cruise(30)
	pilot.lean(1, 0)
	pilot.hold(Pilot.BOOST, true)
	var boosted: float = await turn_rate()
	expect_near(boosted / plain, 2, 0.01, "the booster's factor")
	await cruise(162, 35, true)
	pilot.lean(-1, 0)
	expect_near(await turn_rate(), -boosted, 0.01, "the turn after 2.9 s")
	await cruise(6, 35, true)
	pilot.lean(1, 0)
	expect_near(await turn_rate(), plain, 0.01, "the turn after 3.1 s")
	await cruise(300)
	expect_near(bike.get_node("Model/Dashboard/Right/Boost").scale.x, 0.5, 0.02, "the gauge after 5 s of rest")
	pilot.lean(1, 0)
	pilot.hold(Pilot.BOOST, true)
	expect_near(await turn_rate(), boosted, 0.01, "the turn after that rest")
	print("booster: %.2f rad/s, against %.2f without it or once it is empty" % [boosted, plain])


## The thesis has the upward speed go to zero near the canyon's rim, under a storm that shows why.
func test_the_sandstorm_takes_the_climb_away() -> void:
	await start(["Difficulty: easy"])
	await pilot.take_off()
	pilot.lean(0, 1)
	await pilot.wait(60)
	var free_climb: float = bike.forward().y
	var world: WorldEnvironment = game.get_node("World")
	var clear_fog: float = world.environment.fog_density
	var climbs: Dictionary[int, float] = {}
	var highest: float = 0
	var pulled_in_vain: float = 0
	for step: int in 1800:
		pilot.steer(200, false)
		var height: float = bike.position.y
		await pilot.wait(2)
		highest = maxf(highest, bike.position.y)
		var climb: float = (bike.position.y - height) * 30 / bike.speed
		climbs[int(height)] = maxf(climbs.get(int(height), 0.0), climb)
		if height > 95.9 and game.controls.lean().y == 1:
			pulled_in_vain += 1.0 / 30
		if pulled_in_vain > 3 or not is_flying():
			break
	if not expect(is_flying() and pulled_in_vain > 3 and highest <= 96, "it ends unharmed at %.2f m" % highest):
		return
	expect_near(free_climb, sin(0.6), 0.02, "the climb below the storm")
	expect(climbs[85] < 0.45 and climbs[85] > climbs[90] and climbs[90] > 0.1, "the climb fades")
	expect(climbs[95] < 0.05 and absf(bike.forward().y) < 0.005, "it flies level at the ceiling")
	expect(bike.speed >= 17, "the bike keeps its speed")
	expect(world.environment.fog_density > 10 * clear_fog, "dust thickens the air")
	for sheet: MeshInstance3D in game.get_node("Sandstorm").get_children():
		expect(sheet.global_position.distance_to(bike.position) < 20, "the storm stays around the bike")
	await cruise(240, 60)
	expect(is_flying() and bike.position.y < 81, "diving leaves the storm")
	expect_near(world.environment.fog_density, clear_fog, 1e-6, "the fog below it")
	print("sandstorm: pulling back reaches %.2f m; the climb is %.2f of the speed below it, %.2f at 90 m and %.2f at 95 m" % [
		highest, free_climb, climbs[90], climbs[95]])


## Turns until a thick wall is close ahead, and returns the metres to it.
func aim_at_wall() -> float:
	await pilot.take_off()
	pilot.lean(1, 0)
	while is_flying() and (pilot.room_toward(bike.rotation.y) > 25
			or game.terrain.get_density(bike.position + 70 * bike.forward()) < 10):
		await process_frame
	pilot.lean(0, 0)
	await pilot.wait(2)
	return pilot.room_toward(bike.rotation.y)


func test_the_drill_opens_rock_for_a_while() -> void:
	await start()
	var to_wall: float = await aim_at_wall()
	var from: Vector3 = bike.position
	var ahead: Vector3 = bike.forward()
	expect_near(drawn_distance(from, from + 100 * ahead), to_wall, 1, "the way to the wall that is drawn")
	await pilot.wait(120)
	expect_equal(game.menu.title.text, "CRASHED", "the end without the drill")
	expect_near(bike.position.distance_to(from) + Bike.REBOUND, to_wall, 2, "the way flown")

	await aim_at_wall()
	expect(bike.position.is_equal_approx(from), "flying again gives the same flight")
	var pacer: Pacer = Pacer.new()
	pilot.hold(Pilot.DRILL, true)
	var frames: int = 0
	var old_meshes: Dictionary[Mesh, Vector3] = meshes_along(from, from + (to_wall + 1) * ahead)
	var wall: Array = old_meshes.keys().filter(
		func(mesh: Mesh) -> bool: return is_finite(distance_to({mesh: old_meshes[mesh]}, from, from + 30 * ahead)))
	while frames < 600 and meshes_along(from, from + 30 * ahead).has(wall[0]):
		await process_frame
		pacer.end_frame()
		frames += 1
	expect(bike.position.distance_to(from) < to_wall, "the tunnel is drawn before the bike gets there")
	expect(drawn_distance(from, from + 100 * ahead) == INF, "no triangle is left in the way")
	await pilot.wait(180 - frames)
	expect(is_flying() and bike.position.distance_to(from) > to_wall + 40, "the bike flies into the rock")
	await pilot.press(Pilot.DRILL)
	expect(label("Right/Drills").begins_with("Drills 0") and game.mission.tunnel_seconds < 7, "there was one drill")

	await pilot.press(Pilot.PAUSE)
	var inside: Vector3 = bike.position
	await pilot.wait(900)
	await pilot.wait_until(game.terrain.is_settled)
	expect_near(drawn_distance(inside, inside + 20 * Vector3.UP), 7, 0.5, "the tunnel's radius after a long pause")
	expect(bike.position == inside, "the pause holds the bike")
	await pilot.choose("Fly on")
	await pilot.wait(390)
	expect(game.terrain.get_density(inside) < 0, "it is open after 9.7 s")
	await pilot.wait(30)
	await pilot.wait_until(game.terrain.is_settled)
	await pilot.wait(2)
	await pilot.wait_until(game.terrain.is_settled)
	expect(game.terrain.get_density(inside) > 0, "it has closed after 10.2 s")
	print("drill: the wall %.0f m ahead is drawn open after %d frames" % [to_wall, frames])


func test_a_broken_script_is_named_on_the_menu() -> void:
	await start()
	game.terrain.script_path = "terrain/missing.lua"
	await game.terrain.failed
	await pilot.choose("Back")
	await pilot.choose("Fly")
	expect("missing.lua" in game.menu.text.text, "the page says: %s" % game.menu.text.text)
	await pilot.choose("Back")
	expect_equal(game.menu.title.text, "CANYON FLIGHT", "the page after it")
