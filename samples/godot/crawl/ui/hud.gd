class_name Hud
extends CanvasLayer
## Shows the loading screen, and in play the task at hand and what the player can use.

@export var player: Player

var _world_seed: int

@onready var _loading: Control = $Loading
@onready var _message: Label = $Loading/Message
@onready var _task: Label = $Task
@onready var _prompt: Label = $Prompt


## Covers the view with a message and the controls.
func show_loading(message: String) -> void:
	_message.text = message
	_loading.show()


## Takes the loading screen away.
func show_world(world_seed: int) -> void:
	_world_seed = world_seed
	_loading.hide()


func _process(_delta: float) -> void:
	var task: String = "Find the key in the dungeon."
	if not player.keys.is_empty():
		task = "You have the key. Reach the crystal behind the door."
	_task.text = "World %d\n%s" % [_world_seed, task]
	var usable: Usable = player.find_usable()
	_prompt.text = usable.get_prompt(player) if usable else ""
