/* Meshes the built-in rooms. Floor, walls and ceiling are one shell, which is watertight but for
 * its open doors. Columns, ribs and furniture are closed solids, whose outlines of { radius, height
 * } in metres were chosen by eye. */
#include "generators/dungeon/builtin_room.h"
#include "material/stone.h"

enum { WALLS, FLOOR, TRIM, STEPS = UG_ARCH_STEPS, LAST = UG_RECESS_POINTS - 1 };

static const ug_vec3 up = {0, 1, 0};

/* Returns a point of the lunette, the arch in which a bay's wall meets the vault. */
static ug_vec3 lunette(const ug_builtin_room *interior, const ug_bay *bay, uint32_t step)
{
    return ug_arch_point(ug_move(bay->from, up, interior->spring),
                         ug_move(bay->to, up, interior->spring), interior->rise, step);
}

/* Draws a bay's wedge of the floor, its wall and its recess. An open recess has no back. */
static void draw_bay(ug_mesh_builder *builder, const ug_builtin_room *interior, const ug_bay *bay,
                     bool open)
{
    const ug_vec3 *front = bay->front, *back = bay->back, center = {0, 0, 0};
    builder->section = &builder->sections[FLOOR];
    ug_mesh_builder_triangle(builder, center, front[0], bay->from);
    ug_mesh_builder_triangle(builder, center, front[LAST], front[0]);
    ug_mesh_builder_triangle(builder, center, bay->to, front[LAST]);
    ug_mesh_builder_quad(builder, front[0], front[LAST], back[LAST], back[0]);
    builder->section = &builder->sections[WALLS];
    ug_mesh_builder_quad(builder, bay->from, front[0], front[1], lunette(interior, bay, 0));
    ug_mesh_builder_quad(builder, front[LAST], bay->to, lunette(interior, bay, STEPS),
                         front[LAST - 1]);
    for (uint32_t i = 0; i < STEPS; i++) {
        const ug_vec3 left = lunette(interior, bay, i), right = lunette(interior, bay, i + 1);
        /* A quad here may be concave; its diagonal starts at the lunette's lower end. */
        if (i < STEPS / 2) {
            ug_mesh_builder_quad(builder, front[i + 1], front[i + 2], right, left);
        } else {
            ug_mesh_builder_quad(builder, front[i + 2], right, left, front[i + 1]);
        }
    }
    for (uint32_t i = 0; i < LAST; i++) {
        ug_mesh_builder_quad(builder, front[i + 1], front[i], back[i], back[i + 1]);
        if (!open && i > 0) {
            ug_mesh_builder_triangle(builder, back[0], back[i + 1], back[i]);
        }
    }
}

/* Draws a quarter of a groin vault, from the arch between `a` and `b` to the two diagonals. The
 * corners run clockwise as seen from above. */
static void draw_web(ug_mesh_builder *builder, float rise, ug_vec3 a, ug_vec3 b, ug_vec3 c,
                     ug_vec3 d)
{
    ug_vec3 edge = a, groin = a;
    for (uint32_t i = 1; i <= STEPS; i++) {
        const ug_vec3 next_edge = ug_arch_point(a, b, rise, i);
        const ug_vec3 next_groin =
            i <= STEPS / 2 ? ug_arch_point(a, c, rise, i) : ug_arch_point(d, b, rise, i);
        if (i == 1 || i == STEPS) {
            ug_mesh_builder_triangle(builder, edge, next_edge, i == 1 ? next_groin : groin);
        } else {
            ug_mesh_builder_quad(builder, edge, next_edge, next_groin, groin);
        }
        edge = next_edge;
        groin = next_groin;
    }
}

static void draw_vault(ug_mesh_builder *builder, const ug_builtin_room *interior, ug_vec3 low,
                       ug_vec3 high)
{
    const ug_vec3 corners[] = {low, {high.x, low.y, low.z}, high, {low.x, low.y, high.z}};
    for (int i = 0; i < 4; i++) {
        draw_web(builder, interior->rise, corners[i], corners[(i + 1) % 4], corners[(i + 2) % 4],
                 corners[(i + 3) % 4]);
    }
}

/* Draws one gore of an umbrella dome, whose folds fade toward the crown. */
static void draw_gore(ug_mesh_builder *builder, const ug_builtin_room *interior, const ug_bay *bay)
{
    const ug_vec3 crown = {0, interior->spring + interior->dome, 0};
    ug_vec3 grid[STEPS + 1][STEPS / 2];
    for (uint32_t i = 0; i <= STEPS; i++) {
        const ug_vec3 foot = lunette(interior, bay, i), opposite = {-foot.x, foot.y, -foot.z};
        for (uint32_t j = 0; j < STEPS / 2; j++) {
            grid[i][j] = ug_arch_point(foot, opposite, crown.y - foot.y, j);
        }
    }
    for (uint32_t i = 0; i < STEPS; i++) {
        for (uint32_t j = 0; j + 1 < STEPS / 2; j++) {
            ug_mesh_builder_quad(builder, grid[i][j], grid[i + 1][j], grid[i + 1][j + 1],
                                 grid[i][j + 1]);
        }
        ug_mesh_builder_triangle(builder, grid[i][STEPS / 2 - 1], grid[i + 1][STEPS / 2 - 1],
                                 crown);
    }
}

