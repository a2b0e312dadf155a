extends SceneTree
## Quits after as many frames as an argument says, while actors and terrain are being built.


func _initialize() -> void:
	for path: String in ["dungeons/wide.lua", "forests/mixed.lua", "levels/showcase.lua", "res://content/endless.lua"]:
		var actor: UndergrowthActor = UndergrowthActor.new()
		actor.script_path = path
		root.add_child(actor)
	var terrain: UndergrowthTerrain = UndergrowthTerrain.new()
	terrain.script_path = "terrain/hills.lua"
	root.add_child(terrain)
	for frame: int in OS.get_cmdline_user_args()[0].to_int():
		await process_frame
	print("quits: in mid-build")
	quit()
