/* Places props along corridors and in rooms, turns all placed props into instances and markers, and
 * defines ug.prop. */
#include "generators/dungeon/props.h"

#include "core/random.h"

enum { SIDE_ALTERNATE, SIDE_BOTH, SIDE_LEFT, SIDE_RIGHT, SIDE_FLOOR, SIDE_CEILING };

#define TORCH_HEIGHT 0.6F /* metres from its bracket to the tip of its flame */

bool ug_props_begin(ug_build *build, const ug_objects *list, bool torches, uint64_t key,
                    ug_props *props)
{
    static const struct {
        const char *name;
        int32_t where;
    } stock_props[] = {
        {"corridor_torch", UG_IN_CORRIDOR}, {"room_torch", UG_IN_ROOM}, {"brazier", UG_ON_TRAIL}};
    props->count = list->count + (torches ? (uint32_t)UG_COUNT(stock_props) : 0);
    props->sets = UG_SCRATCH_ZEROED(build, ug_prop_set, props->count + 1);
    ug_prop_def *stock = UG_SCRATCH_ZEROED(build, ug_prop_def, UG_COUNT(stock_props));
    if (!props->sets || !stock) {
        return false;
    }
    for (uint32_t i = 0; i < props->count; i++) {
        if (i >= list->count) {
            ug_set_defaults(&ug_prop_class, stock);
            stock->name = stock_props[i - list->count].name;
            stock->where = stock_props[i - list->count].where;
            stock->spacing = stock->where == UG_ON_TRAIL ? 16 : stock->spacing;
        }
        const ug_prop_def *def = i < list->count ? list->items[i].def : stock++;
        if (def->min_scale > def->max_scale) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &def->min_scale,
                              "min_scale is above max_scale; lower the one or raise the other");
        }
        if (def->data.count > 0 && !def->marker[0]) {
            return ug_fail_at(
                build, UG_ERROR_PROPERTY, &def->data,
                "the prop has data, but no marker to carry it; add one, as in marker = \"chest\"");
        }
        props->sets[i] = (ug_prop_set){.def = def, .key = ug_hash(key, i)};
    }
    return true;
}

ug_prop_shape ug_prop_shape_of(const ug_prop_def *def)
{
    static const ug_prop_shape natural[] = {UG_PROP_TORCH,      UG_PROP_TORCH,   UG_PROP_BRAZIER,
                                            UG_PROP_STALAGMITE, UG_PROP_CRYSTAL, UG_PROP_STALACTITE,
                                            UG_PROP_BRAZIER};
    return def->model                 ? UG_PROP_NONE
         : def->shape != UG_PROP_AUTO ? (ug_prop_shape)def->shape
         : def->marker[0]             ? UG_PROP_NONE
                                      : natural[def->where];
}

bool ug_prop_place_at(ug_build *build, ug_prop_set *set, ug_vec3 place, ug_vec3 facing)
{
    const ug_prop_def *def = set->def;
    ug_random random = {ug_hash(set->key, set->tries++)};
    if (ug_random_range(&random, 0, 1) >= def->chance) {
        return true;
    }
    const float scale = ug_random_range(&random, def->min_scale, def->max_scale);
    ug_vec3 angles = def->turn;
    angles.x += def->turn_jitter.x * ug_random_range(&random, -1, 1);
    angles.y += def->turn_jitter.y * ug_random_range(&random, -1, 1);
    angles.z += def->turn_jitter.z * ug_random_range(&random, -1, 1);
    const ug_vec3 up = {0, 1, 0}, ahead = ug_normalize_or(ug_reject(facing, up), ug_v3(0, 0, 1));
    const ug_vec4 frame = ug_quat_from_axes(ug_cross(up, ahead), up, ahead);
    const ug_transform placed = {ug_add(place, ug_rotate(frame, def->offset)),
                                 ug_quat_multiply(frame, ug_quat_from_angles(angles)),
                                 {scale, scale, scale}};
    return UG_PUSH(build, &set->places, placed);
}

/* Returns how far the outline lies from a point along an axis-aligned direction, or 0 if the point
 * is outside it, as an even number of crossings shows. */
