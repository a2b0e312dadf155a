class_name DrillRay
extends Node3D
## A flash along a new tunnel, and a burst of dust. They hide the moment at which its chunks arrive.

const FADE_SECONDS: float = 1.2

var _fade: Tween

@onready var _beam: MeshInstance3D = $Beam
@onready var _dust: CPUParticles3D = $Dust


## Shows a tunnel that leads along -Z from its mouth, with a radius in metres.
func fire(mouth: Transform3D, radius: float) -> void:
	transform = mouth
	_beam.position.z = -Mission.DRILL_LENGTH / 2.0
	_beam.scale = Vector3(0.8 * radius, Mission.DRILL_LENGTH, 0.8 * radius)
	_beam.show()
	_dust.position = _beam.position
	_dust.emission_box_extents = Vector3(radius, radius, Mission.DRILL_LENGTH / 2.0)
	_dust.restart()
	if _fade:
		_fade.kill()
	_fade = create_tween()
	_fade.tween_method(_set_brightness, 1.0, 0.0, FADE_SECONDS)
	_fade.tween_callback(_beam.hide)


func _set_brightness(brightness: float) -> void:
	(_beam.material_override as ShaderMaterial).set_shader_parameter(&"brightness", brightness)
