// Daylight, shadows and the way from light to pixels. Colours are linear until tone_map.
uniform sampler2DShadow shadow_map;

const vec3 SUN_LIGHT = vec3(2.9, 2.6, 2.1);
const vec3 SKY_LIGHT = vec3(0.62, 0.74, 0.95);
const vec3 BOUNCE_LIGHT = vec3(0.42, 0.42, 0.30);
const vec3 ZENITH = vec3(0.10, 0.26, 0.66);
const vec3 DARKNESS = vec3(0.014, 0.018, 0.027);

bool is_underground()
{
    return wind.z == 1.0;
}

bool is_in_space()
{
    return wind.z == 2.0;
}

vec3 ambient_light(vec3 normal)
{
    if (is_underground()) {
        return fog.rgb * (1.5 + 0.8 * normal.y) + 0.04;
    }
    if (is_in_space()) {
        return SKY_LIGHT * 0.12;
    }
    return mix(BOUNCE_LIGHT, SKY_LIGHT, normal.y * 0.5 + 0.5);
}

// 1 in full sun. `blur` is a radius in metres.
float sunlit(vec3 position, float blur, int taps)
{
    vec3 place = (shadow_projection * vec4(position, 1.0)).xyz * 0.5 + 0.5;
    float beyond = is_underground() ? 0.0 : 1.0;
    float within = 1.0 - smoothstep(0.49, 0.5, max(abs(place.x - 0.5), abs(place.y - 0.5)));
    if (within == 0.0) {
        return beyond;
    }
    float light = 0.0;
    for (int i = 0; i < taps; i++) {
        float angle = 2.39996 * float(i); // the golden angle spreads them evenly over a disc
        vec2 offset = vec2(cos(angle), sin(angle)) * sqrt((float(i) + 0.5) / float(taps));
        vec3 tap = vec3(place.xy + offset * blur / sun.w, min(place.z, 0.9999));
        light += textureLod(shadow_map, tap, 0.0);
    }
    return mix(beyond, light / float(taps), within);
}

float hash(vec3 cell)
{
    uvec3 bits = uvec3(ivec3(cell)) * uvec3(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du);
    uint mixed = bits.x ^ bits.y ^ bits.z;
    return float(((mixed ^ (mixed >> 15)) * 0x2c1b3c6du) >> 8) / 16777216.0;
}

// Value noise from -0.5 to 0.5, which fades out where a pixel would span its cells.
float noise(vec3 p)
{
    vec3 cell = floor(p);
    vec3 t = smoothstep(0.0, 1.0, p - cell);
    vec2 o = vec2(0.0, 1.0);
    vec4 low = vec4(hash(cell), hash(cell + o.xyx), hash(cell + o.xxy), hash(cell + o.xyy));
    cell.x += 1.0;
    vec4 high = vec4(hash(cell), hash(cell + o.xyx), hash(cell + o.xxy), hash(cell + o.xyy));
    vec4 along_x = mix(low, high, t.x);
    vec2 along_y = mix(along_x.xz, along_x.yw, t.y);
    return (mix(along_y.x, along_y.y, t.z) - 0.5) * (1.0 - smoothstep(0.3, 1.2, length(fwidth(p))));
}

// Ends in sRGB. It runs before samples are averaged, so that bright edges stay smooth.
vec4 tone_map(vec3 light)
{
    vec3 mapped = 1.0 - exp(-light * (1.15 + 0.5 * light));
    return vec4(pow(mapped, vec3(1.0 / 2.2)), 1.0);
}

// The air between the eye and a point.
vec3 haze(vec3 light, vec3 position)
{
    float depth = max(distance(position, eye.xyz) - 0.7 * lens.z, 0.0);
    if (fog.w > 0.0) {
        // It thickens with distance, which keeps what is near clear and still hides the far edge.
        float thickness = depth / fog.w;
        vec3 tint = mix(vec3(0.8, 0.88, 1.0), vec3(1.0), min(thickness, 1.0));
        return mix(fog.rgb * tint, light, exp(-thickness * (0.3 + 0.7 * thickness)));
    }
    return mix(fog.rgb * vec3(0.8, 0.88, 1.0), light, exp(-depth / (2500.0 + 10.0 * subject.w)));
}
