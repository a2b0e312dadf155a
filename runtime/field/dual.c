/* Marches a chunk layer by layer along Z: first the vertices of a layer of grid cells, and then the
 * quads between it and the layer before. Rows of sign bits find the surface, so empty space costs
 * almost nothing. tests/oracle/reference_dual.c is the reference implementation. */
#include "field/dual.h"

#include "field/kernels.h"
#include "voxel/corner.h"

#if defined(__SSE2__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

/* Each of a grid cell's edges starts at this one of its samples. */
static const uint8_t edge_starts[12] = {0, 2, 4, 6, 0, 4, 1, 5, 0, 1, 2, 3};

/* Returns the four edges of side 2 * axis + upper, as bits. */
static unsigned edges_on_side(int side)
{
    unsigned edges = 0;
    for (int edge = 0; edge < 12; edge++) {
        edges |= (unsigned)(edge / 4 != side / 2 && (edge_starts[edge] >> side / 2 & 1) == side % 2)
              << edge;
    }
    return edges;
}

/* A grid cell's sheets are those that the faceted surface has around a corner of its voxels. */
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
    table->place = ug_best_kernels()->place_vertices;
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

static unsigned code_at(const ug_dual_chunk *chunk, const int32_t cell[3])
{
    const uint64_t *near = chunk->open + (ptrdiff_t)(cell[2] - 1) * chunk->size + cell[1] - 1;
    const uint64_t *far = near + chunk->size;
    const int32_t x = cell[0] - 1;
    return (unsigned)((near[0] >> x & 3) | (near[1] >> x & 3) << 2 | (far[0] >> x & 3) << 4
                      | (far[1] >> x & 3) << 6);
}

/* Returns the code to use for a pinched grid cell. Two that are both pinched on the side they share
 * would meet in an edge of four faces. Inverting both codes parts the sheets the other way
 * there. */
static unsigned manifold_code(const ug_dual_table *table, const ug_dual_chunk *chunk, unsigned code,
                              int32_t x, int32_t y, int32_t z)
{
    const int side = (uint8_t)table->cases[code].pinched_side;
    UG_ASSERT(side < 6);
    int32_t beyond[3] = {x, y, z};
    beyond[side / 2] += side % 2 ? 1 : -1;
    return table->cases[code_at(chunk, beyond)].pinched_side < 0 ? code : code ^ 255;
}

static void place_waiting(const ug_dual_table *table, ug_dual_mesh *mesh)
{
    table->place(&mesh->waiting, mesh->vertices.items + mesh->vertices.count);
    mesh->vertices.count += mesh->waiting.count;
    mesh->waiting.count = 0;
}

/* Queues a vertex for each sheet in those grid cells of a row whose bits are set in `mixed`. */
static void add_cells(const ug_dual_table *table, const ug_dual_chunk *chunk, int32_t y, int32_t z,
                      uint64_t mixed, ug_dual_mesh *restrict mesh)
{
    const ptrdiff_t size = chunk->size, row = (z - 1) * size + y - 1;
    const uint64_t *open = chunk->open + row;
    const uint64_t rows[4] = {open[0], open[1], open[size], open[size + 1]};
    ug_dual_batch *waiting = &mesh->waiting;
    for (; mixed; mixed &= mixed - 1) {
        const int32_t x = ug_lowest_bit(mixed), first = x - 1;
        unsigned code = (unsigned)((rows[0] >> first & 3) | (rows[1] >> first & 3) << 2
                                   | (rows[2] >> first & 3) << 4 | (rows[3] >> first & 3) << 6);
        if (table->cases[code].pinched_side >= 0) {
            code = manifold_code(table, chunk, code, x, y, z);
        }
        mesh->layers[z & 1][y][x] = (uint32_t)(mesh->vertices.count + waiting->count) << 8 | code;
        const float *back = chunk->samples + row * size + first, *front = back + size * size;
        const uint16_t *edges = table->cases[code].edges;
        int sheet = 0;
        do {
            const uint32_t lane = waiting->count++;
            for (int i = 0; i < 8; i++) {
                waiting->samples[i][lane] = (i & 4 ? front : back)[(i & 2 ? size : 0) + (i & 1)];
            }
            waiting->sheets[lane] = edges[sheet] | (uint32_t)(x | y << 6 | z << 12) << 12;
        } while (++sheet < 4 && edges[sheet]);
        if (waiting->count >= UG_DUAL_BATCH) {
            place_waiting(table, mesh);
        }
    }
}

