class_name Daylight
extends WorldEnvironment
## Fades the ambient light and the haze as the camera goes underground.
##
## Godot's ambient light and fog reach everywhere, so without this a dungeon is as bright as day.
## Rays find how much of the sky is open, which works for any cave and any number of mouths.

const RAY_COUNT: int = 24
const RAY_LENGTH: float = 100.0
## With this share of the rays open, the light is that of full day.
const OPEN_SHARE: float = 0.3
const WORLD_LAYER: int = 1

## The ambient light's energy where no sky is seen.
@export var underground_energy: float = 0.1
## The eye takes about this many seconds to adapt.
@export var adaptation_time: float = 0.7

## This goes from 0, deep underground, to 1, in the open.
var level: float = 1.0

var _day: Environment


## Takes the present [member environment] as that of full day.
func reset() -> void:
	_day = environment.duplicate()
	level = 1.0


func _physics_process(delta: float) -> void:
	if not _day:
		return
	var wanted: float = minf(_measure_open_sky(get_viewport().get_camera_3d()) / OPEN_SHARE, 1.0)
	level = lerpf(wanted, level, exp(-delta / adaptation_time))
	environment.ambient_light_energy = lerpf(underground_energy, _day.ambient_light_energy, level)
	environment.fog_light_energy = _day.fog_light_energy * level


## Returns the share of the rays that meet nothing. They spiral up by the golden angle.
func _measure_open_sky(eye: Node3D) -> float:
	var space: PhysicsDirectSpaceState3D = eye.get_world_3d().direct_space_state
	var query: PhysicsRayQueryParameters3D = PhysicsRayQueryParameters3D.new()
	query.collision_mask = WORLD_LAYER
	query.from = eye.global_position
	var open: int = 0
	for i: int in RAY_COUNT:
		var low: Vector3 = Vector3.RIGHT.rotated(Vector3.BACK, asin((i + 0.5) / RAY_COUNT))
		query.to = query.from + low.rotated(Vector3.UP, 2.39996 * i) * RAY_LENGTH
		open += int(space.intersect_ray(query).is_empty())
	return float(open) / RAY_COUNT
