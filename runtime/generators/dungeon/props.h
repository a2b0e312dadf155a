/* Props: the things that are placed along corridors, in rooms and in caves, after Hönig, 6.1.3.
 * Each function here that returns a bool returns false if the build has failed. */
#pragma once

#include "corridor/corridor_mesh.h"
#include "generators/dungeon/room.h"
#include "geometry/collider.h"
#include "geometry/model_mesh.h"
#include "voxel/facets.h"

typedef enum ug_prop_place {
    UG_IN_CORRIDOR,
    UG_IN_ROOM,
    UG_ON_ROOM_FLOOR,
    UG_ON_CAVE_FLOOR,
    UG_ON_CAVE_WALL,
    UG_ON_CAVE_CEILING,
    UG_ON_TRAIL,
} ug_prop_place;

typedef enum ug_prop_shape {
    UG_PROP_AUTO,
    UG_PROP_TORCH,
    UG_PROP_BRAZIER,
    UG_PROP_STALAGMITE,
    UG_PROP_STALACTITE,
    UG_PROP_BOULDER,
    UG_PROP_CRYSTAL,
    UG_PROP_NONE,
} ug_prop_shape;

typedef struct ug_prop_def {
    const char *name, *marker;
    int32_t where; /* ug_prop_place */
    int32_t shape; /* ug_prop_shape */
    const ug_model *model;
    int32_t side;
    float spacing, start, density, chance, height;
    ug_vec3 offset, turn, turn_jitter;
    float min_scale, max_scale;
    ug_vec3 color;
    float light, brightness, flicker;
    bool shadows;
    int32_t collision; /* ug_collider_choice */
    ug_data data;
} ug_prop_def;

extern const ug_class ug_prop_class;

/* One kind of prop, and where it has been placed so far. */
typedef struct ug_prop_set {
    const ug_prop_def *def;
    uint64_t key, tries; /* its seed, and how many places it has been offered */
    UG_ARRAY(ug_transform) places;
} ug_prop_set;

typedef struct ug_props {
    ug_prop_set *sets;
    uint32_t count;
} ug_props;

/* Prepares a set for each ug.prop in the list, in scratch memory. With `torches`, the stock torches
 * of corridors and rooms and the braziers of trails join them. `key` seeds every choice. */
bool ug_props_begin(ug_build *build, const ug_objects *list, bool torches, uint64_t key,
                    ug_props *props);

/* Places the props that belong in corridors along one corridor. */
bool ug_props_along(ug_build *build, ug_props *props, const ug_routed_corridor *corridor);

/* Places the props that belong on a room's walls or floor in one room. */
bool ug_props_in_room(ug_build *build, ug_props *props, const ug_room *room);

/* Tells whether something of that radius, at that place on a floor or wall, would be in a walker's
 * way. Both are in metres. It is called from several threads at once. */
typedef bool ug_in_the_way_fn(const void *user, ug_vec3 place, float radius);

typedef struct ug_prop_cave {
    const ug_component *components; /* the cave's meshes, faceted or smooth, with their bounds */
    uint32_t component_count;
    ug_in_the_way_fn *is_in_the_way;
    const void *user;
    const ug_vec3 *trail; /* points on the floor along the ways through it, in any order */
    size_t trail_count;
} ug_prop_cave;

/* Places the props that belong on a cave's floor, walls or ceiling, or beside its trails. */
bool ug_props_in_cave(ug_build *build, ug_props *props, const ug_prop_cave *cave);

/* Adds one instanced component for each prop that was placed, and the markers. */
bool ug_props_finish(ug_build *build, const ug_props *props, ug_result *result);

/* ---- Between the files that place props ---- */

/* Offers a prop a place, upright and facing that way. Chance decides whether it is taken, and the
 * prop's turn and scale. */
bool ug_prop_place_at(ug_build *build, ug_prop_set *set, ug_vec3 place, ug_vec3 facing);

/* Returns the shape that a prop is drawn with, which is never UG_PROP_AUTO. */
ug_prop_shape ug_prop_shape_of(const ug_prop_def *def);

/* Returns the light that a prop gives, in the prop's own space and without a name. Its range is 0
 * if there is none. */
ug_light ug_prop_light_of(const ug_prop_def *def);

/* Returns the collision that suits a prop whose script leaves the choice open. */
ug_collider_choice ug_prop_natural_collider(const ug_prop_def *def);

/* Adds the sections of a built-in shape to `lod`. The shape stands on its origin, or hangs there on
 * a wall and faces +Z. */
bool ug_prop_shape_mesh(ug_build *build, const ug_prop_def *def, ug_result *result, ug_lod *lod);
