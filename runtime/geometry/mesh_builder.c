/* Faces, solids of revolution and arches for the mesh builder. */
#include "geometry/mesh_builder.h"

/* One repeat of the texture covers this many metres. */
#define TEXTURE_SIZE 2.0F

/* Adds a triangle or a quad. In the first run the section has no arrays, and is only counted. */
static inline void add_face(ug_mesh_builder *builder, const ug_vec3 *corners, uint32_t count)
{
    ug_section *section = builder->section;
    const uint32_t first = section->vertex_count, first_index = section->index_count;
    section->vertex_count += count;
    section->index_count += 3 * (count - 2);
    if (!section->positions) {
        return;
    }
    const ug_vec3 normal = ug_normalize(
        ug_cross(ug_sub(corners[2], corners[0]), ug_sub(corners[count - 1], corners[1])));
    /* U is horizontal, so that courses of stone are. V follows the height on walls, and lies in the
     * ground plane on floors and ceilings. */
    const ug_vec3 along =
        fabsf(normal.y) > 0.9999F ? ug_v3(1, 0, 0) : ug_normalize(ug_v3(normal.z, 0, -normal.x));
    const ug_vec3 rising = fabsf(normal.y) < 0.75F
                             ? ug_v3(0, 1, 0)
                             : ug_cross(ug_v3(0, normal.y < 0 ? -1.0F : 1.0F, 0), along);
    const ug_vec3 turned_normal = ug_rotate(builder->transform.rotation, normal);
    const ug_vec3 tangent = ug_rotate(builder->transform.rotation, along);
    const ug_transform transform = builder->transform;
    for (uint32_t i = 0; i < count; i++) {
        section->positions[first + i] = ug_transform_point(&transform, corners[i]);
        section->normals[first + i] = turned_normal;
        section->tangents[first + i] = (ug_vec4){tangent.x, tangent.y, tangent.z, 1};
        section->uv0[first + i] = (ug_vec2){ug_dot(corners[i], along) / TEXTURE_SIZE,
                                            -ug_dot(corners[i], rising) / TEXTURE_SIZE};
    }
    static const uint32_t order[] = {0, 1, 2, 0, 2, 3};
    for (uint32_t i = 0; i < 3 * (count - 2); i++) {
        section->indices[first_index + i] = first + order[i];
    }
}

void ug_mesh_builder_triangle(ug_mesh_builder *builder, ug_vec3 a, ug_vec3 b, ug_vec3 c)
{
    add_face(builder, (ug_vec3[]){a, b, c}, 3);
}

void ug_mesh_builder_quad(ug_mesh_builder *builder, ug_vec3 a, ug_vec3 b, ug_vec3 c, ug_vec3 d)
{
    add_face(builder, (ug_vec3[]){a, b, c, d}, 4);
}

bool ug_mesh_builder_run(ug_build *build, ug_mesh_builder_fn *draw, const void *subject,
                         ug_transform transform, const uint32_t materials[UG_MESH_BUILDER_SECTIONS],
                         ug_lod *lod)
{
    ug_mesh_builder builder = {.transform = transform};
    builder.section = builder.sections;
    draw(&builder, subject);
    for (int i = 0; i < UG_MESH_BUILDER_SECTIONS; i++) {
        ug_section *section = &builder.sections[i];
        if (section->index_count > 0
            && !ug_section_alloc(build, section, section->vertex_count, section->index_count / 3,
                                 UG_WITH_TANGENTS | UG_WITH_UV0)) {
            return false;
        }
        section->vertex_count = section->index_count = 0;
        section->material = materials[i];
    }
    builder.section = builder.sections;
    draw(&builder, subject);
    for (int i = 0; i < UG_MESH_BUILDER_SECTIONS; i++) {
        if (builder.sections[i].index_count > 0
            && !ug_add_section(build, lod, builder.sections[i])) {
            return false;
        }
    }
    return true;
}

