extends Suite
## Flies under Monado, and reads both eyes from the window in which Monado shows what it was given.


func test_both_eyes_are_drawn() -> void:
	root.disable_3d = true
	var pilot: Pilot = Pilot.new(self, "res://stereo.cfg")
	await pilot.wait_for_canyon()
	print("menu ", Time.get_ticks_msec(), root.use_xr, XRServer.primary_interface.get_render_target_size())
	await pilot.press(Pilot.SPEED)
	await pilot.wait_for_canyon()
	await pilot.press(Pilot.SPEED)
	await pilot.wait(40)
	print("fly ", Time.get_ticks_msec(), " ", pilot.game.state)
	root.disable_3d = false
	pilot.game.get_node("Sun").shadow_enabled = false
	for i: int in 4:
		await process_frame
		print(Time.get_ticks_msec(), " ", Pacer.seconds_spent(), " ", root.get_render_info(0,1), " ", root.get_render_info(0,2))
	DisplayServer.screen_get_image(0).save_png("/tmp/fl/xr.png")
