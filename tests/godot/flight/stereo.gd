extends Suite
## Flies under Monado, and reads both eyes from the window in which Monado shows what it was given.
## That window lies in the screen's corner. Shadows are off, because they are slow in software.

const EYE: Vector2i = Vector2i(320, 360)

var screen: Image


## Returns where a point of the world belongs in an eye's picture, by the runtime's own poses.
func pixel_of(point_in_world: Vector3, eye: int) -> Vector2:
	var xr: XRInterface = XRServer.primary_interface
	var seen: Vector3 = xr.get_transform_for_view(eye, XRServer.world_origin).inverse() * point_in_world
	var clip: Vector4 = xr.get_projection_for_view(eye, EYE.aspect(), 0.1, 100) * Vector4(seen.x, seen.y, seen.z, 1)
	return (Vector2(clip.x, -clip.y) / clip.w + Vector2.ONE) / 2 * Vector2(EYE)


## Returns the mean difference between a patch of the left eye and a shifted one of the right.
func difference(middle: Vector2i, shift: Vector2i) -> float:
	var sum: float = 0
	for y: int in range(middle.y - 12, middle.y + 12):
		for x: int in range(middle.x - 16, middle.x + 16):
			var right: Color = screen.get_pixel(EYE.x + x - shift.x, y - shift.y)
			sum += absf(screen.get_pixel(x, y).get_luminance() - right.get_luminance())
	return sum / (24 * 32)


## Returns by how many pixels a patch lies further right and down in the left eye than in the right.
func disparity(middle: Vector2i) -> Vector2i:
	var best: Vector2i
	var least: float = INF
	for y: int in range(-3, 4):
		for x: int in range(-24, 25):
			var found: float = difference(middle, Vector2i(x, y))
			if found < least:
				least = found
				best = Vector2i(x, y)
	expect(3 * least < difference(middle, best + Vector2i(6, 6)), "the patch at %s has one clear match" % middle)
	return best


func read_screen() -> void:
	screen = DisplayServer.screen_get_image(0).get_region(Rect2i(0, 0, 2 * EYE.x, EYE.y))


## A frame takes seconds in software, and Monado warps it to follow the swaying head meanwhile, which
## leaves a black margin. This waits until the head has swayed back to where the frame was drawn.
func wait_for_unwarped_picture() -> bool:
	for attempt: int in 2400:
		read_screen()
		if [4, EYE.x - 5].all(func(x: int) -> bool: return screen.get_pixel(x, 180).get_luminance() > 0.02):
			return true
		OS.delay_msec(50)
	return false


func shows_canyon(eye: int) -> bool:
	return Pictures.shows_sandstone(screen.get_region(Rect2i(eye * EYE.x + 20, 20, EYE.x - 40, 200)))


func test_both_eyes_are_drawn() -> void:
	root.disable_3d = true
	var pilot: Pilot = Pilot.new(self, "res://stereo.cfg")
	if not expect(root.use_xr and XRServer.primary_interface.get_view_count() == 2, "OpenXR has started"):
		return
	(pilot.game.get_node("Sun") as Light3D).shadow_enabled = false
	await pilot.take_off()
	var head: Transform3D = root.get_camera_3d().transform
	await pilot.wait(20)
	expect(pilot.game.state == Game.State.FLYING, "the mission is under way")
	# The simulated head stands 1.6 m high, and sways by some 0.2 m.
	expect(head.origin.length() < 0.4, "the head is where the rider's belongs, at %s" % head.origin)
	expect(head != root.get_camera_3d().transform, "the camera follows the simulated head")

	root.disable_3d = false
	for frame: int in 10:
		await process_frame
		read_screen()
		if shows_canyon(0) and shows_canyon(1):
			break
	expect(wait_for_unwarped_picture(), "the picture fills the eye")
	screen.save_png("res://stereo.png")
	expect(shows_canyon(0) and shows_canyon(1), "both eyes show the canyon")

	var dial: Vector3 = (pilot.game.bike.get_node("Model/Dashboard/Minimap") as Node3D).global_position
	var wanted: float = pixel_of(dial, 0).x - pixel_of(dial, 1).x
	var near: Vector2i = disparity(pixel_of(dial, 0))
	var far: Vector2i = disparity(Vector2i(160, 170))
	expect(wanted > 8 and absf(near.x - wanted) < 2 and absi(near.y) <= 1, "the dashboard is shifted by %s" % near)
	expect(far.length() <= 1, "distant rock is shifted by %s" % far)
	print("stereo: between the eyes the dashboard shifts by %d pixels (%.1f by geometry), and the rock by %d" % [
		near.x, wanted, far.x])
