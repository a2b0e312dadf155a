/* The mesh builder makes flat-shaded faces and solids, textured by position. A drawing function
 * runs twice: once to count, and once to fill sections of just that size. */
#pragma once

#include "result/result.h"

enum { UG_MESH_BUILDER_SECTIONS = 3, UG_ARCH_STEPS = 8 };

typedef struct ug_mesh_builder {
    ug_section sections[UG_MESH_BUILDER_SECTIONS];
    /* New faces go into this one of `sections`. A drawing sets it to change material. */
    ug_section *section;
    ug_transform transform;
} ug_mesh_builder;

/* Draws `subject`. It must draw the same faces each time that it is called. */
typedef void ug_mesh_builder_fn(ug_mesh_builder *builder, const void *subject);

/* Runs a drawing, and adds a section to `lod` for each material that it uses. `transform` moves the
 * vertices after their UVs have been worked out. */
bool ug_mesh_builder_run(ug_build *build, ug_mesh_builder_fn *draw, const void *subject,
                         ug_transform transform, const uint32_t materials[UG_MESH_BUILDER_SECTIONS],
                         ug_lod *lod);

/* These add one face, whose corners run counter-clockwise as seen from its front. */
void ug_mesh_builder_triangle(ug_mesh_builder *builder, ug_vec3 a, ug_vec3 b, ug_vec3 c);
void ug_mesh_builder_quad(ug_mesh_builder *builder, ug_vec3 a, ug_vec3 b, ug_vec3 c, ug_vec3 d);

/* Describes a closed solid of revolution about `axis`. Four sides make a box that is square to
 * `across`. */
typedef struct ug_lathe {
    /* The solid stands on `foot`. The lengths of `axis` and `across` scale it. */
    ug_vec3 foot, axis, across;
    /* This is the scale at right angles to both `axis` and `across`. */
    float depth;
    /* There are from 3 to 16 sides. */
    uint32_t sides;
    /* From the foot upward, x is the faces' distance from the axis, and y is the height. */
    const ug_vec2 *outline;
    uint32_t count;
} ug_lathe;

#define UG_OUTLINE(points) .outline = (points), .count = UG_COUNT(points)

/* Adds a solid of revolution, with a cap at each end. */
void ug_mesh_builder_lathe(ug_mesh_builder *builder, ug_lathe lathe);

/* Returns point `step`, from 0 to UG_ARCH_STEPS, of a half ellipse that is `rise` metres high. The
 * ends are exactly `from` and `to`. */
ug_vec3 ug_arch_point(ug_vec3 from, ug_vec3 to, float rise, uint32_t step);

/* Adds a closed band of square section along the arch that ug_arch_point describes. */
void ug_mesh_builder_rib(ug_mesh_builder *builder, ug_vec3 from, ug_vec3 to, float rise,
                         float half_width);
