/* Places props in a cave. They stand in the middle of the cave's own triangles, so they suit any
 * kind of surface. */
#include "core/random.h"
#include "generators/dungeon/props.h"

/* A prop beside a trail stands between these distances from it, in metres. */
#define NEAREST_TO_TRAIL 1.3F
#define FARTHEST_FROM_TRAIL 6.0F

typedef struct face {
    ug_vec3 middle, normal;
    float area;
} face;

static inline face face_at(const ug_section *section, uint32_t first)
{
    const uint32_t *corners = section->indices + first;
    const ug_vec3 a = section->positions[corners[0]];
    const ug_vec3 one = ug_sub(section->positions[corners[1]], a);
    const ug_vec3 two = ug_sub(section->positions[corners[2]], a);
    /* The vertex normal tells a floor from a ledge in a wall. */
    return (face){ug_move(a, ug_add(one, two), 1.0F / 3), section->normals[corners[0]],
                  ug_length(ug_cross(one, two)) / 2};
}

/* Tells by its normal whether a face is ceiling, wall or floor, as `where` asks. */
static bool lies_on(ug_vec3 normal, int32_t where)
{
    return where == UG_ON_CAVE_CEILING ? normal.y < -0.8F
         : where == UG_ON_CAVE_WALL    ? fabsf(normal.y) < 0.4F
                                       : normal.y > 0.85F;
}

static bool is_in_the_way(const ug_prop_cave *cave, const ug_prop_def *def, ug_vec3 place)
{
    float radius = 0.6F;
    if (def->model) {
        const ug_bounds box = def->model->bounds;
        radius = ug_length(ug_v3(ug_max(-box.min.x, box.max.x), 0, ug_max(-box.min.z, box.max.z)));
    }
    radius = radius * def->max_scale + ug_length(def->offset);
    /* What hangs low over a trail is in the way too, so the places below it are tested. */
    const float drop = def->where == UG_ON_CAVE_CEILING ? 2 * def->max_scale + 1.8F : 0;
    for (int i = 0; (float)i <= drop; i++) {
        if (cave->is_in_the_way(cave->user, ug_v3(place.x, place.y - (float)i, place.z), radius)) {
            return true;
        }
    }
    return false;
}

typedef struct spot {
    ug_vec3 place, facing;
} spot;

typedef UG_ARRAY(spot) spots;

typedef struct surface_search {
    ug_build *build;
    const ug_prop_set *set;
    const ug_prop_cave *cave;
    spots *found; /* for each component */
} surface_search;

/* Finds the spots on one component. Each triangle is taken with a chance in proportion to its area,
 * drawn from its own hash, so the threads' order does not matter. */
static void find_spots(void *context, uint32_t component, uint32_t worker)
{
    (void)worker;
    const surface_search *work = context;
    const ug_prop_def *def = work->set->def;
    const ug_lod *lod = work->cave->components[component].mesh.lods;
    for (uint32_t j = 0; j < lod->section_count; j++) {
        const ug_section *section = &lod->sections[j];
        const uint64_t key = ug_hash(ug_hash(work->set->key, component), j);
        for (uint32_t i = 0; i < section->index_count; i += 3) {
            if (!lies_on(section->normals[section->indices[i]], def->where)) {
                continue;
            }
            const face on = face_at(section, i);
            const uint64_t bits = ug_hash(key, i);
            if (ug_unit(bits) >= def->density * on.area
                || is_in_the_way(work->cave, def, on.middle)) {
                continue;
            }
            const ug_vec3 any = {ug_unit(bits << 24) - 0.5F, 0, ug_unit(bits << 40) - 0.5F};
            if (!UG_PUSH(work->build, &work->found[component],
                         (spot){on.middle, def->where == UG_ON_CAVE_WALL ? on.normal : any})) {
                return;
            }
        }
    }
}

