// What every pass knows about the frame. tools/render/frame.h holds the same layout.
layout(std140) uniform Frame {
    mat4 view_projection;
    mat4 shadow_projection;
    vec4 eye;      // w: 1 inside a cave or room
    vec4 right;    // the camera's axes; w: the tangent of half the angle of view
    vec4 up;
    vec4 forward;
    vec4 sun;      // toward it; w: the width of the shadow map in metres
    vec4 subject;  // its centre; w: its radius
    vec4 ground;   // x: its height; y: 1 if there is any; zw: the lowest and highest interior
    vec4 lens;     // near, far, the distance to what is looked at, the height in pixels
    vec4 wind;     // x: the time in seconds; y: its strength; z: the sky: 0 day, 1 cave, 2 space
    vec4 interior; // x: how many lamps; y: metres of roof that a cut-away takes off, or 0
    vec4 fog;      // the horizon's colour; w: a terrain's distance of fog, or 0 without a terrain
    vec4 water;    // a point of its surface, or the centre of a ball; w: that ball's radius, or 0
    vec4 water_color; // w: 1 if there is any
    vec4 lamp_places[128]; // nearest first; w: its reach
    vec4 lamp_colors[128]; // times the lux that the inverse-square law leaves at its reach
};

// Reaches the plane one metre ahead of the eye.
vec3 view_ray(vec2 screen)
{
    return forward.xyz + right.xyz * right.w * screen.x + up.xyz * up.w * screen.y;
}

// Metres ahead of the eye, from a depth buffer's value.
float linear_depth(float depth)
{
    return lens.x * lens.y / (lens.y - depth * (lens.y - lens.x));
}
