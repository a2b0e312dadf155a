class_name Player
extends Walker
## The first-person player, who is steered by mouse and keyboard or by a gamepad.

const WALK_SPEED: float = 3.8 ## Metres a second.
const RUN_SPEED: float = 6.5 ## Metres a second.
const JUMP_SPEED: float = 4.2 ## Metres a second, which clears 0.9 m.
const STICK_TURN: float = 3.0 ## Radians a second.
const MOUSE_TURN: float = 0.0025 ## Radians a pixel.
const EYE_HEIGHT: float = 1.62 ## Metres.

## The names of the locks whose keys the player holds.
var keys: PackedStringArray = []

@onready var eye: Camera3D = $Eye
@onready var _reach: Area3D = $Reach


## Puts the player into a new world, with empty hands.
func begin_at(place: Transform3D) -> void:
	global_transform = place
	# Otherwise physics hears of the move a frame late, and a goal at the old place is reached.
	force_update_transform()
	velocity = Vector3.ZERO
	eye.rotation = Vector3.ZERO
	keys.clear()
	reset_physics_interpolation()
	Input.mouse_mode = Input.MOUSE_MODE_CAPTURED


## Returns what the player is near enough to use, or null.
func find_usable() -> Usable:
	for area: Area3D in _reach.get_overlapping_areas():
		if area is Usable:
			return area
	return null


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouseMotion and Input.mouse_mode == Input.MOUSE_MODE_CAPTURED:
		_turn((event as InputEventMouseMotion).screen_relative * MOUSE_TURN)
	elif event is InputEventMouseButton:
		Input.mouse_mode = Input.MOUSE_MODE_CAPTURED
	elif event.is_action_pressed("ui_cancel"):
		Input.mouse_mode = Input.MOUSE_MODE_VISIBLE
	elif event.is_action_pressed("use") and find_usable():
		find_usable().use(self)


func _physics_process(delta: float) -> void:
	_turn(Input.get_vector("look_left", "look_right", "look_up", "look_down") * STICK_TURN * delta)
	if is_on_floor() and Input.is_action_just_pressed("jump"):
		velocity.y = JUMP_SPEED
	var stick: Vector2 = Input.get_vector("move_left", "move_right", "move_forward", "move_back")
	var speed: float = RUN_SPEED if Input.is_action_pressed("run") else WALK_SPEED
	walk(global_basis * Vector3(stick.x, 0, stick.y) * speed, delta)
	eye.position.y = lerpf(EYE_HEIGHT, eye.position.y, exp(-12.0 * delta))


func _turn(angles: Vector2) -> void:
	rotate_y(-angles.x)
	eye.rotation.x = clampf(eye.rotation.x - angles.y, -1.5, 1.5)


## The eye stays where it was and then catches up, so that a step does not jolt the view.
func _on_stepped(rise: float) -> void:
	eye.position.y -= rise
