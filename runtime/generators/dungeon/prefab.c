/* Plans a prefab: it reads the roles of the model's parts from their names, and finds its doors and
 * the places for props. */
#include "generators/dungeon/prefab.h"

#include "core/text.h"

#include <string.h>

/* Reads a part's role from a node's name, such as "dock_north" or the thesis's "Nord_Andockstelle",
 * unless it already has one. Blender's ".001" is no part of a name. */
static bool read_role(ug_build *build, const char *node, ug_part_role *role)
{
    static const char *const prefixes[] = {"", "dock_", "open_", "closed_"};
    static const char *const suffixes[] = {"", "_andockstelle", "_andockgeometrie",
                                           "_verschlussgeometrie"};
    for (int use = UG_OUTLINE_OF; use <= UG_WHEN_CLOSED && role->use == UG_ALWAYS; use++) {
        const size_t prefix = strlen(prefixes[use]);
        char *name = ug_copy_text(build, &build->scratch, node);
        if (!name) {
            return false;
        }
        name[strcspn(name, ".")] = 0;
        if (strncmp(name, prefixes[use], prefix) == 0) {
            *role = (ug_part_role){.use = (ug_part_use)use, .dock = name + prefix};
        } else if (ug_ends_with(name, suffixes[use])) {
            name[strlen(name) - strlen(suffixes[use])] = 0;
            *role = (ug_part_role){.use = (ug_part_use)use, .dock = name};
        }
    }
    return true;
}

/* Returns the index of the door with this name, or `count` if there is none. */
static uint32_t find_door(const ug_door *doors, uint32_t count, const char *name)
{
    uint32_t index = 0;
    while (index < count && strcmp(doors[index].name, name) != 0) {
        index++;
    }
    return index;
}

/* Gives each part its role, from its own name or its parent's, and lists a door for each dock. */
static bool name_doors(ug_build *build, const ug_prefab_def *def, ug_part_role *roles,
                       ug_door *doors, uint32_t *count)
{
    const ug_model *model = def->model;
    for (uint32_t i = 0; i < model->part_count; i++) {
        if (!read_role(build, model->parts[i].name, &roles[i])
            || !read_role(build, model->parts[i].parent_name, &roles[i])) {
            return false;
        }
        if (roles[i].use == UG_OUTLINE_OF && find_door(doors, *count, roles[i].dock) == *count) {
            if (*count == UG_MAX_DOORS) {
                return ug_fail_at(build, UG_ERROR_LIMIT, &def->model,
                                  "the prefab '%s' has more than %d docks; remove some",
                                  model->path, UG_MAX_DOORS);
            }
            doors[(*count)++].name = roles[i].dock;
        }
    }
    if (*count == 0) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->model,
                          "the prefab '%s' has no docks; fill each doorway with a mesh named "
                          "dock_NAME",
                          model->path);
    }
    for (uint32_t i = 0; i < model->part_count; i++) {
        roles[i].door = roles[i].use == UG_ALWAYS ? 0 : find_door(doors, *count, roles[i].dock);
        if (roles[i].door == *count) {
            return ug_fail_at(
                build, UG_ERROR_IMPOSSIBLE, &def->model,
                "'%s' in the prefab '%s' belongs to no dock; add dock_%s, or rename it",
                model->parts[i].name, model->path, roles[i].dock);
        }
    }
    return true;
}

/* Raycasts against the front faces of the parts that always show. Returns the nearest hit and its
 * normal, or zeros if there is none. */
static ug_mount cast_ray(const ug_model *model, const ug_part_role *roles, ug_vec3 from,
                         ug_vec3 way)
{
    ug_mount hit = {0};
    float nearest = FLT_MAX;
    for (uint32_t i = 0; i < model->part_count; i++) {
        const ug_section *section = &model->parts[i].section;
        for (uint32_t j = 0; roles[i].use == UG_ALWAYS && j < section->index_count; j += 3) {
            const ug_vec3 a = ug_sub(section->positions[section->indices[j]], from);
            const ug_vec3 b = ug_sub(section->positions[section->indices[j + 1]], from);
            const ug_vec3 c = ug_sub(section->positions[section->indices[j + 2]], from);
            const ug_vec3 normal = ug_cross(ug_sub(b, a), ug_sub(c, a));
            /* The ray is inside if it passes all three edges on the same side. The slack keeps it
             * from slipping between two triangles. */
            const float slack = -1e-5F * ug_dot(normal, way);
            if (slack > 0 && ug_dot(ug_cross(a, b), way) <= slack
                && ug_dot(ug_cross(b, c), way) <= slack && ug_dot(ug_cross(c, a), way) <= slack) {
                const float distance = ug_dot(normal, a) / ug_dot(normal, way);
                if (distance > 0 && distance < nearest) {
                    nearest = distance;
                    hit = (ug_mount){ug_move(from, way, distance), ug_normalize(normal)};
                }
            }
        }
    }
    return hit;
}