static float distance_to_outline(const ug_profile *profile, ug_vec2 from, ug_vec2 way)
{
    float nearest = FLT_MAX;
    uint32_t crossings = 0;
    for (uint32_t i = 0; i < profile->count; i++) {
        const ug_vec2 a = profile->points[i], b = profile->points[(i + 1) % profile->count];
        const float off_a = (a.x - from.x) * way.y - (a.y - from.y) * way.x;
        const float off_b = (b.x - from.x) * way.y - (b.y - from.y) * way.x;
        if ((off_a > 0) != (off_b > 0)) {
            const float t = off_a / (off_a - off_b);
            const float distance =
                (ug_mix(a.x, b.x, t) - from.x) * way.x + (ug_mix(a.y, b.y, t) - from.y) * way.y;
            crossings += distance > 0;
            nearest = distance > 0 ? ug_min(nearest, distance) : nearest;
        }
    }
    return crossings % 2 ? nearest : 0;
}

/* Finds a prop's point on the profile's wall toward `way`, which is 1 for the left and -1 for the
 * right. A torch comes down until its flame clears the vault, and is left out where it would bar
 * the way. */
static bool find_wall(const ug_profile *profile, const ug_prop_def *def, float way, ug_vec2 *point)
{
    const bool torch = ug_prop_shape_of(def) == UG_PROP_TORCH;
    const float floor = -distance_to_outline(profile, (ug_vec2){0, 0}, (ug_vec2){0, -1});
    for (int step = 0; step < 8; step++) {
        const float height = ug_max(def->height - 0.2F * (float)step, 0.001F);
        const float wall =
            distance_to_outline(profile, (ug_vec2){0, floor + height}, (ug_vec2){way, 0});
        const float above = distance_to_outline(
            profile, (ug_vec2){0, floor + height + TORCH_HEIGHT * def->max_scale},
            (ug_vec2){way, 0});
        if (torch ? above > wall - 0.16F && wall > 0.85F : wall > 0) {
            *point = (ug_vec2){way * (wall - 0.02F), floor + height};
            return true;
        }
    }
    return false;
}

/* Offers a prop the place on one side of a corridor, `distance` metres from its start. */
static bool place_along(ug_build *build, ug_prop_set *set, const ug_routed_corridor *corridor,
                        float distance, int32_t side)
{
    const size_t gaps = corridor->path->rings.count - 1;
    const float at = distance / corridor->path->length * (float)gaps;
    const size_t index = UG_MIN((size_t)at, gaps - 1);
    const ug_ring *ring = &corridor->path->rings.items[index];
    const float way = side == SIDE_LEFT || side == SIDE_CEILING ? 1.0F : -1.0F;
    const bool on_wall = side == SIDE_LEFT || side == SIDE_RIGHT;
    ug_vec2 point = {
        0, way * distance_to_outline(corridor->profile, (ug_vec2){0, 0}, (ug_vec2){0, way})};
    if (on_wall && !find_wall(corridor->profile, set->def, way, &point)) {
        return true;
    }
    const ug_vec3 place =
        ug_lerp(ug_ring_point(ring, point), ug_ring_point(ring + 1, point), at - (float)index);
    return ug_prop_place_at(build, set, place,
                            on_wall ? ug_scale(ring->side, -way) : ring->forward);
}

bool ug_props_along(ug_build *build, ug_props *props, const ug_routed_corridor *corridor)
{
    for (ug_prop_set *set = props->sets; set < props->sets + props->count; set++) {
        const ug_prop_def *def = set->def;
        const float length = corridor->path->length, start = ug_min(def->start, length / 2);
        for (uint32_t i = 0; def->where == UG_IN_CORRIDOR; i++) {
            const float distance = start + (float)i * def->spacing;
            const int32_t side = def->side == SIDE_ALTERNATE ? SIDE_LEFT + (int32_t)(i % 2)
                               : def->side == SIDE_BOTH      ? SIDE_LEFT
                                                             : def->side;
            if (i > 0 && distance > length - 0.5F) {
                break;
            }
            if (!place_along(build, set, corridor, distance, side)
                || (def->side == SIDE_BOTH
                    && !place_along(build, set, corridor, distance, SIDE_RIGHT))) {
                return false;
            }
        }
    }
    return true;
}

