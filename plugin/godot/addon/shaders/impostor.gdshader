// A far tree's crossed cards. They would shade each other in hard wedges, so they take no shadows.
shader_type spatial;
render_mode cull_disabled, shadows_disabled;

#include "plant.gdshaderinc"

uniform vec3 translucency = vec3(0.0);

// This stands in for the shadow that a crown casts on itself.
const float SELF_SHADOW = 0.85;

void fragment() {
	vec4 color = texture(albedo_map, UV) * tint;
	// A card that is seen edge on would show as a streak. Both directions are made level first.
	vec2 facing = (mat3(INV_VIEW_MATRIX) * cross(dFdx(VERTEX), dFdy(VERTEX))).xz;
	vec2 sight = (mat3(INV_VIEW_MATRIX) * VIEW).xz;
	float square_on = abs(dot(normalize(facing), normalize(sight + 1e-6)));
	ALBEDO = color.rgb * tone * SELF_SHADOW;
	ALPHA = IN_SHADOW_PASS || square_on > 0.4 ? color.a : 0.0;
	ALPHA_SCISSOR_THRESHOLD = 0.5;
	NORMAL = FRONT_FACING ? NORMAL : -NORMAL;
	BACKLIGHT = translucency;
	ROUGHNESS = 1.0;
	SPECULAR = 0.0;
}
