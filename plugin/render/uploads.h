/* Results' sections on the graphics card. A section is uploaded when it is first drawn, and stays
 * for as long as its result is drawn in every frame. */
#pragma once

#include "programs.h"

typedef struct ug_gpu_section {
    GLuint vertex_array, buffers[2];
} ug_gpu_section;

typedef struct ug_upload {
    struct ug_upload *next;
    const ug_result *result; /* retained, so that no other result takes its address */
    bool used;
    ug_gpu_section *sections; /* of each component in turn, and each of its levels */
    size_t *first_sections;   /* by component */
} ug_upload;

/* Finds or adds the result's entry in the list, and marks it used. NULL when memory runs out. */
ug_upload *ug_upload_use(ug_upload **list, const ug_result *result);

/* Its instance matrices come from `instance_buffer`. */
void ug_upload_bind(ug_upload *upload, uint32_t component, uint32_t lod, uint32_t section,
                    GLuint instance_buffer);

/* Drops the entries that have not been used since the last sweep. */
void ug_uploads_sweep(ug_upload **list);
