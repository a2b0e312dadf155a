#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"
#include "wind.glsl"
#include "vertex.glsl"

uniform bool blends;

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec2 blend;
out vec4 layers; // of a terrain
out float tone; // from -0.5 to 0.5, so that copies of one plant differ

// Divides by the squared scales, which keeps a normal upright under an uneven scale.
vec3 turn_normal(mat4 m, vec3 n)
{
    mat3 axes = mat3(m);
    return axes * (n / vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2])));
}

void main()
{
    vec4 placed = place_vertex();
    world_tangent = vec4(mat3(actor) * (mat3(instance) * tangent.xyz), tangent.w);
    tone = 0.5 * sin(dot(instance[3].xz, vec2(12.9, 7.3)));
    blend = blends ? weights.rg : vec2(0.0);
    layers = weights;
    world_position = placed.xyz;
    world_normal = turn_normal(actor, turn_normal(instance, normal));
    gl_Position = view_projection * placed;
}
