/* ug.tile_set: wave function collapse whose patterns are tiles, which are models with named
 * sockets. */
#include "generators/wfc/wfc.h"
#include "geometry/collider.h"
#include "geometry/model_mesh.h"

#include <string.h>

typedef struct tile_def {
    const ug_model *model;
    const char *name;
    ug_texts sockets;
    int32_t weight;
    bool turns;
    int32_t collision; /* ug_collider_choice */
} tile_def;

typedef struct tile_set_def {
    ug_objects tiles, zones;
    ug_vec3 size, tile_size;
    bool periodic;
    int32_t attempts, backtracks;
} tile_set_def;

#define MAX_TILES 255U
#define MAX_PLACES (1U << 22)

/* The distinct names of sockets, without a closing + or -. */
typedef struct socket_names {
    const char *names[6 * MAX_TILES];
    size_t lengths[6 * MAX_TILES];
    uint32_t count;
} socket_names;

/* Returns a number that is equal for sockets that fit. A name that ends in + fits the same name
 * with -, so those two swap numbers on a tile's positive sides. On the top or bottom, a name that
 * ends in @ fits only a tile that is turned the same way. */
static uint32_t number_socket(socket_names *known, const char *name, uint32_t side, uint32_t turn)
{
    size_t length = strlen(name);
    const int last = length > 0 ? name[length - 1] : 0;
    const bool is_handed = last == '+' || last == '-';
    length -= is_handed;
    uint32_t i = 0;
    while (i < known->count
           && (known->lengths[i] != length || memcmp(known->names[i], name, length) != 0)) {
        i++;
    }
    if (i == known->count) {
        known->names[i] = name;
        known->lengths[known->count++] = length;
    }
    if (is_handed) {
        return 6 * i + 4 + ((last == '+') == (side % 2 == 1));
    }
    return 6 * i + (last == '@' && side / 2 == 1 ? turn : 0);
}

/* Makes a pattern of each tile in each of its turns. A pattern's one cell holds its tile, counted
 * from 1, and `turns` receives its quarter turns. */
static bool list_patterns(ug_build *build, const tile_set_def *def, ug_patterns *patterns,
                          uint8_t *turns)
{
    /* After a quarter turn, each side has the socket that this side had before. */
    static const uint32_t turned_from[6] = {4, 5, 2, 3, 1, 0};
    socket_names *known = UG_SCRATCH_ZEROED(build, socket_names, 1);
    if (!known) {
        return false;
    }
    for (uint32_t i = 0; i < def->tiles.count; i++) {
        const tile_def *tile = def->tiles.items[i].def;
        if (tile->sockets.count != 6) {
            return ug_fail_at(build, UG_ERROR_PROPERTY, &tile->sockets,
                              "tile %u has %u sockets; name six, toward -x, +x, -y, +y, -z and +z",
                              i + 1, tile->sockets.count);
        }
        uint32_t own[6] = {0, 1, 2, 3, 4, 5};
        for (uint32_t turn = 0; turn < (tile->turns ? 4U : 1U); turn++) {
            /* A tile that turns shares its weight among its four patterns. */
            ug_pattern pattern = {.weight = (float)tile->weight * (tile->turns ? 1.0F : 4.0F)};
            uint32_t next[6];
            for (uint32_t side = 0; side < 6; side++) {
                pattern.sockets[side] =
                    number_socket(known, tile->sockets.items[own[side]], side, turn);
                next[side] = own[turned_from[side]];
            }
            memcpy(own, next, sizeof own);
            turns[patterns->list.count] = (uint8_t)turn;
            pattern.seen = UG_SEEN_ON_GROUND | UG_SEEN_ABOVE;
            if (!UG_PUSH(build, &patterns->list, pattern)
                || !UG_PUSH(build, &patterns->blocks.cells, (uint8_t)(i + 1))) {
                return false;
            }
        }
    }
    patterns->socket_count = 6 * known->count;
    return true;
}

