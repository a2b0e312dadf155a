class_name Dashboard
extends Node3D
## The displays on the bike. Nothing is drawn over the view, which would strain the eyes in VR.

@export var bike: Bike
@export var items: Items

var _mission: Mission

@onready var _score: Label3D = $Left/Score
@onready var _streak: Label3D = $Left/Streak
@onready var _nearness: Node3D = $Left/Nearness
@onready var _clock: Label3D = $Right/Clock
@onready var _drills: Label3D = $Right/Drills
@onready var _boost: Node3D = $Right/Boost
@onready var _minimap: Minimap = $Minimap


## Shows a mission from now on, or with null stops until the next.
func watch(mission: Mission) -> void:
	_mission = mission
	if mission:
		_minimap.reset()


func _process(_seconds: float) -> void:
	if not _mission:
		return
	_score.text = "%d" % _mission.score
	_streak.text = "×%.1f   %d km/h" % [_mission.streak * _mission.doubling(), bike.speed * 3.6]
	_streak.modulate = Item.COLORS[Item.Kind.DOUBLER] if _mission.doubling() > 1.0 else Color.WHITE
	var seconds: int = ceili(_mission.seconds_left)
	_clock.text = "%d:%02d" % [floori(seconds / 60.0), seconds % 60]
	_drills.text = "Drills %d" % _mission.drills
	if _mission.tunnel_seconds > 0.0:
		_drills.text += "   open %d s" % ceili(_mission.tunnel_seconds)
	_fill(_nearness, 1.0 - bike.clearance / Bike.SENSOR_RANGE)
	_fill(_boost, bike.booster.charge)
	_minimap.follow(bike, items)


## A node's scale must not be zero.
func _fill(bar: Node3D, share: float) -> void:
	bar.scale.x = maxf(share, 0.001)
