/* A model from a file, as a property of type UG_MODEL holds it. It lives in scratch memory, so a
 * generator copies what it keeps. */
#pragma once

#include "result/result.h"

typedef struct ug_model_material {
    ug_material base;
    const ug_image *color, *normal; /* either may be NULL */
} ug_model_material;

/* The triangles of one node that share a material. */
typedef struct ug_model_part {
    const char *name;        /* of its node */
    const char *parent_name; /* empty at the top */
    /* In the model's space, in metres with +Y up. Normals always; uv0 and tangents where the file
     * has UVs. Its `material` means nothing: ask ug_add_model_material. */
    ug_section section;
    ug_model_material material;
} ug_model_part;

typedef struct ug_model {
    const char *path;
    const ug_model_part *parts; /* at least one */
    uint32_t part_count;
    ug_bounds bounds;
    bool textures; /* whether the script wants them read */
    float scale;   /* as the script gave it */
    int32_t up;    /* ug_up_axis, as the script gave it */
} ug_model;

typedef enum ug_up_axis { UG_UP_DECLARED, UG_UP_X, UG_UP_Y, UG_UP_Z } ug_up_axis;
