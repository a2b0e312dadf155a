/* Finds open edges and flipped faces in a welded surface.
 *
 * A patch is a set of faces that are joined by edges with exactly two faces, across which
 * windings can be compared. A shell is a connected component of the surface, and the sign of its
 * volume tells which way it faces. */
#include "geometry/topology.h"

#include "core/vec.h"

#include <stdlib.h>

#define MAX_INSERTION_SORT 32

/* One face's use of an edge, which is listed under the edge's lower point. From the top bit down
 * it holds the higher point (32 bits), the face (31) and the direction (1), so sorting a point's
 * list brings the uses of each edge together. */
typedef uint64_t edge_use;

typedef struct edge_table {
    edge_use *uses;
    uint32_t *starts; /* point i has the uses from starts[i] up to starts[i + 1] */
} edge_table;

/* This is union-find with parity. A link holds an item's parent, and in its lowest bit whether
 * the two are wound oppositely. The function returns the item's root in the same form, and
 * halves the path on its way. */
static uint32_t find_root(uint32_t *links, uint32_t item)
{
    uint32_t parity = 0;
    while (links[item] >> 1 != item) {
        links[item] = links[links[item] >> 1] ^ (links[item] & 1);
        parity ^= links[item] & 1;
        item = links[item] >> 1;
    }
    return item << 1 | parity;
}

/* Unites two sets under the lower root. `is_opposite` is 1 if the two items are wound
 * oppositely. */
static void join(uint32_t *links, uint32_t a, uint32_t b, uint32_t is_opposite)
{
    a = find_root(links, a);
    b = find_root(links, b);
    if (a >> 1 != b >> 1) {
        links[UG_MAX(a, b) >> 1] = (UG_MIN(a, b) & ~1U) | ((a ^ b ^ is_opposite) & 1);
    }
}

static uint32_t *make_sets(ug_build *build, uint32_t count)
{
    uint32_t *links = UG_SCRATCH(build, uint32_t, count);
    for (uint32_t i = 0; links && i < count; i++) {
        links[i] = i << 1;
    }
    return links;
}

static int compare_uses(const void *a, const void *b)
{
    return (*(const edge_use *)a > *(const edge_use *)b)
         - (*(const edge_use *)a < *(const edge_use *)b);
}

/* Most points have about six uses, for which insertion sort is the quickest. */
static void sort_uses(edge_use *uses, uint32_t count)
{
    if (count > MAX_INSERTION_SORT) {
        qsort(uses, count, sizeof *uses, compare_uses);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        edge_use use = uses[i];
        uint32_t j = i;
        for (; j > 0 && uses[j - 1] > use; j--) {
            uses[j] = uses[j - 1];
        }
        uses[j] = use;
    }
}

/* Groups the uses of edges by their lower points, with a counting sort. Counts are kept two
 * slots ahead and write cursors one slot ahead, so that the cursors end up as the starts. */
static bool build_edge_table(ug_build *build, const ug_welded_surface *surface, edge_table *table)
{
    table->uses = UG_SCRATCH(build, edge_use, (size_t)surface->face_count * 3);
    table->starts = UG_SCRATCH_ZEROED(build, uint32_t, (size_t)surface->point_count + 2);
    if (!table->uses || !table->starts) {
        return false;
    }
    for (uint32_t face = 0; face < surface->face_count; face++) {
        const uint32_t *corners = surface->faces[face].corners;
        for (int i = 0; i < 3; i++) {
            table->starts[UG_MIN(corners[i], corners[(i + 1) % 3]) + 2]++;
        }
    }
    for (uint32_t point = 0; point < surface->point_count; point++) {
        table->starts[point + 2] += table->starts[point + 1];
    }
    for (uint32_t face = 0; face < surface->face_count; face++) {
        const uint32_t *corners = surface->faces[face].corners;
        for (int i = 0; i < 3; i++) {
            uint32_t from = corners[i];
            uint32_t to = corners[(i + 1) % 3];
            table->uses[table->starts[UG_MIN(from, to) + 1]++] =
                (edge_use)UG_MAX(from, to) << 32 | face << 1 | (from < to);
        }
    }
    return true;
}

/* Joins the faces across each of a point's edges that has exactly two. Adds the unbalanced edges
 * that are not on a border to `open`, and returns whether any edge is unbalanced. */
static bool match_edges(const ug_welded_surface *surface, const edge_table *table, uint32_t point,
                        uint32_t *patches, uint64_t *open)
{
    edge_use *uses = table->uses + table->starts[point];
    const uint32_t count = table->starts[point + 1] - table->starts[point];
    sort_uses(uses, count);
    bool has_unbalanced_edge = false;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        uint32_t forward = 0;
        for (; end < count && uses[end] >> 32 == uses[first] >> 32; end++) {
            forward += uses[end] & 1;
        }
        if (forward * 2 != end - first) {
            has_unbalanced_edge = true;
            *open += !surface->on_border[point] || !surface->on_border[uses[first] >> 32];
        }
        if (end - first == 2) {
            join(patches, (uint32_t)uses[first] >> 1, (uint32_t)uses[first + 1] >> 1, forward != 1);
        }
    }
    return has_unbalanced_edge;
}

/* Marks the faces that have the rarer winding in their patch. Faces that are already flipped do
 * not vote, and a tie goes to the winding of the patch's root. */
static bool mark_minority_windings(ug_build *build, ug_welded_surface *surface, uint32_t *patches)
{
    uint32_t *votes = UG_SCRATCH_ZEROED(build, uint32_t, (size_t)surface->face_count * 2);
    if (!votes) {
        return false;
    }
    for (uint32_t face = 0; face < surface->face_count; face++) {
        votes[find_root(patches, face)] += !surface->faces[face].flipped;
    }
    for (uint32_t face = 0; face < surface->face_count; face++) {
        uint32_t side = find_root(patches, face);
        surface->faces[face].flipped |= votes[side] < votes[side ^ 1] + (side & 1);
    }
    return true;
}

