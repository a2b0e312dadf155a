extends SceneTree
## Plays in a window without a headset, and leaves by the menu.


func _initialize() -> void:
	play.call_deferred()


func play() -> void:
	root.disable_3d = true
	RenderingServer.render_loop_enabled = false
	var pilot: Pilot = Pilot.new(self, "res://window.cfg")
	await pilot.take_off()
	await pilot.wait(30)
	await pilot.press(Pilot.DRILL)
	await pilot.wait(45)
	await pilot.press(Pilot.PAUSE)
	var image: Image = Pictures.draw(root)
	var above_menu: Image = image.get_region(Rect2i(0, 0, image.get_width(), 24))
	var entry: Color = image.get_pixelv(root.get_camera_3d().unproject_position(
		(pilot.game.menu.get_node("Panel/Cursor") as Node3D).to_global(Vector3(0.4, 0, 0))))
	if root.use_xr or not Pictures.shows_sandstone(above_menu) or entry.b < entry.r + 0.2:
		printerr("FAILED: the window does not show the menu in the canyon")
	await pilot.choose("Give up")
	await pilot.select("Quit")
	print("window: without an OpenXR runtime, it shows the menu in the canyon")
	pilot.hold(Pilot.SPEED, true)
	create_timer(1).timeout.connect(quit.bind(1))
