// Wood that sways in the wind.
shader_type spatial;

#include "plant.gdshaderinc"

void fragment() {
	vec3 orm = texture(orm_map, UV).rgb;
	ALBEDO = texture(albedo_map, UV).rgb * tint.rgb * tone;
	NORMAL_MAP = texture(normal_map, UV).rgb;
	AO = orm.r;
	ROUGHNESS = roughness * orm.g;
	SPECULAR = 0.25;
}
