// Rippling water, which is clear at the shore and takes its own colour where it is deep.
shader_type spatial;
render_mode cull_disabled;

uniform vec4 tint : source_color = vec4(1.0);
// Only the mean of this is used, which is the colour of deep water.
uniform sampler2D albedo_map : source_color, hint_default_white, filter_linear_mipmap;
// Two thirds of the light is gone after this many metres of water.
uniform float clarity = 4.0;
uniform sampler2D depth_map : hint_depth_texture, filter_nearest;

varying vec3 place;

void vertex() {
	place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
}

// Returns the slope of a sum of waves, without those that are smaller than a pixel.
vec3 ripples(vec3 at, float pixel_size) {
	vec3 slope = vec3(0.0);
	float frequency = 0.43;
	for (int i = 0; i < 12; i++) {
		float angle = 2.39996 * float(i);
		vec3 direction = normalize(vec3(cos(angle), sin(3.1 * angle), sin(angle)));
		float phase = frequency * dot(direction, at) + 0.6 * sqrt(9.8 * frequency) * TIME;
		phase += 12.0 * (slope.x + slope.y + slope.z); // This bends the crests.
		slope += direction * cos(phase) * 0.022 * max(1.0 - 0.4 * frequency * pixel_size, 0.0);
		frequency *= 1.33;
	}
	return slope;
}

void fragment() {
	vec3 screen = vec3(SCREEN_UV * 2.0 - 1.0, texture(depth_map, SCREEN_UV).r);
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	screen.z = screen.z * 2.0 - 1.0;
#endif
	vec4 behind = INV_PROJECTION_MATRIX * vec4(screen, 1.0);
	float depth = max(length(behind.xyz / behind.w) - length(VERTEX), 0.0);
	vec3 slope = mat3(VIEW_MATRIX) * ripples(place, length(fwidth(place)));
	NORMAL = normalize(NORMAL + slope - NORMAL * dot(slope, NORMAL));
	ALBEDO = tint.rgb * textureLod(albedo_map, vec2(0.5), 12.0).rgb;
	ALPHA = FRONT_FACING ? 1.0 - exp(-depth / clarity) * (1.0 - 0.25 * min(depth, 1.0)) : 0.5;
	ROUGHNESS = 0.08;
}
