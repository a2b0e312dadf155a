// A section's material, as tools/render/materials.c sets it.
uniform vec4 material;     // The base colour, and roughness in w.
uniform vec4 emission;     // Metallic is in w.
uniform vec4 translucency;
uniform bool cutout, has_albedo, has_relief;

// The relief map holds a normal's X and Y, a factor for roughness, and ambient occlusion.
uniform sampler2D albedo_map, relief_map;

vec4 sample_relief(vec2 at)
{
    return has_relief ? texture(relief_map, at) : vec4(0.5, 0.5, 1.0, 1.0);
}

// Returns the normal as the relief map tilts it.
vec3 tilt_normal(vec3 normal, vec4 tangent, vec4 relief)
{
    if (!has_relief) {
        return normal;
    }
    vec2 tilt = relief.xy * 2.0 - 1.0;
    vec3 along = tangent.xyz - normal * dot(normal, tangent.xyz);
    along = dot(along, along) > 1e-10 ? normalize(along) : vec3(0.0);
    return normalize(along * tilt.x + cross(normal, along) * tangent.w * tilt.y
                     + normal * sqrt(max(1.0 - dot(tilt, tilt), 0.01)));
}
