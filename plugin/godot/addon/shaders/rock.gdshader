// A cave's rock, or crystal.
shader_type spatial;

#include "maps.gdshaderinc"
#include "triplanar.gdshaderinc"

// The maps repeat after this many metres.
uniform float repeat = 6.0;
uniform bool is_crystal = false;
uniform vec4 emission : source_color = vec4(0.0, 0.0, 0.0, 1.0);
uniform float emission_energy = 1.0;

void fragment() {
	Rock rock = sample_rock(albedo_map, normal_map, orm_map, repeat, place, normalize(smooth_normal));
	NORMAL = normalize(to_view * rock.normal);
	ALBEDO = rock.color * tint.rgb;
	AO = rock.orm.r;
	AO_LIGHT_AFFECT = OCCLUSION_SHARE;
	ROUGHNESS = roughness * rock.orm.g;
	EMISSION = emission.rgb * emission_energy;
	if (is_crystal) {
		// A crystal that shines is brightest face on. Any other is dark there, and glows edge on.
		float facing = abs(dot(NORMAL, VIEW));
		float edge = emission.rgb == vec3(0.0) ? 0.9 * (1.0 - facing) * (1.0 - facing) : 0.0;
		EMISSION = EMISSION * (0.25 + 1.6 * facing * facing * facing) + ALBEDO * edge;
		ALBEDO *= 0.3;
	}
}
