// The light from a direction in which there is nothing. Needs light.glsl.
vec3 sky(vec3 direction)
{
    if (is_underground()) {
        return fog.rgb;
    }
    if (is_in_space()) {
        vec3 place = direction * 300.0;
        float star = pow(hash(floor(place) + 512.0), 60.0);
        return DARKNESS * 0.3 + star * star * max(1.0 - 2.2 * length(fract(place) - 0.5), 0.0);
    }
    float glare = pow(max(dot(direction, sun.xyz), 0.0), 12.0);
    vec3 clear = mix(ZENITH, fog.rgb, exp(-7.0 * max(direction.y, 0.0)));
    vec3 layer = vec3(direction.xz / (abs(direction.y) + 0.16), 3.5) * 1.7;
    float vapour = noise(layer) + 0.5 * noise(layer * 2.3) + 0.25 * noise(layer * 5.1)
                 + 0.12 * noise(layer * 12.0);
    float cloud = smoothstep(0.05, 0.55, vapour) * smoothstep(0.0, 0.1, direction.y);
    return mix(clear, vec3(1.15, 1.13, 1.1), 0.8 * cloud) + SUN_LIGHT * 0.15 * glare;
}
