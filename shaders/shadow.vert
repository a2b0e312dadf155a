#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"

layout(location = 0) in vec3 position;
layout(location = 2) in mat4 instance;

uniform mat4 actor;

void main()
{
    gl_Position = shadow_projection * (actor * (instance * vec4(position, 1.0)));
}
