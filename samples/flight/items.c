#include "flight.h"

#define PLOT 70.0 /* metres, like the next */
#define REACH 6.0F

static uint32_t draw(uint64_t *state, uint32_t bound)
{
    *state = (*state ^ *state >> 29) * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 33) % bound;
}

/* The same seed puts the same item in a plot, where there is room for one. */
static item find_item(const flight *self, int64_t x, int64_t z)
{
    static const item_kind kinds[] = {CRATE, CRATE, DOUBLER, DRILL_CHARGE};
    uint64_t state =
        self->seed + (uint64_t)x * 0x9e3779b97f4a7c15U + (uint64_t)z * 0xc2b2ae3d27d4eb4fU;
    item found = {.plot = {x, z}, .is_known = true};
    for (int tries = 0; tries < 6 && found.kind == NO_ITEM; tries++) {
        found.position.x = ((double)x + draw(&state, 100) / 100.0) * PLOT;
        found.position.z = ((double)z + draw(&state, 100) / 100.0) * PLOT;
        found.position.y = self->water_level + 8 + (float)draw(&state, 22);
        const item_kind kind = kinds[draw(&state, 4)];
        found.kind =
            ug_terrain_density(self->terrain, found.position, NULL) < -REACH ? kind : NO_ITEM;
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
        const int64_t x = (int64_t)floor(self->position.x / PLOT) + i % ITEM_PLOTS - ITEM_PLOTS / 2;
        const int64_t z = (int64_t)floor(self->position.z / PLOT) + i / ITEM_PLOTS - ITEM_PLOTS / 2;
        item *own = &self->items[wrapped(z)][wrapped(x)];
        if (!own->is_known || own->plot[0] != x || own->plot[1] != z) {
            *own = find_item(self, x, z);
        }
        if (reached == NO_ITEM && length_of(way_between(self->position, own->position)) < REACH) {
            reached = own->kind;
            own->kind = NO_ITEM;
        }
    }
    return reached;
}
