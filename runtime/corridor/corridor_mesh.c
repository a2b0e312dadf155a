/* Meshes a routed corridor with its levels of detail, collision and visibility cells. */
#include "corridor/corridor_mesh.h"

#include "material/stone.h"
#include "visibility/portals.h"

/* At LOD 1, walls may move by this tolerance, and it is used from this distance. Both are in
 * metres, and double with each further LOD. */
#define FIRST_TOLERANCE 0.05F
#define FIRST_DISTANCE 20

/* A visibility cell spans this many gaps between rings, so that a bend hides what lies behind. */
#define CELL_GAPS 6

#define FIELD(field, kind) UG_FIELD(ug_corridor_style, field, kind)

static const ug_property properties[] = {
    {FIELD(width, UG_NUMBER), .value = {3}, .min = 0.1, .max = 100, .unit = "m",
     .category = "Shape",
     .help = "Width of the corridor's arch; it has no effect if a profile is given"},
    {FIELD(height, UG_NUMBER), .value = {3.5}, .min = 0.1, .max = 100, .unit = "m",
     .category = "Shape",
     .help = "Height of the corridor's arch; it has no effect if a profile is given"},
    {FIELD(profile, UG_POINTS), .min = -100, .max = 100, .unit = "m", .category = "Shape",
     .help = "Cross-section of the corridor as { right, up } points, in place of the arch"},
    {FIELD(spacing, UG_NUMBER), .value = {0.75}, .min = 0.05, .max = 20, .unit = "m",
     .category = "Shape",
     .help = "Distance between the corridor's rings of vertices; less gives smoother bends and "
             "more triangles"},
    {FIELD(texture_size, UG_NUMBER), .value = {2}, .min = 0.01, .max = 1000, .unit = "m",
     .category = "Surface", .help = "Length of corridor that one repeat of the texture covers"},
    {FIELD(color, UG_COLOR), .value = {0.72, 0.64, 0.5}, .category = "Surface",
     .help = "Colour of the corridor's stone"},
};

const ug_class ug_corridor_style_class = {
    .name = "corridor",
    .help = "The shape and surface of corridors",
    UG_PROPERTIES(ug_corridor_style, properties),
};

bool ug_corridor_profile(ug_build *build, const ug_corridor_style *style, ug_profile *profile)
{
    if (style->profile.count > 0) {
        return ug_profile_from_points(build, &style->profile, profile);
    }
    ug_profile_arch(style->width, style->height, profile);
    return true;
}

static ug_bounds ring_bounds(const ug_routed_corridor *routed, size_t index)
{
    const ug_ring *ring = &routed->path->rings.items[index];
    ug_bounds bounds = ug_no_bounds();
    for (uint32_t i = 0; i < routed->profile->count; i++) {
        bounds = ug_bounds_add(bounds, ug_ring_point(ring, routed->profile->points[i]));
    }
    return bounds;
}

/* Cuts the last component into visibility cells, with a portal at each ring between two of them. */
static bool add_visibility_cells(ug_build *build, const ug_routed_corridor *routed,
                                 ug_result *result)
{
    const uint32_t component = result->component_count - 1;
    UG_ASSERT(routed->path->rings.count >= 2);
    const size_t gaps = routed->path->rings.count - 1;
    const ug_rim *rims = routed->rims;
    for (size_t first = 0; first < gaps; first += CELL_GAPS) {
        const size_t last = UG_MIN(first + CELL_GAPS, gaps);
        ug_visibility_cell cell = {ug_bounds_of(rims[0].points, first == 0 ? rims[0].count : 0),
                                   .component = component};
        cell.bounds = ug_bounds_join(
            cell.bounds, ug_bounds_of(rims[1].points, last == gaps ? rims[1].count : 0));
        for (size_t i = first; i <= last; i++) {
            cell.bounds = ug_bounds_join(cell.bounds, ring_bounds(routed, i));
        }
        uint32_t index;
        if (!ug_add_visibility_cell(build, result, cell, &index)
            || (first > 0
                && !ug_join_visibility_cells(build, result, index - 1, index,
                                             ring_bounds(routed, first)))) {
            return false;
        }
    }
    return true;
}

bool ug_routed_corridor_mesh(ug_build *build, const ug_routed_corridor *routed, uint32_t lod_count,
                             ug_result *result)
{
    const ug_sweep sweep = {routed->profile, routed->path, routed->style->texture_size};
    ug_section tube = {0}, adapters[2];
    ug_component *component = ug_add_component(build, result, routed->name, lod_count);
    if (!component
        || !ug_add_stone_material(build, result, "corridor", UG_ROLE_CORRIDOR, UG_STONE_MASONRY,
                                  routed->style->color, &tube.material)) {
        return false;
    }
    for (int end = 0; end < 2; end++) {
        /* At the rim, red blends toward the cave's rock and green toward a room's stone. */
        const bool rock = routed->meets_rock[end];
        const ug_color blend = {rock ? 255 : 0, rock ? 0 : 255, 0, 255};
        adapters[end] = tube;
        if (!ug_adapter_mesh(build, &sweep, end == 0, routed->rims[end], blend, &adapters[end])) {
            return false;
        }
    }
    for (uint32_t lod_index = 0; lod_index < lod_count; lod_index++) {
        ug_lod *lod = &component->mesh.lods[lod_index];
        const float doublings = lod_index == 0 ? 0 : (float)(1U << (lod_index - 1));
        lod->distance = FIRST_DISTANCE * doublings;
        if (!ug_sweep_mesh(build, &sweep, FIRST_TOLERANCE * doublings, &tube)
            || !ug_add_section(build, lod, tube) || !ug_add_section(build, lod, adapters[0])
            || !ug_add_section(build, lod, adapters[1])) {
            return false;
        }
    }
    return ug_add_collision(build, &component->mesh) && add_visibility_cells(build, routed, result);
}
