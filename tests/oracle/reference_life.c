#include "oracle/reference_life.h"

#include "support/testing.h"

static int kind_at(const ug_cells *cells, ug_boundary boundary, int at[3])
{
    for (int axis = 0; axis < 3; axis++) {
        const int size = (int)cells->size[axis];
        if (at[axis] < 0 || at[axis] >= size) {
            if (boundary != UG_BOUNDARY_WRAP) {
                return boundary == UG_BOUNDARY_ALIVE;
            }
            at[axis] += at[axis] < 0 ? size : -size;
        }
    }
    return cells->kinds[ug_cells_index(cells, at[0], at[1], at[2])];
}

static uint8_t next_kind(const ug_life_rule *rule, ug_boundary boundary, const ug_cells *cells,
                         int x, int y, int z)
{
    const int depth = cells->flat ? 0 : 1;
    int count = 0;
    for (int dz = -depth; dz <= depth; dz++) {
        for (int dy = -1; dy <= 1; dy++) {
            for (int dx = -1; dx <= 1; dx++) {
                const int steps = abs(dx) + abs(dy) + abs(dz);
                if (steps == 1 || (steps > 1 && rule->moore)) {
                    const int kind = kind_at(cells, boundary, (int[]){x + dx, y + dy, z + dz});
                    count += rule->fading_counts ? kind != 0 : kind == 1;
                }
            }
        }
    }
    const uint32_t kind = cells->kinds[ug_cells_index(cells, x, y, z)];
    if (kind == 0) {
        return rule->born >> count & 1;
    }
    return kind == 1 && (rule->survives >> count & 1) ? 1 : (uint8_t)((kind + 1) % rule->states);
}

void reference_life_run(const ug_life_rule *rule, ug_boundary boundary, const uint8_t *held,
                        int32_t generations, ug_cells *cells)
{
    uint8_t *next = malloc(ug_cells_count(cells));
    require(next);
    for (int32_t generation = 0; generation < generations; generation++) {
        for (int z = 0; z < (int)cells->size[2]; z++) {
            for (int y = 0; y < (int)cells->size[1]; y++) {
                for (int x = 0; x < (int)cells->size[0]; x++) {
                    const size_t i = ug_cells_index(cells, x, y, z);
                    next[i] = held && held[i] ? cells->kinds[i]
                                              : next_kind(rule, boundary, cells, x, y, z);
                }
            }
        }
        memcpy(cells->kinds, next, ug_cells_count(cells));
    }
    free(next);
}