void ug_mesh_builder_lathe(ug_mesh_builder *builder, ug_lathe lathe)
{
    UG_ASSERT(lathe.sides >= 3 && lathe.sides <= 16);
    const uint32_t sides = lathe.sides;
    const ug_vec3 third = ug_scale(ug_normalize(ug_cross(lathe.across, lathe.axis)), -lathe.depth);
    const double corner_radius = 1 / ug_turn_degrees(180.0 / sides).cos;
    ug_vec3 spokes[16], rings[2][16] = {0};
    for (uint32_t i = 0; i < sides; i++) {
        const ug_turn turn = ug_turn_degrees(360.0 * (i + 0.5) / sides);
        spokes[i] = ug_move(ug_scale(lathe.across, (float)(turn.cos * corner_radius)), third,
                            (float)(turn.sin * corner_radius));
    }
    for (uint32_t step = 0; step < lathe.count; step++) {
        ug_vec3 *ring = rings[step % 2];
        const ug_vec3 *below = rings[1 - step % 2];
        const ug_vec3 middle = ug_move(lathe.foot, lathe.axis, lathe.outline[step].y);
        for (uint32_t i = 0; i < sides; i++) {
            ring[i] = ug_move(middle, spokes[i], lathe.outline[step].x);
        }
        for (uint32_t i = 0; step > 0 && i < sides; i++) {
            ug_mesh_builder_quad(builder, below[i], below[(i + 1) % sides], ring[(i + 1) % sides],
                                 ring[i]);
        }
        for (uint32_t i = 1; i + 1 < sides; i++) {
            if (step == 0) {
                ug_mesh_builder_triangle(builder, ring[0], ring[i + 1], ring[i]);
            } else if (step + 1 == lathe.count) {
                ug_mesh_builder_triangle(builder, ring[0], ring[i], ring[i + 1]);
            }
        }
    }
}

/* The sines of 0 to 180 degrees. */
static const float sines[UG_ARCH_STEPS + 1] = {
    0, 0.38268343F, 0.70710678F, 0.92387953F, 1, 0.92387953F, 0.70710678F, 0.38268343F, 0};

static float cosine(uint32_t step)
{
    const uint32_t half = UG_ARCH_STEPS / 2;
    return step <= half ? sines[half - step] : -sines[step - half];
}

ug_vec3 ug_arch_point(ug_vec3 from, ug_vec3 to, float rise, uint32_t step)
{
    UG_ASSERT(step <= UG_ARCH_STEPS);
    if (step % UG_ARCH_STEPS == 0) {
        return step == 0 ? from : to;
    }
    /* Measuring from the middle gives the same bits when the arch is drawn backward. */
    ug_vec3 point = ug_move(ug_scale(ug_add(from, to), 0.5F), ug_sub(from, to), cosine(step) / 2);
    point.y += rise * sines[step];
    return point;
}

void ug_mesh_builder_rib(ug_mesh_builder *builder, ug_vec3 from, ug_vec3 to, float rise,
                         float half_width)
{
    const ug_vec3 along = ug_normalize(ug_sub(to, from));
    const ug_vec3 side = ug_scale(ug_v3(-along.z, 0, along.x), half_width);
    ug_vec3 rings[UG_ARCH_STEPS + 1][4];
    for (uint32_t step = 0; step <= UG_ARCH_STEPS; step++) {
        const ug_vec3 middle = ug_arch_point(from, to, rise, step);
        const ug_vec3 out = ug_move(ug_v3(0, sines[step], 0), along, -cosine(step));
        const ug_vec3 outer = ug_move(middle, out, half_width);
        const ug_vec3 inner = ug_move(middle, out, -half_width);
        ug_vec3 *ring = rings[step];
        ring[0] = ug_add(inner, side);
        ring[1] = ug_sub(inner, side);
        ring[2] = ug_sub(outer, side);
        ring[3] = ug_add(outer, side);
        for (int i = 0; step > 0 && i < 4; i++) {
            const ug_vec3 *last = rings[step - 1];
            ug_mesh_builder_quad(builder, last[i], last[(i + 1) % 4], ring[(i + 1) % 4], ring[i]);
        }
    }
    const ug_vec3 *end = rings[UG_ARCH_STEPS];
    ug_mesh_builder_quad(builder, rings[0][3], rings[0][2], rings[0][1], rings[0][0]);
    ug_mesh_builder_quad(builder, end[0], end[1], end[2], end[3]);
}
