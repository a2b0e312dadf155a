// Rock that is textured by its place in the model, along all three axes.
#include "noise.gdshaderinc"

varying vec3 place;
varying vec3 smooth_normal;
// This turns a direction from the model's space to the view's.
varying flat mat3 to_view;

struct Rock {
	vec3 color;
	vec3 normal; // This is in the model's space.
	vec3 orm;
};

void vertex() {
	place = VERTEX;
	smooth_normal = NORMAL;
	to_view = mat3(MODELVIEW_MATRIX);
}

// Each projection's normal map tilts the normal along that projection's own axes.
Rock sample_rock(sampler2D colors, sampler2D normals, sampler2D orms, float size, vec3 at, vec3 up) {
	vec3 p = at / size;
	vec3 weight = pow(abs(up), vec3(6.0));
	weight /= weight.x + weight.y + weight.z;
	vec2 on_x = vec2(p.z, -p.y);
	vec2 on_z = vec2(p.x, -p.y);
	vec3 color = mat3(texture(colors, on_x).rgb, texture(colors, p.xz).rgb, texture(colors, on_z).rgb) * weight;
	vec3 orm = mat3(texture(orms, on_x).rgb, texture(orms, p.xz).rgb, texture(orms, on_z).rgb) * weight;
	vec2 x = texture(normals, on_x).xy * 2.0 - 1.0;
	vec2 y = texture(normals, p.xz).xy * 2.0 - 1.0;
	vec2 z = texture(normals, on_z).xy * 2.0 - 1.0;
	vec3 tilt = mat3(vec3(0.0, x.y, x.x), vec3(y.x, 0.0, -y.y), vec3(z, 0.0)) * weight;
	// Faint level strata hide the repeat.
	color *= 1.0 + noise(at * vec3(0.04, 0.6, 0.04)) * vec3(0.5, 0.42, 0.3);
	return Rock(color, normalize(up + tilt), orm);
}
