/* Closed round tubes along a line of rings, for branches and stalks. */
#pragma once

#include "core/vec.h"

#define UG_MAX_TUBE_SIDES 64

typedef struct ug_knot {
    ug_vec3 position;
    float radius;
    float along; /* metres from the start of its curve */
} ug_knot;

/* The last knot is the tip: one vertex, whatever its radius. */
typedef struct ug_tube {
    const ug_knot *knots; /* two or more, no two in a row at one place */
    uint32_t knot_count;
    uint32_t sides;
    const ug_vec2 *circle; /* cosine and sine of each side's angle */
    float texture_size;    /* metres that one repeat of the texture covers */
    float v_start;
    uint32_t first_vertex, first_triangle; /* its place in the section */
} ug_tube;

static inline uint32_t ug_tube_vertex_count(uint32_t knot_count, uint32_t sides)
{
    return (knot_count - 1) * (sides + 1) + 1;
}

static inline uint32_t ug_tube_triangle_count(uint32_t knot_count, uint32_t sides)
{
    return (sides - 2) + (knot_count - 2) * 2 * sides + sides;
}

/* Writes positions, normals, tangents, the first UVs and indices: sides + 1 vertices a ring, then
 * the tip. U runs around the tube, and V falls toward its tip. Four are shaped at a time, so it is
 * fastest where neighbours in the list have about as many knots. */
void ug_tubes_write(const ug_tube *tubes, size_t count, const ug_section *section);
