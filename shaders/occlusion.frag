#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"

in vec2 screen;

uniform sampler2D depth_map;

out vec4 pixel;

// In pairs of opposite taps: a flat surface cancels out at any slope, and a hollow does not.
// The taps turn from pixel to pixel in tiles of 4 by 4, which compose.frag averages.
void main()
{
    ivec2 here = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(depth_map, 0) - 1;
    float stored = texelFetch(depth_map, here, 0).r;
    if (stored == 1.0) {
        pixel = vec4(1.0);
        return;
    }
    const int PAIRS = 8;
    float depth = linear_depth(stored);
    float phase = float(((here.x & 3) * 4 + (here.y & 3)) * 7 & 15) / 16.0;
    float hidden = 0.0;
    for (int i = 0; i < PAIRS; i++) {
        float share = (float(i) + phase) / float(PAIRS);
        float pixels = 2.0 + 0.06 * lens.w * share * share;
        float angle = 2.39996 * float(i) + 31.4159 * phase;
        ivec2 offset = ivec2(round(vec2(cos(angle), sin(angle)) * pixels));
        ivec2 room = min(here, last - here);
        offset = clamp(offset, -room, room);
        float one = texelFetch(depth_map, here + offset, 0).r;
        float other = texelFetch(depth_map, here - offset, 0).r;
        float metres = pixels * depth * 2.0 * up.w / lens.w;
        float rise = (depth - linear_depth(0.5 * (one + other))) / metres;
        float nearby = 1.0 - smoothstep(1.5, 5.0, rise); // what is far in front hides nothing
        hidden += max(one, other) < 0.999999 ? clamp(rise, 0.0, 1.0) * nearby : 0.0;
    }
    pixel = vec4(1.0 - hidden / float(PAIRS));
}
