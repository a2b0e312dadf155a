// Value noise from -0.5 to 0.5, with one feature to a unit.
float corner_value(vec3 corner) {
	uvec3 cell = uvec3(ivec3(corner)) * uvec3(73856093u, 19349663u, 83492791u);
	uint mixed = (cell.x ^ cell.y ^ cell.z) * 2654435761u;
	return float(((mixed >> 15u) ^ mixed) & 65535u) / 65535.0 - 0.5;
}

float noise(vec3 place) {
	vec3 cell = floor(place);
	vec3 t = smoothstep(0.0, 1.0, place - cell);
	float sum = 0.0;
	for (int i = 0; i < 8; i++) {
		vec3 corner = vec3(float(i & 1), float((i >> 1) & 1), float(i >> 2));
		vec3 weight = mix(1.0 - t, t, corner);
		sum += weight.x * weight.y * weight.z * corner_value(cell + corner);
	}
	return sum;
}
