extends Suite
## Draws small pictures with a real renderer, so that every shader is compiled, and reads them.


## Returns the mean colour of the middle of the picture, against black and under a white sky.
func look(eye: Vector3, target: Vector3) -> Color:
	var camera: Camera3D = add_camera(eye)
	camera.look_at(target)
	camera.make_current()
	camera.environment = Environment.new()
	camera.environment.background_mode = Environment.BG_COLOR
	camera.environment.ambient_light_source = Environment.AMBIENT_SOURCE_COLOR
	camera.environment.ambient_light_color = Color.WHITE
	camera.fov = 10
	await RenderingServer.frame_post_draw
	await RenderingServer.frame_post_draw
	var image: Image = root.get_texture().get_image()
	var sum: Color = Color(0, 0, 0, 0)
	for i: int in 256:
		sum += image.get_pixelv(Vector2i(image.get_size() * 0.5) + Vector2i((i & 15) - 8, (i >> 4) - 8)) / 256
	return sum


func is_green(color: Color) -> bool:
	return color.g > 0.1 and color.g > 1.1 * color.r and color.g > 1.3 * color.b


func test_a_tree_is_green_near_and_far() -> void:
	await spawn("trees/oak.lua").built
	for distance: float in [25, 400]:
		var seen: Color = await look(Vector3(0, 10, distance), Vector3(0, 10, 0))
		expect(is_green(seen), "from %d m it is %s" % [distance, seen])


func test_grass_is_green_and_water_blue() -> void:
	await spawn("res://content/lake.lua").built
	var grass: Color = await look(Vector3(12, 20, 1), Vector3(12, 3, 0))
	var water: Color = await look(Vector3(-13, 20, 1), Vector3(-13, 1, 0))
	expect(is_green(grass), "the grass is %s" % grass)
	expect(water.b > 1.2 * water.r, "the water is %s" % water)


func test_a_dungeon_has_a_floor_in_its_cave_and_corridors() -> void:
	var crypt: UndergrowthActor = spawn("dungeons/crypt.lua")
	await crypt.built
	for kind: String in ["start", "door"]:
		var place: Vector3 = crypt.get_markers(kind)[0].position
		var seen: Color = await look(place + Vector3(0.2, 1.5, 0), place)
		expect(seen.r > 0.15 and seen.r > seen.b, "the floor at the %s is %s" % [kind, seen])
