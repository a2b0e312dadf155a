class_name Game
extends Node3D
## Grows a world for each seed, and leads the player from its forest to its goal.
##
## The first seed is random, unless one is given: [code]godot -- --seed=7[/code].

## Emitted when a world is whole and the player stands in its forest.
signal started

const WIND: Vector3 = Vector3(0.5, 0, 0.2)
## A player who climbs out of the dell and falls off the world starts again at this height.
const ABYSS: float = -60.0

var world_seed: int = randi_range(1, 99999)

@onready var forest: UndergrowthActor = $Forest
@onready var dungeon: UndergrowthActor = $Dungeon
@onready var trailhead: Marker3D = $Trailhead
@onready var player: Player = $Player
@onready var daylight: Daylight = $Daylight
@onready var hud: Hud = $Hud


func _ready() -> void:
	for argument: String in OS.get_cmdline_user_args():
		if argument.begins_with("--seed="):
			world_seed = argument.get_slice("=", 1).to_int()
	UndergrowthNode3D.set_wind(WIND)
	grow(world_seed)


func _physics_process(_delta: float) -> void:
	if player.can_process() and player.position.y < ABYSS:
		grow(world_seed)


func _unhandled_input(event: InputEvent) -> void:
	if event.is_action_pressed("new_seed"):
		grow(world_seed + 1)


## Replaces the world behind the loading screen. The actors build in the background.
func grow(new_seed: int) -> void:
	world_seed = new_seed
	# The player would fall while there is no floor.
	player.process_mode = Node.PROCESS_MODE_DISABLED
	hud.show_loading("Growing world %d" % world_seed)
	# Each is cut to fit the other, so they take the same seed.
	for actor: UndergrowthActor in [forest, dungeon]:
		actor.seed = world_seed
		# This restores the key and the door even if the seed is the same as before.
		actor.rebuild()


## Both actors' [code]built[/code] and [code]failed[/code] signals lead here.
func _on_actor_finished() -> void:
	if forest.is_building() or dungeon.is_building():
		return
	for actor: UndergrowthActor in [forest, dungeon]:
		if actor.get_error():
			hud.show_loading("%s\n\nPress N or Back for another world." % actor.get_error())
			return
	_start()


func _start() -> void:
	# The scenes of `spawn_scenes` are their markers' children.
	var goal: Goal = dungeon.get_markers("goal")[0].get_child(0)
	goal.reached.connect(grow.bind(world_seed + 1))
	daylight.environment = forest.create_environment()
	daylight.environment.ssao_enabled = true
	player.begin_at(trailhead.global_transform)
	player.process_mode = Node.PROCESS_MODE_INHERIT
	daylight.reset()
	hud.show_world(world_seed)
	started.emit()
