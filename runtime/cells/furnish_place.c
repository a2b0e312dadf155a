/* Furnished cells as instances, and the stock shapes for things without a model. */
#include "furnish.h"
#include "random.h"
#include "scalar.h"

/* A solid of revolution in a cell of side 1: radius and height of each ring, from the bottom. */
typedef struct outline {
    uint32_t sides, ring_count;
    ug_vec2 rings[6];
    float below, above; /* cells by which it sinks into the rock, whose surface is uneven */
} outline;

static const char *const shape_names[] = {"stalagmite", "stalactite", "pillar",
                                          "chest",      "water",      NULL};

static const outline outlines[] = {
    {7, 4, {{0.55F, 0}, {0.33F, 0.35F}, {0.18F, 0.75F}, {0.04F, 1}}, 0.6F, 0},
    {7, 4, {{0.02F, 0}, {0.12F, 0.3F}, {0.28F, 0.7F}, {0.5F, 1}}, 0, 0.6F},
    {7,
     6,
     {{0.7F, 0}, {0.42F, 0.2F}, {0.27F, 0.45F}, {0.25F, 0.6F}, {0.38F, 0.82F}, {0.65F, 1}},
     0.6F,
     0.6F},
    {4, 5, {{0.5F, 0}, {0.5F, 0.5F}, {0.56F, 0.52F}, {0.56F, 0.64F}, {0.4F, 0.78F}}, 0.1F, 0},
    {8, 2, {{1.3F, 0}, {1.3F, 0.45F}}, 0, 0}, /* wide, so that the rock draws the shore */
};

/* Rings 0 and ring_count + 1 are the centres of the caps. */
static ug_vec3 outline_point(const outline *shape, uint32_t ring, uint32_t side)
{
    ug_vec2 at = shape->rings[ring == 0 ? 0 : UG_MIN(ring, shape->ring_count) - 1];
    if (ring == 0 || ring > shape->ring_count) {
        return ug_v3(0, at.y, 0);
    }
    ug_turn turn = ug_turn_degrees((side % shape->sides + 0.5) * 360 / shape->sides);
    return ug_v3(at.x * (float)turn.sin, at.y, at.x * (float)turn.cos);
}

static void add_triangle(ug_section *section, uint32_t *count, ug_vec3 a, ug_vec3 b, ug_vec3 c)
{
    const ug_vec3 corners[3] = {a, b, c};
    for (int i = 0; i < 3; i++, (*count)++) {
        section->positions[*count] = corners[i];
        section->normals[*count] = ug_normalize(ug_cross(ug_sub(b, a), ug_sub(c, a)));
        section->indices[*count] = *count;
    }
}

static bool add_stock_shape(ug_build *build, const ug_furnishing_def *def, const char *name,
                            ug_result *result, ug_lod *lod)
{
    const outline *shape = &outlines[def->shape];
    size_t triangles = (size_t)2 * shape->sides * shape->ring_count;
    ug_section section = {0};
    ug_material material = {.name = name,
                            .color = ug_linear_from_srgb(def->color),
                            .roughness = def->shape == UG_FURNISH_WATER ? 0.1F : 0.7F};
    if (!ug_section_alloc(build, &section, 3 * triangles, triangles, 0)
        || !ug_add_material(build, result, material, &section.material)) {
        return false;
    }
    uint32_t count = 0;
    for (uint32_t ring = 1; ring <= shape->ring_count; ring++) {
        for (uint32_t side = 0; side < shape->sides; side++) {
            ug_vec3 a = outline_point(shape, ring, side);
            ug_vec3 b = outline_point(shape, ring, side + 1);
            add_triangle(&section, &count, a, b, outline_point(shape, ring + 1, side + 1));
            add_triangle(&section, &count, b, a, outline_point(shape, ring - 1, side));
        }
    }
    return ug_add_section(build, lod, section);
}

static ug_transform fit_run(const ug_furnishing_def *def, ug_cells_place place, ug_vec3 cell,
                            uint32_t height, uint64_t bits)
{
    const outline *shape = &outlines[def->shape];
    ug_vec3 foot = ug_add(cell, ug_v3(0.5F, -shape->below, 0.5F));
    ug_transform transform = ug_transform_at(ug_move(place.corner, foot, place.cell_size));
    transform.scale =
        ug_scale(ug_v3(1, (float)height + shape->below + shape->above, 1), place.cell_size);
    if (def->shape != UG_FURNISH_WATER) {
        transform.rotation = ug_quat_about(ug_v3(0, 1, 0), 360 * ug_unit(bits));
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
    return (def->model || add_stock_shape(build, def, name, result, component->mesh.lods))
        && ug_add_stat(build, result, "furnishings", (double)runs.count);
}

static const ug_property properties[] = {
    {UG_FIELD(ug_furnishing_def, symbol, UG_TEXT), .category = "Thing",
     .help = "Its character in the columns; water needs none"},
    {UG_FIELD(ug_furnishing_def, shape, UG_CHOICE), .choices = shape_names, .category = "Thing",
     .help = "Its stock mesh, and how it meets the rock"},
    {UG_FIELD(ug_furnishing_def, model, UG_MODEL), .category = "Thing",
     .help = "In place of the stock mesh: 1 m each way, standing on its origin"},
    {UG_FIELD(ug_furnishing_def, name, UG_TEXT), .category = "Thing",
     .help = "Of its component; the shape's if empty"},
    {UG_FIELD(ug_furnishing_def, color, UG_COLOR), .value = {0.66, 0.6, 0.52}, .category = "Thing",
     .help = "Of the stock mesh"},
};

const ug_class ug_furnishing_class = {.name = "furnishing",
                                      .help = "One kind of thing in a furnished cave",
                                      UG_PROPERTIES(ug_furnishing_def, properties)};
