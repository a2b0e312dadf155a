/* Scatters the items to collect over the endless terrain. */
#include "flight.h"

/* Both are in metres. */
#define PLOT_SIZE 70.0
#define PICKUP_RADIUS 6.0F

static uint32_t random_below(uint64_t *state, uint32_t bound)
{
    *state = (*state ^ *state >> 29) * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33) % bound;
}

/* Chooses a plot's item from the seed, at a place in the open air. If a few tries find none, the
 * plot stays empty. */
static item find_item(const flight *self, int64_t x, int64_t z)
{
    static const item_kind kinds[] = {CRATE, CRATE, DOUBLER, DRILL_CHARGE};
    uint64_t state =
        self->seed + (uint64_t)x * 0x9e3779b97f4a7c15U + (uint64_t)z * 0xc2b2ae3d27d4eb4fU;
    item found = {.plot = {x, z}, .is_known = true};
    for (int tries = 0; tries < 6 && found.kind == NO_ITEM; tries++) {
        found.position.x = ((double)x + random_below(&state, 100) / 100.0) * PLOT_SIZE;
        found.position.z = ((double)z + random_below(&state, 100) / 100.0) * PLOT_SIZE;
        found.position.y = self->water_level + 8 + (float)random_below(&state, 22);
        const item_kind kind = kinds[random_below(&state, 4)];
        found.kind = ug_terrain_density(self->terrain, found.position, NULL) < -PICKUP_RADIUS
                       ? kind
                       : NO_ITEM;
    }
    return found;
}

static int wrapped(int64_t plot)
{
    return (int)((plot % ITEM_PLOTS + ITEM_PLOTS) % ITEM_PLOTS);
}

item_kind items_update(flight *self)
{
    item_kind reached = NO_ITEM;
    for (int i = 0; i < ITEM_PLOTS * ITEM_PLOTS; i++) {
        const int64_t x =
            (int64_t)floor(self->position.x / PLOT_SIZE) + i % ITEM_PLOTS - ITEM_PLOTS / 2;
        const int64_t z =
            (int64_t)floor(self->position.z / PLOT_SIZE) + i / ITEM_PLOTS - ITEM_PLOTS / 2;
        item *slot = &self->items[wrapped(z)][wrapped(x)];
        if (!slot->is_known || slot->plot[0] != x || slot->plot[1] != z) {
            *slot = find_item(self, x, z);
        }
        if (reached == NO_ITEM
            && length_of(vector_between(self->position, slot->position)) < PICKUP_RADIUS) {
            reached = slot->kind;
            slot->kind = NO_ITEM;
        }
    }
    return reached;
}
