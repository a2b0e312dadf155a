#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in mat4 instance;

uniform mat4 actor;

out vec3 world_position;
out vec3 world_normal;

// Divides by the squared scales, which keeps a normal upright under an uneven scale.
vec3 turn_normal(mat4 m, vec3 n)
{
    mat3 axes = mat3(m);
    return axes * (n / vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2])));
}

void main()
{
    vec4 placed = actor * (instance * vec4(position, 1.0));
    world_position = placed.xyz;
    world_normal = turn_normal(actor, turn_normal(instance, normal));
    gl_Position = view_projection * placed;
}
