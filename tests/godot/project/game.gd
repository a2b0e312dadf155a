extends Node3D
## The main scene of the exported game. It prints the hash of each of its actors.


func _ready() -> void:
	for actor: UndergrowthActor in get_children():
		if actor.is_building():
			await actor.built
		print("hash: ", actor.name, " ", actor.get_hash())
	get_tree().quit()
