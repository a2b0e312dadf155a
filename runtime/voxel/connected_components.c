/* Labels connected components by union-find over runs, whose number grows with the surface and not
 * the volume. Each brick row joins its own runs in parallel; only the seams between brick rows are
 * left to one thread. Until the end, a run's `region` is its parent in the union-find forest. */
#include "voxel/connected_components.h"

#include <string.h>

enum { SIDE = UG_BRICK_SIDE, ROWS = SIDE * SIDE };

typedef struct brick_row_runs {
    uint32_t first, count;
    /* These ROWS + 1 indices divide the runs into rows. A brick row of solid rock has NULL. */
    uint32_t *row_starts;
} brick_row_runs;

typedef struct labelling {
    ug_build *build;
    const ug_voxels *voxels;
    uint64_t invert; /* turns a word into the bits of the kind that is labelled */
    brick_row_runs *brick_rows;
    ug_run *runs;
} labelling;

/* Returns the root of a run's set, and halves the path to it on the way. */
static uint32_t find_root(ug_run *runs, uint32_t run)
{
    while (runs[run].region != run) {
        runs[run].region = runs[runs[run].region].region;
        run = runs[run].region;
    }
    return run;
}

/* The lower root wins, so labels do not depend on the order of joining. */
static void join(ug_run *runs, uint32_t a, uint32_t b)
{
    a = find_root(runs, a);
    b = find_root(runs, b);
    runs[UG_MAX(a, b)].region = UG_MIN(a, b);
}

/* Joins the overlapping runs of two neighbouring rows, by merging their sorted lists. A row is
 * given by the address of its entry in `row_starts`. */
static void join_rows(ug_run *runs, const uint32_t *row, const uint32_t *other)
{
    for (uint32_t a = row[0], b = other[0]; a < row[1] && b < other[1];) {
        if (runs[a].first < runs[b].end && runs[b].first < runs[a].end) {
            join(runs, a, b);
        }
        bool a_ends_first = runs[a].end < runs[b].end;
        a += a_ends_first;
        b += !a_ends_first;
    }
}

static void count_runs(void *context, uint32_t brick_row, uint32_t worker)
{
    (void)worker;
    const labelling *work = context;
    const ug_voxels *voxels = work->voxels;
    ug_brick *const *bricks = ug_brick_row(voxels, brick_row);
    bool all_rock = true;
    for (int32_t x = 0; x < voxels->bricks[0]; x++) {
        all_rock = all_rock && bricks[x] == voxels->rock;
    }
    if (all_rock) {
        return;
    }
    uint32_t count = 0;
    for (int32_t x = 0; x < voxels->bricks[0]; x++) {
        if (x > 0 && bricks[x] == bricks[x - 1]) {
            continue; /* only shared bricks repeat, and no run starts in them */
        }
        for (int z = 0; z < SIDE; z++) {
            for (int y = 0; y < SIDE; y++) {
                uint64_t word = bricks[x]->rows[z][y] ^ work->invert;
                uint64_t carry = x > 0 ? (bricks[x - 1]->rows[z][y] ^ work->invert) >> 63 : 0;
                /* A run starts at each set bit whose lower neighbour is clear. */
                count += (uint32_t)ug_count_bits(word & ~(word << 1 | carry));
            }
        }
    }
    work->brick_rows[brick_row].count = count;
    work->brick_rows[brick_row].row_starts = UG_SCRATCH(work->build, uint32_t, ROWS + 1);
}

/* Writes a row's runs from index `next` on, and returns the index after them. */
static uint32_t list_row(const labelling *work, ug_brick *const *bricks, int32_t y, int32_t z,
                         uint32_t next)
{
    const int32_t words = work->voxels->bricks[0];
    uint64_t carry = 0;
    for (int32_t x = 0; x < words; x++) {
        uint64_t word = bricks[x]->rows[z % SIDE][y % SIDE] ^ work->invert;
        for (uint64_t edges = word ^ (word << 1 | carry); edges; edges &= edges - 1) {
            int bit = ug_lowest_bit(edges);
            uint16_t at = (uint16_t)(x * 64 + bit);
            if (word >> bit & 1) {
                work->runs[next] =
                    (ug_run){at, (uint16_t)(words * 64), (uint16_t)y, (uint16_t)z, next};
                next++;
            } else {
                work->runs[next - 1].end = at;
            }
        }
        carry = word >> 63;
    }
    return next;
}

/* Lists a brick row's runs, and joins each row to those before it in y and z. */
static void label_brick_row(void *context, uint32_t brick_row, uint32_t worker)
{
    (void)worker;
    const labelling *work = context;
    uint32_t *starts = work->brick_rows[brick_row].row_starts;
    if (!starts) {
        return;
    }
    ug_brick *const *bricks = ug_brick_row(work->voxels, brick_row);
    int32_t y = (int32_t)brick_row % work->voxels->bricks[1] * SIDE;
    int32_t z = (int32_t)brick_row / work->voxels->bricks[1] * SIDE;
    starts[0] = work->brick_rows[brick_row].first;
    for (int row = 0; row < ROWS; row++) {
        starts[row + 1] = list_row(work, bricks, y + row % SIDE, z + row / SIDE, starts[row]);
        if (row % SIDE > 0) {
            join_rows(work->runs, &starts[row], &starts[row - 1]);
        }
        if (row >= SIDE) {
            join_rows(work->runs, &starts[row], &starts[row - SIDE]);
        }
    }
}

static const uint32_t *row_starts_at(const labelling *work, int32_t y, int32_t z)
{
    const int32_t *bricks = work->voxels->bricks;
    bool inside = y >= 0 && z >= 0 && y < bricks[1] && z < bricks[2];
    return inside ? work->brick_rows[z * bricks[1] + y].row_starts : NULL;
}

