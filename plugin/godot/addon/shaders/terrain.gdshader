// Rock, and up to four layers over it by the vertex colours, each projected along the world's axes.
shader_type spatial;

#include "noise.gdshaderinc"

uniform vec4 tint : source_color = vec4(1.0);
uniform sampler2D albedo_map : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map : hint_normal, filter_linear_mipmap_anisotropic;
uniform vec4 tint_1 : source_color = vec4(1.0);
uniform sampler2D albedo_map_1 : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map_1 : hint_normal, filter_linear_mipmap_anisotropic;
uniform vec4 tint_2 : source_color = vec4(1.0);
uniform sampler2D albedo_map_2 : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map_2 : hint_normal, filter_linear_mipmap_anisotropic;
uniform vec4 tint_3 : source_color = vec4(1.0);
uniform sampler2D albedo_map_3 : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map_3 : hint_normal, filter_linear_mipmap_anisotropic;
uniform vec4 tint_4 : source_color = vec4(1.0);
uniform sampler2D albedo_map_4 : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map_4 : hint_normal, filter_linear_mipmap_anisotropic;
// The maps repeat after this many metres.
uniform float repeat = 8.0;

// A second copy of each map, this many metres wide, gives what is distant its features.
const float FAR_REPEAT = 64.0;

varying vec3 place;
varying vec3 smooth_normal;

// A point on the plane of one projection, and the steps to the next pixels.
struct Projection {
	vec2 uv;
	vec2 across;
	vec2 down;
	float wander;
};

void vertex() {
	place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
	smooth_normal = MODEL_NORMAL_MATRIX * NORMAL;
}

// Noise picks among shifted copies of the map and fades from one to the next, which hides the repeat.
vec3 sample_near(sampler2D map, Projection at) {
	vec2 one = at.uv / repeat + sin(vec2(3.0, 7.0) * floor(at.wander));
	vec2 other = at.uv / repeat + sin(vec2(3.0, 7.0) * (floor(at.wander) + 1.0));
	vec2 across = at.across / repeat;
	vec2 down = at.down / repeat;
	float fade = smoothstep(0.25, 0.75, fract(at.wander));
	return mix(textureGrad(map, one, across, down).rgb, textureGrad(map, other, across, down).rgb, fade);
}

vec3 sample_far(sampler2D map, Projection at) {
	vec2 uv = at.uv / FAR_REPEAT + 0.03 * at.wander;
	return textureGrad(map, uv, at.across / FAR_REPEAT, at.down / FAR_REPEAT).rgb;
}

void add_layer(inout vec3 color, inout vec2 tilt, sampler2D colors, sampler2D normals, vec3 hue,
		Projection at, float share) {
	if (share > 0.0) {
		float distant = 0.3 + 0.7 * smoothstep(0.025, 0.2, length(at.across) + length(at.down));
		vec3 features = sample_far(colors, at) / (textureLod(colors, vec2(0.5), 12.0).rgb + 1e-4);
		color += share * hue * sample_near(colors, at) * mix(vec3(1.0), features, distant);
		tilt += share * (2.0 * sample_near(normals, at).xy - 1.0);
		tilt += share * (2.0 * sample_far(normals, at).xy - 1.0) * 0.7 * distant;
	}
}

void fragment() {
	// Noise frays the layers' edges, which vertices alone would leave as smooth as their grid.
	vec4 fray = (noise(place * 2.0) * 0.5 + noise(place * 0.25)) * vec4(1.0, -1.0, 1.0, -1.0);
	vec4 covers = smoothstep(0.35, 0.65, COLOR + 0.55 * fray * min(8.0 * COLOR * (1.0 - COLOR), 1.0));
	vec4 bare = 1.0 - covers;
	vec4 seen = covers * vec4(bare.g * bare.b * bare.a, bare.b * bare.a, bare.a, 1.0);

	vec3 up = normalize(smooth_normal);
	vec3 across = dFdx(place);
	vec3 down = dFdy(place);
	float wander = 3.0 + 6.0 * noise(place / 32.0);
	vec3 shares = max(abs(up) - 0.42, 0.0);
	shares *= shares / dot(shares, shares);
	vec3 color = vec3(0.0);
	vec3 slant = vec3(0.0);
	// Only the projections that count are taken, which is mostly one.
	for (int turn = 0; turn < 3 && shares.x + shares.y + shares.z > 0.0; turn++) {
		vec3 axis = shares.y > 0.0 ? vec3(0, 1, 0) : (shares.x > 0.0 ? vec3(1, 0, 0) : vec3(0, 0, 1));
		float share = dot(shares, axis);
		shares *= 1.0 - axis;
		vec3 u = vec3(1.0 - axis.x, 0.0, axis.x);
		vec3 v = vec3(0.0, axis.y - 1.0, axis.y);
		Projection at = Projection(vec2(dot(place, u), dot(place, v)), vec2(dot(across, u), dot(across, v)),
				vec2(dot(down, u), dot(down, v)), wander);
		vec2 tilt = vec2(0.0);
		add_layer(color, tilt, albedo_map, normal_map, tint.rgb, at, share * bare.r * bare.g * bare.b * bare.a);
		add_layer(color, tilt, albedo_map_1, normal_map_1, tint_1.rgb, at, share * seen.r);
		add_layer(color, tilt, albedo_map_2, normal_map_2, tint_2.rgb, at, share * seen.g);
		add_layer(color, tilt, albedo_map_3, normal_map_3, tint_3.rgb, at, share * seen.b);
		add_layer(color, tilt, albedo_map_4, normal_map_4, tint_4.rgb, at, share * seen.a);
		slant += u * tilt.x - v * tilt.y;
	}
	ALBEDO = color * (0.8 + 0.3 * noise(place / 64.0));
	NORMAL = normalize(mat3(VIEW_MATRIX) * (up + slant - up * dot(slant, up)));
	ROUGHNESS = 1.0;
	SPECULAR = 0.1;
}
