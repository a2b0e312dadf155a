#include "dual.h"

#include "corner.h"

#if defined(__SSE2__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

/* Crossings keep this share of an edge from its ends, so that no two vertices coincide. */
#define CLEARANCE 0.01F

/* The sample at which each edge starts. */
static const uint8_t edge_starts[12] = {0, 2, 4, 6, 0, 4, 1, 5, 0, 1, 2, 3};

static unsigned edges_on_side(int side)
{
    unsigned edges = 0;
    for (int edge = 0; edge < 12; edge++) {
        edges |= (unsigned)(edge / 4 != side / 2 && (edge_starts[edge] >> side / 2 & 1) == side % 2)
              << edge;
    }
    return edges;
}

/* A cell's sheets are those that the faceted surface has around a corner of its grid. */
ug_dual_case ug_dual_case_of(unsigned code)
{
    const ug_corner corner = ug_corner_of(code, false);
    ug_dual_case entry = {.pinched_side = -1};
    for (int edge = 0; edge < 12; edge++) {
        const unsigned start = edge_starts[edge], end = start | 1U << edge / 4;
        entry.sheet_of[edge] = corner.sheet_of[edge / 4][edge % 4];
        entry.edges[entry.sheet_of[edge]] |= ((code >> start ^ code >> end) & 1) << edge;
    }
    for (int8_t side = 0; corner.sheet_count == 1 && side < 6; side++) {
        if ((entry.edges[0] & edges_on_side(side)) == edges_on_side(side)) {
            entry.pinched_side = side;
        }
    }
    return entry;
}

void ug_dual_table_derive(ug_dual_table *table)
{
    for (unsigned code = 0; code < 256; code++) {
        table->cases[code] = ug_dual_case_of(code);
    }
}

void ug_dual_signs(const float *samples, int32_t size, uint64_t *open)
{
    for (int32_t row = 0; row < size * size; row++, samples += size) {
        uint64_t bits = 0;
        int32_t x = 0;
#if defined(__SSE2__) || defined(_M_X64)
        /* Compilers do not find the instruction that gathers comparisons into bits. */
        for (; x + 4 <= size; x += 4) {
            const __m128 positive = _mm_cmpgt_ps(_mm_loadu_ps(samples + x), _mm_setzero_ps());
            bits |= (uint64_t)_mm_movemask_ps(positive) << x;
        }
#endif
        for (; x < size; x++) {
            bits |= (uint64_t)(samples[x] > 0) << x;
        }
        open[row] = bits;
    }
}

static float mix(float from, float to, float t)
{
    return from + (to - from) * t;
}

/* Of the trilinear field, along the axis whose four edges start at `starts`. */
static float slope(const float samples[8], const uint8_t *starts, int step, float u, float v)
{
    float rises[4];
    for (int i = 0; i < 4; i++) {
        rises[i] = samples[starts[i] + step] - samples[starts[i]];
    }
    return mix(mix(rises[0], rises[1], u), mix(rises[2], rises[3], u), v);
}

ug_dual_vertex ug_dual_vertex_of(const float samples[8], unsigned edges, const int32_t lowest[3])
{
    static const ug_vec3 corners[8] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0},
                                       {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}};
    ug_vec3 sum = {0, 0, 0};
    float count = 0;
    for (; edges; edges &= edges - 1) {
        const int edge = ug_lowest_bit(edges), start = edge_starts[edge], step = 1 << edge / 4;
        const float t = samples[start] / (samples[start] - samples[start + step]);
        sum = ug_add(sum,
                     ug_move(corners[start], corners[step], ug_clamp(t, CLEARANCE, 1 - CLEARANCE)));
        count++;
    }
    const ug_vec3 at = ug_scale(sum, 1 / count);
    const ug_vec3 gradient = {slope(samples, edge_starts, 1, at.y, at.z),
                              slope(samples, edge_starts + 4, 2, at.z, at.x),
                              slope(samples, edge_starts + 8, 4, at.x, at.y)};
    return (ug_dual_vertex){ug_add(ug_v3((float)lowest[0], (float)lowest[1], (float)lowest[2]), at),
                            ug_normalize(gradient)};
}

static unsigned code_at(const ug_dual_chunk *chunk, const int32_t cell[3])
{
    const uint64_t *near = chunk->open + (ptrdiff_t)(cell[2] - 1) * chunk->size + cell[1] - 1;
    const uint64_t *far = near + chunk->size;
    const int32_t x = cell[0] - 1;
    return (unsigned)((near[0] >> x & 3) | (near[1] >> x & 3) << 2 | (far[0] >> x & 3) << 4
                      | (far[1] >> x & 3) << 6);
}

/* Two cells that are both pinched on the side they share would meet in an edge of four faces.
 * Inverting both codes parts the sheets the other way there. */
static unsigned manifold_code(const ug_dual_table *table, const ug_dual_chunk *chunk,
                              const int32_t cell[3])
{
    const unsigned code = code_at(chunk, cell);
    if (table->cases[code].pinched_side < 0) {
        return code;
    }
    const int side = (uint8_t)table->cases[code].pinched_side;
    int32_t beyond[3] = {cell[0], cell[1], cell[2]};
    beyond[side / 2] += side % 2 ? 1 : -1;
    return table->cases[code_at(chunk, beyond)].pinched_side < 0 ? code : code ^ 255;
}

