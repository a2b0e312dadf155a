/* Fills a layout with rooms, and adds loops.
 *
 * Space is cut into cubic sectors, each of which may take a room. A candidate is a free sector
 * beside the cave or beside a room. Candidates are drawn at random; each try places a room there
 * and routes a corridor to it, and is undone if either does not fit. Where the thesis walks the
 * sectors in order and leaves the number of rooms to chance, this draws until the count is met. */
#include "generators/dungeon/layout.h"

/* A bore that is longer than this many times its width would be a tunnel of its own. */
#define MAX_BORE_LENGTH 5

/* A small cave has so few sectors beside it that all their tries can miss by chance. */
#define MIN_CANDIDATES 1000

/* A candidate is dropped after this many failed tries. Docking on the cave fails more often. */
#define CAVE_TRIES 8
#define ROOM_TRIES 4

/* These lengths are in sectors. */
#define MAX_CORRIDOR_LENGTH 2.2F
#define MAX_LOOP_DISTANCE 1.4F /* between two rooms that a further corridor may join */
#define ROOM_DISTANCE 0.9F     /* from a room to the next */
#define DOCK_DISTANCE 0.7F     /* from a dock to its room */

typedef struct sector {
    int32_t x, y, z;
} sector;

/* A free sector, and the side on which the cave or a room lies. */
typedef struct candidate {
    sector place;  /* used beside the cave only */
    int side;      /* an index into `sides` */
    uint32_t room; /* UG_NO_ROOM beside the cave */
    int tries;     /* how many are left */
} candidate;

typedef UG_ARRAY(candidate) candidates;

typedef struct filler {
    ug_layout *layout;
    int32_t *required_left; /* required rooms of each kind that are still to come */
    int32_t total_required_left;
    size_t count; /* the number of rooms when the layout is full */
    candidates by_cave, by_rooms;
    size_t surveyed; /* candidates that `by_cave` has had in all */
} filler;

static const sector sides[4] = {{1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}};

static sector step(sector from, int side)
{
    return (sector){from.x + sides[side].x, from.y, from.z + sides[side].z};
}

static ug_vec3 center_of(const ug_layout *layout, sector place)
{
    return ug_scale(ug_v3((float)place.x, (float)place.y, (float)place.z), layout->sector_size);
}

static sector sector_at(const ug_layout *layout, ug_vec3 position)
{
    ug_vec3 at = ug_move(ug_v3(0.5F, 0.5F, 0.5F), position, 1 / layout->sector_size);
    return (sector){ug_floor_to_int(at.x), ug_floor_to_int(at.y), ug_floor_to_int(at.z)};
}

static bool holds_cave(const ug_layout *layout, sector place)
{
    ug_vec3 half = ug_scale(ug_v3(1, 1, 1), layout->sector_size / 2);
    ug_bounds bounds = {ug_sub(center_of(layout, place), half),
                        ug_add(center_of(layout, place), half)};
    return !ug_voxels_box_is(layout->space.voxels, ug_voxels_under(layout->space.cave, bounds, 0),
                             false);
}

/* Adds a candidate for each side on which a free sector touches one that holds some of the cave. */
static bool survey_cave(filler *self)
{
    ug_layout *layout = self->layout;
    const ug_facets *cave = layout->space.cave;
    const int32_t *size = cave->voxels->size;
    ug_vec3 far_corner =
        ug_facets_to_metres(cave, ug_v3((float)size[0], (float)size[1], (float)size[2]));
    if (ug_length(far_corner) > 150 * layout->sector_size) {
        return ug_fail(layout->build, UG_ERROR_IMPOSSIBLE,
                       "the cave is over 150 rooms across, too large to set rooms around; lower "
                       "its voxel_size or size");
    }
    sector low = sector_at(layout, ug_facets_to_metres(cave, ug_v3(0, 0, 0)));
    sector high = sector_at(layout, far_corner);
    for (sector at = low; at.y <= high.y; at.y++) {
        for (at.z = low.z; at.z <= high.z && ug_progress(layout->build, 0); at.z++) {
            for (at.x = low.x; at.x <= high.x; at.x++) {
                for (int side = holds_cave(layout, at) ? 0 : 4; side < 4; side++) {
                    candidate beside = {step(at, side), side ^ 1, UG_NO_ROOM, CAVE_TRIES};
                    if (!holds_cave(layout, beside.place)
                        && !UG_PUSH(layout->build, &self->by_cave, beside)) {
                        return false;
                    }
                }
            }
        }
    }
    self->surveyed += self->by_cave.count;
    return !ug_failed(layout->build);
}

