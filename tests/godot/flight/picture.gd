extends SceneTree
## Draws the manual's picture, 49 seconds into the pilot's flight through an easy canyon.


func _initialize() -> void:
	draw.call_deferred()


func draw() -> void:
	root.disable_3d = true
	RenderingServer.render_loop_enabled = false
	var pilot: Pilot = Pilot.new(self, "res://picture.cfg")
	await pilot.wait_for_canyon()
	await pilot.set_up("Difficulty: easy")
	seed(7)
	await pilot.choose("New canyon")
	await pilot.press(Pilot.BOOST)
	# Streaming along the way would only cost time.
	pilot.game.terrain.target = ^".."
	for step: int in 980:
		pilot.steer()
		await pilot.wait(3)
	pilot.game.terrain.target = ^"../Bike"
	pilot.game.terrain.build_now()
	var image: Image = Pictures.draw(root)
	image.resize(960, 540, Image.INTERPOLATE_LANCZOS)
	quit(image.save_jpg("res://godot-flight.jpg", 0.9))
