class_name Walker
extends CharacterBody3D
## A body that walks wherever a dungeon's [code]walker[/code] can.
##
## That one has a radius of 0.4 m and a height of 1.8 m, and climbs slopes of 45 degrees and ledges
## of 0.45 m. Make the shape no larger and [member floor_max_angle] no smaller. Godot has no step
## height, so this script adds one. The body's origin is at its feet.

## Emitted when the body has been lifted onto a ledge, by that many metres.
signal stepped(rise: float)

## A ledge needs a floor at one of these distances from the body's axis, in metres.
const LEDGE_DISTANCES: PackedFloat32Array = [0.4, 0.55, 0.7]

## The height in metres of the highest ledge that the body steps up.
@export var step_height: float = 0.5


## Moves for one physics frame, at a level velocity in metres a second.
func walk(level_velocity: Vector3, delta: float) -> void:
	velocity = Vector3(level_velocity.x, velocity.y, level_velocity.z)
	if not is_on_floor():
		velocity += get_gravity() * delta
	elif velocity.y <= 0 and _step_up(level_velocity * delta):
		return
	move_and_slide()


## Makes a motion that a low obstacle blocks by going up, forward and down. Returns whether it did.
func _step_up(motion: Vector3) -> bool:
	var hit: KinematicCollision3D = KinematicCollision3D.new()
	if motion.is_zero_approx() or not test_move(global_transform, motion, hit):
		return false
	if hit.get_angle() <= floor_max_angle and not is_on_wall():
		return false
	var normal: Vector3 = get_wall_normal() if is_on_wall() else hit.get_normal()
	# The ledge lies against the obstacle's normal, however askew the body walks into it.
	if not _has_floor_toward(-normal.slide(Vector3.UP).normalized()):
		return false
	var lift: Vector3 = Vector3.UP * step_height
	if test_move(global_transform, lift, hit):
		lift = hit.get_travel()
	var raised: Transform3D = global_transform.translated(lift)
	if test_move(raised, motion):
		return false
	raised = raised.translated(motion)
	var drop: Vector3 = hit.get_travel() if test_move(raised, -lift, hit) else -lift
	global_transform = raised.translated(drop)
	stepped.emit(lift.y + drop.y)
	return true


## A capsule meets a ledge's edge at a steep angle, so rays tell a ledge from a steep slope.
func _has_floor_toward(direction: Vector3) -> bool:
	var space: PhysicsDirectSpaceState3D = get_world_3d().direct_space_state
	for distance: float in LEDGE_DISTANCES:
		var ahead: Vector3 = global_position + direction * distance
		# The ray starts well above a step, so that it finds a ledge that is too high.
		var ground: Dictionary = space.intersect_ray(PhysicsRayQueryParameters3D.create(
				ahead + Vector3.UP * 1.5, ahead + Vector3.DOWN * step_height, collision_mask))
		if not ground or ground["position"].y > ahead.y + step_height:
			continue
		# Ground that is still low at the last distance is no steep slope, however rough it is.
		var is_level: bool = up_direction.angle_to(ground["normal"]) <= floor_max_angle
		if is_level or distance == LEDGE_DISTANCES[-1]:
			return true
	return false