static void add_cell(const ug_dual_table *table, const ug_dual_chunk *chunk, const int32_t cell[3],
                     ug_dual_mesh *mesh)
{
    const ptrdiff_t size = chunk->size;
    const float *near = chunk->samples + ((cell[2] - 1) * size + cell[1] - 1) * size + cell[0] - 1;
    const float *far = near + size * size;
    const float samples[8] = {near[0], near[1], near[size], near[size + 1],
                              far[0],  far[1],  far[size],  far[size + 1]};
    const int32_t lowest[3] = {chunk->origin[0] + cell[0] - 1, chunk->origin[1] + cell[1] - 1,
                               chunk->origin[2] + cell[2] - 1};
    const unsigned code = manifold_code(table, chunk, cell);
    const uint16_t *edges = table->cases[code].edges;
    mesh->layers[cell[2] & 1][cell[1]][cell[0]] = (uint32_t)mesh->vertices.count << 8 | code;
    for (int sheet = 0; sheet < 4 && edges[sheet]; sheet++) {
        mesh->vertices.items[mesh->vertices.count++] =
            ug_dual_vertex_of(samples, edges[sheet], lowest);
    }
}

static bool add_vertices(ug_build *build, const ug_dual_table *table, const ug_dual_chunk *chunk,
                         int32_t z, ug_dual_mesh *mesh)
{
    const int32_t last = chunk->size - UG_DUAL_APRON;
    const uint64_t *far = chunk->open + (ptrdiff_t)z * chunk->size, *near = far - chunk->size;
    const uint64_t needed = ug_bit_span(UG_DUAL_APRON, last + 1);
    for (int32_t y = UG_DUAL_APRON; y <= last; y++) {
        const uint64_t any = near[y - 1] | near[y] | far[y - 1] | far[y];
        const uint64_t all = near[y - 1] & near[y] & far[y - 1] & far[y];
        uint64_t mixed = (any | any << 1) & ~(all & all << 1) & needed;
        if (mixed && !UG_RESERVE(build, &mesh->vertices, (size_t)4 * UG_DUAL_MAX_SIZE)) {
            return false;
        }
        for (; mixed; mixed &= mixed - 1) {
            add_cell(table, chunk, (int32_t[3]){ug_lowest_bit(mixed), y, z}, mesh);
        }
    }
    return true;
}

/* Inlined for each axis, so that the offsets of the cells are constants. */
UG_FORCE_INLINE void add_row(const ug_dual_table *table, int axis, int32_t y, int32_t z,
                             uint64_t open, uint64_t crossed, ug_dual_mesh *mesh)
{
    for (; crossed; crossed &= crossed - 1) {
        const int32_t x = ug_lowest_bit(crossed);
        const int turned = (int)(~open >> x & 1) * 2;
        const int places[4] = {0, 1 + turned, 3 - turned, 2};
        ug_dual_quad *quad = &mesh->quads.items[mesh->quads.count++];
        *quad = (ug_dual_quad){.sample = {(uint8_t)x, (uint8_t)y, (uint8_t)z}, .axis = axis};
        for (int i = 0; i < 4; i++) {
            int32_t cell[3] = {x, y, z};
            cell[(axis + 1) % 3] += i & 1;
            cell[(axis + 2) % 3] += i >> 1;
            const uint32_t entry = mesh->layers[cell[2] & 1][cell[1]][cell[0]];
            quad->vertices[places[i]] =
                (entry >> 8) + table->cases[entry & 255].sheet_of[4 * axis + 3 - i];
        }
    }
}

static bool add_quads(ug_build *build, const ug_dual_table *table, const ug_dual_chunk *chunk,
                      int32_t z, ug_dual_mesh *mesh)
{
    const int32_t end = chunk->size - UG_DUAL_APRON;
    const uint64_t *rows = chunk->open + (ptrdiff_t)z * chunk->size;
    const uint64_t own = ug_bit_span(UG_DUAL_APRON, end);
    for (int32_t y = UG_DUAL_APRON; y < end; y++) {
        if (!UG_RESERVE(build, &mesh->quads, (size_t)3 * UG_DUAL_MAX_SIZE)) {
            return false;
        }
        add_row(table, 0, y, z, rows[y], (rows[y] ^ rows[y] << 1) & own, mesh);
        add_row(table, 1, y, z, rows[y], (rows[y] ^ rows[y - 1]) & own, mesh);
        add_row(table, 2, y, z, rows[y], (rows[y] ^ rows[y - chunk->size]) & own, mesh);
    }
    return true;
}

bool ug_dual_march(ug_build *build, const ug_dual_table *table, const ug_dual_chunk *chunk,
                   ug_dual_mesh *mesh)
{
    mesh->vertices.count = mesh->quads.count = 0;
    for (int32_t z = UG_DUAL_APRON; z <= chunk->size - UG_DUAL_APRON; z++) {
        if (!add_vertices(build, table, chunk, z, mesh)
            || (z > UG_DUAL_APRON && !add_quads(build, table, chunk, z - 1, mesh))) {
            return false;
        }
    }
    return true;
}
