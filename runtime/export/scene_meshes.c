/* Turns sections into what files can hold: one material for each part, UVs on everything that is
 * textured, and foliage with a face on either side. */
#include "core/vec.h"
#include "export/scene.h"
#include "geometry/box_map.h"
#include "geometry/convex_hull.h"
#include "geometry/split_layers.h"

/* The two faces of a leaf are this many metres apart. */
#define LEAF_THICKNESS 0.001F

static bool has_back_faces(const ug_scene *scene, const ug_shading *shading)
{
    return (scene->features & UG_CULLS_BACK_FACES) && ug_is_foliage(shading);
}

/* The materials get their names once all of them are known. */
static bool add_material(ug_build *build, ug_scene *scene, const ug_shading *shading,
                         uint32_t *index)
{
    for (*index = 0; *index < scene->materials.count; ++*index) {
        if (scene->materials.items[*index].shading->id == shading->id) {
            return true;
        }
    }
    const ug_scene_material material = {.shading = shading,
                                        .is_two_sided =
                                            (shading->material.flags & UG_MATERIAL_TWO_SIDED)
                                            && !has_back_faces(scene, shading),
                                        .maps = {UG_SCENE_NONE, UG_SCENE_NONE, UG_SCENE_NONE}};
    return UG_PUSH(build, &scene->materials, material);
}

/* Moves the wind's weights from colours, which importers drop or take for a tint, to UVs. Where the
 * importer flips V, the data is flipped beforehand, so that a shader reads the true values. */
static bool move_wind_to_uvs(ug_build *build, const ug_scene *scene, ug_scene_part *part)
{
    ug_section *section = &part->section;
    const size_t count = section->vertex_count;
    ug_vec2 *pivots = UG_SCRATCH(build, ug_vec2, 3 * count);
    if (!pivots) {
        return false;
    }
    ug_vec2 *sways = pivots + count, *flutters = sways + count;
    for (size_t i = 0; i < count; i++) {
        const ug_color weights = section->colors[i];
        pivots[i] = section->uv1[i];
        sways[i] = (ug_vec2){(float)weights.r / 255, (float)weights.g / 255};
        flutters[i] = (ug_vec2){(float)weights.b / 255, (float)weights.a / 255};
    }
    for (size_t i = 0; scene->engine && scene->engine->flips_v && i < 3 * count; i++) {
        pivots[i].y = 1 - pivots[i].y;
    }
    section->uv1 = pivots;
    section->colors = NULL;
    part->wind[0] = sways;
    part->wind[1] = flutters;
    return true;
}

/* A viewer reverses the normal on the back of a two-sided face, which would shade half the leaves
 * of a crown as if they faced its inside. So the back is a part of its own, wound the other way,
 * with the same normals. It lies a little behind the front, because a ray tracer culls nothing, and
 * two faces in one place would shadow each other. */
static bool add_back_faces(ug_build *build, ug_scene *scene, ug_scene_part part)
{
    const ug_section front = part.section;
    uint32_t *indices = UG_SCRATCH(build, uint32_t, front.index_count);
    ug_vec3 *behind = UG_SCRATCH_ZEROED(build, ug_vec3, front.vertex_count);
    if (!indices || !behind) {
        return false;
    }
    for (uint32_t i = 0; i < front.index_count; i += 3) {
        const uint32_t a = front.indices[i], b = front.indices[i + 2], c = front.indices[i + 1];
        const ug_vec3 normal = ug_cross(ug_sub(front.positions[b], front.positions[a]),
                                        ug_sub(front.positions[c], front.positions[a]));
        indices[i] = a;
        indices[i + 1] = b;
        indices[i + 2] = c;
        for (uint32_t j = i; j < i + 3; j++) {
            behind[indices[j]] = ug_add(behind[indices[j]], normal);
        }
    }
    for (uint32_t i = 0; i < front.vertex_count; i++) {
        behind[i] = ug_move(front.positions[i], ug_normalize(behind[i]), LEAF_THICKNESS);
    }
    part.section.indices = indices;
    part.section.positions = behind;
    return UG_PUSH(build, &scene->parts, part);
}