typedef struct shell {
    ug_bounds bounds;
    ug_vec3 origin;   /* volumes are taken about it, to keep their precision */
    double volume;    /* six times the signed volume, which is positive if faces point outward */
    int64_t interior; /* the number of interior faces, less the number of others */
    bool open, inside_out;
} shell;

typedef UG_ARRAY(shell) shell_list;

/* Returns six times the signed volume of the tetrahedron between a face and `origin`. */
static double signed_volume(const ug_vec3 *points, const uint32_t *corners, ug_vec3 origin)
{
    double v[3][3];
    for (int i = 0; i < 3; i++) {
        v[i][0] = (double)points[corners[i]].x - origin.x;
        v[i][1] = (double)points[corners[i]].y - origin.y;
        v[i][2] = (double)points[corners[i]].z - origin.z;
    }
    return v[0][0] * (v[1][1] * v[2][2] - v[1][2] * v[2][1])
         + v[0][1] * (v[1][2] * v[2][0] - v[1][0] * v[2][2])
         + v[0][2] * (v[1][0] * v[2][1] - v[1][1] * v[2][0]);
}

/* Lists and measures the shells. Returns each point's index in `shells`, or NULL on failure. */
static uint32_t *find_shells(ug_build *build, const ug_welded_surface *surface,
                             const bool *on_open_edge, shell_list *shells)
{
    uint32_t *links = make_sets(build, surface->point_count);
    uint32_t *shell_of = UG_SCRATCH_ZEROED(build, uint32_t, surface->point_count);
    if (!links || !shell_of || !UG_RESERVE(build, shells, 1)) {
        return NULL;
    }
    for (uint32_t i = 0; i < surface->face_count; i++) {
        join(links, surface->faces[i].corners[0], surface->faces[i].corners[1], 0);
        join(links, surface->faces[i].corners[0], surface->faces[i].corners[2], 0);
    }
    for (uint32_t i = 0; i < surface->point_count; i++) {
        uint32_t root = find_root(links, i) >> 1; /* the lowest of its set */
        shell_of[i] = root == i ? (uint32_t)shells->count : shell_of[root];
        shell fresh = {.bounds = ug_no_bounds(), .origin = surface->points[i]};
        if (root == i && !UG_PUSH(build, shells, fresh)) {
            return NULL;
        }
        shell *own = &shells->items[shell_of[i]];
        own->bounds = ug_bounds_add(own->bounds, surface->points[i]);
        own->open |= on_open_edge[i];
    }
    for (uint32_t i = 0; i < surface->face_count; i++) {
        const ug_welded_face *face = &surface->faces[i];
        shell *own = &shells->items[shell_of[face->corners[0]]];
        own->volume += signed_volume(surface->points, face->corners, own->origin);
        own->interior += face->interior ? 1 : -1;
        own->open |= face->ground;
    }
    return shell_of;
}

static bool faces_wrong_way(const shell *own)
{
    return !own->open && (own->interior > 0 ? own->volume > 0 : own->volume < 0);
}

static bool encloses(ug_bounds outer, ug_bounds inner)
{
    return outer.min.x < inner.min.x && outer.min.y < inner.min.y && outer.min.z < inner.min.z
        && outer.max.x > inner.max.x && outer.max.y > inner.max.y && outer.max.z > inner.max.z;
}

/* Marks the faces of each closed shell that faces the wrong way, unless a valid shell of the
 * same sort encloses it, which makes it a cavity or a floating rock. */
static bool mark_inside_out(ug_build *build, ug_welded_surface *surface, const bool *on_open_edge)
{
    shell_list shells = {0};
    const uint32_t *shell_of = find_shells(build, surface, on_open_edge, &shells);
    if (!shell_of) {
        return false;
    }
    size_t host = 0; /* the last cavity's host is the likeliest for the next */
    for (size_t i = 0; i < shells.count; i++) {
        shell *own = &shells.items[i];
        own->inside_out = faces_wrong_way(own);
        for (size_t tries = 0; own->inside_out && tries < shells.count; tries++) {
            const shell *other = &shells.items[host];
            own->inside_out = faces_wrong_way(other) || !encloses(other->bounds, own->bounds)
                           || (other->interior > 0) != (own->interior > 0);
            host = (host + own->inside_out) % shells.count;
        }
        if (own->inside_out && !ug_progress(build, (float)i / (float)shells.count)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < surface->face_count; i++) {
        ug_welded_face *face = &surface->faces[i];
        face->flipped |= shells.items[shell_of[face->corners[0]]].inside_out;
    }
    return true;
}

bool ug_validate_topology(ug_build *build, ug_welded_surface *surface, uint64_t *open_edges)
{
    UG_ASSERT(surface->face_count <= INT32_MAX && surface->point_count <= INT32_MAX);
    edge_table table;
    uint32_t *patches = make_sets(build, surface->face_count);
    bool *on_open_edge = UG_SCRATCH_ZEROED(build, bool, surface->point_count);
    if (!patches || !on_open_edge || !build_edge_table(build, surface, &table)) {
        return false;
    }
    uint64_t total = 0;
    for (uint32_t point = 0; point < surface->point_count; point++) {
        on_open_edge[point] = match_edges(surface, &table, point, patches, &total);
    }
    ug_scratch_free(build, table.uses);
    *open_edges += total;

    /* Neighbours that disagree leave their edge unbalanced, so a closed surface has none. */
    return (total == 0 || mark_minority_windings(build, surface, patches))
        && mark_inside_out(build, surface, on_open_edge);
}
