class_name Door
extends Usable
## A portcullis that closes a corridor until the player brings its key.
##
## It is a little larger than the default corridor, 3 m by 3.5 m. The rock hides the rest.

const LIFT: float = 2.7 ## Metres.
const LIFT_TIME: float = 1.5 ## Seconds.

@onready var _gate: AnimatableBody3D = $Gate


func get_prompt(player: Player) -> String:
	return "E or X: unlock the door" if get_lock_name() in player.keys else "The door is locked."


func use(player: Player) -> void:
	if get_lock_name() not in player.keys:
		return
	# The player's reach no longer finds an area without layers.
	collision_layer = 0
	var tween: Tween = create_tween().set_process_mode(Tween.TWEEN_PROCESS_PHYSICS)
	tween.tween_property(_gate, "position:y", LIFT, LIFT_TIME).set_trans(Tween.TRANS_SINE)
