// A mesh's vertex, and its way into the world. Needs frame.glsl and wind.glsl.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in mat4 instance;
layout(location = 6) in vec4 tangent;
layout(location = 7) in vec2 uv0;
layout(location = 8) in vec2 uv1;
layout(location = 9) in vec4 weights;

uniform mat4 actor;
uniform bool sways;

out vec2 uv;

vec4 place_vertex()
{
    mat4 model = actor * instance;
    vec3 moved = position;
    if (sways && wind.y > 0.0) {
        vec3 direction = normalize(vec3(1.0, 0.0, -0.4) * mat3(model));
        float time = wind.x - dot(model[3].xz, vec2(0.21, -0.13));
        moved = wind_displace(position, normal, weights, uv1, direction, time, wind.y);
    }
    uv = uv0;
    return model * vec4(moved, 1.0);
}
