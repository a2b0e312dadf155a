/* The game data that exported nodes and materials carry, as JSON objects. docs/exports.md lists
 * their members. Each function returns text in scratch memory, or NULL if there is nothing to say
 * or the build has failed. */
#pragma once

#include "core/json.h"
#include "core/text.h"

/* Collects JSON in scratch memory. It must not move while it is written to. */
typedef struct ug_json_text {
    ug_json json;
    ug_build *build;
    ug_text text;
} ug_json_text;

/* Opens the outermost object, and returns the writer for its members. */
ug_json *ug_json_text_begin(ug_build *build, ug_json_text *collector);

/* Closes that object. Fails the build if a number in it was not finite. */
const char *ug_json_text_end(ug_json_text *collector);

/* Gives a result's sky and links, and if asked its visibility graph. */
const char *ug_actor_extras(ug_build *build, const ug_result *result, bool with_visibility);
const char *ug_component_extras(ug_build *build, uint32_t component);
const char *ug_marker_extras(ug_build *build, const ug_result *result, uint32_t marker);
const char *ug_light_extras(ug_build *build, const ug_light *light);

/* `first` is the finest level that the file holds. */
const char *ug_lod_extras(ug_build *build, const ug_mesh *mesh, uint32_t first, uint32_t level);
const char *ug_collider_extras(ug_build *build, const ug_collision_shape *shape);
const char *ug_material_extras(ug_build *build, const ug_shading *shading);
