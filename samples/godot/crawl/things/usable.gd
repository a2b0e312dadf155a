@abstract class_name Usable
extends Area3D
## Something on a dungeon's marker that the player can use from nearby.


## Returns the line that the HUD shows while the player is near.
@abstract func get_prompt(player: Player) -> String


## Is called when the player presses the button.
@abstract func use(player: Player) -> void


## A spawned scene is its marker's child, and a key's marker has the same name as its door's.
func get_lock_name() -> String:
	return get_parent().get_meta("name")