/* Scatters a prop over the cave's floor, walls or ceiling. */
static bool scatter_on_surface(ug_build *build, ug_prop_set *set, const ug_prop_cave *cave)
{
    surface_search work = {build, set, cave,
                           UG_SCRATCH_ZEROED(build, spots, cave->component_count)};
    if (!work.found || !ug_parallel_for(build, cave->component_count, find_spots, &work)) {
        return false;
    }
    for (const spots *found = work.found; found < work.found + cave->component_count; found++) {
        for (size_t i = 0; i < found->count; i++) {
            if (!ug_prop_place_at(build, set, found->items[i].place, found->items[i].facing)) {
                return false;
            }
        }
        ug_scratch_free(build, found->items);
    }
    return true;
}

/* A point of the trail, and the nearest free floor that has been found beside it so far. */
typedef struct station {
    ug_vec3 on_trail, place;
    float distance;
} station;

typedef UG_ARRAY(station) stations;

typedef struct trail_search {
    const ug_prop_def *def;
    const ug_prop_cave *cave;
    stations stops;
} trail_search;

static void seek_floor_in(const trail_search *work, const ug_section *section, station *stop)
{
    const ug_vec3 p = stop->on_trail;
    for (uint32_t i = 0; i < section->index_count; i += 3) {
        const uint32_t corner = section->indices[i];
        if (ug_distance_squared(section->positions[corner], p) >= stop->distance * stop->distance
            || !lies_on(section->normals[corner], UG_ON_TRAIL)) {
            continue;
        }
        const ug_vec3 place = face_at(section, i).middle;
        const float distance = ug_distance(place, p);
        if (distance > NEAREST_TO_TRAIL && distance < stop->distance
            && !is_in_the_way(work->cave, work->def, place)) {
            *stop = (station){p, place, distance};
        }
    }
}

/* Finds the nearest free floor beside one station. It is the body of a parallel loop. */
static void seek_floor(void *context, uint32_t index, uint32_t worker)
{
    (void)worker;
    const trail_search *work = context;
    station *stop = &work->stops.items[index];
    for (uint32_t i = 0; i < work->cave->component_count; i++) {
        const ug_mesh *mesh = &work->cave->components[i].mesh;
        const float gap = ug_bounds_distance(mesh->bounds, stop->on_trail);
        for (uint32_t j = 0; j < mesh->lods->section_count && gap < stop->distance; j++) {
            seek_floor_in(work, &mesh->lods->sections[j], stop);
        }
    }
}

/* Picks points of the trail that are all at least `spacing` metres apart. */
static bool space_stations(ug_build *build, const ug_prop_cave *cave, float spacing,
                           stations *stops)
{
    for (size_t i = 0; i < cave->trail_count; i++) {
        size_t apart = stops->count;
        while (apart > 0
               && ug_distance(stops->items[apart - 1].on_trail, cave->trail[i]) >= spacing) {
            apart--;
        }
        const station stop = {.on_trail = cave->trail[i], .distance = FARTHEST_FROM_TRAIL};
        if (apart == 0 && !UG_PUSH(build, stops, stop)) {
            return false;
        }
    }
    return true;
}

/* Places a prop at intervals beside the trails, facing them. */
static bool place_beside_trails(ug_build *build, ug_prop_set *set, const ug_prop_cave *cave)
{
    trail_search work = {.def = set->def, .cave = cave};
    if (!space_stations(build, cave, set->def->spacing, &work.stops)
        || !ug_parallel_for(build, (uint32_t)work.stops.count, seek_floor, &work)) {
        return false;
    }
    for (size_t i = 0; i < work.stops.count; i++) {
        const station *stop = &work.stops.items[i];
        if (stop->distance < FARTHEST_FROM_TRAIL
            && !ug_prop_place_at(build, set, stop->place, ug_sub(stop->on_trail, stop->place))) {
            return false;
        }
    }
    return true;
}

bool ug_props_in_cave(ug_build *build, ug_props *props, const ug_prop_cave *cave)
{
    for (ug_prop_set *set = props->sets; set < props->sets + props->count; set++) {
        const int32_t where = set->def->where;
        if ((where == UG_ON_TRAIL && !place_beside_trails(build, set, cave))
            || (where >= UG_ON_CAVE_FLOOR && where != UG_ON_TRAIL
                && !scatter_on_surface(build, set, cave))) {
            return false;
        }
    }
    return true;
}