static bool add_part(ug_build *build, ug_scene *scene, const ug_section *section,
                     const ug_shading *shading)
{
    if (section->index_count == 0) {
        return true;
    }
    if (shading->repeat > 0 && shading->material.texture && !section->uv0) {
        section = ug_box_mapped(build, section, shading->repeat);
        if (!section) {
            return false;
        }
    }
    ug_scene_part part = {.section = *section};
    const bool moves_wind = (shading->material.flags & UG_MATERIAL_WIND) && section->colors
                         && section->uv1 && (scene->features & UG_HOLDS_WIND)
                         && (scene->engine || !(scene->features & UG_HOLDS_BYTE_DATA));
    if (!add_material(build, scene, shading, &part.section.material)
        || (moves_wind && !move_wind_to_uvs(build, scene, &part))) {
        return false;
    }
    /* No format allows a second set of UVs without a first. */
    if (!part.section.uv0) {
        part.section.uv0 = part.section.uv1;
    }
    return UG_PUSH(build, &scene->parts, part)
        && (!has_back_faces(scene, shading) || add_back_faces(build, scene, part));
}

static bool add_section(ug_build *build, ug_scene *scene, const ug_section *section,
                        const ug_shading *shading)
{
    if (shading->layer_count == 0 || !section->colors) {
        return add_part(build, scene, section, shading);
    }
    ug_section pieces[UG_MAX_LAYERS + 1];
    bool added = ug_split_layers(build, section, shading->layer_count, pieces);
    for (uint32_t i = 0; added && i <= shading->layer_count; i++) {
        added = add_part(build, scene, &pieces[i], i == 0 ? shading : shading->layers[i - 1]);
    }
    return added;
}

/* Makes a mesh of the parts from `first_part` on, if there are any. */
static bool close_mesh(ug_build *build, ug_scene *scene, const char *name, size_t first_part,
                       uint32_t *index)
{
    const ug_scene_mesh mesh = {name, (uint32_t)first_part,
                                (uint32_t)(scene->parts.count - first_part)};
    *index = mesh.part_count > 0 ? (uint32_t)scene->meshes.count : UG_SCENE_NONE;
    return name && (mesh.part_count == 0 || UG_PUSH(build, &scene->meshes, mesh));
}

bool ug_scene_add_mesh(ug_build *build, ug_scene *scene, const char *name, const ug_result *result,
                       const ug_lod *lod, const ug_shading *shading, uint32_t *index)
{
    const size_t first_part = scene->parts.count;
    for (uint32_t i = 0; i < lod->section_count; i++) {
        const ug_section *section = &lod->sections[i];
        if (!add_section(build, scene, section,
                         shading ? shading : ug_result_shading(result, section->material))) {
            return false;
        }
    }
    return close_mesh(build, scene, name, first_part, index);
}

bool ug_scene_add_collider(ug_build *build, ug_scene *scene, const char *name,
                           const ug_collision_shape *const *shapes, size_t count, uint32_t *index)
{
    ug_section *sections = UG_SCRATCH(build, ug_section, count);
    for (size_t i = 0; sections && i < count; i++) {
        ug_collision triangles = shapes[i]->triangles;
        if (shapes[i]->kind == UG_SHAPE_CAPSULE
            && !ug_capsule_hull(build, &build->scratch, shapes[i]->capsule, &triangles)) {
            return false;
        }
        sections[i] = (ug_section){triangles.vertex_count, triangles.index_count,
                                   .indices = triangles.indices, .positions = triangles.positions};
    }
    ug_collision all;
    if (!sections || !ug_lod_triangles(build, &(ug_lod){sections, (uint32_t)count, 0}, &all)) {
        return false;
    }
    const size_t first_part = scene->parts.count;
    const ug_scene_part part = {.section = {all.vertex_count, all.index_count, UG_SCENE_NONE,
                                            all.indices, .positions = all.positions}};
    return (all.index_count == 0 || UG_PUSH(build, &scene->parts, part))
        && close_mesh(build, scene, name, first_part, index);
}
