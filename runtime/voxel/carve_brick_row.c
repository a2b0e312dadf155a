/* Draws the capsules of one brick row into a canvas, and stores the bricks. Strokes overlap
 * heavily, so most of the effort goes into skipping rows of voxels that are open already. */
#include "voxel/carving.h"

#include <math.h>
#include <string.h>

/* This prime is above any count, so steps of it visit every capsule of a list once. */
#define SHUFFLE_STRIDE 4294967291U

/* The canvas is first scanned for open rows after this many capsules, and then at doubling
 * intervals. */
#define FIRST_SCAN 32

/* A stamp up to this many voxels across is quicker to press than to test for open rows. */
#define SMALL_STAMP 48

/* Holds the rows that a capsule and a brick row share, and the capsule's start, in the brick row's
 * own coordinates. */
typedef struct overlap {
    ug_span y, z;
    int32_t start[3];
} overlap;

/* Opens a stamp's voxels. Each of its words straddles two bricks; the second shift is made in two
 * steps, because a shift by 64 is undefined. */
static void press_stamp(ug_brick *canvas, const ug_stamp *stamp, const overlap *at)
{
    const int32_t height = ug_span_length(stamp->y), count = ug_span_length(at->y);
    const int32_t left = at->start[0] + stamp->x.first, shift = left & 63;
    const uint64_t *layer = stamp->rows + (at->y.first - at->start[1] - stamp->y.first);
    ug_brick *brick = canvas + (left >> 6);
    for (int32_t x = stamp->x.first; x <= stamp->x.last; x += 64, brick++) {
        for (int32_t z = at->z.first; z <= at->z.last; z++) {
            const uint64_t *restrict rows = layer + (z - at->start[2] - stamp->z.first) * height;
            uint64_t *restrict low = &brick[0].rows[z][at->y.first];
            uint64_t *restrict high = &brick[1].rows[z][at->y.first];
            for (int32_t y = 0; y < count; y++) {
                low[y] |= rows[y] << shift;
                high[y] |= rows[y] >> 1 >> (63 - shift);
            }
        }
        layer += height * ug_span_length(stamp->z);
    }
}

/* Returns how far `at` lies outside the interval from 0 to `end`. */
static int32_t beyond(int32_t at, int32_t end)
{
    return at - UG_CLAMP(at, UG_MIN(end, 0), UG_MAX(end, 0));
}

/* Returns a span along X that holds all that the capsule could open in this row, or in any row that
 * lies farther from it. */
static ug_span bounding_span(const ug_stamp *stamp, const overlap *at, int32_t y, int32_t z)
{
    const int32_t *end = stamp->shape.end;
    const int32_t dy = beyond(y - at->start[1], end[1]), dz = beyond(z - at->start[2], end[2]);
    const int32_t room = stamp->shape.radius_squared - dy * dy - dz * dz;
    if (room < 0) {
        return (ug_span){0, -1};
    }
    /* A canonical capsule never heads toward -X. */
    const int32_t half = (int32_t)sqrtf((float)room);
    return (ug_span){at->start[0] - half, at->start[0] + end[0] + half};
}

/* Returns the rows of layer z that still have rock within the capsule's bounding span. Overlapping
 * strokes leave few, and this is far cheaper than their exact spans. */
