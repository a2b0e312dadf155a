// Cut-out leaves that sway in the wind, and let light through.
shader_type spatial;
render_mode cull_disabled;

#include "plant.gdshaderinc"

uniform vec3 translucency = vec3(0.0);

void fragment() {
	vec4 color = texture(albedo_map, UV) * tint;
	ALBEDO = color.rgb * tone;
	ALPHA = color.a;
	ALPHA_SCISSOR_THRESHOLD = 0.5;
	// A leaf keeps its crown's normal on both sides, so this undoes Godot's flip.
	NORMAL = FRONT_FACING ? NORMAL : -NORMAL;
	BACKLIGHT = translucency;
	ROUGHNESS = roughness;
	SPECULAR = 0.1;
}
