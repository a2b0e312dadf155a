class_name Sandstorm
extends Node3D
## The storm that lies over the canyon and keeps the player in it. The nearer the bike comes to the
## ceiling, the less it can climb, and the thicker the dust. The storm does no harm.

## These two are in metres. Climbing begins to fade at DEPTH below the ceiling.
const CEILING: float = 96.0
const DEPTH: float = 15.0
const DUST_COLOR: Color = Color("d9a468")
## These are densities of fog, per metre: in the storm, and while the canyon is being changed.
const STORM_FOG: float = 1.0 / 45.0
const BLINDING_FOG: float = 0.2

@export var bike: Node3D
@export var world: WorldEnvironment

## While this is true, dust hides the terrain.
var is_blinding: bool = true

var _blindness: float = 1.0
var _clear_air: Environment = Environment.new()


## Returns 0 below the storm, and up to 1 at its ceiling.
static func strength_at(height: float) -> float:
	return clampf(1.0 - (CEILING - height) / DEPTH, 0.0, 1.0)


## Shows an environment, to whose own fog the storm adds its dust.
func set_environment(clear_air: Environment) -> void:
	_clear_air = clear_air
	world.environment = clear_air.duplicate()


func _process(seconds: float) -> void:
	# The sheets of sand follow the bike, while their pattern stays with the world.
	position = Vector3(bike.position.x, CEILING, bike.position.z)
	_blindness = 1.0 if is_blinding else move_toward(_blindness, 0.0, 2.0 * seconds)
	var strength: float = strength_at(bike.position.y)
	var dust: float = maxf(strength, _blindness)
	var air: Environment = world.environment
	air.fog_density = lerpf(_clear_air.fog_density, STORM_FOG, strength * strength)
	air.fog_density = lerpf(air.fog_density, BLINDING_FOG, pow(_blindness, 6.0))
	air.fog_light_color = _clear_air.fog_light_color.lerp(DUST_COLOR, dust)
	air.fog_sky_affect = dust
