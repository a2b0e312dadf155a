/* Watertight round tubes (generalised cylinders) along polylines, for branches and stalks. */
#pragma once

#include "core/vec.h"

#define UG_MAX_TUBE_SIDES 64

/* A knot is a point on a tube's axis, with the radius there in metres. */
typedef struct ug_knot {
    ug_vec3 position;
    float radius;
    float along; /* metres from the start of its curve */
} ug_knot;

/* Each knot but the last gets a ring of vertices. The last is the tip, which is one vertex whatever
 * its radius. */
typedef struct ug_tube {
    /* There are two or more knots, and no two in a row have the same position. */
    const ug_knot *knots;
    uint32_t knot_count;
    uint32_t sides;
    const ug_vec2 *circle; /* cosine and sine of each side's angle */
    float texture_size;    /* metres that one repeat of the texture covers */
    /* This is the texture's V at the first ring. */
    float v_start;
    /* The tube is written to the section from this vertex and this triangle on. */
    uint32_t first_vertex, first_triangle;
} ug_tube;

/* A ring has one vertex more than it has sides, because the texture's seam needs two. */
static inline uint32_t ug_tube_vertex_count(uint32_t knot_count, uint32_t sides)
{
    return (knot_count - 1) * (sides + 1) + 1;
}

/* The three terms are the cap at the base, the bands between rings, and the cone to the tip. */
static inline uint32_t ug_tube_triangle_count(uint32_t knot_count, uint32_t sides)
{
    return (sides - 2) + (knot_count - 2) * 2 * sides + sides;
}

/* Writes the tubes' positions, normals, tangents, first UVs and indices into a section that has
 * room for them. U runs around a tube, and V falls toward its tip.
 *
 * Threads may write different tubes of one section at once. Four tubes are shaped at a time, so it
 * is fastest where neighbours in the list have about as many knots. */
void ug_tubes_write(const ug_tube *tubes, size_t count, const ug_section *section);