static bool add_vertices(ug_build *build, const ug_dual_table *table, const ug_dual_chunk *chunk,
                         int32_t z, ug_dual_mesh *mesh)
{
    const int32_t last = chunk->size - UG_DUAL_APRON;
    const uint64_t *far = chunk->open + (ptrdiff_t)z * chunk->size, *near = far - chunk->size;
    const uint64_t needed = ug_bit_span(UG_DUAL_APRON, last + 1);
    for (int32_t y = UG_DUAL_APRON; y <= last; y++) {
        /* A grid cell holds surface if some of its eight samples are positive, but not all. */
        const uint64_t any = near[y - 1] | near[y] | far[y - 1] | far[y];
        const uint64_t all = near[y - 1] & near[y] & far[y - 1] & far[y];
        const uint64_t mixed = (any | any << 1) & ~(all & all << 1) & needed;
        if (!mixed) {
            continue;
        }
        if (!UG_RESERVE(build, &mesh->vertices, (size_t)UG_DUAL_BATCH + 4 * UG_DUAL_MAX_SIZE)) {
            return false;
        }
        add_cells(table, chunk, y, z, mixed, mesh);
    }
    return true;
}

/* Writes a quad for each bit of `crossed`, and returns the next free quad. It is inlined for each
 * axis, so that the offsets of the grid cells are constants. */
UG_FORCE_INLINE ug_dual_quad *add_row(const ug_dual_table *table, int axis, int32_t y, int32_t z,
                                      uint64_t open, uint64_t crossed, const ug_dual_mesh *mesh,
                                      ug_dual_quad *restrict quad)
{
    for (; crossed; crossed &= crossed - 1, quad++) {
        const int32_t x = ug_lowest_bit(crossed);
        /* Swapping two corners reverses the winding, so that the quad faces the positive sample. */
        const int turned = (int)(~open >> x & 1) * 2;
        const int places[4] = {0, 1 + turned, 3 - turned, 2};
        for (int i = 0; i < 4; i++) {
            int32_t cell[3] = {x, y, z};
            cell[(axis + 1) % 3] += i & 1;
            cell[(axis + 2) % 3] += i >> 1;
            const uint32_t entry = mesh->layers[cell[2] & 1][cell[1]][cell[0]];
            quad->vertices[places[i]] =
                (entry >> 8) + table->cases[entry & 255].sheet_of[4 * axis + 3 - i];
        }
        quad->sample[0] = (uint8_t)x;
        quad->sample[1] = (uint8_t)y;
        quad->sample[2] = (uint8_t)z;
        quad->axis = (uint8_t)axis;
    }
    return quad;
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
        ug_dual_quad *next = mesh->quads.items + mesh->quads.count;
        next = add_row(table, 0, y, z, rows[y], (rows[y] ^ rows[y] << 1) & own, mesh, next);
        next = add_row(table, 1, y, z, rows[y], (rows[y] ^ rows[y - 1]) & own, mesh, next);
        next =
            add_row(table, 2, y, z, rows[y], (rows[y] ^ rows[y - chunk->size]) & own, mesh, next);
        mesh->quads.count = (size_t)(next - mesh->quads.items);
    }
    return true;
}

bool ug_dual_march(ug_build *build, const ug_dual_table *table, const ug_dual_chunk *chunk,
                   ug_dual_mesh *mesh)
{
    UG_ASSERT(chunk->size > 2 * UG_DUAL_APRON && chunk->size <= UG_DUAL_MAX_SIZE);
    mesh->vertices.count = mesh->quads.count = mesh->waiting.count = 0;
    for (int axis = 0; axis < 3; axis++) {
        mesh->waiting.origin[axis] = chunk->origin[axis] - 1;
    }
    for (int32_t z = UG_DUAL_APRON; z <= chunk->size - UG_DUAL_APRON; z++) {
        if (!add_vertices(build, table, chunk, z, mesh)
            || (z > UG_DUAL_APRON && !add_quads(build, table, chunk, z - 1, mesh))) {
            return false;
        }
    }
    if (mesh->waiting.count > 0) {
        place_waiting(table, mesh);
    }
    return true;
}
