/* A sparse voxel grid of one bit a voxel: set is open, clear is rock, and all outside the grid is
 * rock. It is kept in bricks, and bricks of one kind throughout are shared, so memory grows with
 * the surface.
 *
 * The bricks of one y and z form a brick row, which is the unit of parallel work: threads may
 * change different brick rows at once. */
#pragma once

#include "core/build.h"

#define UG_MAX_GRID_SIZE 2048

/* A word is a row of 64 voxels along X, lowest bit first. A brick is 16 by 16 such rows. */
enum { UG_BRICK_WIDTH = 64, UG_BRICK_SIDE = 16 };

typedef struct ug_brick {
    uint64_t rows[UG_BRICK_SIDE][UG_BRICK_SIDE]; /* [z][y] */
} ug_brick;

typedef struct ug_voxels {
    int32_t size[3];      /* in voxels; what the last bricks hold beyond it is rock */
    int32_t bricks[3];    /* how many along each axis */
    ug_brick **table;     /* [z][y][x] */
    ug_brick *rock, *air; /* the shared bricks, which are never written */
} ug_voxels;

/* A box runs from `min` up to, but not including, `max`. It may extend outside the grid. */
typedef struct ug_voxel_box {
    int32_t min[3], max[3];
} ug_voxel_box;

/* Creates a grid of solid rock in scratch memory. Each side is from 1 to UG_MAX_GRID_SIZE voxels.
 * It fails if the grid is past the build's limit on voxels. */
bool ug_voxels_create(ug_build *build, int32_t x, int32_t y, int32_t z, ug_voxels *voxels);
void ug_voxels_free(ug_build *build, ug_voxels *voxels);

/* Serialises the bricks to `bytes` unless that is NULL, and returns how many bytes they take. */
size_t ug_voxels_pack(const ug_voxels *voxels, char *bytes);

/* Restores what ug_voxels_pack wrote, into a grid of the same size that is all rock. */
bool ug_voxels_unpack(ug_build *build, const char *bytes, ug_voxels *voxels);

/* Puts a copy of `content`, or the shared brick that equals it, in a slot that owns no brick. */
bool ug_brick_store(ug_build *build, const ug_voxels *voxels, const ug_brick *content,
                    ug_brick **slot);

/* Frees a brick, unless it is one of the two shared ones. */
void ug_brick_free(ug_build *build, const ug_voxels *voxels, ug_brick *brick);

/* Opens the part of a box that lies in the grid. */
bool ug_voxels_open_box(ug_build *build, ug_voxels *voxels, ug_voxel_box box);

/* Sets the voxels of one column from `low` up to, but not including, `high`, as far as they lie
 * in the grid. */
bool ug_voxels_set_column(ug_build *build, ug_voxels *voxels, int32_t x, int32_t z, int32_t low,
                          int32_t high, bool open);

/* Returns whether a box is open throughout or, if `open` is false, rock throughout. */
bool ug_voxels_box_is(const ug_voxels *voxels, ug_voxel_box box, bool open);

/* Copies side * side words to `rows`, in the order [z][y]. Each holds the 64 voxels from first[0]
 * on. `first` may be any voxel, even outside the grid. */
void ug_voxels_read_rows(const ug_voxels *voxels, const int32_t first[3], int32_t side,
                         uint64_t *rows);

/* Fills in what the brick at those brick coordinates becomes, or returns false to leave it. */
typedef bool ug_brick_rule(const void *context, const int32_t at[3], ug_brick *after);

/* Applies a rule to every brick in parallel. It sees the grid as it was before. */
bool ug_voxels_rewrite(ug_build *build, ug_voxels *voxels, ug_brick_rule *rule,
                       const void *context);

/* Returns the number of open voxels. */
uint64_t ug_voxels_count_open(const ug_voxels *voxels);

static inline uint32_t ug_brick_row_count(const ug_voxels *voxels)
{
    return (uint32_t)(voxels->bricks[1] * voxels->bricks[2]);
}

/* Returns the bricks of a brick row, whose index is z * bricks[1] + y. */
static inline ug_brick **ug_brick_row(const ug_voxels *voxels, uint32_t brick_row)
{
    return voxels->table + (size_t)brick_row * voxels->bricks[0];
}

/* Returns the brick at any brick coordinates, which is solid rock outside the grid. */
static inline const ug_brick *ug_brick_at(const ug_voxels *voxels, int32_t x, int32_t y, int32_t z)
{
    const int32_t *count = voxels->bricks;
    bool inside = x >= 0 && y >= 0 && z >= 0 && x < count[0] && y < count[1] && z < count[2];
    return inside ? voxels->table[(z * count[1] + y) * count[0] + x] : voxels->rock;
}

/* Returns the word that holds a voxel. Shifts, unlike divisions, round negative coordinates
 * down. */
static inline uint64_t ug_voxels_word(const ug_voxels *voxels, int32_t x, int32_t y, int32_t z)
{
    return ug_brick_at(voxels, x >> 6, y >> 4, z >> 4)->rows[z & 15][y & 15];
}

static inline bool ug_voxel_is_open(const ug_voxels *voxels, int32_t x, int32_t y, int32_t z)
{
    return ug_voxels_word(voxels, x, y, z) >> (x & 63) & 1;
}

/* Returns the bits from `first` up to, but not including, `end`. Either may lie outside the
 * word. */
static inline uint64_t ug_bit_span(int32_t first, int32_t end)
{
    first = UG_MAX(first, 0);
    end = UG_MIN(end, 64);
    return first < end ? UINT64_MAX >> (64 - (end - first)) << first : 0;
}
