// The glow of an item's shield and of the drill's ray, which is brightest where it is seen edge on.
shader_type spatial;
render_mode unshaded, blend_add, cull_disabled, fog_disabled;

#include "res://addons/undergrowth/shaders/noise.gdshaderinc"

uniform vec4 color : source_color = vec4(1.0);
uniform float brightness = 1.0;

varying vec3 place;

void vertex() {
	place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
}

void fragment() {
	float rim = pow(1.0 - min(abs(dot(NORMAL, VIEW)), 1.0), 2.5);
	float veins = smoothstep(0.9, 1.0, 1.0 - abs(noise(0.7 * place + vec3(0.0, TIME, 0.0))));
	ALBEDO = color.rgb * 1.5;
	ALPHA = brightness * min(0.04 + 0.8 * rim + 0.12 * veins, 1.0);
}
