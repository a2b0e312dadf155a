extends SceneTree
## Draws one view of views.txt: picture.gd -- NAME inside|outside EYE:TARGET FILE


func _initialize() -> void:
	draw.call_deferred(OS.get_cmdline_user_args())


func point(text: String) -> Vector3:
	var numbers: PackedFloat64Array = text.split_floats(",")
	return Vector3(numbers[0], numbers[1], numbers[2])


## The sun stands where that of our own renderer does, and is about as bright.
func add_daylight(environment: Environment) -> void:
	var sun: DirectionalLight3D = DirectionalLight3D.new()
	root.add_child(sun)
	sun.look_at_from_position(Vector3(-0.335, 0.743, 0.579), Vector3.ZERO)
	sun.light_color = Color("fff2dd")
	sun.light_energy = 2.4
	sun.shadow_enabled = true
	environment.background_color = Color("a9c6ee")
	environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	environment.ambient_light_color = Color("c0c8d0")
	environment.reflected_light_source = Environment.REFLECTION_SOURCE_DISABLED


func draw(arguments: PackedStringArray) -> void:
	root.add_child((load("res://%s.glb" % arguments[0]) as PackedScene).instantiate())
	var camera: Camera3D = Camera3D.new()
	root.add_child(camera)
	camera.fov = 55
	camera.look_at_from_position(
		point(arguments[2].get_slice(":", 0)), point(arguments[2].get_slice(":", 1)))
	camera.environment = Environment.new()
	camera.environment.background_mode = Environment.BG_COLOR
	if arguments[1] == "outside":
		add_daylight(camera.environment)
	await RenderingServer.frame_post_draw
	await RenderingServer.frame_post_draw
	quit(root.get_texture().get_image().save_png(arguments[3]))
