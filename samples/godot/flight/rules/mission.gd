class_name Mission
extends RefCounted
## One flight's clock, score and drills. It lasts until time is up, or the bike touches something.

## Emitted with the mouth of a new tunnel, whose -Z leads into it.
signal drilled(mouth: Transform3D)

## This is in metres.
const DRILL_LENGTH: float = 120.0
const CRATE_POINTS: float = 500.0
const DOUBLER_SECONDS: float = 12.0
const MAX_STREAK: float = 4.0

var difficulty: Difficulty
var seconds_left: float
var score: float = 0.0
## The streak multiplies the points for flying near rock or water, and rises while that lasts.
var streak: float = 1.0
## All points count double for this many more seconds.
var doubled_seconds: float = 0.0
var drills: int = 1
## The newest tunnel stays open for this many more seconds.
var tunnel_seconds: float = 0.0

var _bike: Bike
var _items: Items


func _init(bike: Bike, items: Items, chosen: Difficulty, seconds: float) -> void:
	_bike = bike
	_items = items
	difficulty = chosen
	seconds_left = seconds


func is_over() -> bool:
	return _bike.has_crashed or seconds_left == 0.0


## Returns 2 while a doubler lasts, and otherwise 1.
func doubling() -> float:
	return 2.0 if doubled_seconds > 0.0 else 1.0


func step(controls: Controls, seconds: float) -> void:
	_bike.fly(controls, seconds)
	_score_nearness(seconds)
	_use(_items.collect(_bike.position))
	seconds_left = move_toward(seconds_left, 0.0, seconds)
	doubled_seconds = move_toward(doubled_seconds, 0.0, seconds)
	tunnel_seconds = move_toward(tunnel_seconds, 0.0, seconds)


## Cuts a tunnel straight ahead, if a drill is left. The terrain closes it again by itself.
func drill() -> void:
	if drills == 0:
		return
	drills -= 1
	tunnel_seconds = difficulty.drill_seconds
	var end: Vector3 = _bike.position + _bike.forward() * DRILL_LENGTH
	_bike.terrain.carve(_bike.position, end, difficulty.drill_radius, tunnel_seconds)
	drilled.emit(_bike.transform)


func _score_nearness(seconds: float) -> void:
	var nearness: float = 1.0 - _bike.clearance / Bike.SENSOR_RANGE
	var pace: float = _bike.speed / 20.0
	streak = clampf(streak + (0.4 if nearness > 0.0 else -1.0) * seconds, 1.0, MAX_STREAK)
	score += 20.0 * nearness * pace * pace * streak * doubling() * seconds


func _use(kind: Item.Kind) -> void:
	match kind:
		Item.Kind.CRATE:
			score += CRATE_POINTS * doubling()
		Item.Kind.DOUBLER:
			doubled_seconds = DOUBLER_SECONDS
		Item.Kind.DRILL:
			drills = mini(drills + 1, difficulty.max_drills)
