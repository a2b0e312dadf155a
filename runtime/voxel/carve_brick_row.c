#include "voxel/carving.h"

#include <math.h>
#include <string.h>

#define LEAP 4294967291U /* a prime above any count, so leaps reach every capsule once */
#define FIRST_LOOK 32    /* capsules in a beam before it is worth seeing what is open */
#define SMALL_STAMP 48   /* voxels across; up to this, pressing is quicker than looking */

/* The rows that a capsule and a beam share, and where the capsule starts, seen from the beam. */
typedef struct overlap {
    ug_span y, z;
    int32_t start[3];
} overlap;

static void press_stamp(ug_brick *canvas, const ug_stamp *mark, const overlap *at)
{
    const int32_t height = ug_span_length(mark->y), count = ug_span_length(at->y);
    const int32_t left = at->start[0] + mark->x.first, shift = left & 63;
    const uint64_t *layer = mark->rows + (at->y.first - at->start[1] - mark->y.first);
    ug_brick *brick = canvas + (left >> 6);
    for (int32_t x = mark->x.first; x <= mark->x.last; x += 64, brick++) {
        for (int32_t z = at->z.first; z <= at->z.last; z++) {
            const uint64_t *restrict rows = layer + (z - at->start[2] - mark->z.first) * height;
            uint64_t *restrict low = &brick[0].rows[z][at->y.first];
            uint64_t *restrict high = &brick[1].rows[z][at->y.first];
            for (int32_t y = 0; y < count; y++) {
                low[y] |= rows[y] << shift;
                high[y] |= rows[y] >> 1 >> (63 - shift);
            }
        }
        layer += height * ug_span_length(mark->z);
    }
}

/* How far `at` lies outside the stretch from 0 to `end`. */
static int32_t beyond(int32_t at, int32_t end)
{
    return at - UG_CLAMP(at, UG_MIN(end, 0), UG_MAX(end, 0));
}

/* Along X, all that the capsule could open in this row, or in any that lies farther from it. */
static ug_span stretch_at(const ug_stamp *mark, const overlap *at, int32_t y, int32_t z)
{
    const int32_t *end = mark->shape.end;
    const int32_t dy = beyond(y - at->start[1], end[1]), dz = beyond(z - at->start[2], end[2]);
    const int32_t room = mark->shape.radius_squared - dy * dy - dz * dz;
    if (room < 0) {
        return (ug_span){0, -1};
    }
    /* A canonical capsule never heads toward -X. */
    const int32_t half = (int32_t)sqrtf((float)room);
    return (ug_span){at->start[0] - half, at->start[0] + end[0] + half};
}

/* The rows of a layer that are still rock somewhere in a stretch that holds all that the capsule
 * could open there. Overlapping strokes leave few, and this is far cheaper than their exact spans.
 */
static ug_span unopened_rows(const ug_brick *canvas, const ug_stamp *mark, const overlap *at,
                             int32_t z)
{
    const ug_span reach = stretch_at(mark, at, UG_CLAMP(at->start[1], at->y.first, at->y.last), z);
    const int32_t first = reach.first, last = reach.last;
    if (first > last) {
        return reach;
    }
    uint64_t rock[UG_BRICK_SIDE];
    const uint64_t first_span = ug_bit_span(first & 63, last + 1 - (first & ~63));
    for (int y = 0; y < UG_BRICK_SIDE; y++) {
        rock[y] = first_span & ~canvas[first >> 6].rows[z][y];
    }
    for (int32_t x = (first | 63) + 1; x <= last; x += 64) {
        const uint64_t span = ug_bit_span(first - x, last + 1 - x);
        for (int y = 0; y < UG_BRICK_SIDE; y++) {
            rock[y] |= span & ~canvas[x >> 6].rows[z][y];
        }
    }
    ug_span rows = at->y;
    while (rows.first <= rows.last && !rock[rows.first]) {
        rows.first++;
    }
    while (rows.first <= rows.last && !rock[rows.last]) {
        rows.last--;
    }
    return rows;
}

/* The two end words need no branch, even where they are the same word. */
static void open_row(ug_brick *canvas, int32_t y, int32_t z, int32_t first, int32_t last)
{
    const uint64_t from_first = UINT64_MAX << (first & 63),
                   to_last = UINT64_MAX >> (63 - (last & 63));
    const uint64_t apart = (uint64_t)0 - (first >> 6 != last >> 6);
    canvas[first >> 6].rows[z][y] |= from_first & (to_last | apart);
    canvas[last >> 6].rows[z][y] |= to_last & (from_first | apart);
    for (int32_t word = (first >> 6) + 1; word < last >> 6; word++) {
        canvas[word].rows[z][y] = UINT64_MAX;
    }
}

