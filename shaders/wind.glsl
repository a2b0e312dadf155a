// Wind for a tree's vertex, in the tree's own space. It needs nothing else, so copy it freely.
//   weights    the vertex colour: trunk sway, limb sway, leaf flutter, the limb's phase
//   pivot      the second UV: the limb's root, as its height and its distance from the trunk's axis
//   direction  level and of length 1
//   strength   0 is calm, 1 a fresh breeze
// Add an offset to `time` for each tree, so that a forest does not move as one.
vec3 wind_displace(vec3 position, vec3 normal, vec4 weights, vec2 pivot, vec3 direction, float time,
                   float strength)
{
    float gust = strength * (0.65 + 0.25 * sin(time * 0.43) + 0.1 * sin(time * 1.13));
    float phase = 6.28318 * weights.a;

    // A limb turns about its root, and keeps its length.
    vec2 outward = position.xz / max(length(position.xz), 1e-4);
    vec3 root = vec3(outward * pivot.y, pivot.x).xzy;
    vec3 arm = position - root;
    vec3 swing = direction * (0.4 + sin(time * 1.9 + phase));
    swing.y += 0.6 * sin(time * 2.6 + 2.0 * phase);
    vec3 bent = arm + swing * (0.06 * gust * weights.g * length(arm));
    vec3 moved = root + bent * (length(arm) / max(length(bent), 1e-6));

    float flutter = sin(time * 9.0 + phase + dot(position, vec3(3.1, 2.3, 2.7)));
    moved += normal * (0.04 * gust * weights.b * flutter);

    float lean = 0.035 * gust * weights.r * (0.7 + 0.5 * sin(time * 0.9));
    return moved + (direction - vec3(0.0, 0.5 * lean, 0.0)) * (lean * position.y);
}
