class_name Controls
extends Node
## Two axes and four buttons, from the keyboard, any joystick, or either XR controller. A body-lean
## device appears as a joystick. The project's input map has the keys and the joystick's buttons.

## Emitted when one of BUTTONS goes down.
signal pressed(button: StringName)

## This maps each button to the actions of Godot's default OpenXR action map that work it.
const BUTTONS: Dictionary[StringName, Array] = {
	&"speed": [&"trigger_click"],
	&"drill": [&"ax_button"],
	&"boost": [&"grip_click"],
	&"pause": [&"by_button", &"menu_button"],
}

@export var hands: Array[XRController3D]

## If this is true, leaning or pushing a stick forward dives. The Up key always climbs.
var forward_dives: bool = true

var _held: Dictionary[StringName, bool] = {}


func _process(_seconds: float) -> void:
	for button: StringName in BUTTONS:
		var was_held: bool = is_held(button)
		_held[button] = _is_down(button)
		if is_held(button) and not was_held:
			pressed.emit(button)


## Returns the axes as the bike takes them, from -1 to 1, where x turns right and y climbs.
func lean() -> Vector2:
	return _axes(-1.0 if forward_dives else 1.0)


## Returns the axes as a menu takes them, where forward is always up.
func stick() -> Vector2:
	return _axes(1.0)


func is_held(button: StringName) -> bool:
	return _held.get(button, false)


func _axes(forward_sign: float) -> Vector2:
	var sum: Vector2 = Vector2(Input.get_axis(&"left", &"right"), 0.0)
	sum.y = Input.get_axis(&"back", &"forward")
	for hand: XRController3D in hands:
		sum += hand.get_vector2(&"primary")
	sum.y = forward_sign * sum.y + Input.get_axis(&"down", &"up")
	return sum.clampf(-1.0, 1.0)


func _is_down(button: StringName) -> bool:
	for hand: XRController3D in hands:
		if BUTTONS[button].any(hand.is_button_pressed):
			return true
	# A tap may begin and end between two frames.
	return Input.is_action_pressed(button) or Input.is_action_just_pressed(button)
