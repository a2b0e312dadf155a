/* Meshes a grammar's { } polygons, each as a triangle fan about its middle, which suits any
 * star-shaped outline. */
#include "generators/tree/foliage.h"

#include "result/result.h"

size_t ug_polygon_triangles(const ug_support *support)
{
    return support->skeleton->drawing ? support->skeleton->drawing->corners.count : 0;
}

static void write_polygon(const ug_support *support, const ug_polygon *polygon, ug_section *section)
{
    const ug_vec3 *corners = support->skeleton->drawing->corners.items + polygon->first_corner;
    uint32_t count = polygon->corner_count;
    ug_vec3 stem = corners[0];
    ug_branch_point branch_point;
    if (!ug_support_locate(support, polygon->stroke, &stem, &branch_point)) {
        return;
    }
    ug_vec3 *positions = section->positions + section->vertex_count;
    ug_vec3 normal = {0};
    positions[count] = ug_v3(0, 0, 0);
    for (uint32_t i = 0; i < count; i++) {
        positions[i] = ug_move(stem, ug_sub(corners[i], corners[0]), support->scale);
        positions[count] = ug_move(positions[count], positions[i], 1 / (float)count);
        normal = ug_add(normal, ug_cross(ug_sub(corners[i], corners[0]),
                                         ug_sub(corners[(i + 1) % count], corners[0])));
    }
    normal = ug_normalize(normal);
    const ug_limb limb = branch_point.branch == UG_NO_BRANCH
                           ? (ug_limb){.is_trunk = true}
                           : support->wind->limbs[branch_point.branch];
    for (uint32_t i = 0; i <= count; i++) {
        uint32_t vertex = section->vertex_count + i;
        section->normals[vertex] = normal;
        section->uv1[vertex] = limb.pivot;
        section->uv0[vertex] = (ug_vec2){positions[i].x + positions[i].z, -positions[i].y};
        section->colors[vertex] = ug_wind_color(support->wind, &limb, stem.y, branch_point.along);
        section->colors[vertex].b = i > 0 ? 160 : 0;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t next = (i + 1) % count;
        ug_vec3 from = ug_sub(positions[i], positions[count]);
        ug_vec3 to = ug_sub(positions[next], positions[count]);
        /* Slivers are left out, and a triangle that runs backward is turned over. */
        float facing = ug_dot(ug_cross(from, to), normal);
        if (fabsf(facing) > 1e-4F * (ug_dot(from, from) + ug_dot(to, to))) {
            section->indices[section->index_count++] = section->vertex_count + count;
            section->indices[section->index_count++] =
                section->vertex_count + (facing > 0 ? i : next);
            section->indices[section->index_count++] =
                section->vertex_count + (facing > 0 ? next : i);
        }
    }
    section->vertex_count += count + 1;
}

bool ug_polygons_mesh(ug_build *build, const ug_support *support, ug_vec3 color,
                      size_t max_triangles, ug_result *result, ug_lod *lod)
{
    const ug_drawing *drawing = support->skeleton->drawing;
    size_t total = ug_polygon_triangles(support);
    ug_section section;
    if (total == 0) {
        return true;
    }
    if (!ug_section_alloc(build, &section, total + drawing->polygons.count, total,
                          UG_WITH_UV0 | UG_WITH_UV1 | UG_WITH_COLORS)) {
        return false;
    }
    section.vertex_count = section.index_count = 0;
    for (size_t i = 0; i < drawing->polygons.count; i++) {
        const ug_polygon *polygon = &drawing->polygons.items[i];
        /* The budget is spent in step with the corners passed, which spreads the gaps evenly. */
        uint64_t allowed = (uint64_t)(polygon->first_corner + polygon->corner_count)
                         * UG_MIN(max_triangles, total) / total;
        if (section.index_count / 3 + polygon->corner_count <= allowed) {
            write_polygon(support, polygon, &section);
        }
    }
    ug_material material = {.name = "leaves",
                            .color = ug_linear_from_srgb(color),
                            .roughness = 0.6F,
                            .flags = UG_MATERIAL_TWO_SIDED | UG_MATERIAL_WIND};
    return section.index_count == 0
        || (ug_add_material(build, result, material, &section.material)
            && ug_add_section(build, lod, section));
}
