#include "generators/scatter/scatter.h"

#include "core/random.h"
#include "core/text.h"
#include "generators/scatter/planting.h"
#include "generators/tree/tree.h"

#include <string.h>

/* What a species and a surface have in common. */
typedef struct source {
    const ug_nested *script;
    const ug_model *model;
    const ug_settings *params;
} source;

static bool check_source(ug_build *build, source from, const char *role)
{
    return (from.script->generate != NULL) != (from.model != NULL)
        || ug_fail_at(build, UG_ERROR_PROPERTY, from.script,
                      "the %s needs either a script or a model; give one, as in script = "
                      "\"path.lua\"",
                      role);
}

/* In this build's output memory, so that its meshes can be adopted as they are. */
static ug_result *produce(ug_build *build, source from, uint64_t seed)
{
    ug_result *made = ug_result_create(build);
    if (!made
        || !(from.model ? ug_add_model(build, made, from.model)
                        : from.script->generate(build, from.script, seed, from.params, made))) {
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

static bool adopt_materials(ug_build *build, ug_mesh *mesh, const ug_result *from,
                            ug_result *result)
{
    /* A terrain's layers belong to no section. */
    for (uint32_t i = 0, unused; i < from->material_count; i++) {
        if ((from->materials[i].flags & UG_MATERIAL_TERRAIN)
            && !ug_add_material(build, result, from->materials[i], &unused)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < mesh->lod_count; i++) {
        for (uint32_t j = 0; j < mesh->lods[i].section_count; j++) {
            uint32_t *material = &mesh->lods[i].sections[j].material;
            if (!ug_add_material(build, result, from->materials[*material], material)) {
                return false;
            }
        }
    }
    return true;
}

static uint32_t copies_of(const ug_component *component)
{
    return component->kind == UG_COMPONENT_INSTANCES ? component->instance_count : 1;
}

static ug_transform place_copy(const ug_transform *at, const ug_component *component, uint32_t copy)
{
    return component->kind == UG_COMPONENT_INSTANCES
             ? ug_transform_combine(at, &component->instances[copy])
             : *at;
}

/* Moves each component of `from` into the result, with an instance at every plant. */
static bool adopt(ug_build *build, ug_result *from, const char *name, const ug_plant *plants,
                  size_t count, ug_result *result)
{
    for (uint32_t i = 0; i < from->border_count; i++) {
        if (!ug_add_border(build, result, from->borders[i])) {
            return false;
        }
    }
    for (uint32_t i = 0; i < from->component_count; i++) {
        const ug_component *given = &from->components[i];
        uint32_t copies = copies_of(given);
        if ((uint64_t)copies * count > UINT32_MAX) {
            return ug_fail(build, UG_ERROR_LIMIT, "'%s' has too many instances; plant fewer", name);
        }
        ug_text full_name = {0};
        ug_component *added = UG_APPEND(build, result->components, result->component_count);
        ug_transform *instances = UG_OUTPUT(build, ug_transform, copies * count);
        if (!added || !instances
            || !ug_text_print(build, &full_name, "%s%s%s", name,
                              from->component_count > 1 ? "_" : "",
                              from->component_count > 1 ? given->name : "")) {
            return false;
        }
        *added = *given;
        added->kind = UG_COMPONENT_INSTANCES;
        added->name = ug_copy_text(build, &build->output, full_name.items);
        added->instances = instances;
        added->instance_count = (uint32_t)(copies * count);
        for (uint32_t j = 0; j < added->instance_count; j++) {
            instances[j] = place_copy(&plants[j / copies].transform, given, j % copies);
        }
        if (!added->name || !adopt_materials(build, &added->mesh, from, result)) {
            return false;
        }
    }
    return true;
}

static bool add_to_ground(ug_build *build, const ug_component *component, const ug_transform *at,
                          ug_triangle_grid *ground)
{
    const ug_lod *finest = component->mesh.lods;
    for (uint32_t copy = 0; copy < copies_of(component); copy++) {
        ug_transform placed = place_copy(at, component, copy);
        for (uint32_t i = 0; i < finest->section_count; i++) {
            if (!ug_triangle_grid_add(build, ground, &finest->sections[i], &placed)) {
                return false;
            }
        }
    }
    return true;
}

static bool lay_ground(ug_build *build, const ug_surface_def *def, ug_triangle_grid *ground,
                       ug_result *result)
{
    source from = {&def->script, def->model, &def->params};
    uint64_t seed = def->seed < 0 ? build->seed : (uint64_t)def->seed;
    ug_result *made = check_source(build, from, "surface") ? produce(build, from, seed) : NULL;
    ug_plant place = {.transform = {def->position, ug_quat_from_angles(def->rotation), def->scale}};
    if (!made || !ug_stage(build, "surface")) {
        return false;
    }
    for (uint32_t i = 0; i < made->component_count; i++) {
        if (!add_to_ground(build, &made->components[i], &place.transform, ground)) {
            return false;
        }
    }
    return ug_triangle_grid_build(build, ground)
        && (def->hidden || adopt(build, made, "surface", &place, 1, result));
}

/* "oak_2" for the second variant of trees/oak.lua. */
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
        uint64_t seed = ug_hash(ug_hash(key, plant->species), plant->variant) % 1000000;
        ug_result *made =
            produce(build, (source){&species->script, species->model, &species->params}, seed);
        ug_text name = {0};
        if (!made || !ug_stage(build, "instances") || !name_variant(build, species, plant, &name)
            || !adopt(build, made, name.items, plant, end - first, result)
            || !ug_add_stat(build, result, "variants", 1)) {
            return false;
        }
    }
    return true;
}

static bool grow_in_place(ug_build *build, const ug_nested *nested, uint64_t seed,
                          const ug_settings *settings, ug_result *into)
{
    (void)settings;
    uint64_t outer_seed = build->seed;
    build->seed = seed;
    bool grown = nested->definition.type->generate(build, nested->definition.def, into);
    build->seed = outer_seed;
    return grown;
}

static bool list_default_species(ug_build *build, ug_objects *list)
{
    const ug_class *type = &ug_colonized_tree_class;
    void *tree = UG_SCRATCH(build, char, type->size);
    ug_species_def *species = UG_SCRATCH(build, ug_species_def, 1);
    ug_object *item = UG_SCRATCH(build, ug_object, 1);
    if (!tree || !species || !item) {
        return false;
    }
    ug_set_defaults(type, tree);
    ug_set_defaults(&ug_species_class, species);
    species->script = (ug_nested){.definition = {type, tree}, .generate = grow_in_place};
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