/* Draws a kind of room. A required kind is drawn with the chance that spreads the required rooms
 * evenly over those still to come, which is certainty once only they are left. */
static uint32_t draw_kind(filler *self)
{
    ug_layout *layout = self->layout;
    UG_ASSERT(self->count > layout->rooms.count);
    bool draws_required =
        ug_random_below(&layout->random, (uint32_t)(self->count - layout->rooms.count))
        < (uint32_t)self->total_required_left;
    float total = 0;
    uint32_t chosen = 0;
    /* Weighted reservoir sampling picks a kind in one pass. */
    for (uint32_t i = 0; i < layout->kinds.count; i++) {
        float weight = draws_required ? (float)self->required_left[i]
                                      : ((const ug_room_def *)layout->kinds.items[i].def)->weight;
        total += weight;
        chosen = ug_random_range(&layout->random, 0, total) < weight ? i : chosen;
    }
    return chosen;
}

/* Tries to add a room near `place`, at about the height of `toward`, and with one of its doors
 * turned roughly that way. */
static bool try_room(filler *self, uint32_t kind, ug_vec3 place, ug_vec3 toward)
{
    ug_layout *layout = self->layout;
    ug_room room = {.transform = ug_transform_at(place)};
    if (!ug_room_plan_make(layout->build, layout->kinds.items[kind], &layout->profile,
                           ug_random_bits(&layout->random), &room.plan)) {
        return false;
    }
    ug_vec3 *position = &room.transform.position;
    position->x += ug_random_range(&layout->random, -0.2F, 0.2F) * layout->def->spacing;
    position->z += ug_random_range(&layout->random, -0.2F, 0.2F) * layout->def->spacing;
    float max_rise =
        0.6F * layout->def->climb * ug_min(layout->space.steepest, 0.6F) * layout->def->spacing;
    position->y = toward.y + ug_random_range(&layout->random, -max_rise, max_rise);

    ug_vec3 way = ug_sub(toward, *position);
    ug_vec3 door = room.plan.doors[ug_random_below(&layout->random, room.plan.door_count)].outward;
    float degrees = (float)((ug_atan2(way.x, way.z) - ug_atan2(door.x, door.z)) * UG_TO_DEGREES);
    room.transform.rotation =
        ug_quat_about(ug_v3(0, 1, 0), degrees + ug_random_range(&layout->random, -35, 35));
    room.name = room.plan.name;
    return ug_layout_add_room(layout, room) == UG_ROUTE_CLEAR;
}

/* Looks from the sector toward the cave, along a random line, for a roomy spot, and plans a dock
 * from the floor under it. */
static bool find_dock(ug_layout *layout, candidate at, ug_corridor_end *end)
{
    const ug_facets *cave = layout->space.cave;
    ug_vec3 from = center_of(layout, at.place);
    int axis = at.side / 2 * 2;
    int sign = at.side % 2 ? -1 : 1;
    *(axis == 0 ? &from.z : &from.x) +=
        ug_random_range(&layout->random, -0.5F, 0.5F) * layout->sector_size;
    from.y += ug_random_range(&layout->random, -0.5F, 0.5F) * layout->sector_size;
    ug_voxel_box spot = ug_voxels_under(cave, (ug_bounds){from, from}, 1);
    int32_t steps =
        (int32_t)ug_min(1.5F * layout->sector_size / cave->voxel_size, UG_MAX_GRID_SIZE);
    for (; steps > 0 && !ug_voxels_box_is(cave->voxels, spot, true); steps--) {
        spot.min[axis] += sign;
        spot.max[axis] += sign;
    }
    int32_t floor[3] = {spot.min[0] + 1, spot.min[1] + 1, spot.min[2] + 1};
    while (ug_voxel_is_open(cave->voxels, floor[0], floor[1] - 1, floor[2])) {
        floor[1]--;
    }
    ug_doorway doorway = ug_doorway_for(&layout->profile, cave->voxel_size);
    ug_dock dock;
    if (steps <= 0 || !ug_dock_find(cave, floor, axis, -sign, doorway, &dock)
        || dock.bore.max[axis] - dock.bore.min[axis] > MAX_BORE_LENGTH * doorway.width) {
        return false;
    }
    *end = ug_corridor_end_on_cave(&layout->space, &layout->profile, &dock);
    return ug_occupancy_has_apron(&layout->space, &dock);
}

