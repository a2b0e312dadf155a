#include "volume.h"

#include "random.h"

static const ug_property common_properties[] = {
    {UG_FIELD(ug_volume_def, center, UG_VECTOR), .value = {0, 7, 0}, .min = -1e4, .max = 1e4,
     .unit = "m", .category = "Volume", .help = "Of the shape; the root is at 0, 0, 0"},
    {UG_FIELD(ug_volume_def, points, UG_INTEGER), .value = {2000}, .min = 0, .max = 5000000,
     .category = "Volume", .help = "How many attractors it holds"},
    {UG_FIELD(ug_volume_def, radius, UG_NUMBER), .value = {4}, .min = 0.001, .max = 1e4,
     .unit = "m", .category = "Volume", .help = "Of the shape"},
};

static const ug_class common_class = {.name = "volume",
                                      UG_PROPERTIES(ug_volume_def, common_properties)};

static const ug_property cylinder_properties[] = {
    {.name = "common", .type = UG_INLINE, .of = &common_class},
    {UG_FIELD(ug_volume_def, height, UG_NUMBER), .value = {6}, .min = 0.001, .max = 1e4,
     .unit = "m", .category = "Volume", .help = "Along +Y, half above the centre and half below"},
};

const ug_class ug_sphere_class = {.name = "sphere",
                                  .help = "A ball of attractors",
                                  .family = "a volume",
                                  UG_PROPERTIES(ug_volume_def, common_properties)};
const ug_class ug_cylinder_class = {.name = "cylinder",
                                    .help = "An upright cylinder of attractors",
                                    .family = "a volume",
                                    UG_PROPERTIES(ug_volume_def, cylinder_properties)};

static ug_vec3 draw_point(ug_object volume, ug_random random)
{
    const ug_volume_def *def = volume.def;
    bool is_sphere = volume.type == &ug_sphere_class;
    ug_vec3 unit;
    do {
        unit.x = ug_random_range(&random, -1, 1);
        unit.y = ug_random_range(&random, -1, 1);
        unit.z = ug_random_range(&random, -1, 1);
    } while (unit.x * unit.x + unit.z * unit.z + (is_sphere ? unit.y * unit.y : 0) > 1);
    return ug_add(def->center,
                  ug_mul(unit, ug_v3(def->radius, is_sphere ? def->radius : 0.5F * def->height,
                                     def->radius)));
}

bool ug_strew_attractors(ug_build *build, const ug_objects *volumes, ug_attractors *attractors)
{
    *attractors = (ug_attractors){0};
    for (uint32_t v = 0; v < volumes->count; v++) {
        const ug_volume_def *def = volumes->items[v].def;
        uint64_t key = ug_hash(ug_key(build->seed, "attractors"), v);
        if (!UG_RESERVE(build, attractors, (size_t)def->points)) {
            return false;
        }
        for (int32_t i = 0; i < def->points; i++) {
            attractors->items[attractors->count++] = (ug_attractor){
                draw_point(volumes->items[v], (ug_random){ug_hash(key, (uint64_t)i)}), v};
        }
    }
    return true;
}
