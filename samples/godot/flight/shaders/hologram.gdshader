// A panel of the menu: dark glass with a bright rim, drifting stripes and a slight flicker.
// It is drawn over the world, so that it can be read after a crash into a wall.
shader_type spatial;
render_mode unshaded, depth_test_disabled, fog_disabled;

#include "res://addons/undergrowth/shaders/noise.gdshaderinc"

uniform vec4 glass : source_color = vec4(0.02, 0.1, 0.14, 0.9);
uniform vec4 light : source_color = vec4(0.35, 0.9, 1.0, 1.0);

varying vec2 place;
varying flat vec2 half_size;

void vertex() {
	place = VERTEX.xy;
	half_size = abs(VERTEX.xy);
}

void fragment() {
	// This is the distance in metres to the panel's edge, whose corners are cut off.
	vec2 margin = half_size - abs(place);
	float inside = min(min(margin.x, margin.y), 0.7 * (margin.x + margin.y - 0.04));
	float pixel = fwidth(inside);
	float rim = 1.0 - smoothstep(0.006, 0.006 + pixel, inside);
	float stripes = 0.5 + noise(vec3(0.0, 40.0 * place.y + 2.0 * TIME, 0.5 * TIME));
	float flicker = 1.0 + 0.15 * noise(vec3(2.0 * TIME));
	float glow = (0.015 * stripes + 0.12 * exp(-30.0 * max(inside, 0.0))) * flicker;
	ALBEDO = mix(glass.rgb + light.rgb * glow, light.rgb * 1.5, rim);
	ALPHA = mix(glass.a, 1.0, rim) * smoothstep(0.0, pixel, inside);
}