/* Adds a component that instances one tile's model at every place where it was chosen. */
static bool place_tile(ug_build *build, const tile_set_def *def, uint32_t index,
                       const ug_cells *cells, const ug_wave *solved, const uint8_t *turns,
                       ug_result *result)
{
    const tile_def *tile = def->tiles.items[index].def;
    uint32_t count = 0;
    for (size_t i = 0; i < ug_cells_count(cells); i++) {
        count += cells->kinds[i] == index + 1;
    }
    if (!tile->model || count == 0) {
        return true;
    }
    ug_transform *instances = UG_OUTPUT(build, ug_transform, count);
    ug_component *component = instances ? ug_add_component(build, result, tile->name, 1) : NULL;
    if (!component) {
        return false;
    }
    component->kind = UG_COMPONENT_INSTANCES;
    component->instances = instances;
    component->instance_count = count;
    ug_vec3 middle = ug_v3((float)(cells->size[0] - 1) / 2, 0, (float)(cells->size[2] - 1) / 2);
    for (uint32_t i = 0; i < ug_cells_count(cells); i++) {
        if (cells->kinds[i] == index + 1) {
            uint32_t at[3];
            ug_position_in(cells->size, i, at);
            ug_vec3 cell = ug_sub(ug_v3((float)at[0], (float)at[1], (float)at[2]), middle);
            *instances = ug_transform_at(ug_mul(cell, def->tile_size));
            instances++->rotation =
                ug_quat_about(ug_v3(0, 1, 0), (float)(turns[ug_wave_pattern(solved, i)] * 90));
        }
    }
    for (uint32_t i = 0; i < tile->model->part_count; i++) {
        if (!ug_add_model_part(build, result, &tile->model->parts[i], component->mesh.lods)) {
            return false;
        }
    }
    return ug_add_collider(build, result, &component->mesh, tile->collision, UG_COLLIDER_MESH);
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const tile_set_def *def = definition;
    if (def->tiles.count == 0 || def->tiles.count > MAX_TILES) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->tiles,
                          "there are %u tiles; give from 1 to %u", def->tiles.count, MAX_TILES);
    }
    /* `ground` is set only to keep the height from wrapping; every tile is allowed at every
     * height. */
    const ug_wfc_def search = {.zones = def->zones,
                               .attempts = def->attempts,
                               .backtracks = def->backtracks,
                               .periodic = def->periodic,
                               .ground = true};
    uint8_t turns[4 * MAX_TILES] = {0};
    ug_wave solved;
    ug_patterns patterns = {.size = {1, 1, 1}, .stride = 1, .blocks.volume = 1};
    ug_cells cells = {
        .size = {(uint32_t)def->size.x, (uint32_t)def->size.y, (uint32_t)def->size.z}};
    if ((float)cells.size[0] != def->size.x || (float)cells.size[1] != def->size.y
        || (float)cells.size[2] != def->size.z) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->size,
                          "size counts tiles; give whole numbers");
    }
    if (ug_cells_count(&cells) > MAX_PLACES) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->size, "size has over %u tiles; lower it",
                          MAX_PLACES);
    }
    if (!ug_check_voxels(build, ug_cells_count(&cells))) {
        return false;
    }
    cells.kinds = UG_SCRATCH(build, uint8_t, ug_cells_count(&cells));
    bool ok = cells.kinds && ug_stage(build, "collapse")
           && list_patterns(build, def, &patterns, turns)
           && ug_wfc_solve(build, &search, &patterns, &cells, &solved);
    for (uint32_t i = 0; ok && i < def->tiles.count; i++) {
        ok = ug_progress(build, 1) && place_tile(build, def, i, &cells, &solved, turns, result);
    }
    return ok;
}

static const ug_property tile_properties[] = {
    {UG_FIELD(tile_def, model, UG_MODEL), .category = "Tile",
     .help = "Model of the tile, with its origin at the middle of the tile's floor; without one "
             "the tile is empty"},
    {UG_FIELD(tile_def, name, UG_TEXT), .text = "tile", .category = "Tile",
     .help = "Name of the component that holds this tile's instances"},
    {UG_FIELD(tile_def, sockets, UG_TEXTS), .category = "Tile",
     .help = "Names of the tile's six sockets, toward -x, +x, -y, +y, -z and +z; equal names fit "
             "together, and a+ fits a-"},
    {UG_FIELD(tile_def, weight, UG_INTEGER), .value = {1}, .min = 1, .max = 1e6, .category = "Tile",
     .help = "How often this tile is chosen, relative to the other tiles that fit"},
    {UG_FIELD(tile_def, turns, UG_BOOLEAN), .category = "Tile",
     .help = "Lets the tile also be placed in quarter turns about the vertical"},
    {UG_FIELD(tile_def, collision, UG_CHOICE), .choices = ug_collider_choices, .category = "Tile",
     .help = "Shape by which the tile collides; auto takes the model's own triangles"},
};

const ug_class ug_tile_class = {
    .name = "tile",
    .help = "One tile of a tile set: a model, and the sockets that say what may lie beside it",
    UG_PROPERTIES(tile_def, tile_properties)};

static const ug_property properties[] = {
    {UG_FIELD(tile_set_def, tiles, UG_OBJECTS), .of = &ug_tile_class, .category = "Tiles",
     .help = "The tiles that the grid is filled with, up to 255 of them"},
    {UG_FIELD(tile_set_def, size, UG_VECTOR), .value = {16, 1, 16}, .min = 1, .max = 256,
     .unit = "tiles", .category = "Tiles", .help = "Number of tiles in the grid along X, Y and Z"},
    {UG_FIELD(tile_set_def, tile_size, UG_VECTOR), .value = {1, 1, 1}, .min = 0.001, .max = 1000,
     .unit = "m", .category = "Tiles",
     .help = "Distance from one tile to the next along X, Y and Z"},
    {UG_FIELD(tile_set_def, periodic, UG_BOOLEAN), .category = "Tiles",
     .help = "Makes opposite sides of the grid fit along X and Z, so that copies of it join up"},
    {UG_FIELD(tile_set_def, zones, UG_OBJECTS), .of = &ug_wfc_zone_class, .category = "Tiles",
     .help = "Boxes of the grid in which a tile is fixed, or is more or less likely"},
    {UG_FIELD(tile_set_def, attempts, UG_INTEGER), .value = {20}, .min = 1, .max = 10000,
     .category = "Search", .help = "How often the search starts afresh before it gives up"},
    {UG_FIELD(tile_set_def, backtracks, UG_INTEGER), .value = {2}, .min = 0, .max = 1e7,
     .category = "Search",
     .help = "Number of choices that the search undoes at a conflict before it clears the tiles "
             "around it"},
};

const ug_class ug_tile_set_class = {
    .name = "tile_set",
    .help = "A grid of models whose sockets fit together, found by wave function collapse",
    UG_PROPERTIES(tile_set_def, properties),
    .generate = generate};
