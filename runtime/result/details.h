/* What a result says besides its meshes and markers: shading, lights, water, sky, collision shapes
 * and marker data. Hosts read these through accessors, so their structs are free to grow. All of it
 * lives in the build's output arena, and false or NULL means that the build has failed. */
#pragma once

#include "core/property.h"

/* A collision shape that a generator has added to a mesh. The mesh is known by its levels of
 * detail, whose address stays the same when a component is merged, instanced or shared. */
typedef struct ug_added_shape {
    const ug_lod *mesh;
    ug_collision_shape shape;
} ug_added_shape;

typedef struct ug_details {
    const ug_shading **shadings; /* There is one for each material. */
    ug_data *marker_data;        /* There is one for each marker. */
    ug_light *lights;
    ug_water *waters;
    const ug_sky *sky;
    ug_added_shape *added_shapes;
    uint32_t shading_count, marker_data_count, light_count, water_count, added_shape_count;

    /* A finished result lists every component's shapes here, from first_shapes[component] up to
     * first_shapes[component + 1]. */
    ug_collision_shape *shapes;
    uint32_t *first_shapes;
} ug_details;

/* ---- Materials ---- */

/* Adds a material, or finds an equal one that is already there, and sets `index` to it. The key and
 * the id are computed. A model, opacity, emission, translucency or repeat that is left zero gets
 * the value that suits the material's flags. */
bool ug_add_shading(ug_build *build, ug_result *result, ug_shading shading, uint32_t *index);

/* Adds a material whose flags say all that there is to say about its shading. */
static inline bool ug_add_material(ug_build *build, ug_result *result, ug_material material,
                                   uint32_t *index)
{
    return ug_add_shading(build, result, (ug_shading){.material = material}, index);
}

/* ---- Markers, lights and surroundings. Their texts are copied. ---- */

bool ug_add_marker_with_data(ug_build *build, ug_result *result, ug_marker marker, ug_data data);

static inline bool ug_add_marker(ug_build *build, ug_result *result, ug_marker marker)
{
    return ug_add_marker_with_data(build, result, marker, (ug_data){0});
}

bool ug_add_light(ug_build *build, ug_result *result, ug_light light);

/* Returns a light as it is when its result is put at `placement`. Its range grows with the largest
 * scale, and its intensity with the square of that, so that its surroundings look the same. */
ug_light ug_place_light(ug_light light, const ug_transform *placement);

bool ug_add_water(ug_build *build, ug_result *result, ug_water water);

/* Gives the result a sky, unless it has one. */
bool ug_offer_sky(ug_build *build, ug_result *result, ug_sky sky);

/* ---- Collision ---- */

/* Adds a shape to a mesh, besides its `collision` and `capsules`. Its arrays are not copied. */
bool ug_add_collision_shape(ug_build *build, ug_result *result, ug_added_shape shape);

/* Lists the shapes of all components; ug_result_finish calls this. `owner` is the result to which
 * the shapes of these meshes were added. */
bool ug_list_collision_shapes(ug_build *build, ug_result *result, const ug_result *owner);
