class_name DoorKey
extends Usable
## The key of one door. It turns in the air until it is taken.


func _physics_process(delta: float) -> void:
	rotate_y(1.5 * delta)


func get_prompt(_player: Player) -> String:
	return "E or X: take the key"


func use(player: Player) -> void:
	player.keys.append(get_lock_name())
	queue_free()
