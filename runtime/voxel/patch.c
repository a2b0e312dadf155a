/* Meshes one patch by sweeping its window along Z. Each step makes the vertices of one plane of
 * corners, and then the faces of the layer of voxels between that plane and the one before. Bit
 * operations on whole rows find both, so the cost follows the surface and not the volume.
 *
 * Corner c of the window lies between its voxels c - 1 and c. Faces are always visited in the order
 * z, y, axis, x, so every patch adds up the normal of a shared vertex in the same order, and gets
 * the same bits. */
#include "voxel/patch.h"

#include "core/simd.h"

enum { WINDOW = UG_PATCH_WINDOW, OWN_FIRST = UG_PATCH_APRON, OWN_END = WINDOW - UG_PATCH_APRON };

/* A triangle's area vector, in square voxels, times the sum of its vertex normals must be above
 * this. The margin over 0 allows for rounding. */
#define MIN_FRONT_LIGHT 0.01F

/* If two vertex normals together point this far behind a face, a third that is the face's own, and
 * adds 1, cannot safely outweigh them. */
#define OUTVOTED (-0.97F)

/* Jitters four vertices into their final positions. Until then a vertex holds its corner as its
 * position, its random draws as its normal, and its kind of corner times 4 plus its sheet as its
 * index. */
static void place_four(const ug_patch *patch, ug_patch_vertex *vertices)
{
    const ug_facets *facets = patch->facets;
    ug_patch_vertex *own[UG_LANES];
    const ug_lean *leans[UG_LANES];
    for (int i = 0; i < UG_LANES; i++) {
        own[i] = &vertices[i];
        leans[i] = &patch->corners[vertices[i].index / 4].leans[vertices[i].index % 4];
    }
    const ug_v3x4 placed =
        ug_corners_position(facets, UG_V3X4_GATHER(own, position), UG_V3X4_GATHER(leans, base),
                            UG_V3X4_GATHER(leans, range), UG_V3X4_GATHER(own, normal));
    ug_x4 rows[UG_LANES];
    ug_v3x4_rows(placed, 0, rows);
    for (int i = 0; i < UG_LANES; i++) {
        const ug_vec3 corner = vertices[i].position;
        vertices[i] = (ug_patch_vertex){0};
        ug_x4_store(&vertices[i], rows[i]);
        if (facets->floors) {
            ug_corner_on_floor(facets, (int32_t)corner.x, (int32_t)corner.y, (int32_t)corner.z,
                               &vertices[i].position);
        }
    }
}

/* Adds a vertex for each sheet at each corner of plane z. Sets bit y of `rows` if that row of
 * corners has any. */
static bool add_vertices(ug_build *build, ug_patch *patch, int32_t z, uint64_t *rows)
{
    const size_t first = patch->vertices.count;
    *rows = 0;
    for (int32_t y = 1; y < WINDOW; y++) {
        /* Four rows of voxels surround a row of corners. A corner lies on the surface if some of
         * its eight voxels are open, but not all. */
        const uint64_t a = patch->window[z - 1][y - 1], b = patch->window[z - 1][y];
        const uint64_t c = patch->window[z][y - 1], d = patch->window[z][y];
        const uint64_t any = a | b | c | d, all = a & b & c & d;
        uint64_t mixed = (any | any << 1) & ~(all & all << 1) & ~(uint64_t)1;
        if (!mixed) {
            continue;
        }
        if (!UG_RESERVE(build, &patch->vertices, (size_t)4 * WINDOW + UG_LANES)) {
            return false;
        }
        *rows |= (uint64_t)1 << y;
        size_t count = patch->vertices.count;
        for (; mixed; mixed &= mixed - 1) {
            int32_t x = ug_lowest_bit(mixed), left = x - 1;
            uint32_t open = (uint32_t)((a >> left & 3) | (b >> left & 3) << 2 | (c >> left & 3) << 4
                                       | (d >> left & 3) << 6);
            const ug_corner *corner = &patch->corners[open];
            patch->planes[z & 1][y][x] = (uint32_t)count << 8 | open;
            const int32_t at[3] = {patch->origin[0] + x, patch->origin[1] + y,
                                   patch->origin[2] + z};
            for (uint32_t sheet = 0; sheet < corner->sheet_count; sheet++) {
                patch->vertices.items[count++] =
                    (ug_patch_vertex){.position = {(float)at[0], (float)at[1], (float)at[2]},
                                      .normal = ug_corner_draws(patch->facets, at),
                                      .index = 4 * open + sheet};
            }
        }
        patch->vertices.count = count;
    }
    /* The last group of four may run past the end, so the spare lanes must be valid. */
    if (*rows) {
        memset(patch->vertices.items + patch->vertices.count, 0,
               UG_LANES * sizeof(ug_patch_vertex));
    }
    for (size_t i = first; i < patch->vertices.count; i += UG_LANES) {
        place_four(patch, patch->vertices.items + i);
    }
    return true;
}

