extends SceneTree
## Times the add-on's share of each frame while scripts arrive together, at 60 frames a second, and
## then while a camera walks through the first. The scripts are the arguments.
##
## The scene is not drawn, because a software rasteriser would take every core. Meshes and textures
## are still uploaded. A whole frame also has what Godot defers, such as optimising new bodies.

var shares: Array[float] = []
var wholes: Array[float] = []


func _initialize() -> void:
	run.call_deferred()


func time_frame() -> void:
	var start: int = Time.get_ticks_usec()
	await process_frame
	var elapsed: int = Time.get_ticks_usec() - start
	shares.append(UndergrowthNode3D.get_frame_time())
	wholes.append(elapsed / 1000.0)
	OS.delay_usec(maxi(16667 - elapsed, 0))


func spread(times: Array[float]) -> String:
	times.sort()
	return "median %.2f, 99th percentile %.2f, worst %.1f ms" % [
		times[times.size() >> 1], times[int(times.size() * 0.99)], times.back()]


func report(what: String) -> void:
	print("bench: %s, %d frames" % [what, shares.size()])
	print("bench:   add-on %s; whole frame %s" % [spread(shares), spread(wholes)])
	shares.clear()
	wholes.clear()


func run() -> void:
	root.disable_3d = true
	DisplayServer.window_set_vsync_mode(DisplayServer.VSYNC_DISABLED)
	root.size = Vector2i(64, 64)
	var camera: Camera3D = Camera3D.new()
	root.add_child(camera)
	for frame: int in 60:
		await time_frame()
	report("nothing, with %s" % ProjectSettings.get_setting("physics/3d/physics_engine"))
	var actors: Array[UndergrowthActor] = []
	for path: String in OS.get_cmdline_user_args():
		actors.append(UndergrowthActor.new())
		actors.back().script_path = path
		root.add_child(actors.back())
	while actors.any(func(actor: UndergrowthActor) -> bool: return actor.is_building()):
		await time_frame()
	report("%s arrive as %d nodes" % [" and ".join(OS.get_cmdline_user_args()), get_node_count()])
	for room: Marker3D in actors[0].get_markers("room").slice(0, 30):
		for frame: int in 10:
			camera.position = room.position + Vector3(0.05 * frame, 1.7, 0)
			await time_frame()
	if shares:
		report("a walk through its rooms")
	quit()
