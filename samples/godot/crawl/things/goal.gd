class_name Goal
extends Area3D
## A shining crystal that ends the world when the player walks up to it.

signal reached


func _physics_process(delta: float) -> void:
	rotate_y(0.6 * delta)


func _on_body_entered(_player: Node3D) -> void:
	# The game disables the player's body, which Godot forbids during a physics callback.
	reached.emit.call_deferred()
