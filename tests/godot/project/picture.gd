extends SceneTree
## Draws one view of tests/engines/views.txt: picture.gd -- SCRIPT inside|outside EYE:TARGET FILE


func _initialize() -> void:
	draw.call_deferred(OS.get_cmdline_user_args())


func point(text: String) -> Vector3:
	var numbers: PackedFloat64Array = text.split_floats(",")
	return Vector3(numbers[0], numbers[1], numbers[2])


func draw(arguments: PackedStringArray) -> void:
	var camera: Camera3D = Camera3D.new()
	root.add_child(camera)
	camera.fov = 55
	camera.look_at_from_position(point(arguments[2].get_slice(":", 0)), point(arguments[2].get_slice(":", 1)))
	var node: UndergrowthNode3D = UndergrowthActor.new()
	if arguments[0].begins_with("terrain/"):
		node.free()
		node = UndergrowthTerrain.new()
	node.script_path = arguments[0]
	root.add_child(node)
	node.build_now()
	camera.environment = node.call("create_environment")
	if arguments[1] == "outside":
		var sun: DirectionalLight3D = DirectionalLight3D.new()
		root.add_child(sun)
		sun.rotation_degrees = Vector3(-48, -30, 0)
		sun.light_color = Color("fff2dd")
		sun.light_energy = 2.2
		sun.shadow_enabled = true
	else:
		camera.environment.ambient_light_energy = 0.1
	for frame: int in 3:
		await RenderingServer.frame_post_draw
	quit(root.get_texture().get_image().save_png(arguments[3]))
