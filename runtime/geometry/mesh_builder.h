/* Flat-shaded faces and solids, textured by position. A drawing runs twice: once to count, and once
 * to fill sections of just that size. */
#pragma once

#include "result/result.h"

enum { UG_MESH_BUILDER_SECTIONS = 3, UG_ARCH_STEPS = 8 };

typedef struct ug_mesh_builder {
    ug_section sections[UG_MESH_BUILDER_SECTIONS];
    ug_section *section; /* where faces go */
    ug_transform transform;
} ug_mesh_builder;

typedef void ug_mesh_builder_fn(ug_mesh_builder *builder, const void *subject);

/* Adds a section to `lod` for each material that the drawing uses. */
bool ug_mesh_builder_run(ug_build *build, ug_mesh_builder_fn *draw, const void *subject,
                         ug_transform transform, const uint32_t materials[UG_MESH_BUILDER_SECTIONS],
                         ug_lod *lod);

/* Corners run counter-clockwise. */
void ug_mesh_builder_triangle(ug_mesh_builder *builder, ug_vec3 a, ug_vec3 b, ug_vec3 c);
void ug_mesh_builder_quad(ug_mesh_builder *builder, ug_vec3 a, ug_vec3 b, ug_vec3 c, ug_vec3 d);

/* A closed solid turned about `axis`. Four sides make a box that is square to `across`. */
typedef struct ug_lathe {
    ug_vec3 foot, axis, across; /* the lengths of the last two scale it */
    float depth;                /* the scale at right angles to both */
    uint32_t sides;             /* at most 16 */
    const ug_vec2 *outline;     /* distance of the faces from the axis, and height; upward */
    uint32_t count;
} ug_lathe;

#define UG_OUTLINE(points) .outline = (points), .count = UG_COUNT(points)

void ug_mesh_builder_lathe(ug_mesh_builder *builder, ug_lathe lathe);

/* Point `step` of a half ellipse, from `from` up and over to `to`, which are given back exactly. */
ug_vec3 ug_arch_point(ug_vec3 from, ug_vec3 to, float rise, uint32_t step);

/* A closed band of square section along such an arch. */
void ug_mesh_builder_rib(ug_mesh_builder *builder, ug_vec3 from, ug_vec3 to, float rise,
                         float half_width);
