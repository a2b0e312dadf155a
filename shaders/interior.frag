#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"
#include "light.glsl"

in vec3 world_position;
in vec3 world_normal;

uniform vec4 material; // colour and roughness

out vec4 pixel;

// From outside, as a model on a table: a warm key light, a cool fill, and darker with depth.
vec3 light_cut_away(vec3 normal)
{
    float height = (world_position.y - ground.z) / max(ground.w - ground.z, 0.001);
    float key = max(dot(normal, sun.xyz), 0.0);
    float fill = max(dot(normal, normalize(right.xyz - forward.xyz)), 0.0);
    vec3 light = vec3(2.0, 1.7, 1.3) * key + vec3(0.25, 0.36, 0.55) * fill
               + vec3(0.16, 0.19, 0.26) * (0.7 + 0.3 * normal.y);
    return light * mix(vec3(0.55, 0.65, 0.85), vec3(1.15, 1.08, 1.0), height);
}

// From inside: a torch held to one side, so that it rakes the walls, and a cool glow further on.
vec3 light_by_torch(vec3 normal)
{
    vec3 to_torch = eye.xyz + (up.xyz - right.xyz) * 0.03 * lens.z - world_position;
    vec3 to_glow = eye.xyz + forward.xyz * 0.8 * lens.z - world_position;
    float reach = 0.1 * lens.z * lens.z;
    float torch = max(dot(normal, normalize(to_torch)), 0.0) / (1.0 + dot(to_torch, to_torch) / reach);
    float glow = max(dot(normal, normalize(to_glow)), 0.0) / (1.0 + dot(to_glow, to_glow) / reach);
    return vec3(4.6, 3.1, 1.7) * torch + vec3(0.9, 2.2, 3.8) * glow
         + vec3(0.10, 0.12, 0.17) * (0.65 + 0.35 * normal.y);
}

void main()
{
    vec3 normal = normalize(world_normal);
    float strata = noise(world_position * vec3(0.04, 0.6, 0.04));
    float grain = noise(world_position * 3.0);
    vec3 color = material.rgb * (1.0 + strata * vec3(0.6, 0.5, 0.35) + 0.3 * grain);
    if (eye.w > 0.0) {
        float haze = 1.0 - exp(-0.35 * distance(eye.xyz, world_position) / lens.z);
        pixel = tone_map(mix(color * light_by_torch(normal), DARKNESS * 1.5, haze));
    } else {
        pixel = tone_map(color * light_cut_away(normal));
    }
}
