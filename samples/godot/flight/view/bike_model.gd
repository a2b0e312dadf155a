extends Node3D
## Banks the bike's model into a turn. The player's view stays level, which is easier to stomach.

## The model rolls by this many radians for each radian a second of turning.
const BANK: float = 0.2

@export var bike: Bike


func _process(seconds: float) -> void:
	rotation.z = lerpf(rotation.z, -BANK * bike.turning, 1.0 - exp(-5.0 * seconds))
