/* Plans the built-in rooms: their proportions, bays and doors. The proportions are in metres and
 * were chosen by eye; the room's key varies them a little. */
#include "generators/dungeon/builtin_room.h"

#include "core/random.h"

#define PIER 1.5F          /* metres of a bay's wall that its recess leaves, both sides together */
#define COLUMN_RADIUS 0.3F /* metres; the radius of the columns' shafts, on which torches hang */

/* Gives a bay an arched recess, as one outline in the wall and one at the recess's back. */
static void shape_recess(ug_bay *bay, float width, float height)
{
    bay->width = width;
    bay->arch_rise = ug_min(width, height) / 2;
    const ug_vec3 lift = {0, height - bay->arch_rise, 0};
    const ug_vec3 left = ug_move(bay->middle, bay->along, -width / 2);
    const ug_vec3 right = ug_move(bay->middle, bay->along, width / 2);
    bay->front[0] = left;
    bay->front[UG_RECESS_POINTS - 1] = right;
    for (uint32_t i = 0; i <= UG_ARCH_STEPS; i++) {
        bay->front[i + 1] =
            ug_arch_point(ug_add(left, lift), ug_add(right, lift), bay->arch_rise, i);
    }
    for (uint32_t i = 0; i < UG_RECESS_POINTS; i++) {
        bay->back[i] = ug_move(bay->front[i], bay->outward, UG_RECESS_DEPTH);
    }
}

/* Starts a new bay at a corner. Until the doors are numbered, a bay with a door has the number
 * 0. */
static void add_corner(ug_builtin_room *interior, float x, float z, bool starts_door)
{
    UG_ASSERT(interior->bay_count < UG_MAX_BAYS);
    interior->bays[interior->bay_count++] =
        (ug_bay){.from = {x, 0, z}, .door = starts_door ? 0 : -1};
}

/* Sets the `count + 1` lines that bound an odd number of vaults: a nave with aisles on both
 * sides. */
static void space_lines(float *lines, uint32_t count, float nave, float aisle)
{
    UG_ASSERT(count % 2 == 1);
    for (uint32_t i = 0; i <= count / 2; i++) {
        lines[count / 2 + 1 + i] = nave / 2 + (float)i * aisle;
        lines[count / 2 - i] = -lines[count / 2 + 1 + i];
    }
}

/* Makes the bays round a rectangular room, with a door in the middle of each side. */
static void outline_grid(ug_builtin_room *interior)
{
    const uint32_t columns = interior->columns, rows = interior->rows;
    for (uint32_t i = 0; i < columns; i++) {
        add_corner(interior, interior->xs[i], interior->zs[0], i == columns / 2);
    }
    for (uint32_t i = 0; i < rows; i++) {
        add_corner(interior, interior->xs[columns], interior->zs[i], i == rows / 2);
    }
    for (uint32_t i = 0; i < columns; i++) {
        add_corner(interior, interior->xs[columns - i], interior->zs[rows], i == columns / 2);
    }
    for (uint32_t i = 0; i < rows; i++) {
        add_corner(interior, interior->xs[0], interior->zs[rows - i], i == rows / 2);
    }
}

/* Makes the bays round a rotunda: in each quarter, one for a door and two with niches. */
static void outline_circle(ug_builtin_room *interior, float radius, float door_bay)
{
    const double half = ug_asin(door_bay / 2 / radius) * UG_TO_DEGREES;
    const double angles[] = {-half, half, 45};
    for (int quarter = 0; quarter < 4; quarter++) {
        for (int i = 0; i < 3; i++) {
            const ug_turn turn = ug_turn_degrees(90.0 * quarter + angles[i]);
            add_corner(interior, radius * (float)turn.cos, radius * (float)turn.sin, i == 0);
        }
    }
}

/* Chooses the room's sizes so that a door of this width and height fits, and makes its bays. */
static void proportion(ug_builtin_room *interior, ug_object room, ug_vec2 door, uint64_t key)
{
    const float size = ((const ug_builtin_room_def *)room.def)->size, door_bay = door.x + PIER;
    const float one = ug_unit(ug_hash(key, 0)), two = ug_unit(ug_hash(key, 1));
    const float door_rise = ug_min(door.x, door.y) / 2;
    interior->spring = ug_max(door.y - door_rise + 0.6F, 2.9F);
    interior->rise = door_rise + 0.2F;
    if (room.type == &ug_rotunda_class) {
        const float radius = ug_max(size * ug_mix(6, 7.2F, one), 1.35F * door_bay);
        interior->spring += 1 + two;
        interior->dome = interior->rise + 0.6F * radius;
        outline_circle(interior, radius, door_bay);
        return;
    }
    const bool crypt = room.type == &ug_crypt_class;
    const float nave = ug_max(door_bay, size * (crypt ? 4.2F : ug_mix(4.6F, 5.6F, two)));
    const float aisle =
        ug_max(2.8F, size * (crypt ? ug_mix(2.8F, 3, one) : ug_mix(2.9F, 3.5F, one)));
    interior->has_tombs = crypt;
    interior->columns = 3;
    interior->rows = crypt ? 5 : 3;
    interior->spring += crypt ? 0 : 1.6F + one;
    interior->rise += crypt ? 0 : 1;
    space_lines(interior->xs, interior->columns, nave, crypt ? aisle + 0.8F * two : aisle);
    space_lines(interior->zs, interior->rows, nave, crypt ? aisle : aisle * 1.4F);
    outline_grid(interior);
}