bool ug_props_in_room(ug_build *build, ug_props *props, const ug_room *room)
{
    const ug_room_plan *plan = &room->plan;
    for (ug_prop_set *set = props->sets; set < props->sets + props->count; set++) {
        const bool hangs = set->def->where == UG_IN_ROOM;
        const uint32_t count = hangs                               ? plan->mount_count
                             : set->def->where == UG_ON_ROOM_FLOOR ? plan->spot_count
                                                                   : 0;
        for (uint32_t i = 0; i < count; i++) {
            ug_vec3 place = hangs ? plan->mounts[i].foot : plan->spots[i];
            const ug_vec3 facing = hangs ? plan->mounts[i].facing : ug_sub(plan->stand, place);
            place.y += hangs ? set->def->height : 0;
            if (!ug_prop_place_at(build, set, ug_transform_point(&room->transform, place),
                                  ug_rotate(room->transform.rotation, facing))) {
                return false;
            }
        }
    }
    return true;
}

static const char *const places[] = {"corridor",  "room",         "room_floor", "cave_floor",
                                     "cave_wall", "cave_ceiling", "trail",      NULL};
static const char *const shapes[] = {"auto",    "torch",   "brazier", "stalagmite", "stalactite",
                                     "boulder", "crystal", "none",    NULL};
static const char *const sides[] = {"alternate", "both", "left", "right", "floor", "ceiling", NULL};

static bool add_instances(ug_build *build, const ug_prop_set *set, const char *name,
                          ug_result *result)
{
    const ug_prop_def *def = set->def;
    ug_transform *instances = UG_OUTPUT(build, ug_transform, set->places.count);
    ug_component *component = instances ? ug_add_component(build, result, name, 1) : NULL;
    if (!component) {
        return false;
    }
    for (size_t i = 0; i < set->places.count; i++) {
        instances[i] = set->places.items[i];
    }
    component->kind = UG_COMPONENT_INSTANCES;
    component->instances = instances;
    component->instance_count = (uint32_t)set->places.count;
    for (uint32_t i = 0; def->model && i < def->model->part_count; i++) {
        if (!ug_add_model_part(build, result, &def->model->parts[i], component->mesh.lods)) {
            return false;
        }
    }
    return (def->model || ug_prop_shape_mesh(build, def, result, component->mesh.lods))
        && ug_add_collider(build, result, &component->mesh, def->collision,
                           ug_prop_natural_collider(def));
}

/* Adds the light of a prop that stands at `place`. A prop's scale moves its light, but leaves the
 * range as the script gave it. */
static bool add_light(ug_build *build, ug_light light, ug_transform place, ug_result *result)
{
    light.position = place.position = ug_transform_point(&place, light.position);
    /* Hosts of version 0.1.0 read a light from a marker, whose scale is its colour times its range.
     */
    place.scale = ug_scale(light.color, light.range);
    return ug_add_light(build, result, light)
        && ug_add_marker(build, result, (ug_marker){"light", light.name, place});
}

static bool add_markers_and_lights(ug_build *build, const ug_prop_set *set, const char *name,
                                   ug_result *result)
{
    const ug_prop_def *def = set->def;
    ug_light light = ug_prop_light_of(def);
    light.name = name;
    for (size_t i = 0; i < set->places.count; i++) {
        const ug_marker marker = {def->marker, name, set->places.items[i]};
        if ((def->marker[0] && !ug_add_marker_with_data(build, result, marker, def->data))
            || (light.range > 0 && !add_light(build, light, marker.transform, result))) {
            return false;
        }
    }
    return true;
}

bool ug_props_finish(ug_build *build, const ug_props *props, ug_result *result)
{
    for (const ug_prop_set *set = props->sets; set < props->sets + props->count; set++) {
        const ug_prop_def *def = set->def;
        const ug_prop_shape shape = ug_prop_shape_of(def);
        const bool shows = def->model || shape != UG_PROP_NONE;
        const char *name = def->name[0]          ? def->name
                         : shape == UG_PROP_NONE ? "prop"
                                                 : shapes[shape];
        if ((shows && set->places.count > 0 && !add_instances(build, set, name, result))
            || !add_markers_and_lights(build, set, name, result)
            || !ug_add_stat(build, result, "props", (double)set->places.count)) {
            return false;
        }
    }
    return true;
}

#define FIELD(field, kind) UG_FIELD(ug_prop_def, field, kind)