static void draw_column(ug_mesh_builder *builder, const ug_builtin_room *interior, ug_vec3 foot)
{
    const float top = interior->spring;
    const ug_vec2 outline[] = {
        {0.44F, 0}, {0.44F, 0.5F}, {0.31F, 0.68F}, {0.29F, top - 0.55F}, {0.45F, top - 0.1F},
    };
    const ug_vec2 abacus[] = {{0.48F, top - 0.12F}, {0.5F, top + 0.08F}};
    const ug_vec3 across = interior->columns ? ug_v3(1, 0, 0) : ug_normalize(foot);
    foot.y = -0.02F;
    ug_mesh_builder_lathe(builder, (ug_lathe){foot, up, across, 1, 8, UG_OUTLINE(outline)});
    ug_mesh_builder_lathe(builder, (ug_lathe){foot, up, across, 1, 4, UG_OUTLINE(abacus)});
}

/* Puts a tomb, or an urn on a plinth, in a recess that is no open door. */
static void furnish_niche(ug_mesh_builder *builder, const ug_builtin_room *interior,
                          const ug_bay *bay)
{
    static const ug_vec2 tomb[] = {{1, 0},         {1, 0.16F},     {0.9F, 0.2F}, {0.9F, 0.72F},
                                   {1.02F, 0.74F}, {1.02F, 0.86F}, {0.7F, 1.02F}};
    static const ug_vec2 plinth[] = {{0.33F, 0}, {0.26F, 0.2F}, {0.26F, 0.8F}, {0.33F, 0.92F}};
    static const ug_vec2 urn[] = {{0.16F, 0.9F},  {0.08F, 1.04F}, {0.26F, 1.3F},
                                  {0.29F, 1.55F}, {0.13F, 1.76F}, {0.2F, 1.88F}};
    const ug_vec3 foot = ug_move(ug_move(bay->middle, bay->outward, 0.36F), up, -0.02F);
    if (interior->has_tombs) {
        const ug_vec3 length = ug_scale(bay->along, 0.44F * bay->width);
        ug_mesh_builder_lathe(builder, (ug_lathe){foot, up, length, 0.4F, 4, UG_OUTLINE(tomb)});
    } else {
        ug_mesh_builder_lathe(builder, (ug_lathe){foot, up, bay->along, 1, 4, UG_OUTLINE(plinth)});
        ug_mesh_builder_lathe(builder, (ug_lathe){foot, up, bay->along, 1, 8, UG_OUTLINE(urn)});
    }
}

/* Draws the grid of groin vaults, with ribs between them and columns where four meet. */
static void draw_vaults(ug_mesh_builder *builder, const ug_builtin_room *interior)
{
    for (uint32_t i = 0; i < interior->columns; i++) {
        for (uint32_t j = 0; j < interior->rows; j++) {
            const ug_vec3 low = {interior->xs[i], interior->spring, interior->zs[j]};
            const ug_vec3 high = {interior->xs[i + 1], interior->spring, interior->zs[j + 1]};
            builder->section = &builder->sections[WALLS];
            draw_vault(builder, interior, low, high);
            builder->section = &builder->sections[TRIM];
            if (i > 0) {
                ug_mesh_builder_rib(builder, low, ug_v3(low.x, low.y, high.z), interior->rise,
                                    0.18F);
            }
            if (j > 0) {
                ug_mesh_builder_rib(builder, low, ug_v3(high.x, low.y, low.z), interior->rise,
                                    0.17F);
            }
            if (i > 0 && j > 0) {
                draw_column(builder, interior, low);
            }
        }
    }
}

static void draw_room(ug_mesh_builder *builder, const void *subject)
{
    const ug_room *room = subject;
    const ug_builtin_room *interior = room->plan.details;
    draw_vaults(builder, interior);
    for (uint32_t i = 0; i < interior->bay_count; i++) {
        const ug_bay *bay = &interior->bays[i];
        const bool open = bay->door >= 0 && (room->open_doors >> bay->door & 1);
        draw_bay(builder, interior, bay, open);
        if (!interior->columns) {
            draw_gore(builder, interior, bay);
        }
        builder->section = &builder->sections[TRIM];
        draw_column(builder, interior, bay->from);
        ug_mesh_builder_rib(builder, ug_move(bay->front[1], bay->along, -0.09F),
                            ug_move(bay->front[LAST - 1], bay->along, 0.09F),
                            bay->arch_rise + 0.09F, 0.13F);
        if (!open) {
            furnish_niche(builder, interior, bay);
        }
        if (!interior->columns && i < interior->bay_count / 2) {
            const ug_vec3 foot = lunette(interior, bay, 0);
            /* Each rib is a little thicker than the last, so that no two share a plane at the
             * crown. */
            ug_mesh_builder_rib(builder, foot, ug_v3(-foot.x, foot.y, -foot.z), interior->dome,
                                0.17F + 0.003F * (float)i);
        }
    }
}

bool ug_builtin_room_mesh(ug_build *build, const ug_room *room, ug_result *result)
{
    const ug_builtin_room_def *def = room->plan.source.def;
    const ug_vec3 pale = ug_lerp(def->color, ug_v3(1, 1, 1), 0.15F);
    uint32_t materials[UG_MESH_BUILDER_SECTIONS];
    ug_component *component = ug_add_component(build, result, room->name, 1);
    return component
        && ug_add_stone_material(build, result, "room", UG_ROLE_ROOM, UG_STONE_MASONRY, def->color,
                                 &materials[WALLS])
        && ug_add_stone_material(build, result, "room", UG_ROLE_ROOM, UG_STONE_PAVING,
                                 def->floor_color, &materials[FLOOR])
        && ug_add_stone_material(build, result, "room", UG_ROLE_ROOM, UG_STONE_DRESSED, pale,
                                 &materials[TRIM])
        && ug_mesh_builder_run(build, draw_room, room, room->transform, materials,
                               component->mesh.lods);
}
