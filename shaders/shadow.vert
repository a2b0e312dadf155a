#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"
#include "wind.glsl"
#include "vertex.glsl"

void main()
{
    gl_Position = shadow_projection * place_vertex();
}
