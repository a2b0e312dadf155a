class_name Booster
extends RefCounted
## The turn booster. It lets plain turns be gentle, which a player who steers by leaning needs.
## It lasts only so long, and fills slowly while its button is up.

## This runs from 0 when empty to 1 when full.
var charge: float = 1.0
var is_active: bool = false

var _difficulty: Difficulty


func _init(difficulty: Difficulty) -> void:
	_difficulty = difficulty


## Advances by `seconds`, and returns the factor for the rate of turning.
func step(is_held: bool, seconds: float) -> float:
	is_active = is_held and charge > 0.0
	if is_held:
		charge = move_toward(charge, 0.0, seconds / _difficulty.boost_seconds)
	else:
		charge = move_toward(charge, 1.0, seconds / _difficulty.recharge_seconds)
	return _difficulty.boost_factor if is_active else 1.0
