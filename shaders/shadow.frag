#version 330 core

in vec2 uv;

uniform sampler2D albedo_map;
uniform bool cutout;

// Only depth is written.
void main()
{
    if (cutout && texture(albedo_map, uv).a < 0.5) {
        discard;
    }
}
