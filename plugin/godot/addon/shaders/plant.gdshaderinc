// What the shaders of bark, leaves and impostors share: wind, and a tone for each instance.
#include "maps.gdshaderinc"
#include "wind.gdshaderinc"

// This is in world space. A length of 1 is a fresh breeze.
uniform vec3 wind = vec3(0.0);

// This multiplies the colour, so that no two trees of a forest are quite alike.
varying flat vec3 tone;

void vertex() {
	float own = fract(sin(dot(MODEL_MATRIX[3].xz, vec2(12.9898, 78.233))) * 437.585);
	float shift = own == 0.0 ? 0.0 : own - 0.5;
	tone = 1.0 + shift * vec3(0.4, 0.25, 0.1);
	vec3 local = wind * mat3(MODEL_MATRIX);
	vec3 direction = normalize(vec3(local.x, 0.0, local.z) + vec3(1e-6, 0.0, 0.0));
	VERTEX = wind_displace(VERTEX, NORMAL, COLOR, UV2, direction, TIME + 20.0 * own, length(wind));
}
