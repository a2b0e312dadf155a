/* Turns the furnished cells of a cave into instances, and defines ug.furnishing. */
#include "core/random.h"
#include "generators/furnish/furnish.h"
#include "geometry/collider.h"

#include <math.h>

static const char *const shape_names[] = {"stalagmite", "stalactite", "pillar",
                                          "chest",      "water",      NULL};

/* Each shape sinks this many cells into the floor (x) and the ceiling (y), whose surfaces are
 * uneven. */
static const ug_vec2 sinking[] = {{0.8F, 0}, {0, 0.8F}, {1, 1}, {0.2F, 0}, {0, -0.5F}};

/* Returns the transform that stretches a unit mesh over an upright run of `height` cells. */
static ug_transform fit_run(const ug_furnishing_def *def, ug_cells_place place, ug_vec3 cell,
                            uint32_t height, uint64_t key)
{
    ug_vec2 sunk = sinking[def->shape];
    ug_vec3 size = ug_v3(def->scale, (float)height + sunk.x + sunk.y, def->scale);
    if (def->shape == UG_FURNISH_CHEST) {
        size.y = def->scale * (float)height;
    } else if (def->shape != UG_FURNISH_WATER) {
        /* Dripstone thickens as it grows, and its tip ends anywhere in the last cell. */
        const float girth = sqrtf(ug_min(size.y, 16)) * (0.42F + 0.2F * ug_unit(ug_hash(key, 1)));
        const float shortfall =
            def->shape == UG_FURNISH_PILLAR ? 0 : 0.5F * ug_unit(ug_hash(key, 2));
        sunk.x -= def->shape == UG_FURNISH_STALACTITE ? shortfall : 0;
        size = ug_v3(size.x * girth, size.y - shortfall, size.z * girth);
    }
    const ug_vec3 foot = ug_add(cell, ug_v3(0.5F, -sunk.x, 0.5F));
    ug_transform transform = ug_transform_at(ug_move(place.corner, foot, place.cell_size));
    transform.scale = ug_scale(size, place.cell_size);
    if (def->shape != UG_FURNISH_WATER) {
        transform.rotation = ug_quat_about(ug_v3(0, 1, 0), 360 * ug_unit(key));
    }
    return transform;
}

bool ug_furnishing_place(ug_build *build, const ug_furnishing_def *def, const ug_cells *cells,
                         uint8_t kind, ug_cells_place place, ug_result *result)
{
    UG_ARRAY(ug_transform) runs = {0};
    uint64_t key = ug_key(build->seed, "furnishing turn");
    for (uint32_t row = 0; row < cells->size[1] * cells->size[2]; row++) {
        uint32_t y = row % cells->size[1];
        uint32_t z = row / cells->size[1];
        for (uint32_t x = 0; y > 0 && x < cells->size[0]; x++) {
            size_t index = ug_cells_index(cells, x, y, z);
            if (cells->kinds[index] != kind || cells->kinds[index - cells->size[0]] == kind) {
                continue;
            }
            uint32_t top = y + 1;
            while (top < cells->size[1] && cells->kinds[ug_cells_index(cells, x, top, z)] == kind) {
                top++;
            }
            if (!UG_PUSH(build, &runs,
                         fit_run(def, place, ug_v3((float)x, (float)y, (float)z), top - y,
                                 ug_hash(key, index)))) {
                return false;
            }
        }
        if (y == 0 && !ug_progress(build, (float)z / (float)cells->size[2])) {
            return false;
        }
    }
    if (runs.count == 0) {
        return true;
    }
    const char *name = def->name[0] ? def->name : shape_names[def->shape];
    ug_transform *instances = UG_OUTPUT(build, ug_transform, runs.count);
    ug_component *component = instances ? ug_add_component(build, result, name, 1) : NULL;
    if (!component) {
        return false;
    }
    for (size_t i = 0; i < runs.count; i++) {
        instances[i] = runs.items[i];
    }
    component->kind = UG_COMPONENT_INSTANCES;
    component->instances = instances;
    component->instance_count = (uint32_t)runs.count;
    for (uint32_t i = 0; def->model && i < def->model->part_count; i++) {
        if (!ug_add_model_part(build, result, &def->model->parts[i], component->mesh.lods)) {
            return false;
        }
    }
    const ug_collider_choice natural = def->shape == UG_FURNISH_WATER ? UG_COLLIDER_NONE
                                     : def->model                     ? UG_COLLIDER_MESH
                                                                      : UG_COLLIDER_CONVEX;
    return (def->model || ug_furnishing_mesh(build, def, name, result, component->mesh.lods))
        && ug_add_collider(build, result, &component->mesh, def->collision, natural)
        && ug_add_stat(build, result, "furnishings", (double)runs.count);
}

static const ug_property properties[] = {
    {UG_FIELD(ug_furnishing_def, symbol, UG_TEXT), .category = "Thing",
     .help = "Character that stands for this furnishing in the layers of the sample"},
    {UG_FIELD(ug_furnishing_def, shape, UG_CHOICE), .choices = shape_names, .category = "Thing",
     .help = "Built-in mesh of this furnishing, which also decides how it meets the rock"},
    {UG_FIELD(ug_furnishing_def, model, UG_MODEL), .category = "Thing",
     .help = "Model that is shown in place of the built-in mesh; it should be 1 m each way and "
             "stand on its origin"},
    {UG_FIELD(ug_furnishing_def, name, UG_TEXT), .category = "Thing",
     .help = "Name of this furnishing's component; if empty, the name of its shape is used"},
    {UG_FIELD(ug_furnishing_def, color, UG_COLOR), .value = {0.66, 0.6, 0.52}, .category = "Thing",
     .help = "Colour of this furnishing's built-in mesh"},
    {UG_FIELD(ug_furnishing_def, weight, UG_NUMBER), .value = {1}, .min = 0, .max = 1000,
     .category = "Thing",
     .help = "Factor by which this furnishing is more or less common than in the sample"},
    {UG_FIELD(ug_furnishing_def, scale, UG_NUMBER), .value = {1}, .min = 0.01, .max = 10,
     .category = "Thing",
     .help = "Scale of this furnishing's width, and of a chest's height too; the cells that it "
             "takes stay the same"},
    {UG_FIELD(ug_furnishing_def, collision, UG_CHOICE), .choices = ug_collider_choices,
     .category = "Thing",
     .help = "Shape by which this furnishing collides; auto gives water nothing, a model its own "
             "triangles, and other shapes a convex hull"},
};

const ug_class ug_furnishing_class = {.name = "furnishing",
                                      .help = "One kind of thing in a furnished cave",
                                      UG_PROPERTIES(ug_furnishing_def, properties)};
