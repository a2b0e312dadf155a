#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"
#include "light.glsl"

in vec3 world_position;
in vec3 world_normal;

uniform vec4 material; // colour and roughness
uniform bool two_sided;

out vec4 pixel;

void main()
{
    vec3 normal = normalize(world_normal);
    vec3 to_eye = normalize(eye.xyz - world_position);
    float facing = dot(normal, sun.xyz);
    float texel = sun.w / float(textureSize(shadow_map, 0).x);
    vec3 lifted = world_position + (normal * sign(facing) * 2.5 + sun.xyz * 2.0) * texel;
    float shadow = sunlit(lifted, 2.0 * texel);

    // A sheet lets part of the sun through.
    float diffuse = max(facing, two_sided ? -0.45 * facing : 0.0);
    float smoothness = 1.0 - material.a;
    float highlight = pow(max(dot(normal, normalize(sun.xyz + to_eye)), 0.0),
                          8.0 + 200.0 * smoothness * smoothness);
    vec3 color = material.rgb * (1.0 + 0.45 * noise(world_position * vec3(9.0, 1.5, 9.0)));
    vec3 light = color * ambient_light(normal)
               + (color + highlight * (0.02 + 0.3 * smoothness)) * SUN_LIGHT * diffuse * shadow;
    pixel = tone_map(light);
}