/* Adds a triangle's unit normal to its vertices, either equally or by its angle at each. */
static void add_weighted_normal(ug_patch *patch, const ug_patch_triangle *triangle)
{
    ug_patch_vertex *vertices = patch->vertices.items;
    float length = ug_length(triangle->normal);
    for (int i = 0; i < 3; i++) {
        ug_patch_vertex *vertex = &vertices[triangle->vertices[i]];
        float weight = 1;
        if (patch->facets->weighting == UG_WEIGHT_ANGLE) {
            ug_vec3 next = vertices[triangle->vertices[(i + 1) % 3]].position;
            ug_vec3 previous = vertices[triangle->vertices[(i + 2) % 3]].position;
            weight = (float)ug_atan2(
                length, ug_dot(ug_sub(next, vertex->position), ug_sub(previous, vertex->position)));
        }
        vertex->normal = ug_move(vertex->normal, triangle->normal, weight / length);
    }
}

/* Returns the vertex at corner (u, v) of the face across `axis` whose lowest corner is (x, y,
 * z). */
UG_FORCE_INLINE uint32_t face_vertex(const ug_patch *patch, int axis, int32_t x, int32_t y,
                                     int32_t z, int u, int v)
{
    int32_t at[3] = {x, y, z};
    at[(axis + 1) % 3] += u;
    at[(axis + 2) % 3] += v;
    uint32_t entry = patch->planes[at[2] & 1][at[1]][at[0]];
    return (entry >> 8) + patch->corners[entry & 255].sheet_of[axis][3 - u - 2 * v];
}

/* Lists a face for each bit of `faces`. It is inlined for each axis, so that the offsets of the
 * corners are constants. Winding and ownership are as good as random, so they are selected and
 * never branched on. */
UG_FORCE_INLINE void list_faces(ug_patch *patch, int axis, int32_t y, int32_t z, uint64_t faces,
                                uint64_t own)
{
    ug_patch_face *face = patch->faces.items + patch->faces.count;
    for (; faces; faces &= faces - 1, face++) {
        int32_t x = ug_lowest_bit(faces);
        /* Swapping corners 1 and 3 reverses the winding, so that the face looks at the open
         * side. */
        uint32_t turned = (uint32_t)(~patch->window[z][y] >> x & 1) * 2;
        face->vertices[0] = face_vertex(patch, axis, x, y, z, 0, 0);
        face->vertices[1 + turned] = face_vertex(patch, axis, x, y, z, 1, 0);
        face->vertices[2] = face_vertex(patch, axis, x, y, z, 1, 1);
        face->vertices[3 - turned] = face_vertex(patch, axis, x, y, z, 0, 1);
        face->is_own = own >> x & 1;
    }
    patch->faces.count = (size_t)(face - patch->faces.items);
}

/* Adds four floats at once. The fourth lands on the vertex's index, and both are 0. */
static void add_to_normal(ug_patch_vertex *vertex, ug_x4 row)
{
    ug_x4_store(&vertex->normal, ug_x4_add(ug_x4_load(&vertex->normal), row));
}

/* Adds a face's two triangles, whose normals are `one` and `two`. The diagonal starts at corner
 * `first`. An apron's triangles are written but not counted, so the next face overwrites them. */
UG_FORCE_INLINE void add_triangles(ug_patch *patch, const ug_patch_face *face, unsigned first,
                                   ug_x4 one, ug_x4 two)
{
    const uint32_t a = face->vertices[first], b = face->vertices[first + 1];
    const uint32_t c = face->vertices[first + 2], d = face->vertices[(first + 3) & 3],
                   is_own = face->is_own;
    ug_patch_vertex *vertices = patch->vertices.items;
    ug_patch_triangle *pair = &patch->triangles.items[patch->triangles.count];
    pair[0] = (ug_patch_triangle){.vertices = {a, b, c}};
    pair[1] = (ug_patch_triangle){.vertices = {a, c, d}};
    ug_store_row(&pair[0].normal, &one);
    ug_store_row(&pair[1].normal, &two);
    if (patch->facets->weighting == UG_WEIGHT_AREA) {
        add_to_normal(&vertices[a], ug_x4_add(one, two));
        add_to_normal(&vertices[b], one);
        add_to_normal(&vertices[c], ug_x4_add(one, two));
        add_to_normal(&vertices[d], two);
    } else {
        add_weighted_normal(patch, &pair[0]);
        add_weighted_normal(patch, &pair[1]);
    }
    vertices[a].used |= is_own;
    vertices[b].used |= is_own;
    vertices[c].used |= is_own;
    vertices[d].used |= is_own;
    patch->triangles.count += 2 * is_own;
}

