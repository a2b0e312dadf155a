#include "furnish.h"

#include "cave.h"
#include "random.h"

#define MAX_POOL 400 /* cells; a wider hollow is a floor */

typedef struct furnisher {
    ug_build *build;
    const ug_furnished_cave_def *def;
    ug_cells cells;
    uint32_t follows[UG_MAX_KINDS][UG_MAX_KINDS]; /* how often [upper] stands on [lower] */
    uint32_t *possible;                           /* one bit a kind, for each height */
    uint8_t water;                                /* 0 for none */
} furnisher;

static uint8_t *cell_at(const furnisher *f, int x, int y, int z)
{
    const uint32_t *size = f->cells.size;
    bool inside = (uint32_t)x < size[0] && (uint32_t)y < size[1] && (uint32_t)z < size[2];
    return inside ? &f->cells.kinds[ug_cells_index(&f->cells, x, y, z)] : NULL;
}

static bool is_kind(const furnisher *f, int x, int y, int z, uint8_t kind)
{
    const uint8_t *cell = cell_at(f, x, y, z);
    return cell && *cell == kind;
}

static bool learn(furnisher *f)
{
    const ug_furnished_cave_def *def = f->def;
    if (def->things.count > UG_MAX_KINDS - UG_FIRST_THING) {
        return ug_fail_at(f->build, UG_ERROR_PROPERTY, &def->things,
                          "there are over 30 things; use fewer");
    }
    uint8_t kinds[256] = {0};
    for (uint32_t i = 0; i < def->things.count; i++) {
        const ug_furnishing_def *thing = def->things.items[i].def;
        uint8_t kind = (uint8_t)(UG_FIRST_THING + i);
        f->cells.palette[kind] = 0xff000000U | (uint32_t)(thing->color.x * 255)
                               | (uint32_t)(thing->color.y * 255) << 8
                               | (uint32_t)(thing->color.z * 255) << 16;
        if (thing->shape == UG_FURNISH_WATER) {
            f->water = kind;
        } else {
            kinds[(uint8_t)thing->symbol[0]] = kind;
        }
    }
    /* A bare gap of any height is always allowed, so every gap has a solution. */
    f->follows[UG_KIND_ROCK][UG_KIND_AIR] = f->follows[UG_KIND_AIR][UG_KIND_AIR] = 1;
    f->follows[UG_KIND_AIR][UG_KIND_ROCK] = 1;
    for (uint32_t i = 0; i < def->columns.count; i++) {
        uint8_t lower = UG_KIND_ROCK;
        for (const char *symbol = def->columns.items[i]; *symbol; symbol++) {
            uint8_t kind = kinds[(uint8_t)*symbol];
            if (!kind && *symbol != '.') {
                return ug_fail_at(f->build, UG_ERROR_PROPERTY, &def->columns,
                                  "column %u has the unknown symbol '%c'; add a solid thing for it",
                                  i + 1, *symbol);
            }
            f->follows[lower][kind]++;
            lower = kind;
        }
        f->follows[lower][UG_KIND_ROCK]++;
    }
    return true;
}

/* Whether the air on the sides of a cell stays joined around it, within `reach` layers of it. */
static bool can_be_passed(const furnisher *f, int x, int y, int z, int reach)
{
    const uint32_t sides = 1U << 4 | 1U << 10 | 1U << 12 | 1U << 14 | 1U << 16 | 1U << 22;
    const uint32_t low_x = 0x1249249;
    const uint32_t low_z = 0x1c0e07;
    uint32_t air = 0;
    for (int i = 9 - 9 * reach; i < 18 + 9 * reach; i++) {
        air |=
            (uint32_t)(i != 13
                       && is_kind(f, x + i % 3 - 1, y + i / 9 - 1, z + i / 3 % 3 - 1, UG_KIND_AIR))
            << i;
    }
    uint32_t wanted = air & sides;
    uint32_t reached = wanted & (0U - wanted);
    for (uint32_t before = 0; before != reached;) {
        before = reached;
        reached |= air
                 & ((before & ~low_x) >> 1 | (before << 1 & ~low_x) | (before & ~low_z) >> 3
                    | (before << 3 & ~low_z) | before >> 9 | before << 9);
    }
    return (wanted & ~reached) == 0;
}

/* Constraints spread down from the ceiling. In a chain that is complete: no draw can fail. */
static void collapse_gap(furnisher *f, int x, int floor, int ceiling, int z, ug_random *random)
{
    uint32_t kind_count = UG_FIRST_THING + f->def->things.count;
    f->possible[ceiling] = 1U << UG_KIND_ROCK;
    for (int y = ceiling - 1; y >= floor; y--) {
        f->possible[y] = 0;
        for (uint32_t kind = 0; kind < kind_count; kind++) {
            for (uint64_t above = f->possible[y + 1]; above && kind != UG_KIND_ROCK;
                 above &= above - 1) {
                f->possible[y] |= (uint32_t)(f->follows[kind][ug_lowest_bit(above)] > 0) << kind;
            }
        }
    }
    uint8_t lower = UG_KIND_ROCK;
    for (int y = floor; y < ceiling; y++) {
        uint32_t sums[UG_MAX_KINDS] = {0};
        uint32_t sum = 0;
        for (uint32_t kind = 0; kind < kind_count; kind++) {
            sum += (f->possible[y] >> kind & 1) * f->follows[lower][kind];
            sums[kind] = sum;
        }
        uint32_t target = ug_random_below(random, sum);
        lower = 0;
        while (lower + 1U < kind_count && sums[lower] <= target) {
            lower++;
        }
        if (lower != UG_KIND_AIR
            && !(can_be_passed(f, x, y, z, 0) && can_be_passed(f, x, y, z, 1))) {
            while (y-- > floor) {
                f->cells.kinds[ug_cells_index(&f->cells, x, y, z)] = UG_KIND_AIR;
            }
            return;
        }
        f->cells.kinds[ug_cells_index(&f->cells, x, y, z)] = lower;
    }
}