/* Finds the floor under the stand, and places for props where rays along the four diagonals meet an
 * upright wall that is far enough away. */
static bool find_places(ug_build *build, const ug_prefab_def *def, ug_room_plan *plan)
{
    const ug_vec3 up = {0, 1, 0};
    const ug_mount floor =
        cast_ray(def->model, plan->details, ug_add(def->stand, up), ug_v3(0, -1, 0));
    if (floor.facing.y < 0.7F) {
        return ug_fail_at(build, UG_ERROR_IMPOSSIBLE, &def->model,
                          "the prefab '%s' has no floor under its stand; set `stand` to a free "
                          "place, and turn the room's faces inward",
                          def->model->path);
    }
    ug_mount *mounts = UG_SCRATCH(build, ug_mount, 4);
    ug_vec3 *spots = UG_SCRATCH(build, ug_vec3, 4);
    if (!mounts || !spots) {
        return false;
    }
    plan->stand = floor.foot;
    for (int i = 0; i < 4; i++) {
        const ug_vec3 way = {i & 1 ? 0.7071F : -0.7071F, 0, i & 2 ? 0.7071F : -0.7071F};
        ug_mount wall = cast_ray(def->model, plan->details, ug_move(plan->stand, up, 2), way);
        wall.foot.y = plan->stand.y;
        if (ug_dot(wall.facing, way) < -0.5F && fabsf(wall.facing.y) < 0.2F
            && ug_distance(wall.foot, plan->stand) > 2.5F) {
            mounts[plan->mount_count++] = wall;
            spots[plan->spot_count++] = ug_move(wall.foot, way, -1);
        }
    }
    plan->mounts = mounts;
    plan->spots = spots;
    return true;
}

static const char *file_stem(ug_build *build, const char *path)
{
    const char *slash = strrchr(path, '/');
    char *stem = ug_copy_text(build, &build->scratch, slash ? slash + 1 : path);
    if (stem) {
        stem[strcspn(stem, ".")] = 0;
    }
    return stem;
}

bool ug_prefab_plan(ug_build *build, ug_room_plan *plan)
{
    const ug_prefab_def *def = plan->source.def;
    if (!def->model) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->model,
                          "the prefab has no model; give it one, as in model = \"room.glb\"");
    }
    ug_part_role *roles = UG_SCRATCH_ZEROED(build, ug_part_role, def->model->part_count);
    ug_door *doors = UG_SCRATCH_ZEROED(build, ug_door, UG_MAX_DOORS);
    plan->name = def->room.name[0] ? def->room.name : file_stem(build, def->model->path);
    if (!roles || !doors || !plan->name
        || !name_doors(build, def, roles, doors, &plan->door_count)) {
        return false;
    }
    for (uint32_t i = 0; i < plan->door_count; i++) {
        if (!ug_prefab_door(build, def, roles, i, &doors[i])) {
            return false;
        }
    }
    plan->bounds = def->model->bounds;
    plan->doors = doors;
    plan->details = roles;
    return find_places(build, def, plan);
}

static const ug_property properties[] = {
    {UG_FIELD(ug_prefab_def, room, UG_INLINE), .of = &ug_room_def_class},
    {UG_FIELD(ug_prefab_def, model, UG_MODEL), .category = "Room",
     .help = "Model file of the room, with a mesh named dock_NAME filling each doorway"},
    {UG_FIELD(ug_prefab_def, stand, UG_VECTOR), .min = -10000, .max = 10000, .unit = "m",
     .category = "Room",
     .help = "A free place on the room's floor, from which all its docks can be reached"},
};

const ug_class ug_prefab_class = {
    .name = "prefab",
    .help = "A room from a model file",
    .family = "a room",
    UG_PROPERTIES(ug_prefab_def, properties),
};
