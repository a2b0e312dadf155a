// A terrain's water, drawn over the finished picture. Needs light.glsl and sky.glsl.

// Whole waves fit in 1024 m, so that they stay put when the origin moves.
vec3 ripples(vec3 position, float pixel_size)
{
    vec3 slope = vec3(0.0);
    float count = 70.0;
    for (int i = 0; i < 12; i++) {
        float angle = 2.39996 * float(i);
        vec3 wave = round(vec3(cos(angle), sin(3.1 * angle), sin(angle)) * count) * (6.2831853 / 1024.0);
        float phase = dot(wave, position) + sqrt(9.8 * length(wave)) * 0.6 * wind.x;
        phase += 6.0 * dot(slope, vec3(2.0)); // bends the crests
        slope += normalize(wave) * cos(phase) * 0.022 * max(1.0 - 0.4 * length(wave) * pixel_size, 0.0);
        count *= 1.33;
    }
    return slope;
}

// Metres along the ray to where it enters and leaves the water; the first may be behind the eye.
vec2 water_span(vec3 ray)
{
    vec3 from = eye.xyz - water.xyz;
    if (water.w == 0.0) {
        float surface = -from.y / (ray.y == 0.0 ? 1e-9 : ray.y);
        return ray.y < 0.0 ? vec2(surface, 1e9) : vec2(-1e9, surface);
    }
    float middle = -dot(from, ray);
    vec3 nearest = from + ray * middle;
    float square = water.w * water.w - dot(nearest, nearest);
    return square < 0.0 ? vec2(0.0) : middle + vec2(-1.0, 1.0) * sqrt(square);
}

// A planet's air, which shows at its rim.
vec3 airglow(vec3 color, vec3 ray, float ahead)
{
    vec3 from = eye.xyz - water.xyz;
    vec3 nearest = from + ray * clamp(-dot(from, ray), 0.0, ahead);
    float rim = pow(1.0 - abs(dot(normalize(nearest), ray)), 3.0);
    float thickness = exp(-max(length(nearest) / water.w - 1.0, 0.0) * 22.0) * rim;
    float day = smoothstep(-0.3, 0.4, dot(normalize(nearest), sun.xyz));
    return mix(color, tone_map(fog.rgb).rgb, 0.85 * thickness * day);
}

// `color` is sRGB, and belongs to what lies that far ahead.
vec3 through_water(vec3 color, vec3 ray, float ahead)
{
    vec2 span = water_span(ray);
    float entry = max(span.x, 0.0);
    float depth = max(min(span.y, ahead) - entry, 0.0) * water_color.w;
    vec3 position = eye.xyz + ray * entry;
    vec3 above = water.w == 0.0 ? vec3(0.0, 1.0, 0.0) : normalize(position - water.xyz);
    vec3 slope = ripples(position, entry * up.w / lens.w / max(abs(dot(ray, above)), 0.05));
    vec3 normal = normalize(above + slope - above * dot(slope, above));
    vec3 mirrored = reflect(ray, normal);
    vec3 heavens = sky(vec3(mirrored.x, abs(mirrored.y), mirrored.z));
    if (depth > 0.0) {
        float shadow = sunlit(position, 0.5, 4);
        vec3 lit = ambient_light(above) + SUN_LIGHT * max(dot(above, sun.xyz), 0.0) * shadow;
        vec3 body = tone_map(haze(water_color.rgb * lit, position)).rgb;
        color = mix(body, color, exp(-depth * vec3(0.3, 0.16, 0.15)));

        float glance = 0.03 + 0.6 * pow(1.0 - max(dot(normal, -ray), 0.0), 5.0);
        vec3 glint = SUN_LIGHT * shadow * pow(max(dot(mirrored, sun.xyz), 0.0), 200.0);
        vec3 reflection = tone_map(haze(heavens * (0.5 + 0.5 * shadow) + 8.0 * glint, position)).rgb;
        color = mix(color, reflection, span.x > 0.0 ? (glance + 0.2 * glint.g) * min(depth, 1.0) : 0.0);
    }
    return is_in_space() && water.w > 0.0 ? airglow(color, ray, min(ahead, depth > 0.0 ? entry : 1e9)) : color;
}
