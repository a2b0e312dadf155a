/* A small orthographic rasteriser. It first keeps the topmost floor in each pixel, then shades the
 * pixels from their heights, and last draws a sign for each marker. */
#include "plan_view/plan_view.h"

#include "material/texture.h"

#include <string.h>

#define LONGER_SIDE 1024.0F /* A file's longer side has this many pixels. */
/* The margin on each side is this share of the longer extent. */
#define MARGIN 0.04F

/* What a pixel shows. Where faces overlap, a floor beats a wall, and a higher floor a lower one. */
typedef enum surface { NOTHING, WALL, CAVE, CORRIDOR, ROOM } surface;

typedef struct sample {
    float height;
    surface kind;
} sample;

typedef struct canvas {
    const ug_image *image;
    sample *samples;
    ug_bounds bounds;
    float scale; /* This is in pixels a metre. */
} canvas;

/* Returns a point's X and Z in pixels. Its Y stays in metres. */
static ug_vec3 project(const canvas *plan, const ug_transform *actor, ug_vec3 point)
{
    const ug_vec3 placed = ug_transform_point(actor, point);
    const ug_vec3 off = ug_sub(placed, ug_lerp(plan->bounds.min, plan->bounds.max, 0.5F));
    return ug_v3((float)plan->image->width / 2 + off.x * plan->scale, placed.y,
                 (float)plan->image->height / 2 + off.z * plan->scale);
}

static uint32_t pixel_at(float place, uint32_t size)
{
    return (uint32_t)ug_clamp(place + 0.5F, 0, (float)size);
}

static float twice_area(ug_vec3 a, ug_vec3 b, ug_vec3 c)
{
    return (b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z);
}

/* The underside of a solid that stands on a floor, such as a pillar, turns that floor to wall. */
static void draw_face(const canvas *plan, const ug_vec3 p[3], surface kind, bool solid)
{
    const float area = twice_area(p[0], p[1], p[2]);
    const ug_bounds box = ug_bounds_of(p, 3);
    const uint32_t width = plan->image->width, height = plan->image->height;
    const uint32_t bottom = fabsf(area) > 1e-9F ? pixel_at(box.max.z, height) : 0;
    for (uint32_t y = pixel_at(box.min.z, height); y < bottom; y++) {
        for (uint32_t x = pixel_at(box.min.x, width); x < pixel_at(box.max.x, width); x++) {
            const ug_vec3 at = {(float)x + 0.5F, 0, (float)y + 0.5F};
            const float u = twice_area(at, p[1], p[2]) / area,
                        v = twice_area(p[0], at, p[2]) / area;
            const float level = u * p[0].y + v * p[1].y + (1 - u - v) * p[2].y;
            sample *old = &plan->samples[(size_t)y * width + x];
            const bool wins = solid ? area < 0 && fabsf(level - old->height) < 0.1F
                                    : old->kind <= WALL || (kind > WALL && level > old->height);
            if (wins && ug_min(ug_min(u, v), 1 - u - v) > -1e-4F) {
                *old = (sample){level, solid ? WALL : kind};
            }
        }
    }
}

static void draw_section(const canvas *plan, const ug_transform *actor, const ug_section *section,
                         const ug_shading *shading)
{
    const ug_material *material = &shading->material;
    const bool solid = !(material->flags & UG_MATERIAL_INTERIOR);
    const surface floor = material->flags & UG_MATERIAL_TRIPLANAR ? CAVE
                        : shading->role == UG_ROLE_CORRIDOR       ? CORRIDOR
                                                                  : ROOM;
    for (uint32_t i = 0; i < section->index_count; i += 3) {
        ug_vec3 corners[3];
        float upward = 0;
        for (uint32_t j = 0; j < 3; j++) {
            corners[j] = project(plan, actor, section->positions[section->indices[i + j]]);
            upward += section->normals[section->indices[i + j]].y / 3;
        }
        draw_face(plan, corners, upward > 0.2F ? floor : WALL, solid);
    }
}

