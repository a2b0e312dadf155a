#version 330 core
#extension GL_GOOGLE_include_directive : require

#include "frame.glsl"
#include "light.glsl"
#include "sky.glsl"

in vec2 screen;

out vec4 pixel;

const vec3 MEADOW = vec3(0.088, 0.105, 0.04);

// The sky, and an endless ground found by following each pixel's ray.
void main()
{
    gl_FragDepth = 1.0;
    if (ground.y == 0.0) {
        pixel = tone_map(DARKNESS * (1.7 - 0.55 * dot(screen, screen)));
        return;
    }
    vec3 ray = view_ray(screen);
    float ahead = max(eye.y - ground.x, 0.0) / max(-ray.y, 1e-5);
    vec3 position = eye.xyz + ray * min(ahead, 1000.0 * subject.w);
    vec3 place = vec3(position.x, 0.0, position.z) / subject.w;
    float patches = noise(place * 1.3) + 0.6 * noise(place * 5.0) + 0.5 * noise(place * 40.0);
    patches += 0.9 * noise(position * 9.0) + 1.1 * noise(position * 37.0);
    vec3 light = sky(normalize(ray));
    if (fog.w == 0.0 && ray.y < 0.0 && eye.y > ground.x) {
        float shadow = sunlit(position, sun.w * 0.0012, 12);
        vec3 lit = MEADOW * (1.0 + patches * vec3(0.34, 0.24, 0.2))
                 * (SKY_LIGHT + SUN_LIGHT * sun.y * shadow);
        float beyond = max(distance(position.xz, subject.xz) / subject.w - 1.5, 0.0);
        light = mix(light, haze(lit, position), exp(-0.035 * beyond));
        gl_FragDepth = clamp(lens.y * (ahead - lens.x) / (ahead * (lens.y - lens.x)), 0.0, 1.0);
    }
    pixel = tone_map(light);
}
