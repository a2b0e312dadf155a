#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"
#include "inspect.glsl"
#include "light.glsl"

in vec3 world_position;
in vec3 world_normal;
in vec4 world_tangent;
in vec2 uv;
in float tone;

uniform vec4 material; // colour and roughness
uniform bool two_sided, cutout, impostor, has_albedo, has_relief;
uniform sampler2D albedo_map, relief_map;

out vec4 pixel;

// A leaf keeps its crown's normal on both sides, so nothing is flipped for back faces.
vec3 shading_normal(vec3 normal)
{
    vec3 along = world_tangent.xyz - normal * dot(normal, world_tangent.xyz);
    if (!has_relief) {
        return normal;
    }
    vec3 relief = texture(relief_map, uv).xyz * 2.0 - 1.0;
    along = dot(along, along) > 1e-10 ? normalize(along) : vec3(0.0);
    return normalize(along * relief.x + cross(normal, along) * world_tangent.w * relief.y
                     + normal * relief.z);
}

void main()
{
    vec4 albedo = has_albedo ? texture(albedo_map, uv) : vec4(material.rgb, 1.0);
    float cover = cutout ? (albedo.a - 0.5) / max(fwidth(albedo.a), 1e-3) + 0.5 : 1.0;
    vec3 rounded = normalize(world_normal);
    vec3 normal = shading_normal(rounded);
    if (!has_albedo) {
        albedo.rgb *= 1.0 + 0.45 * noise(world_position * vec3(9.0, 1.5, 9.0));
    }
    vec3 to_eye = normalize(eye.xyz - world_position);
    if (impostor) {
        // A card that is seen edge on would show as a streak.
        vec2 flat_normal = cross(dFdx(world_position), dFdy(world_position)).xz;
        float square_on = abs(dot(normalize(flat_normal), normalize(to_eye.xz + 1e-6)));
        cover = min(cover, smoothstep(0.3, 0.5, square_on));
    }
    if (cover <= 0.0) {
        discard;
    }
    if (view_mode != 0) {
        pixel = inspection_color(rounded, to_eye);
        return;
    }
    vec3 color = albedo.rgb * (1.0 + tone * vec3(0.4, 0.25, 0.1));
    float facing = dot(normal, sun.xyz);
    float texel = sun.w / float(textureSize(shadow_map, 0).x);
    vec3 lift = two_sided ? sun.xyz * (3.0 * texel + 0.1) : (rounded * 2.5 + sun.xyz * 2.0) * texel;
    // Crossed cards would shade each other in hard wedges.
    float shadow = impostor ? 0.55 : sunlit(world_position + lift, 1.5 * texel, 4);

    float smoothness = 1.0 - material.a;
    float highlight = pow(max(dot(normal, normalize(sun.xyz + to_eye)), 0.0),
                          8.0 + 200.0 * smoothness * smoothness);
    float diffuse = max(two_sided ? 0.75 * facing + 0.25 : facing, 0.0);
    vec3 light = color * ambient_light(normal)
               + (color + highlight * (0.02 + 0.12 * smoothness)) * SUN_LIGHT * diffuse * shadow;
    if (two_sided) {
        // Light that has come through leaves is yellower, and reaches a way into the shade.
        float shallow = impostor ? 0.7 : sunlit(world_position + sun.xyz * 1.2, 0.3, 2);
        float against = pow(max(dot(-to_eye, sun.xyz), 0.0), 3.0);
        light += color * vec3(1.1, 1.1, 0.45) * SUN_LIGHT
               * (shadow * (0.35 * max(-facing, 0.0) + 0.5 * against) + 0.13 * shallow);
        light *= 0.62 + 0.18 * shallow;
        light += 0.012 * SKY_LIGHT * (0.3 + shadow); // the sky's sheen
    }
    pixel = vec4(tone_map(haze(light, world_position)).rgb, min(cover, 1.0));
}
