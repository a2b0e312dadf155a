extends Suite
## Plays in a window without a headset, and leaves by the menu.


func blueness_at(image: Image, place: Vector3) -> float:
	var color: Color = image.get_pixelv(root.get_camera_3d().unproject_position(place))
	return color.b - color.r


## The game ends this run, and not the suite.
func run() -> void:
	root.disable_3d = true
	RenderingServer.render_loop_enabled = false
	var pilot: Pilot = Pilot.new(self, "res://window.cfg")
	var game: Game = pilot.game
	await pilot.wait_for_canyon()
	await pilot.wait(40)
	var image: Image = Pictures.draw(root)
	var cursor: Node3D = game.menu.get_node("Panel/Cursor")
	expect(not root.use_xr, "it draws to the window")
	expect(blueness_at(image, cursor.to_global(Vector3(0.45, 0, 0))) > 0.2, "the menu is drawn")

	await pilot.take_off()
	await pilot.wait(40)
	image = Pictures.draw(root)
	expect(Pictures.shows_sandstone(image.get_region(Rect2i(0, 0, 192, 64))), "the canyon is drawn")
	await pilot.press(Pilot.DRILL)
	# The tunnel's chunks may or may not have arrived, so one moment is drawn with the ray and without.
	image = Pictures.draw(root)
	(game.get_node("DrillRay/Beam") as Node3D).hide()
	var without: Image = Pictures.draw(root)
	var change: float = image.compute_image_metrics(without, false)["mean"]
	expect(change > 2, "the drill's ray changes the picture by %.1f of 255" % change)

	await pilot.press(Pilot.PAUSE)
	await pilot.choose("Give up")
	await pilot.select("Quit")
	print("window: played without an OpenXR runtime, and %d checks failed" % failures)
	pilot.hold(Pilot.SPEED, true)
	create_timer(1).timeout.connect(quit.bind(1))
