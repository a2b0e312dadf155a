// Rock, and up to four layers over it, each projected along the three axes. Every pattern here
// repeats within 1024 m, so that nothing shifts when a streamed terrain moves its origin.
#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"
#include "inspect.glsl"
#include "light.glsl"

in vec3 world_position;
in vec3 world_normal;
in vec4 layers;

uniform sampler2D layer_albedo_maps[5], layer_relief_maps[5];
uniform float near_repeat; // metres

out vec4 pixel;

const float FAR_REPEAT = 64.0; // metres

struct Place {
    vec3 position, across, down; // the last two lead to the next pixels
    vec3 u, v; // the axes of the projection in hand
    float wander;
};

struct Look {
    vec3 color, tilt;
};

float smooth_noise(vec3 position, float size)
{
    vec3 cell = floor(position / size);
    vec3 t = smoothstep(0.0, 1.0, position / size - cell);
    float sum = 0.0;
    for (int i = 0; i < 8; i++) {
        vec3 corner = vec3(i & 1, i >> 1 & 1, i >> 2);
        vec3 weight = mix(1.0 - t, t, corner);
        sum += weight.x * weight.y * weight.z * hash(mod(cell + corner, 1024.0 / size));
    }
    return sum;
}

// The noise picks among shifted copies of the texture, and fades from one to the next.
void add_layer(inout Look sum, sampler2D albedo, sampler2D relief, Place at, float share)
{
    if (share == 0.0) {
        return;
    }
    mat3x2 plane = transpose(mat2x3(at.u, at.v));
    vec2 uv = plane * at.position, across = plane * at.across, down = plane * at.down;
    vec2 near = uv / near_repeat;
    vec2 one = near + sin(vec2(3.0, 7.0) * floor(at.wander));
    vec2 other = near + sin(vec2(3.0, 7.0) * (floor(at.wander) + 1.0));
    float fade = smoothstep(0.25, 0.75, fract(at.wander));
    across /= near_repeat;
    down /= near_repeat;
    vec3 color = mix(textureGrad(albedo, one, across, down), textureGrad(albedo, other, across, down), fade).rgb;
    vec4 bumps = mix(textureGrad(relief, one, across, down), textureGrad(relief, other, across, down), fade);
    vec2 tilt = bumps.xy - 0.5;
    color *= 0.6 + 0.4 * bumps.w; // Occlusion dims the sky's light, which is about this share.

    // A second, far larger copy gives what is distant its features.
    vec2 far = uv / FAR_REPEAT + 0.03 * at.wander;
    across *= near_repeat / FAR_REPEAT;
    down *= near_repeat / FAR_REPEAT;
    float distant = 0.3 + 0.7 * smoothstep(0.0004, 0.003, length(across) + length(down));
    vec3 mean = textureLod(albedo, far, 12.0).rgb + 1e-4;
    color *= mix(vec3(1.0), textureGrad(albedo, far, across, down).rgb / mean, distant);
    tilt += (textureGrad(relief, far, across, down).xy - 0.5) * 0.7 * distant;
    sum.color += share * color;
    sum.tilt += 2.0 * share * (at.u * tilt.x - at.v * tilt.y);
}

Look splat(vec3 normal)
{
    // Noise frays the layers' edges, which vertices alone would leave as smooth as their grid.
    vec3 repeating = mod(world_position, 1024.0);
    vec4 fray = (noise(repeating * 2.0) * 0.5 + noise(repeating * 0.25)) * vec4(1, -1, 1, -1);
    vec4 covers = smoothstep(0.35, 0.65, layers + 0.55 * fray * min(8.0 * layers * (1.0 - layers), 1.0));
    vec4 bare = 1.0 - covers;
    vec4 seen = covers * vec4(bare.g * bare.b * bare.a, bare.b * bare.a, bare.a, 1.0);

    Look sum = Look(vec3(0.0), vec3(0.0));
    Place at = Place(world_position, dFdx(world_position), dFdy(world_position), vec3(0.0),
                     vec3(0.0), 6.0 * smooth_noise(world_position, 32.0));
    vec3 shares = max(abs(normal) - 0.42, 0.0);
    shares *= shares / dot(shares, shares);
    // Only the projections that count are taken, which is mostly one.
    while (shares.x + shares.y + shares.z > 0.0) {
        vec3 axis = shares.y > 0.0 ? vec3(0, 1, 0) : shares.x > 0.0 ? vec3(1, 0, 0) : vec3(0, 0, 1);
        float share = dot(shares, axis);
        shares *= 1.0 - axis;
        at.u = vec3(1.0 - axis.x, 0.0, axis.x);
        at.v = vec3(0.0, axis.y - 1.0, axis.y);
        add_layer(sum, layer_albedo_maps[0], layer_relief_maps[0], at,
                  share * bare.r * bare.g * bare.b * bare.a);
        add_layer(sum, layer_albedo_maps[1], layer_relief_maps[1], at, share * seen.r);
        add_layer(sum, layer_albedo_maps[2], layer_relief_maps[2], at, share * seen.g);
        add_layer(sum, layer_albedo_maps[3], layer_relief_maps[3], at, share * seen.b);
        add_layer(sum, layer_albedo_maps[4], layer_relief_maps[4], at, share * seen.a);
    }
    sum.color *= 0.82 + 0.36 * smooth_noise(world_position, 64.0);
    return sum;
}

void main()
{
    vec3 rounded = normalize(world_normal);
    vec3 to_eye = normalize(eye.xyz - world_position);
    if (view_mode != 0) {
        pixel = inspection_color(rounded, to_eye);
        return;
    }
    Look look = splat(rounded);
    vec3 normal = normalize(rounded + look.tilt - rounded * dot(look.tilt, rounded));
    float texel = sun.w / float(textureSize(shadow_map, 0).x);
    float shadow = sunlit(world_position + (rounded * 2.5 + sun.xyz * 2.0) * texel, 1.5 * texel, 6)
                 * smoothstep(0.0, 0.15, dot(rounded, sun.xyz));
    vec3 light = 0.8 * ambient_light(normal) + SUN_LIGHT * max(dot(normal, sun.xyz), 0.0) * shadow;
    if (is_underground()) {
        float away = distance(eye.xyz, world_position) / 45.0;
        light += vec3(2.2, 1.6, 1.0) * max(dot(normal, to_eye), 0.0) / (1.0 + away * away);
    }
    pixel = tone_map(haze(0.8 * look.color * light, world_position));
}
