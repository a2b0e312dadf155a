/* The class ug.scatter: it builds the surface, has planting.h choose the places, builds each
 * variant that stands somewhere, and merges them all as instances. */
#include "generators/scatter/scatter.h"

#include "core/random.h"
#include "core/text.h"
#include "generators/scatter/planting.h"
#include "result/input.h"
#include "result/merge.h"

#include <string.h>

/* The class that is planted where a script names no species. */
#define DEFAULT_SPECIES "colonized_tree"

/* Variants get seeds below this, which are short enough to type when growing one alone. */
#define VARIANT_SEED_COUNT 1000000

/* What a species and a surface have in common. */
typedef struct source {
    const ug_input *script;
    const ug_model *model;
    const ug_settings *params;
} source;

static bool check_source(ug_build *build, source from, const char *role)
{
    return ug_input_is_given(from.script) != (from.model != NULL)
        || ug_fail_at(build, UG_ERROR_PROPERTY, from.script,
                      "the %s needs either a script or a model; give one, as in script = "
                      "\"path.lua\"",
                      role);
}

/* Builds a species or a surface into a result of its own. Returns NULL on failure. */
static ug_result *build_source(ug_build *build, source from, uint64_t seed)
{
    const ug_input_request request = {UG_PRODUCT_MESHES, seed, from.params};
    ug_result *made =
        from.model ? ug_result_create(build) : ug_input_build(build, from.script, request);
    if (!made || (from.model && !ug_add_model(build, made, from.model))) {
        return NULL;
    }
    if (made->component_count == 0) {
        ug_report(build, UG_ERROR_IMPOSSIBLE, ug_locate(build, from.script),
                  "this script builds no mesh of its own; if it is a level, name one of its "
                  "actors' scripts");
        return NULL;
    }
    return made;
}

/* Merges a variant into the result, with an instance at each of its plants. */
static bool merge_variant(ug_build *build, ug_result *variant, const char *name,
                          const ug_plant *plants, size_t count, ug_result *result)
{
    ug_transform *placements = UG_SCRATCH(build, ug_transform, count);
    if (!placements) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        placements[i] = plants[i].transform;
    }
    const ug_merge_options options = {name, placements, count, .omits_game_data = true};
    const bool merged = ug_result_merge(build, result, variant, options);
    ug_scratch_free(build, placements);
    return merged;
}

static bool add_to_ground(ug_build *build, const ug_component *component, const ug_transform *at,
                          ug_triangle_grid *ground)
{
    const ug_lod *finest = component->mesh.lods;
    for (uint32_t copy = 0; copy < ug_copy_count(component); copy++) {
        ug_transform placed = ug_place_copy(component, copy, at);
        for (uint32_t i = 0; i < finest->section_count; i++) {
            if (!ug_triangle_grid_add(build, ground, &finest->sections[i], &placed)) {
                return false;
            }
        }
    }
    return true;
}

/* Builds the surface and files its triangles in a grid for raycasts. Unless it is hidden, it is
 * also merged into the result. */
static bool lay_ground(ug_build *build, const ug_surface_def *def, ug_triangle_grid *ground,
                       ug_result *result)
{
    source from = {&def->script, def->model, &def->params};
    uint64_t seed = def->seed < 0 ? build->seed : (uint64_t)def->seed;
    ug_result *made = check_source(build, from, "surface") ? build_source(build, from, seed) : NULL;
    const ug_transform place = {def->position, ug_quat_from_angles(def->rotation), def->scale};
    if (!made || !ug_stage(build, "surface")) {
        return false;
    }
    for (uint32_t i = 0; i < made->component_count; i++) {
        if (!add_to_ground(build, &made->components[i], &place, ground)) {
            return false;
        }
    }
    const ug_merge_options options = {"surface", &place, 1, .omits_game_data = true};
    return ug_triangle_grid_build(build, ground)
        && (def->hidden || ug_result_merge(build, result, made, options));
}

/* Names a variant's components: "oak_2" is the second variant of trees/oak.lua. */
static bool name_variant(ug_build *build, const ug_species_def *species, const ug_plant *plant,
                         ug_text *name)
{
    const char *path = species->model ? species->model->path : species->script.path;
    if (species->name[0]) {
        return ug_text_print(build, name, "%s_%u", species->name, plant->variant + 1);
    }
    if (!path) {
        return ug_text_print(build, name, "species%u_%u", plant->species + 1, plant->variant + 1);
    }
    const char *file = ug_file_name(path);
    return ug_text_print(build, name, "%.*s_%u", (int)strcspn(file, "."), file, plant->variant + 1);
}

bool ug_grow_variants(ug_build *build, const ug_objects *all_species, const ug_plants *plants,
                      ug_result *result)
{
    uint64_t key = ug_key(build->seed, "variants");
    for (size_t first = 0, end = 0; first < plants->count; first = end) {
        const ug_plant *plant = &plants->items[first];
        while (end < plants->count && plants->items[end].species == plant->species
               && plants->items[end].variant == plant->variant) {
            end++;
        }
        const ug_species_def *species = all_species->items[plant->species].def;
        uint64_t seed = ug_hash(ug_hash(key, plant->species), plant->variant) % VARIANT_SEED_COUNT;
        ug_result *made =
            build_source(build, (source){&species->script, species->model, &species->params}, seed);
        ug_text name = {0};
        if (!made || !ug_stage(build, "instances") || !name_variant(build, species, plant, &name)
            || !merge_variant(build, made, name.items, plant, end - first, result)
            || !ug_add_stat(build, result, "variants", 1)) {
            return false;
        }
    }
    return true;
}

static bool list_default_species(ug_build *build, ug_objects *list)
{
    const ug_class *type = build->scripting->find_class(DEFAULT_SPECIES);
    UG_ASSERT(type != NULL);
    void *tree = UG_SCRATCH(build, char, type->size);
    ug_species_def *species = UG_SCRATCH(build, ug_species_def, 1);
    ug_object *item = UG_SCRATCH(build, ug_object, 1);
    if (!tree || !species || !item) {
        return false;
    }
    ug_set_defaults(type, tree);
    ug_set_defaults(&ug_species_class, species);
    species->script = (ug_input){.definition = {type, tree}};
    *item = (ug_object){&ug_species_class, species};
    *list = (ug_objects){item, 1};
    return true;
}

bool ug_list_species(ug_build *build, const ug_scatter_def *def, ug_objects *list)
{
    *list = def->species;
    for (uint32_t i = 0; i < list->count; i++) {
        const ug_species_def *species = list->items[i].def;
        if (!check_source(build, (source){&species->script, species->model, NULL}, "species")) {
            return false;
        }
        if (species->min_scale > species->max_scale) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &species->min_scale,
                              "min_scale is above max_scale; set both");
        }
    }
    return list->count > 0 || list_default_species(build, list);
}

bool ug_scatter_generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_scatter_def *def = definition;
    const ug_surface_def *surface = def->surface.def;
    ug_objects species;
    ug_triangle_grid ground = {0};
    ug_plants plants;
    return ug_list_species(build, def, &species)
        && (!surface || lay_ground(build, surface, &ground, result))
        && ug_plant_area(build, def, &species, surface ? &ground : NULL, &plants)
        && ug_add_stat(build, result, "instances", (double)plants.count)
        && ug_grow_variants(build, &species, &plants, result);
}
