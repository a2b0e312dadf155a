// A level sheet of blowing sand. Octaves of Perlin noise say where it is thick or torn.
shader_type spatial;
render_mode unshaded, cull_disabled, fog_disabled;

uniform sampler2D clouds : filter_linear_mipmap, repeat_enable;
uniform vec4 thin_color : source_color = vec4(1.0, 0.87, 0.66, 1.0);
uniform vec4 thick_color : source_color = vec4(0.8, 0.53, 0.29, 1.0);
// This is in metres a second, along X and Z.
uniform vec2 wind = vec2(26.0, 7.0);
uniform sampler2D depth_map : hint_depth_texture, filter_nearest;

varying vec3 place;

void vertex() {
	place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
}

void fragment() {
	// Each sheet has another part of the noise, by its height. The wind draws it out into streaks.
	vec2 uv = (place.xz - wind * TIME) / vec2(620.0, 330.0) + 0.137 * place.y;
	float billows = texture(clouds, uv).r;
	float wisps = texture(clouds, 3.1 * uv + 0.35 * billows - wind * TIME / 900.0).r;
	float thickness = 0.7 * billows + 0.3 * wisps;

	// The sheet fades where it meets rock, where it is about to touch the eye, and at its far edge.
	vec3 screen = vec3(SCREEN_UV * 2.0 - 1.0, texture(depth_map, SCREEN_UV).r);
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	screen.z = screen.z * 2.0 - 1.0;
#endif
	vec4 behind = INV_PROJECTION_MATRIX * vec4(screen, 1.0);
	float away = length(VERTEX);
	float fade = smoothstep(0.0, 35.0, length(behind.xyz / behind.w) - away);
	fade *= smoothstep(0.0, 4.0, abs(place.y - CAMERA_POSITION_WORLD.y));
	fade *= 1.0 - smoothstep(700.0, 1000.0, away);

	// A slanting line of sight passes through more sand.
	float slant = 0.15 * smoothstep(100.0, 600.0, away);
	ALBEDO = 1.5 * mix(thin_color.rgb, thick_color.rgb, smoothstep(0.45, 0.75, thickness));
	ALPHA = 0.85 * fade * smoothstep(0.36, 0.66, thickness + slant);
}
