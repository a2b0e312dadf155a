extends SceneTree
## Has Godot compile every script of the project, so that it reports their errors.

const Files := preload("res://addons/undergrowth/editor/files.gd")


func _initialize() -> void:
	var paths: PackedStringArray = Files.under("res://", ".gd")
	for path: String in paths:
		load(path)
	print("types: %d scripts compile" % paths.size())
	quit()
