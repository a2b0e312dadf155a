// The round map on the dashboard. Places are in widths of the image, which wraps around.
shader_type spatial;
render_mode unshaded, fog_disabled;

// This is above one half in rock.
uniform sampler2D rock : filter_linear, repeat_enable;
uniform vec2 middle;
uniform float yaw;
uniform int item_count;
// There is room for an item in each of the 7 by 7 plots of items.gd.
uniform vec2 item_places[49];
uniform vec4 item_colors[49] : source_color;

// The map reaches this far, which stays clear of the image's seam.
const float REACH = 0.46;

void fragment() {
	vec2 dial = 2.0 * UV - 1.0;
	mat2 heading = mat2(vec2(cos(yaw), -sin(yaw)), vec2(sin(yaw), cos(yaw)));
	vec2 place = middle + REACH * (heading * dial);
	float density = texture(rock, place).r - 0.5;
	float pixel = fwidth(dial.x) + fwidth(dial.y);
	float open = 1.0 - smoothstep(-1.0, 1.0, density / (fwidth(density) + 1e-4));
	vec3 color = mix(vec3(0.004, 0.012, 0.018), vec3(0.03, 0.3, 0.38), open);
	for (int i = 0; i < item_count; i++) {
		float from_item = distance(place, item_places[i]) / REACH;
		color = mix(item_colors[i].rgb * 1.5, color, smoothstep(0.035, 0.035 + pixel, from_item));
	}
	float from_arrow = max(2.0 * abs(dial.x) - dial.y - 0.12, dial.y - 0.08);
	color = mix(vec3(2.0), color, smoothstep(0.0, pixel, from_arrow));
	ALBEDO = color;
	ALPHA = 1.0 - smoothstep(1.0 - pixel, 1.0, length(dial));
}