static const ug_property properties[] = {
    {FIELD(name, UG_TEXT), .category = "Prop",
     .help = "Name of the prop's component and of its markers"},
    {FIELD(shape, UG_CHOICE), .choices = shapes, .category = "Prop",
     .help = "Built-in shape of the prop; auto picks one that suits the place, or none if the prop "
             "has a marker"},
    {FIELD(model, UG_MODEL), .category = "Prop",
     .help = "Model file that is shown in place of the built-in shape"},
    {FIELD(marker, UG_TEXT), .category = "Prop",
     .help = "Kind of marker that is left at each of the prop's places, for the game to fill"},
    {FIELD(data, UG_DATA), .category = "Prop",
     .help =
         "Named numbers, texts and booleans that each of the prop's markers carries to the game"},
    {FIELD(collision, UG_CHOICE), .choices = ug_collider_choices, .category = "Prop",
     .help = "Shape by which the prop collides; auto gives a model its own triangles, a torch "
             "nothing, and other shapes a convex hull"},
    {FIELD(color, UG_COLOR), .category = "Prop",
     .help = "Colour of the prop's stone, flame or crystal, and of its light; black takes the "
             "shape's own"},
    {FIELD(light, UG_NUMBER), .value = {-1}, .min = -1, .max = 1000, .unit = "m",
     .category = "Prop",
     .help = "Range of the prop's light; 0 gives no light, and -1 takes the shape's own range"},
    {FIELD(brightness, UG_NUMBER), .value = {1}, .min = 0, .max = 100, .category = "Prop",
     .help = "Factor by which the prop's light is brighter than is natural for its range"},
    {FIELD(flicker, UG_NUMBER), .value = {-1}, .min = -1, .max = 1, .category = "Prop",
     .help =
         "Share by which the prop's light wavers; 0 is steady, and -1 lets only flames flicker"},
    {FIELD(shadows, UG_BOOLEAN), .category = "Prop",
     .help =
         "Asks the engine to let the prop's light cast shadows, which costs time in every frame"},
    {FIELD(where, UG_CHOICE), .choices = places, .category = "Placing",
     .help = "Where the prop goes; room means on a room's walls, and trail beside the ways through "
             "a cave"},
    {FIELD(side, UG_CHOICE), .choices = sides, .category = "Placing",
     .help = "Side of a corridor on which the prop goes"},
    {FIELD(spacing, UG_NUMBER), .value = {7}, .min = 0.2, .max = 1000, .unit = "m",
     .category = "Placing", .help = "Distance between the prop's places along a corridor or trail"},
    {FIELD(start, UG_NUMBER), .value = {2.5}, .min = 0, .max = 1000, .unit = "m",
     .category = "Placing",
     .help = "Distance from a corridor's start to the prop's first place in it"},
    {FIELD(height, UG_NUMBER), .value = {2}, .min = 0, .max = 100, .unit = "m",
     .category = "Placing",
     .help = "Height of the prop above the floor, on the wall of a corridor or room"},
    {FIELD(density, UG_NUMBER), .value = {0.02}, .min = 0, .max = 4, .unit = "per m2",
     .category = "Placing",
     .help =
         "Number of places for the prop on each square metre of a cave's floor, wall or ceiling"},
    {FIELD(chance, UG_NUMBER), .value = {1}, .min = 0, .max = 1, .category = "Placing",
     .help = "Chance that each place gets the prop; less leaves gaps"},
    {FIELD(offset, UG_VECTOR), .min = -100, .max = 100, .unit = "m", .category = "Pose",
     .help = "Shift of the prop from its place, where +Z points off a wall or along a corridor"},
    {FIELD(turn, UG_VECTOR), .min = -360, .max = 360, .unit = "degrees", .category = "Pose",
     .help = "Angles by which the prop is turned about X, Y and Z"},
    {FIELD(turn_jitter, UG_VECTOR), .min = 0, .max = 180, .unit = "degrees", .category = "Pose",
     .help = "Largest random angles that are added to the prop's turn, either way"},
    {FIELD(min_scale, UG_NUMBER), .value = {1}, .min = 0.01, .max = 100, .category = "Pose",
     .help = "Smallest scale of the prop; each copy gets a random scale up to max_scale"},
    {FIELD(max_scale, UG_NUMBER), .value = {1}, .min = 0.01, .max = 100, .category = "Pose",
     .help = "Largest scale of the prop; each copy gets a random scale from min_scale up"},
};

const ug_class ug_prop_class = {
    .name = "prop",
    .help = "Something that a dungeon repeats along corridors, in rooms or in its cave",
    UG_PROPERTIES(ug_prop_def, properties),
};
