/* Converts meshes and transforms from our axes, units, winding and tangents to an engine's, and
 * back. */
#include "actor/world.h"
#include "core/vec.h"

#include <float.h>

/* Axis i of the output is axis source[i] of the input, times sign[i]. */
typedef struct axis_map {
    int32_t source[3];
    float sign[3];
    float handedness; /* -1 where the map mirrors */
} axis_map;

/* Makes the map to a space's axes, or back from them. Returns false unless each axis occurs
 * once. */
static bool map_axes(const int32_t axes[3], bool back, axis_map *map)
{
    uint32_t seen = 0;
    *map = (axis_map){.handedness = 1};
    for (int32_t theirs = 0; theirs < 3; theirs++) {
        int32_t axis = axes[theirs];
        if (axis == 0 || axis < -3 || axis > 3) {
            return false;
        }
        int32_t ours = (axis < 0 ? -axis : axis) - 1;
        float sign = axis < 0 ? -1.0F : 1.0F;
        map->source[back ? ours : theirs] = back ? theirs : ours;
        map->sign[back ? ours : theirs] = sign;
        map->handedness *= sign;
        seen |= 1U << ours;
    }
    /* An odd permutation of the axes mirrors too. */
    if ((map->source[0] + 1) % 3 != map->source[1]) {
        map->handedness = -map->handedness;
    }
    return seen == 7;
}

static ug_vec3 reorder(const axis_map *map, ug_vec3 v)
{
    const float parts[3] = {v.x, v.y, v.z};
    return (ug_vec3){parts[map->source[0]], parts[map->source[1]], parts[map->source[2]]};
}

/* Maps a vector to the other axes, and scales it. */
static ug_vec3 map_vector(const axis_map *map, ug_vec3 v, float factor)
{
    v = reorder(map, v);
    return (ug_vec3){v.x * map->sign[0] * factor, v.y * map->sign[1] * factor,
                     v.z * map->sign[2] * factor};
}

static ug_vec4 map_xyz(const axis_map *map, ug_vec4 v, float factor, float w_factor)
{
    ug_vec3 xyz = map_vector(map, (ug_vec3){v.x, v.y, v.z}, factor);
    return (ug_vec4){xyz.x, xyz.y, xyz.z, v.w * w_factor};
}

static void convert_mesh(const ug_conversion *job, const axis_map *map, float units)
{
    /* A mirror reverses cross(normal, tangent), which w makes up for. */
    float w_factor = job->space.green_down ? -map->handedness : map->handedness;
    for (uint32_t i = 0; i < job->vertex_count; i++) {
        if (job->positions) {
            job->positions[i] = map_vector(map, job->positions[i], units);
        }
        if (job->normals) {
            job->normals[i] = map_vector(map, job->normals[i], 1);
        }
        if (job->tangents) {
            job->tangents[i] = map_xyz(map, job->tangents[i], 1, w_factor);
        }
    }
    /* An engine of the other hand shows the same picture, so a mirror alone keeps the winding. */
    for (uint32_t i = 0; job->indices && job->space.clockwise && i < job->index_count; i += 3) {
        uint32_t second = job->indices[i + 1];
        job->indices[i + 1] = job->indices[i + 2];
        job->indices[i + 2] = second;
    }
}

bool ug_convert(const ug_conversion *conversion, ug_error *error)
{
    if (!conversion) {
        return ug_set_error(error, UG_ERROR_ARGUMENT, "the conversion is NULL; pass one");
    }
    ug_conversion options;
    if (!ug_read_options(&options, sizeof options, conversion, error)) {
        return false;
    }
    conversion = &options;
    axis_map map;
    if (!map_axes(conversion->space.axes, conversion->back, &map)) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "the space's axes are wrong; give 1, 2 and 3 once each, of any sign");
    }
    float units = conversion->space.units_per_metre;
    if (!(units >= FLT_MIN && units <= FLT_MAX)) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "units_per_metre is out of range; give a positive, finite number");
    }
    if (conversion->index_count % 3 != 0) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "index_count is not a multiple of 3; give whole triangles");
    }
    units = conversion->back ? 1 / units : units;
    convert_mesh(conversion, &map, units);
    for (uint32_t i = 0; conversion->transforms && i < conversion->transform_count; i++) {
        ug_transform old = ug_transform_complete(conversion->transforms[i]);
        conversion->transforms[i] =
            (ug_transform){.position = map_vector(&map, old.position, units),
                           .rotation = map_xyz(&map, old.rotation, map.handedness, 1),
                           .scale = reorder(&map, old.scale)};
    }
    return true;
}
