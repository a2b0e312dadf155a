extends SceneTree
## Draws the forest, the entrance, the key and the door: picture.gd -- --seed=SEED FILE

const VIEW_SIZE: Vector2i = Vector2i(480, 270)

var game: Game
var sheet: Image = Image.create_empty(2 * VIEW_SIZE.x, 2 * VIEW_SIZE.y, false, Image.FORMAT_RGB8)


func _initialize() -> void:
	run.call_deferred(OS.get_cmdline_user_args()[1])


func run(path: String) -> void:
	# Software rendering is slow, so only the frames that are kept are drawn.
	RenderingServer.render_loop_enabled = false
	root.msaa_3d = Viewport.MSAA_DISABLED
	game = (load("res://game.tscn") as PackedScene).instantiate()
	root.add_child(game)
	await game.started
	var key: Transform3D = game.dungeon.get_markers("key")[0].global_transform
	var door: Transform3D = game.dungeon.get_markers("door")[0].global_transform
	await draw(Vector2i(0, 0), game.trailhead.position, Vector3(-30, 2, 0))
	await draw(Vector2i(1, 0), Vector3(-41, -3, 2), Vector3(-30, -0.2, 0))
	await draw(Vector2i(0, 1), key * Vector3(0.5, 0, 1.6), key * Vector3(-0.5, 1.5, 0))
	await draw(Vector2i(1, 1), door * Vector3(0.6, 0.1, -3.6), door * Vector3(0, 1.6, 0))
	if not await mouse_turns_player():
		printerr("FAILED: the mouse does not turn the player")
	quit(sheet.save_jpg(path, 0.9))


func draw(place: Vector2i, feet: Vector3, target: Vector3) -> void:
	game.player.begin_at(Transform3D(Basis.looking_at((target - feet).slide(Vector3.UP)), feet))
	# The light adapts meanwhile, and the key turns once round.
	for frame: int in 251:
		await process_frame
	game.player.eye.look_at(target)
	game.player.reset_physics_interpolation()
	await process_frame
	RenderingServer.force_draw()
	var view: Image = root.get_texture().get_image()
	view.convert(Image.FORMAT_RGB8)
	view.resize(VIEW_SIZE.x, VIEW_SIZE.y, Image.INTERPOLATE_LANCZOS)
	sheet.blit_rect(view, Rect2i(Vector2i.ZERO, VIEW_SIZE), place * VIEW_SIZE)


## Godot captures the mouse only in a window, so the headless tests cannot check this.
func mouse_turns_player() -> bool:
	var right: Vector3 = game.player.global_basis.x
	var motion: InputEventMouseMotion = InputEventMouseMotion.new()
	motion.screen_relative = Vector2(300, 0)
	Input.parse_input_event(motion)
	Input.flush_buffered_events()
	await process_frame
	return game.player.global_basis.z.dot(right) < -0.5
