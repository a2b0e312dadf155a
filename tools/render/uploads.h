/* Meshes' sections on the graphics card. A section is uploaded when it is first drawn, and stays
 * for as long as some result with its mesh is drawn in every frame. */
#pragma once

#include "render/programs.h"

typedef struct ug_gpu_section {
    GLuint vertex_array, buffers[2];
} ug_gpu_section;

typedef struct ug_upload {
    struct ug_upload *next;
    /* This is retained, so that no other mesh takes this one's address. */
    const ug_result *result;
    const ug_mesh *mesh;
    bool used;
    ug_gpu_section sections[]; /* These are the sections of each level in turn. */
} ug_upload;

/* A hash table whose key is the address of a mesh's levels, which the chunks of a terrain share
 * for their plants. It starts zeroed. */
typedef struct ug_uploads {
    ug_upload *buckets[1021];
} ug_uploads;

/* Finds or adds the entry for a mesh of the result, and marks it as used. Returns NULL if memory
 * runs out. */
ug_upload *ug_upload_use(ug_uploads *uploads, const ug_result *result, const ug_mesh *mesh);

/* Binds a section's vertex array, whose instance matrices come from `instance_buffer`. */
void ug_upload_bind(ug_upload *upload, uint32_t lod, uint32_t section, GLuint instance_buffer);

/* Drops the entries that have not been used since the last sweep. */
void ug_uploads_sweep(ug_uploads *uploads);
void ug_uploads_destroy(ug_uploads *uploads);