bool ug_builtin_room_plan(ug_build *build, const ug_profile *corridor, uint64_t key,
                          ug_room_plan *plan)
{
    static const char *const names[] = {"east", "south", "west", "north"};
    ug_builtin_room *interior = UG_SCRATCH_ZEROED(build, ug_builtin_room, 1);
    ug_door *doors = UG_SCRATCH(build, ug_door, 4);
    ug_mount *mounts = UG_SCRATCH(build, ug_mount, UG_MAX_BAYS);
    ug_vec3 *spots = UG_SCRATCH(build, ug_vec3, UG_MAX_BAYS);
    if (!interior || !doors || !mounts || !spots) {
        return false;
    }
    const ug_vec2 door = {ug_max(corridor->width, 2), ug_max(corridor->height, 2.6F)};
    proportion(interior, plan->source, door, key);
    plan->bounds = ug_no_bounds();
    for (uint32_t i = 0; i < interior->bay_count; i++) {
        ug_bay *bay = &interior->bays[i];
        bay->to = interior->bays[(i + 1) % interior->bay_count].from;
        bay->middle = ug_lerp(bay->from, bay->to, 0.5F);
        bay->along = ug_normalize(ug_sub(bay->to, bay->from));
        bay->outward = ug_v3(bay->along.z, 0, -bay->along.x);
        if (bay->door < 0) {
            shape_recess(bay, ug_clamp(ug_distance(bay->from, bay->to) - PIER, 1, 2.2F),
                         interior->has_tombs ? 2.3F : 3.2F);
            spots[plan->spot_count++] = ug_move(bay->middle, bay->outward, -0.8F);
        } else {
            shape_recess(bay, door.x, door.y);
            bay->door = (int32_t)plan->door_count;
            doors[plan->door_count++] = (ug_door){
                names[(bay->door + (interior->columns ? 3 : 0)) % 4],
                ug_move(bay->middle, bay->outward, UG_RECESS_DEPTH),
                bay->outward,
                door.x,
                door.y,
                {bay->back, UG_RECESS_POINTS},
            };
            for (int side = 0; side < 2; side++) {
                const ug_vec3 column = side ? bay->to : bay->from;
                mounts[plan->mount_count++] = (ug_mount){
                    ug_move(column, bay->outward, -COLUMN_RADIUS), ug_scale(bay->outward, -1)};
            }
        }
        plan->bounds = ug_bounds_join(plan->bounds, ug_bounds_of(bay->back, UG_RECESS_POINTS));
    }
    plan->bounds.max.y = interior->spring + ug_max(interior->rise, interior->dome) + 0.2F;
    plan->doors = doors;
    plan->mounts = mounts;
    plan->spots = spots;
    plan->details = interior;
    return true;
}

#define FIELD(field, kind) UG_FIELD(ug_builtin_room_def, field, kind)

static const ug_property properties[] = {
    {FIELD(room, UG_INLINE), .of = &ug_room_def_class},
    {FIELD(size, UG_NUMBER), .value = {1}, .min = 0.5, .max = 4, .category = "Shape",
     .help = "Scale of the room's floor plan; it never shrinks below what doors and aisles need"},
    {FIELD(color, UG_COLOR), .value = {0.66, 0.61, 0.53}, .category = "Surface",
     .help = "Colour of the room's walls and vaults"},
    {FIELD(floor_color, UG_COLOR), .value = {0.52, 0.51, 0.5}, .category = "Surface",
     .help = "Colour of the room's paved floor"},
};

#define ROOM .family = "a room", UG_PROPERTIES(ug_builtin_room_def, properties)

const ug_class ug_hall_class = {.name = "hall", .help = "A tall room with a nave and aisles", ROOM};
const ug_class ug_rotunda_class = {.name = "rotunda", .help = "A round room under a dome", ROOM};
const ug_class ug_crypt_class = {.name = "crypt", .help = "A low, pillared room with tombs", ROOM};
