class_name Item
extends MeshInstance3D
## Something to collect. It spins in an energy shield, which shows it from afar. Each kind has a
## shape as well as a colour of its own.

enum Kind { NONE, CRATE, DOUBLER, DRILL }

const COLORS: Dictionary[Kind, Color] = {
	Kind.CRATE: Color("ffd23c"), Kind.DOUBLER: Color("d070ff"), Kind.DRILL: Color("38b8ff")
}
## This is in metres.
const SHIELD_RADIUS: float = 3.0

var kind: Kind


func _init(new_kind: Kind) -> void:
	kind = new_kind
	mesh = _make_shape()
	rotation = Vector3(0.7, 1.3, 0.6)
	var paint: StandardMaterial3D = StandardMaterial3D.new()
	paint.albedo_color = COLORS[kind]
	paint.emission_enabled = true
	paint.emission = COLORS[kind].darkened(0.35)
	material_override = paint
	add_child(_make_shield())


func _process(seconds: float) -> void:
	rotate_y(seconds)


func _make_shape() -> PrimitiveMesh:
	if kind == Kind.CRATE:
		var box: BoxMesh = BoxMesh.new()
		box.size = Vector3.ONE * 2.2
		return box
	if kind == Kind.DOUBLER:
		var ring: TorusMesh = TorusMesh.new()
		ring.inner_radius = 1.4
		ring.outer_radius = 2.1
		ring.rings = 20
		ring.ring_segments = 8
		return ring
	var cone: CylinderMesh = CylinderMesh.new()
	cone.top_radius = 0.0
	cone.bottom_radius = 1.2
	cone.height = 3.4
	cone.radial_segments = 12
	return cone


func _make_shield() -> MeshInstance3D:
	var sphere: SphereMesh = SphereMesh.new()
	sphere.radius = SHIELD_RADIUS
	sphere.height = 2.0 * SHIELD_RADIUS
	sphere.radial_segments = 24
	sphere.rings = 12
	var energy: ShaderMaterial = ShaderMaterial.new()
	energy.shader = preload("res://shaders/energy.gdshader")
	energy.set_shader_parameter(&"color", COLORS[kind])
	var shield: MeshInstance3D = MeshInstance3D.new()
	shield.mesh = sphere
	shield.material_override = energy
	return shield
