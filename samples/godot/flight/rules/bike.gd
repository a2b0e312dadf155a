class_name Bike
extends Node3D
## How the bike flies. It asks the terrain's field where the rock is, so it needs no colliders, and
## it cannot pass through a chunk that has yet to arrive.

## These two are in metres. Nothing beyond the sensor's range counts as near.
const RADIUS: float = 0.6
const SENSOR_RANGE: float = 14.0
## A crash throws the bike back by this many metres, so that the player's head is clear of the rock.
const REBOUND: float = 4.0
## These two are in radians a second, and in radians.
const TURN_RATE: float = 0.9
const MAX_PITCH: float = 0.6

@export var terrain: UndergrowthTerrain

## The player's setting multiplies the rate of turning.
var sensitivity: float = 1.0
## This is in metres a second.
var speed: float = 0.0
## The bike turns to the right by this many radians a second.
var turning: float = 0.0
## This is the distance in metres to the nearest rock or water that was found.
var clearance: float = SENSOR_RANGE
var has_crashed: bool = false
var booster: Booster

var _difficulty: Difficulty


func reset(start: Transform3D, difficulty: Difficulty) -> void:
	transform = start
	_difficulty = difficulty
	booster = Booster.new(difficulty)
	speed = difficulty.top_speed / 2.0
	turning = 0.0
	clearance = SENSOR_RANGE
	has_crashed = false


func forward() -> Vector3:
	return -basis.z


func fly(controls: Controls, seconds: float) -> void:
	_steer(controls, seconds)
	var stride: float = speed * seconds
	var hit: float = terrain.cast_ray(position, forward(), stride + RADIUS)
	position += forward() * (stride if hit < 0.0 else hit - RADIUS)
	clearance = _measure_clearance()
	has_crashed = hit >= 0.0 or clearance < RADIUS
	if has_crashed:
		position -= forward() * REBOUND


## Leaning sets the pitch and the rate of turning. Without a button the bike cruises at half speed,
## and gains some in a dive.
func _steer(controls: Controls, seconds: float) -> void:
	var lean: Vector2 = controls.lean()
	turning = TURN_RATE * sensitivity * lean.x * booster.step(controls.is_held(&"boost"), seconds)
	rotation.y -= turning * seconds

	var easing: float = 1.0 - exp(-4.0 * seconds)
	var steepest_climb: float = MAX_PITCH * (1.0 - Sandstorm.strength_at(position.y))
	rotation.x = minf(lerpf(rotation.x, MAX_PITCH * lean.y, easing), steepest_climb)

	var throttle: float = (1.0 if controls.is_held(&"speed") else 0.5) - 0.4 * rotation.x
	speed = lerpf(speed, _difficulty.top_speed * minf(throttle, 1.0), easing / 4.0)


## Casts one ray toward the nearest rock, as the field's normal shows it, and one straight down.
func _measure_clearance() -> float:
	var nearest: float = minf(position.y - terrain.get_water_level(), SENSOR_RANGE)
	for direction: Vector3 in [-terrain.get_normal(position), Vector3.DOWN]:
		var hit: float = terrain.cast_ray(position, direction, SENSOR_RANGE)
		if hit >= 0.0:
			nearest = minf(nearest, hit)
	return nearest
