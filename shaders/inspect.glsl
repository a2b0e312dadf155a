// The views that show how a mesh is made rather than how it looks.
uniform int view_mode; // ug_view_mode; 0 is lit
uniform int detail_level;

vec4 inspection_color(vec3 normal, vec3 to_eye)
{
    const vec3 level_colors[5] = vec3[](vec3(0.85), vec3(0.3, 0.75, 0.35), vec3(0.3, 0.5, 0.9),
                                        vec3(0.95, 0.8, 0.25), vec3(0.9, 0.3, 0.25));
    float shade = 0.55 + 0.45 * abs(dot(normal, to_eye));
    vec3 color = view_mode == 1 ? vec3(0.95, 0.55, 0.15) * shade
               : view_mode == 2 ? normal * 0.5 + 0.5
                                : level_colors[min(detail_level, 4)] * shade;
    return vec4(color, 1.0);
}