/* Tries to add a room and its corridor at a candidate. The room keeps about a sector's distance
 * from the dock or room that it joins. In its sector's middle, it would get a corridor of any
 * length. */
static bool try_candidate(filler *self, candidate at, uint32_t kind)
{
    ug_layout *layout = self->layout;
    uint32_t room = (uint32_t)layout->rooms.count;
    ug_vec3 away = ug_scale(center_of(layout, sides[at.side]), -1);
    ug_vec3 place;
    ug_end_candidates starts = {.count = 1};
    ug_end_candidates ends;
    if (at.room != UG_NO_ROOM) {
        place = ug_move(layout->rooms.items[at.room].transform.position, away, ROOM_DISTANCE);
        ug_layout_doors(layout, at.room, place, NULL, &starts);
    } else if (find_dock(layout, at, &starts.items[0])) {
        place = ug_lerp(ug_move(starts.items[0].mouth, away, DOCK_DISTANCE),
                        center_of(layout, at.place), 0.25F);
    } else {
        return false;
    }
    if (starts.count == 0 || !try_room(self, kind, place, starts.items[0].mouth)) {
        return false;
    }
    ug_layout_doors(layout, room, starts.items[0].mouth, NULL, &ends);
    if (ug_layout_join(layout, &starts, &ends, (ug_points){0},
                       MAX_CORRIDOR_LENGTH * layout->sector_size)
            .status
        != UG_ROUTE_CLEAR) {
        ug_layout_drop_room(layout);
        return false;
    }
    return true;
}

/* Counts a new room toward the required ones, and makes its four sides candidates. */
static bool note_room(filler *self, uint32_t room)
{
    const ug_room *added = &self->layout->rooms.items[room];
    for (uint32_t kind = 0; kind < self->layout->kinds.count; kind++) {
        bool is_required = self->layout->kinds.items[kind].def == added->plan.source.def
                        && self->required_left[kind] > 0;
        self->required_left[kind] -= is_required;
        self->total_required_left -= is_required;
    }
    for (int side = 0; side < 4; side++) {
        candidate beside = {.side = side, .room = room, .tries = ROOM_TRIES};
        if (!UG_PUSH(self->layout->build, &self->by_rooms, beside)) {
            return false;
        }
    }
    return true;
}

/* Adds one room from a list of candidates. Returns false if the list runs out first. */
static bool add_from(filler *self, candidates *list)
{
    ug_layout *layout = self->layout;
    while (list->count > 0
           && ug_progress(layout->build, (float)layout->rooms.count / (float)self->count)) {
        candidate *drawn = &list->items[ug_random_below(&layout->random, (uint32_t)list->count)];
        candidate at = *drawn;
        bool added = try_candidate(self, at, draw_kind(self));
        if (added || --drawn->tries == 0) {
            *drawn = list->items[--list->count];
        }
        if (added) {
            return note_room(self, (uint32_t)layout->rooms.count - 1);
        }
    }
    return false;
}

/* Lists the cave's candidates again and again, until it has had as many tries as a large cave
 * gets. */
static bool add_from_new_survey(filler *self)
{
    while (self->surveyed > 0 && self->surveyed < MIN_CANDIDATES && survey_cave(self)) {
        if (add_from(self, &self->by_cave)) {
            return true;
        }
    }
    return false;
}