UG_FORCE_INLINE ug_v3x4 corners_of(const ug_patch *patch, const ug_patch_face *faces, int corner)
{
    const ug_patch_vertex *vertices = patch->vertices.items;
    return ug_v3x4_load(&vertices[faces[0].vertices[corner]], &vertices[faces[1].vertices[corner]],
                        &vertices[faces[2].vertices[corner]], &vertices[faces[3].vertices[corner]]);
}

/* Triangulates the first `count` of four faces along the shorter diagonal, which gives the
 * better-shaped triangles. */
static void cut_faces(ug_patch *patch, const ug_patch_face *faces, size_t count)
{
    const ug_v3x4 at[4] = {corners_of(patch, faces, 0), corners_of(patch, faces, 1),
                           corners_of(patch, faces, 2), corners_of(patch, faces, 3)};
    const ug_v3x4 even = ug_v3x4_sub(at[2], at[0]), odd = ug_v3x4_sub(at[3], at[1]);
    const ug_x4 is_odd = ug_x4_less(ug_v3x4_dot(odd, odd), ug_v3x4_dot(even, even));
    const ug_v3x4 start = ug_v3x4_select(is_odd, at[1], at[0]),
                  diagonal = ug_v3x4_select(is_odd, odd, even);
    ug_x4 ones[UG_LANES], twos[UG_LANES];
    ug_v3x4_rows(ug_v3x4_cross(ug_v3x4_sub(ug_v3x4_select(is_odd, at[2], at[1]), start), diagonal),
                 0, ones);
    ug_v3x4_rows(ug_v3x4_cross(diagonal, ug_v3x4_sub(ug_v3x4_select(is_odd, at[0], at[3]), start)),
                 0, twos);
    const unsigned firsts = ug_x4_bits(is_odd);
    for (size_t i = 0; i < count; i++) {
        add_triangles(patch, &faces[i], firsts >> i & 1, ones[i], twos[i]);
    }
}

static void leave_out_openings(const ug_patch *patch, int32_t y, int32_t z, uint64_t faces[3])
{
    y += patch->origin[1];
    z += patch->origin[2];
    for (uint32_t i = 0; i < patch->facets->opening_count; i++) {
        const ug_opening *opening = &patch->facets->openings[i];
        const int32_t *min = opening->box.min, *max = opening->box.max;
        if (y >= min[1] && y < max[1] && z >= min[2] && z < max[2]) {
            faces[opening->axis] &=
                ~ug_bit_span(min[0] - patch->origin[0], max[0] - patch->origin[0]);
        }
    }
}

/* Adds the triangles of voxel layer z. `rows` has a bit for each row that may have faces. */
static bool add_layer(ug_build *build, ug_patch *patch, int32_t z, uint64_t rows)
{
    const uint64_t inner = ug_bit_span(1, WINDOW - 1);
    patch->faces.count = 0;
    for (rows &= inner; rows; rows &= rows - 1) {
        int32_t y = ug_lowest_bit(rows);
        uint64_t row = patch->window[z][y];
        /* A face lies wherever a voxel differs from the one before it along an axis. */
        uint64_t faces[3] = {(row ^ row << 1) & inner, (row ^ patch->window[z][y - 1]) & inner,
                             (row ^ patch->window[z - 1][y]) & inner};
        leave_out_openings(patch, y, z, faces);
        if (!UG_RESERVE(build, &patch->faces, (size_t)3 * WINDOW + UG_LANES)) {
            return false;
        }
        bool own_row = y >= OWN_FIRST && y < OWN_END && z >= OWN_FIRST && z < OWN_END;
        uint64_t own = own_row ? ug_bit_span(OWN_FIRST, OWN_END) : 0;
        list_faces(patch, 0, y, z, faces[0], own);
        list_faces(patch, 1, y, z, faces[1], own);
        list_faces(patch, 2, y, z, faces[2], own);
    }
    const size_t count = patch->faces.count;
    if (count == 0 || !UG_RESERVE(build, &patch->triangles, 2 * count)) {
        return count == 0;
    }
    memset(patch->faces.items + count, 0, UG_LANES * sizeof(ug_patch_face));
    for (size_t i = 0; i < count; i += UG_LANES) {
        cut_faces(patch, patch->faces.items + i, UG_MIN(count - i, UG_LANES));
    }
    return true;
}