static bool draw_meshes(ug_build *build, const canvas *plan, const ug_export_node *node)
{
    const ug_transform actor = ug_transform_complete(node->transform);
    const ug_result *result = node->result;
    for (uint32_t i = 0; i < result->component_count && ug_progress(build, 0); i++) {
        const ug_lod *lod = result->components[i].mesh.lods;
        const bool once = result->components[i].kind == UG_COMPONENT_MESH;
        for (uint32_t j = 0; once && j < lod->section_count; j++) {
            draw_section(plan, &actor, &lod->sections[j],
                         ug_result_shading(result, lod->sections[j].material));
        }
    }
    return !ug_failed(build);
}

/* Higher floors are lighter, slopes are lit from the top left, and drops are outlined. */
static ug_vec3 shade(const canvas *plan, const sample *here, float lowest, float highest)
{
    static const ug_vec3 colors[] = {{0.075F, 0.085F, 0.11F},
                                     {0.2F, 0.22F, 0.26F},
                                     {0.56F, 0.7F, 0.7F},
                                     {0.8F, 0.66F, 0.44F},
                                     {0.98F, 0.9F, 0.74F}};
    const ptrdiff_t row = (ptrdiff_t)plan->image->width, steps[] = {-1, -row, 1, row};
    float slope = 0, edge = 1;
    for (int i = 0; here->kind > WALL && i < 4; i++) {
        const sample *next = here + steps[i];
        const float rise = next->height - here->height;
        edge = next->kind <= WALL || rise > 1.5F + 2 / plan->scale ? 0.55F : edge;
        slope +=
            next->kind > WALL ? ug_clamp(rise * plan->scale, -1, 1) * (i < 2 ? -1.0F : 1.0F) : 0;
    }
    const float light = 1 - 0.45F * (highest - here->height) / ug_max(highest - lowest, 8);
    return ug_scale(colors[here->kind], here->kind > WALL ? edge * light * (1 + 0.05F * slope) : 1);
}

static bool shade_floors(const canvas *plan)
{
    const size_t width = plan->image->width, count = width * plan->image->height;
    float lowest = FLT_MAX, highest = -FLT_MAX;
    for (size_t i = 0; i < count; i++) {
        lowest = plan->samples[i].kind > WALL ? ug_min(lowest, plan->samples[i].height) : lowest;
        highest = plan->samples[i].kind > WALL ? ug_max(highest, plan->samples[i].height) : highest;
    }
    for (size_t i = 0; i < count; i++) {
        const bool border = i < width || i + width >= count || (i + 1) % width < 2;
        const sample nothing = {0};
        plan->image->pixels[i] =
            ug_to_pixel(shade(plan, border ? &nothing : &plan->samples[i], lowest, highest), 1);
    }
    return lowest <= highest;
}

typedef enum outline { DISC, SQUARE, DIAMOND } outline;

static const struct sign {
    const char *kind;
    outline outline;
    float size;
    ug_vec3 color;
} signs[] = {
    {"room", DISC, 0.35F, {0.45F, 0.36F, 0.26F}}, {"door", SQUARE, 0.7F, {0.62F, 0.36F, 0.9F}},
    {"start", DISC, 1.1F, {0.2F, 0.8F, 0.35F}},   {"goal", DISC, 1.1F, {0.92F, 0.2F, 0.18F}},
    {"key", DIAMOND, 0.9F, {1, 0.82F, 0.1F}},
};

static void draw_sign(const canvas *plan, const struct sign *sign, ug_vec3 at)
{
    const uint32_t width = plan->image->width, height = plan->image->height;
    const float radius = sign->size * ug_max((float)UG_MAX(width, height) / 110, 3);
    const float extent = radius + 4;
    for (uint32_t y = pixel_at(at.z - extent, height); y < pixel_at(at.z + extent, height); y++) {
        for (uint32_t x = pixel_at(at.x - extent, width); x < pixel_at(at.x + extent, width); x++) {
            const float dx = fabsf((float)x + 0.5F - at.x), dy = fabsf((float)y + 0.5F - at.z);
            const float distance = sign->outline == DISC   ? sqrtf(dx * dx + dy * dy)
                                 : sign->outline == SQUARE ? ug_max(dx, dy)
                                                           : dx + dy;
            ug_color *pixel = &plan->image->pixels[(size_t)y * width + x];
            const ug_vec3 rimmed =
                ug_scale(ug_from_pixel(*pixel), 1 - 0.8F * ug_clamp(radius + 2 - distance, 0, 1));
            *pixel =
                ug_to_pixel(ug_lerp(rimmed, sign->color, ug_clamp(radius - distance, 0, 1)), 1);
        }
    }
}