/* Counts the required rooms that are still to come, and checks that `room_count` can be met. */
static bool count_required(filler *self)
{
    ug_layout *layout = self->layout;
    float total_weight = 0;
    self->required_left = UG_SCRATCH(layout->build, int32_t, layout->kinds.count);
    for (uint32_t i = 0; self->required_left && i < layout->kinds.count; i++) {
        const ug_room_def *kind = layout->kinds.items[i].def;
        self->required_left[i] = kind->required;
        self->total_required_left += kind->required;
        total_weight += kind->weight;
    }
    for (uint32_t room = 0; self->required_left && room < layout->rooms.count; room++) {
        note_room(self, room);
    }
    size_t fixed = layout->rooms.count + (size_t)self->total_required_left;
    self->count = UG_MAX((size_t)layout->def->room_count, layout->rooms.count);
    if (fixed > self->count || self->count == 0) {
        return ug_fail_at(
            layout->build, UG_ERROR_IMPOSSIBLE, &layout->def->room_count,
            "a room_count of %d leaves no place for the rooms that are needed; raise it to %zu",
            layout->def->room_count, UG_MAX(fixed, 1));
    }
    if (fixed < self->count && total_weight == 0) {
        return ug_fail_at(layout->build, UG_ERROR_IMPOSSIBLE, &layout->def->rooms,
                          "every kind of room has weight 0, so %zu rooms cannot be drawn; give one "
                          "a weight, or lower room_count",
                          self->count - fixed);
    }
    return !ug_failed(layout->build);
}

bool ug_layout_fill(ug_layout *layout)
{
    filler self = {.layout = layout};
    if (!count_required(&self) || (layout->space.cave && !survey_cave(&self))) {
        return false;
    }
    if (!layout->space.cave && layout->rooms.count == 0
        && !(try_room(&self, draw_kind(&self), ug_v3(0, 0, 0), ug_v3(0, 0, 1))
             && note_room(&self, 0))) {
        return ug_fail(layout->build, UG_ERROR_IMPOSSIBLE,
                       "the first room, at the origin, is not under the `ground`; raise the "
                       "ground, or put a room in `placed`");
    }
    size_t beside_cave =
        UG_MIN((self.count - layout->rooms.count + 2) / 2, (size_t)layout->def->cave_doors);
    for (size_t added = 0; layout->rooms.count < self.count; added++) {
        candidates *first = added < beside_cave ? &self.by_cave : &self.by_rooms;
        if (!add_from(&self, first)
            && !add_from(&self, first == &self.by_cave ? &self.by_rooms : &self.by_cave)
            && !add_from_new_survey(&self)) {
            return ug_fail_at(layout->build, UG_ERROR_IMPOSSIBLE, &layout->def->room_count,
                              "only %zu of %zu rooms could be placed; ask for fewer, raise "
                              "`spacing`, give rooms more doors, or widen the cave's passages",
                              layout->rooms.count, self.count);
        }
    }
    return true;
}

/* Tells whether a corridor joins two rooms directly. `a` must be less than `b`. */
static bool are_joined(const ug_layout *layout, uint32_t a, uint32_t b)
{
    for (size_t i = 0; i < layout->space.corridors.count; i++) {
        const ug_corridor_end *ends = layout->space.corridors.items[i].ends;
        if (UG_MIN(ends[0].room, ends[1].room) == a && UG_MAX(ends[0].room, ends[1].room) == b) {
            return true;
        }
    }
    return false;
}

bool ug_layout_add_loops(ug_layout *layout, const uint32_t *zones)
{
    uint64_t key = ug_key(layout->build->seed, "loops");
    for (uint32_t b = 1; b < layout->rooms.count
                         && ug_progress(layout->build, (float)b / (float)layout->rooms.count);
         b++) {
        for (uint32_t a = 0; a < b; a++) {
            ug_vec3 apart = ug_sub(layout->rooms.items[a].transform.position,
                                   layout->rooms.items[b].transform.position);
            if (ug_length(apart) < MAX_LOOP_DISTANCE * layout->sector_size && zones[a] == zones[b]
                && ug_unit(ug_hash(ug_hash(key, a), b)) < layout->def->link_chance
                && !are_joined(layout, a, b)) {
                ug_layout_join_rooms(layout, a, b, MAX_CORRIDOR_LENGTH * layout->sector_size);
            }
        }
    }
    return !ug_failed(layout->build);
}
