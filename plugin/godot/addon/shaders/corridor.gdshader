// A corridor's masonry. At its ends, red blends it into the cave's rock, and green toward a room.
shader_type spatial;

#include "maps.gdshaderinc"
#include "triplanar.gdshaderinc"

// These are the cave's.
uniform vec4 tint_1 : source_color = vec4(1.0);
uniform sampler2D albedo_map_1 : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map_1 : hint_normal, filter_linear_mipmap_anisotropic;
uniform sampler2D orm_map_1 : hint_default_white, filter_linear_mipmap;
uniform float repeat_1 = 6.0;
// This multiplies the corridor's colour to give a room's.
uniform vec3 toward_room = vec3(1.0);

void fragment() {
	vec2 tilt = texture(normal_map, UV).xy * 2.0 - 1.0;
	vec3 orm = texture(orm_map, UV).rgb;
	ALBEDO = texture(albedo_map, UV).rgb * tint.rgb * mix(vec3(1.0), toward_room, COLOR.g);
	NORMAL = normalize(NORMAL + TANGENT * tilt.x + BINORMAL * tilt.y);
	if (COLOR.r > 0.0) {
		float share = smoothstep(0.3, 0.7, COLOR.r + 0.6 * noise(place * 2.0));
		Rock rock = sample_rock(albedo_map_1, normal_map_1, orm_map_1, repeat_1, place, normalize(smooth_normal));
		ALBEDO = mix(ALBEDO, rock.color * tint_1.rgb, share);
		NORMAL = normalize(mix(NORMAL, normalize(to_view * rock.normal), share));
		orm = mix(orm, rock.orm, share);
	}
	AO = orm.r;
	AO_LIGHT_AFFECT = OCCLUSION_SHARE;
	ROUGHNESS = roughness * orm.g;
}
