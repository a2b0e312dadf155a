#include "nursery.h"

#include "result.h"

static uint32_t kind_of(const ug_plant *plant)
{
    return plant->species * UG_MAX_VARIANTS + plant->variant;
}

bool ug_nursery_grow(ug_build *build, const ug_scatter_def *def, ug_result *result,
                     ug_nursery *nursery)
{
    if (def->count > 0 || def->surface.def) {
        return ug_fail_at(
            build, UG_ERROR_PROPERTY, def->count > 0 ? (const void *)&def->count : &def->surface,
            "a terrain's plants take neither a count nor a surface; give a spacing or "
            "a density");
    }
    if (def->density_image && def->width == 0 && def->depth == 0) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->density_image,
                          "the image has no area to cover; give a width");
    }
    *nursery = (ug_nursery){.def = def};
    if (!ug_check_density(build, def) || !ug_list_species(build, def, &nursery->species)
        || !ug_shapes_prepare(build, &def->exclusions, &nursery->exclusions)) {
        return false;
    }
    nursery->kind_count = nursery->species.count * UG_MAX_VARIANTS;
    nursery->starts = UG_SCRATCH_ZEROED(build, uint32_t, (size_t)nursery->kind_count + 1);
    for (uint32_t kind = 0; nursery->starts && kind < nursery->kind_count; kind++) {
        ug_plant plant = {.transform = ug_transform_at(ug_v3(0, 0, 0)),
                          .species = kind / UG_MAX_VARIANTS,
                          .variant = kind % UG_MAX_VARIANTS};
        if (plant.variant < ug_variant_count(nursery->species.items[plant.species].def)
            && !ug_grow_variants(build, &nursery->species, &(ug_plants){&plant, 1, 1}, result)) {
            return false;
        }
        nursery->starts[kind + 1] = result->component_count;
    }
    for (uint32_t i = 0; i < result->component_count; i++) {
        ug_take_mesh_bounds(&result->components[i].mesh);
    }
    nursery->components = result->components;
    result->components = NULL;
    result->component_count = 0;
    return nursery->starts != NULL;
}

bool ug_nursery_plant(ug_build *build, const ug_nursery *nursery, const ug_section *ground,
                      ug_point origin, ug_plants *plants)
{
    const ug_transform unmoved = ug_transform_at(ug_v3(0, 0, 0));
    ug_columns columns = {0};
    return ug_columns_add(build, &columns, ground, &unmoved) && ug_columns_sort(build, &columns)
        && ug_plant_patch(build, nursery->def, &nursery->species, &nursery->exclusions, &columns,
                          origin, plants);
}

static bool add_copies(ug_build *build, const ug_component *one, const ug_plants *plants,
                       uint32_t kind, size_t count, ug_result *result)
{
    ug_component *added = UG_APPEND(build, result->components, result->component_count);
    ug_transform *instances = UG_OUTPUT(build, ug_transform, count * one->instance_count);
    if (!added || !instances) {
        return false;
    }
    *added = *one;
    added->instances = instances;
    added->instance_count = 0;
    for (const ug_plant *plant = plants->items; plant < plants->items + plants->count; plant++) {
        for (uint32_t i = 0; kind_of(plant) == kind && i < one->instance_count; i++) {
            instances[added->instance_count++] =
                ug_transform_combine(&plant->transform, &one->instances[i]);
        }
    }
    return true;
}

bool ug_nursery_add(ug_build *build, const ug_nursery *nursery, const ug_plants *plants,
                    ug_result *result)
{
    for (uint32_t kind = 0; kind < nursery->kind_count; kind++) {
        const uint32_t first = nursery->starts[kind], end = nursery->starts[kind + 1];
        size_t count = 0;
        for (size_t i = 0; first < end && i < plants->count; i++) {
            count += kind_of(&plants->items[i]) == kind;
        }
        for (uint32_t i = first; count > 0 && i < end; i++) {
            if (!add_copies(build, &nursery->components[i], plants, kind, count, result)) {
                return false;
            }
        }
    }
    return true;
}