/* Normalises the normals, and numbers the vertices that the patch's own triangles use. */
static void finish_vertices(ug_patch *patch)
{
    uint32_t used = 0;
    for (size_t i = 0; i < patch->vertices.count; i++) {
        ug_patch_vertex *vertex = &patch->vertices.items[i];
        vertex->normal = ug_normalize(vertex->normal);
        vertex->index = used;
        used += vertex->used;
    }
    patch->used_count = used;
}

/* Returns whether vertex normals that add up to `sum` light a triangle from its front. */
static bool lit_from_front(const ug_patch *patch, ug_vec3 normal, ug_vec3 sum)
{
    return ug_dot(normal, sum)
         > MIN_FRONT_LIGHT * patch->facets->voxel_size * patch->facets->voxel_size;
}

static uint32_t add_vertex(ug_patch *patch, ug_vec3 position, ug_vec3 normal)
{
    patch->vertices.items[patch->vertices.count] =
        (ug_patch_vertex){position, 1, normal, patch->used_count++};
    return (uint32_t)patch->vertices.count++;
}

/* In a tight cranny the normals of a triangle's vertices can point behind it. It is then split at
 * a middle vertex with its own normal, which leaves the shared ones as they are. Only where even
 * that is outvoted does a part get vertices to itself. */
static bool fix_backward_normals(ug_build *build, ug_patch *patch, size_t index)
{
    if (!UG_RESERVE(build, &patch->vertices, 7) || !UG_RESERVE(build, &patch->triangles, 2)) {
        return false;
    }
    const ug_patch_triangle whole = patch->triangles.items[index];
    const ug_patch_vertex *vertices = patch->vertices.items;
    ug_vec3 normal = ug_normalize(whole.normal);
    ug_vec3 sum =
        ug_add(vertices[whole.vertices[0]].position, vertices[whole.vertices[1]].position);
    sum = ug_add(sum, vertices[whole.vertices[2]].position);
    uint32_t middle = add_vertex(patch, ug_scale(sum, 1.0F / 3), normal);
    for (int i = 0; i < 3; i++) {
        uint32_t from = whole.vertices[i], to = whole.vertices[(i + 1) % 3];
        if (ug_dot(normal, ug_add(vertices[from].normal, vertices[to].normal)) < OUTVOTED) {
            from = add_vertex(patch, vertices[from].position, normal);
            to = add_vertex(patch, vertices[to].position, normal);
        }
        patch->triangles.items[i == 0 ? index : patch->triangles.count++] =
            (ug_patch_triangle){{from, to, middle}, ug_scale(whole.normal, 1.0F / 3)};
    }
    return true;
}

static bool add_facets(ug_build *build, ug_patch *patch)
{
    uint64_t rows = 0, next_rows;
    for (int32_t z = 1; z < WINDOW; z++, rows = next_rows) {
        if (!add_vertices(build, patch, z, &next_rows) || !add_layer(build, patch, z - 1, rows)) {
            return false;
        }
    }
    return true;
}

bool ug_patch_build(ug_build *build, ug_patch *patch, const int32_t first[3])
{
    UG_ASSERT(patch->facets && patch->corners);
    UG_ASSERT(first[0] % UG_PATCH_SIZE == 0 && first[1] % UG_PATCH_SIZE == 0
              && first[2] % UG_PATCH_SIZE == 0);
    for (int axis = 0; axis < 3; axis++) {
        patch->origin[axis] = first[axis] - UG_PATCH_APRON;
    }
    patch->vertices.count = patch->triangles.count = 0;
    ug_voxels_read_rows(patch->facets->voxels, patch->origin, WINDOW, (uint64_t *)patch->window);
    const ug_surface_method *method = patch->facets->method;
    if (!(method ? method->add_faces : add_facets)(build, patch)) {
        return false;
    }
    finish_vertices(patch);
    for (size_t i = 0, count = patch->triangles.count; i < count; i++) {
        const ug_patch_triangle *triangle = &patch->triangles.items[i];
        const ug_patch_vertex *vertices = patch->vertices.items;
        const uint32_t *at = triangle->vertices;
        ug_vec3 sum =
            ug_add(ug_add(vertices[at[0]].normal, vertices[at[1]].normal), vertices[at[2]].normal);
        if (!lit_from_front(patch, triangle->normal, sum)
            && !fix_backward_normals(build, patch, i)) {
            return false;
        }
    }
    return true;
}