static void draw_markers(const canvas *plan, const ug_export_node *node)
{
    const ug_transform actor = ug_transform_complete(node->transform);
    for (const struct sign *sign = signs; sign < signs + UG_COUNT(signs); sign++) {
        for (uint32_t i = 0; i < node->result->marker_count; i++) {
            const ug_marker *marker = &node->result->markers[i];
            if (strcmp(marker->kind, sign->kind) == 0) {
                draw_sign(plan, sign, project(plan, &actor, marker->transform.position));
            }
        }
    }
}

static ug_bounds bounds_of(const ug_export_node *nodes, uint32_t count)
{
    ug_bounds bounds = ug_no_bounds();
    for (uint32_t i = 0; i < count; i++) {
        const ug_transform actor = ug_transform_complete(nodes[i].transform);
        if (!ug_bounds_empty(nodes[i].result->bounds)) {
            bounds = ug_bounds_join(bounds, ug_transform_bounds(&actor, nodes[i].result->bounds));
        }
    }
    return ug_bounds_empty(bounds) ? (ug_bounds){0} : bounds;
}

static ug_vec2 metres_shown(ug_bounds bounds)
{
    const ug_vec3 size = ug_sub(bounds.max, bounds.min);
    const float margins = 2 * MARGIN * ug_max(ug_max(size.x, size.z), 1);
    return (ug_vec2){size.x + margins, size.z + margins};
}

static bool draw_map(ug_build *build, const ug_export_node *nodes, uint32_t count, canvas *plan)
{
    plan->bounds = bounds_of(nodes, count);
    const ug_vec2 shown = metres_shown(plan->bounds);
    plan->scale = ug_min((float)plan->image->width / shown.x, (float)plan->image->height / shown.y);
    plan->samples =
        UG_SCRATCH_ZEROED(build, sample, (size_t)plan->image->width * plan->image->height);
    for (uint32_t i = 0; plan->samples && i < count; i++) {
        if (!draw_meshes(build, plan, &nodes[i])) {
            return false;
        }
    }
    if (!plan->samples || !shade_floors(plan)) {
        return ug_fail(build, UG_ERROR_IMPOSSIBLE,
                       "there is no floor to map; a map needs a cave or a dungeon");
    }
    for (uint32_t i = 0; i < count; i++) {
        draw_markers(plan, &nodes[i]);
    }
    return true;
}

bool ug_draw_map(ug_runtime *runtime, const ug_result *result, const ug_image *image,
                 float *pixels_per_metre, ug_error *error)
{
    if (!runtime || !result || !image || !image->pixels || UG_MIN(image->width, image->height) < 8
        || UG_MAX(image->width, image->height) > 16384) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "ug_draw_map needs a runtime, a result, and an image of 8 to 16384 "
                            "pixels a side");
    }
    ug_build build;
    ug_build_begin(&build, runtime, 0);
    canvas plan = {.image = image};
    if (draw_map(&build, &(ug_export_node){.result = result}, 1, &plan) && pixels_per_metre) {
        *pixels_per_metre = plan.scale;
    }
    return ug_build_end(&build, error);
}

bool ug_draw_plan_view(ug_build *build, const ug_export_node *nodes, uint32_t node_count,
                       ug_image *image)
{
    const ug_vec2 shown = metres_shown(bounds_of(nodes, node_count));
    const float scale = LONGER_SIDE / ug_max(shown.x, shown.y);
    return ug_image_alloc(build, image, (uint32_t)ug_clamp(shown.x * scale + 0.5F, 8, LONGER_SIDE),
                          (uint32_t)ug_clamp(shown.y * scale + 0.5F, 8, LONGER_SIDE))
        && draw_map(build, nodes, node_count, &(canvas){.image = image});
}