static void draw_rows(ug_brick *canvas, const ug_stamp *mark, const overlap *at)
{
    for (int32_t z = at->z.first; z <= at->z.last; z++) {
        ug_span rows = unopened_rows(canvas, mark, at, z);
        ug_span spans[UG_MAX_CAPSULE_ROWS];
        if (rows.first <= rows.last) {
            ug_capsule_rows(&mark->shape, rows.first - at->start[1], ug_span_length(rows),
                            z - at->start[2], spans);
        }
        for (int32_t y = rows.first; y <= rows.last; y++) {
            const ug_span span = spans[y - rows.first];
            int32_t first = at->start[0] + span.first, end = at->start[0] + span.last + 1;
            if (first < end) {
                open_row(canvas, y, z, first, end - 1);
            }
        }
    }
}

/* For each y of a beam, what was open at every z when that was last looked at. */
typedef struct open_throughout {
    uint64_t rows[UG_BRICK_SIDE][UG_MAX_GRID_SIZE / UG_BRICK_WIDTH];
} open_throughout;

static void find_open_throughout(const ug_brick *canvas, int32_t words, open_throughout *open)
{
    for (int32_t word = 0; word < words; word++) {
        uint64_t common[UG_BRICK_SIDE];
        memcpy(common, canvas[word].rows[0], sizeof common);
        for (int z = 1; z < UG_BRICK_SIDE; z++) {
            for (int y = 0; y < UG_BRICK_SIDE; y++) {
                common[y] &= canvas[word].rows[z][y];
            }
        }
        for (int y = 0; y < UG_BRICK_SIDE; y++) {
            open->rows[y][word] = common[y];
        }
    }
}

static bool opens_nothing(const open_throughout *open, const ug_stamp *mark, const overlap *at,
                          int32_t y)
{
    const ug_span reach = stretch_at(mark, at, y, UG_CLAMP(at->start[2], at->z.first, at->z.last));
    uint64_t rock = 0;
    for (int32_t x = reach.first & ~63; x <= reach.last; x += 64) {
        rock |= ug_bit_span(reach.first - x, reach.last + 1 - x) & ~open->rows[y][x >> 6];
    }
    return rock == 0;
}

/* Without this, a wide stroke would cost its whole volume although it lies within others. */
static void leave_out_open_rows(const open_throughout *open, const ug_stamp *mark, overlap *at)
{
    while (at->y.first <= at->y.last && opens_nothing(open, mark, at, at->y.first)) {
        at->y.first++;
    }
    while (at->y.first < at->y.last && opens_nothing(open, mark, at, at->y.last)) {
        at->y.last--;
    }
}

static ug_span clip_to_beam(ug_span span, int32_t start)
{
    return (ug_span){UG_MAX(start + span.first, 0), UG_MIN(start + span.last, UG_BRICK_SIDE - 1)};
}

void ug_carve_brick_row(void *context, uint32_t beam, uint32_t worker)
{
    const ug_carving *work = context;
    const int32_t *bricks = work->voxels->bricks;
    size_t first = work->brick_row_starts[beam], end = work->brick_row_starts[beam + 1];
    if (first == end) {
        return;
    }
    ug_brick *canvas = work->canvases + (size_t)worker * (bricks[0] + 1);
    memset(canvas, 0, (bricks[0] + 1) * sizeof *canvas);
    int32_t y = (int32_t)beam % bricks[1] * UG_BRICK_SIDE;
    int32_t z = (int32_t)beam / bricks[1] * UG_BRICK_SIDE;
    open_throughout open;
    for (size_t i = first, offset = 0, next_look = FIRST_LOOK; i < end; i++) {
        /* Leaping about the list opens the bulk early, so that most later rows can be skipped. */
        offset = (size_t)(((uint64_t)offset + LEAP) % (end - first));
        uint32_t index = work->reaching[first + offset];
        const int32_t *start = work->capsules[index].start;
        const ug_stamp *mark = &work->stamps.items[work->stamp_of[index]];
        overlap at = {clip_to_beam(mark->y, start[1] - y),
                      clip_to_beam(mark->z, start[2] - z),
                      {start[0], start[1] - y, start[2] - z}};
        if (i - first == next_look) {
            find_open_throughout(canvas, bricks[0], &open);
            next_look += UG_MIN(next_look, UG_CAPSULES_PER_CHECK);
        }
        if (i - first >= FIRST_LOOK && (!mark->rows || ug_span_length(mark->z) > SMALL_STAMP)) {
            leave_out_open_rows(&open, mark, &at);
        }
        if (at.y.first <= at.y.last && mark->rows) {
            press_stamp(canvas, mark, &at);
        } else if (at.y.first <= at.y.last) {
            draw_rows(canvas, mark, &at);
        }
        if (i % UG_CAPSULES_PER_CHECK == 0 && worker == 0) {
            ug_progress(work->build, (float)beam / (float)ug_brick_row_count(work->voxels));
        }
        if (i % UG_CAPSULES_PER_CHECK == 0 && ug_failed(work->build)) {
            return;
        }
    }
    for (int32_t x = 0; x < bricks[0]; x++) {
        ug_brick_store(work->build, work->voxels, &canvas[x], &ug_brick_row(work->voxels, beam)[x]);
    }
}