static bool collapse_gaps(furnisher *f)
{
    const uint32_t *size = f->cells.size;
    uint64_t key = ug_key(f->build->seed, "furnish");
    f->possible = UG_SCRATCH(f->build, uint32_t, size[1] + 1);
    for (int z = 0;
         f->possible && z < (int)size[2] && ug_progress(f->build, (float)z / (float)size[2]); z++) {
        for (int y = 1; y < (int)size[1]; y++) {
            for (int x = 0; x < (int)size[0]; x++) {
                if (!is_kind(f, x, y, z, UG_KIND_AIR) || !is_kind(f, x, y - 1, z, UG_KIND_ROCK)) {
                    continue;
                }
                int ceiling = y;
                while (is_kind(f, x, ceiling, z, UG_KIND_AIR)) {
                    ceiling++;
                }
                ug_random random = {ug_hash_cell(key, x, y, z)};
                if (ceiling - y > 1 && ceiling < (int)size[1]
                    && ug_unit(ug_random_bits(&random)) < f->def->density) {
                    collapse_gap(f, x, y, ceiling, z, &random);
                }
            }
        }
    }
    return !ug_failed(f->build);
}

/* Water stands one cell deep, in hollows that have rock all around and below. */
static bool fill_pools(furnisher *f)
{
    int width = (int)f->cells.size[0];
    int area = width * (int)f->cells.size[2];
    int *queue = UG_SCRATCH(f->build, int, area);
    int *seen = UG_SCRATCH_ZEROED(f->build, int, area); /* the last height that was */
    for (int y = 1; queue && seen && y < (int)f->cells.size[1] && ug_progress(f->build, 1); y++) {
        for (int first = 0; first < area; first++) {
            if (seen[first] == y || !is_kind(f, first % width, y, first / width, UG_KIND_AIR)) {
                continue;
            }
            int count = 1;
            bool holds = true;
            queue[0] = first;
            seen[first] = y;
            for (int i = 0; i < count; i++) {
                holds =
                    holds && is_kind(f, queue[i] % width, y - 1, queue[i] / width, UG_KIND_ROCK);
                for (int side = 0; side < 4; side++) {
                    int x = queue[i] % width + (side == 0) - (side == 1);
                    int z = queue[i] / width + (side == 2) - (side == 3);
                    holds = holds && cell_at(f, x, y, z);
                    if (is_kind(f, x, y, z, UG_KIND_AIR) && seen[z * width + x] != y) {
                        seen[z * width + x] = y;
                        queue[count++] = z * width + x;
                    }
                }
            }
            for (int i = 0; holds && count > 3 && count <= MAX_POOL && i < count; i++) {
                f->cells.kinds[ug_cells_index(&f->cells, queue[i] % width, y, queue[i] / width)] =
                    f->water;
            }
        }
    }
    return !ug_failed(f->build);
}

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    const ug_furnished_cave_def *def = definition;
    furnisher f = {.build = build, .def = def};
    ug_cells_place place;
    if (!def->cave.type) {
        return ug_fail(build, UG_ERROR_PROPERTY,
                       "there is no cave; give a ug.cave or a ug.automaton");
    }
    if (!ug_cells_of_cave(build, &def->cave, &f.cells, &place, result)) {
        return false;
    }
    if (f.cells.flat) {
        return ug_fail_at(build, UG_ERROR_PROPERTY, &def->cave,
                          "a flat cave has no floor; give its size three numbers");
    }
    bool ok = ug_stage(build, "furnish") && learn(&f) && (!f.water || fill_pools(&f))
           && collapse_gaps(&f);
    for (uint32_t i = 0; ok && i < def->things.count; i++) {
        ok = ug_furnishing_place(build, def->things.items[i].def, &f.cells,
                                 (uint8_t)(UG_FIRST_THING + i), place, result);
    }
    return ok && ug_cells_keep(build, &f.cells, result);
}

static const ug_property properties[] = {
    {UG_FIELD(ug_furnished_cave_def, cave, UG_OBJECT), .of = &ug_cave_class,
     .category = "Furnishing", .help = "A ug.cave or a ug.automaton"},
    {UG_FIELD(ug_furnished_cave_def, things, UG_OBJECTS), .of = &ug_furnishing_class,
     .category = "Furnishing", .help = "What may stand in it"},
    {UG_FIELD(ug_furnished_cave_def, columns, UG_TEXTS), .category = "Furnishing",
     .help = "Samples from floor to ceiling, in the things' symbols; a dot is air"},
    {UG_FIELD(ug_furnished_cave_def, density, UG_NUMBER), .value = {0.1}, .min = 0, .max = 1,
     .category = "Furnishing", .help = "The share of the floor on which a column is tried"},
};

const ug_class ug_furnished_cave_class = {.name = "furnished_cave",
                                          .help =
                                              "A cave with dripstone, water, pillars and chests",
                                          UG_PROPERTIES(ug_furnished_cave_def, properties),
                                          .generate = generate};