static ug_span unopened_rows(const ug_brick *canvas, const ug_stamp *stamp, const overlap *at,
                             int32_t z)
{
    const ug_span extent =
        bounding_span(stamp, at, UG_CLAMP(at->start[1], at->y.first, at->y.last), z);
    const int32_t first = extent.first, last = extent.last;
    if (first > last) {
        return extent;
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

/* Opens the voxels from `first` to `last` inclusive. The two end words need no branch, even where
 * they are the same word. */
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

/* Rasterises a capsule whose stamp has no voxels. */
static void draw_rows(ug_brick *canvas, const ug_stamp *stamp, const overlap *at)
{
    for (int32_t z = at->z.first; z <= at->z.last; z++) {
        ug_span rows = unopened_rows(canvas, stamp, at, z);
        ug_span spans[UG_MAX_CAPSULE_ROWS];
        if (rows.first <= rows.last) {
            ug_capsule_rows(&stamp->shape, rows.first - at->start[1], ug_span_length(rows),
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

/* For each y of a brick row, this holds the voxels that were open at every z in the last scan. */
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

static bool opens_nothing(const open_throughout *open, const ug_stamp *stamp, const overlap *at,
                          int32_t y)
{
    const ug_span extent =
        bounding_span(stamp, at, y, UG_CLAMP(at->start[2], at->z.first, at->z.last));
    uint64_t rock = 0;
    for (int32_t x = extent.first & ~63; x <= extent.last; x += 64) {
        rock |= ug_bit_span(extent.first - x, extent.last + 1 - x) & ~open->rows[y][x >> 6];
    }
    return rock == 0;
}

/* Narrows an overlap from both ends of y. Without this, a wide stroke would cost its whole volume
 * although it lies within others. */
static void leave_out_open_rows(const open_throughout *open, const ug_stamp *stamp, overlap *at)
{
    while (at->y.first <= at->y.last && opens_nothing(open, stamp, at, at->y.first)) {
        at->y.first++;
    }
    while (at->y.first < at->y.last && opens_nothing(open, stamp, at, at->y.last)) {
        at->y.last--;
    }
}

static ug_span clip_to_brick_row(ug_span span, int32_t start)
{
    return (ug_span){UG_MAX(start + span.first, 0), UG_MIN(start + span.last, UG_BRICK_SIDE - 1)};
}

void ug_carve_brick_row(void *context, uint32_t brick_row, uint32_t worker)
{
    const ug_carving *work = context;
    const int32_t *bricks = work->voxels->bricks;
    size_t first = work->brick_row_starts[brick_row], end = work->brick_row_starts[brick_row + 1];
    if (first == end) {
        return;
    }
    ug_brick *canvas = work->canvases + (size_t)worker * (bricks[0] + 1);
    memset(canvas, 0, (bricks[0] + 1) * sizeof *canvas);
    int32_t y = (int32_t)brick_row % bricks[1] * UG_BRICK_SIDE;
    int32_t z = (int32_t)brick_row / bricks[1] * UG_BRICK_SIDE;
    open_throughout open;
    for (size_t i = first, offset = 0, next_scan = FIRST_SCAN; i < end; i++) {
        /* A shuffled order opens the bulk early, so that most later rows can be skipped. */
        offset = (size_t)(((uint64_t)offset + SHUFFLE_STRIDE) % (end - first));
        uint32_t index = work->row_capsules[first + offset];
        const int32_t *start = work->capsules[index].start;
        const ug_stamp *stamp = &work->stamps.items[work->stamp_of[index]];
        overlap at = {clip_to_brick_row(stamp->y, start[1] - y),
                      clip_to_brick_row(stamp->z, start[2] - z),
                      {start[0], start[1] - y, start[2] - z}};
        if (i - first == next_scan) {
            find_open_throughout(canvas, bricks[0], &open);
            next_scan += UG_MIN(next_scan, UG_CAPSULES_PER_CHECK);
        }
        if (i - first >= FIRST_SCAN && (!stamp->rows || ug_span_length(stamp->z) > SMALL_STAMP)) {
            leave_out_open_rows(&open, stamp, &at);
        }
        if (at.y.first <= at.y.last && stamp->rows) {
            press_stamp(canvas, stamp, &at);
        } else if (at.y.first <= at.y.last) {
            draw_rows(canvas, stamp, &at);
        }
        if (i % UG_CAPSULES_PER_CHECK == 0 && worker == 0) {
            ug_progress(work->build, (float)brick_row / (float)ug_brick_row_count(work->voxels));
        }
        if (i % UG_CAPSULES_PER_CHECK == 0 && ug_failed(work->build)) {
            return;
        }
    }
    for (int32_t x = 0; x < bricks[0]; x++) {
        ug_brick_store(work->build, work->voxels, &canvas[x],
                       &ug_brick_row(work->voxels, brick_row)[x]);
    }
}