/* Joins the rows on one side of a brick row to those that face them. `across` is the step in rows
 * toward the seam, and `along` the step beside it. A missing brick row is bedrock. */
static void join_seam(const labelling *work, const uint32_t *before, const uint32_t *after,
                      int across, int along)
{
    for (int i = 0; i < SIDE && (before || after); i++) {
        const uint32_t *low = before ? &before[i * along + (SIDE - 1) * across] : NULL;
        const uint32_t *high = after ? &after[i * along] : NULL;
        if (low && high) {
            join_rows(work->runs, low, high);
        } else if (work->invert) {
            const uint32_t *row = low ? low : high;
            for (uint32_t run = row[0]; run < row[1]; run++) {
                join(work->runs, run, UG_BEDROCK);
            }
        }
    }
}

/* Joins runs across all seams and to the outside, and gives each its final label. */
static bool join_brick_rows(const labelling *work, uint32_t run_count)
{
    const int32_t *bricks = work->voxels->bricks;
    for (int32_t z = 0; z <= bricks[2]; z++) {
        for (int32_t y = 0; y <= bricks[1]; y++) {
            const uint32_t *rows = row_starts_at(work, y, z);
            join_seam(work, row_starts_at(work, y - 1, z), rows, 1, SIDE);
            join_seam(work, row_starts_at(work, y, z - 1), rows, SIDE, 1);
        }
        if (!ug_progress(work->build, (float)z / (float)bricks[2])) {
            return false;
        }
    }
    ug_run *runs = work->runs;
    for (uint32_t i = 1; work->invert && i < run_count; i++) {
        if (runs[i].first == 0 || runs[i].end == bricks[0] * 64) {
            join(runs, i, UG_BEDROCK);
        }
    }
    /* A run's parent comes before it, so one pass leads every run to its root. */
    for (uint32_t i = 1; i < run_count; i++) {
        UG_ASSERT(runs[i].region <= i);
        runs[i].region = runs[runs[i].region].region;
    }
    return true;
}

bool ug_voxel_components_find(ug_build *build, const ug_voxels *voxels, bool open,
                              ug_voxel_components *regions)
{
    uint32_t brick_rows = ug_brick_row_count(voxels);
    labelling work = {build, voxels, open ? 0 : UINT64_MAX,
                      UG_SCRATCH_ZEROED(build, brick_row_runs, brick_rows), NULL};
    if (!work.brick_rows || !ug_parallel_for(build, brick_rows, count_runs, &work)) {
        return false;
    }
    uint64_t total = 1;
    for (uint32_t i = 0; i < brick_rows; i++) {
        work.brick_rows[i].first = (uint32_t)total;
        total += work.brick_rows[i].count;
    }
    if (total > UINT32_MAX) {
        return ug_fail(build, UG_ERROR_LIMIT, "the grid is too intricate; make it smaller");
    }
    work.runs = UG_SCRATCH(build, ug_run, total);
    if (!work.runs) {
        return false;
    }
    work.runs[UG_BEDROCK] = (ug_run){0};
    *regions = (ug_voxel_components){work.runs, (uint32_t)total};
    bool labelled = ug_parallel_for(build, brick_rows, label_brick_row, &work)
                 && join_brick_rows(&work, regions->run_count);
    for (uint32_t i = 0; i < brick_rows; i++) {
        ug_scratch_free(build, work.brick_rows[i].row_starts);
    }
    ug_scratch_free(build, work.brick_rows);
    return labelled;
}

typedef struct dropping {
    ug_build *build;
    ug_voxels *voxels;
    ug_voxel_components rock;
} dropping;

/* Finds a brick row's first run by binary search, since runs are in the order of brick rows. */
static uint32_t first_run_of(const dropping *work, uint32_t brick_row)
{
    uint32_t low = 1;
    for (uint32_t high = work->rock.run_count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        const ug_run run = work->rock.runs[middle];
        const bool is_before =
            (uint32_t)(run.z / SIDE * work->voxels->bricks[1] + run.y / SIDE) < brick_row;
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    return low;
}

static void drop_in_brick_row(void *context, uint32_t brick_row, uint32_t worker)
{
    (void)worker;
    const dropping *work = context;
    ug_voxels *voxels = work->voxels;
    bool has_dropped = false;
    for (uint32_t i = first_run_of(work, brick_row), end = first_run_of(work, brick_row + 1);
         i < end; i++) {
        const ug_run run = work->rock.runs[i];
        if (run.region != UG_BEDROCK) {
            has_dropped = ug_voxels_open_box(
                work->build, voxels,
                (ug_voxel_box){{run.first, run.y, run.z}, {run.end, run.y + 1, run.z + 1}});
        }
    }
    /* Bricks that have become wholly open are shared again, so that later stages skip them. */
    for (int32_t x = 0; has_dropped && x < voxels->bricks[0]; x++) {
        ug_brick **slot = &ug_brick_row(voxels, brick_row)[x];
        if (memcmp(*slot, voxels->air, sizeof(ug_brick)) == 0) {
            ug_brick_free(work->build, voxels, *slot);
            *slot = voxels->air;
        }
    }
}

bool ug_voxels_drop_floating(ug_build *build, ug_voxels *voxels)
{
    dropping work = {.build = build, .voxels = voxels};
    const bool dropped =
        ug_voxel_components_find(build, voxels, false, &work.rock)
        && ug_parallel_for(build, ug_brick_row_count(voxels), drop_in_brick_row, &work);
    ug_scratch_free(build, work.rock.runs);
    return dropped;
}
