/* Sews a chunk to its neighbours of other octree levels, so that the terrain is watertight.
 *
 * Dual marching cubes has made one quad for each grid edge that the surface crosses, from the
 * vertices of the four grid cells around that edge. Near the chunk's sides, sewing then:
 * - drops the quads of edges that another chunk owns;
 * - adds the quads of edges on its lower sides that a coarser neighbour leaves to it;
 * - gives each grid cell that touches another level one vertex, which both sides compute alike;
 * - moves the outermost vertices of the view onto its border. */
#include "generators/terrain/chunk_seams.h"

#include <string.h>

/* FIRST to LAST are the chunk's own grid cells. As in dual.h, cell c lies between the samples c - 1
 * and c. */
enum { FIRST = UG_DUAL_APRON, LAST = FIRST + UG_CHUNK_CELLS - 1, SIDE = UG_CHUNK_SAMPLES };

/* A seam cell is sampled at 3 by 3 by 3 points, and a batch of cells fills the sampler once. */
enum { SEAM_SAMPLES = 27, SEAM_BATCH = SIDE * SIDE / SEAM_SAMPLES };

/* Returns 0, 1 or 2 for a cell below, in or above the chunk on one axis: an index into `around`. */
static int side_of(int32_t cell)
{
    return cell < FIRST ? 0 : cell > LAST ? 2 : 1;
}

static ug_neighbour owner_of(const ug_chunk_plan *plan, const int32_t cell[3])
{
    return (ug_neighbour)plan->around[side_of(cell[2])][side_of(cell[1])][side_of(cell[0])];
}

/* Returns a bit for each ug_neighbour kind that the cell lies in or touches. */
static unsigned kinds_touching(const ug_chunk_plan *plan, const int32_t cell[3])
{
    unsigned kinds = 0;
    for (int z = side_of(cell[2] - 1); z <= side_of(cell[2] + 1); z++) {
        for (int y = side_of(cell[1] - 1); y <= side_of(cell[1] + 1); y++) {
            for (int x = side_of(cell[0] - 1); x <= side_of(cell[0] + 1); x++) {
                kinds |= 1U << plan->around[z][y][x];
            }
        }
    }
    return kinds;
}

/* Computes one vertex for all the sheets of surface in a cell, or returns false if it has none.
 * `lowest` is the cell's lowest sample, and `row` and `layer` are the strides along y and z. */
static bool merge_sheets(const ug_dual_table *table, const float *lowest, int row, int layer,
                         const int32_t corner[3], ug_dual_vertex *vertex)
{
    float samples[8];
    unsigned code = 0;
    for (int i = 0; i < 8; i++) {
        samples[i] = lowest[(i & 1) + (i >> 1 & 1) * row + (i >> 2) * layer];
        code |= (unsigned)(samples[i] > 0) << i;
    }
    const uint16_t *edges = table->cases[code].edges;
    if (edges[0]) {
        *vertex = ug_dual_vertex_of(samples, edges[0] | edges[1] | edges[2] | edges[3], corner);
    }
    return edges[0] != 0;
}

/* Adds the vertex of a cell that touches another level. With `halves` it needs samples at half the
 * cell's width, and is only a placeholder until place_seam_vertices. */
static bool add_seam_vertex(ug_mesher *mesher, const int32_t cell[3], int32_t width, bool halves)
{
    UG_ASSERT(width == 1 || (width == 2 && halves));
    const ug_seam_cell seam = {{cell[0] - FIRST, cell[1] - FIRST, cell[2] - FIRST},
                               width,
                               (uint32_t)mesher->dual.vertices.count};
    ug_dual_vertex vertex = {0};
    if (!halves) {
        const int32_t corner[3] = {seam.corner[0] + UG_ROUNDING_OFFSET,
                                   seam.corner[1] + UG_ROUNDING_OFFSET,
                                   seam.corner[2] + UG_ROUNDING_OFFSET};
        merge_sheets(mesher->table, &mesher->samples[cell[2] - 1][cell[1] - 1][cell[0] - 1], SIDE,
                     SIDE * SIDE, corner, &vertex);
        vertex.position = ug_without_rounding_offset(vertex.position);
    }
    return (!halves || UG_PUSH(mesher->build, &mesher->seam_cells, seam))
        && UG_PUSH(mesher->build, &mesher->dual.vertices, vertex);
}

/* Replaces `vertex` with the cell's seam vertex, if the cell touches another level. */
static bool use_seam_vertex(ug_mesher *mesher, const int32_t cell[3], uint32_t *vertex)
{
    const unsigned kinds = kinds_touching(mesher->plan, cell);
    if (!(kinds & (1U << UG_NEIGHBOUR_FINER | 1U << UG_NEIGHBOUR_COARSER))) {
        return true;
    }
    /* Eight of this chunk's cells share one cell of a coarser neighbour, and so one vertex. */
    const int32_t width = owner_of(mesher->plan, cell) == UG_NEIGHBOUR_COARSER ? 2 : 1;
    const int32_t first[3] = {cell[0] & -width, cell[1] & -width, cell[2] & -width};
    uint32_t *known = &mesher->seam_vertices[first[2]][first[1]][first[0]];
    if (*known == 0) {
        if (!add_seam_vertex(mesher, first, width, width == 2 || kinds >> UG_NEIGHBOUR_FINER & 1)) {
            return false;
        }
        *known = (uint32_t)mesher->dual.vertices.count;
    }
    *vertex = *known - 1;
    return true;
}

/* Keeps a quad, with the seams' vertices, only if this chunk owns its edge. An edge belongs to the
 * finest chunks around it, and among those to the one that holds its lowest cell. */
static bool keep_if_owned(ug_mesher *mesher, ug_dual_quad quad)
{
    int32_t cells[4][3];
    int lowest = -1;
    /* These are the four cells around the edge, lowest first. */
    for (int i = 0; i < 4; i++) {
        for (int axis = 0; axis < 3; axis++) {
            cells[i][axis] = quad.sample[axis] + (axis == (quad.axis + 1) % 3 ? i & 1 : 0)
                           + (axis == (quad.axis + 2) % 3 ? i >> 1 : 0);
        }
        const ug_neighbour owner = owner_of(mesher->plan, cells[i]);
        if (owner == UG_NEIGHBOUR_FINER || owner == UG_NEIGHBOUR_ABSENT) {
            return true;
        }
        lowest = lowest < 0 && owner == UG_NEIGHBOUR_SAME ? i : lowest;
    }
    for (int axis = 0; axis < 3; axis++) {
        if (lowest < 0 || side_of(cells[lowest][axis]) != 1) {
            return true;
        }
    }
    /* The quad's corners run round the edge one way or the other, by which end of it is in air. */
    const int turned =
        (int)(~mesher->open[quad.sample[2]][quad.sample[1]] >> quad.sample[0] & 1) * 2;
    const int places[4] = {0, 1 + turned, 3 - turned, 2};
    for (int i = 0; i < 4; i++) {
        if (!use_seam_vertex(mesher, cells[i], &quad.vertices[places[i]])) {
            return false;
        }
    }
    return UG_PUSH(mesher->build, &mesher->dual.quads, quad);
}

/* Tells whether none of a quad's cells touches a side of the chunk, so that it needs no sewing. */
static bool is_well_inside(const ug_dual_quad *quad)
{
    return UG_MIN(UG_MIN(quad->sample[0], quad->sample[1]), quad->sample[2]) > FIRST
        && UG_MAX(UG_MAX(quad->sample[0], quad->sample[1]), quad->sample[2]) < LAST - 1;
}

/* Adds the quads of edges on the chunk's lower sides. Marching leaves those to the neighbours
 * there, but a coarser one cannot take them. All the cells around such an edge touch that
 * neighbour, and so get seam vertices. */
static bool add_lower_sides(ug_mesher *mesher)
{
    for (int32_t z = FIRST - 1; z <= LAST; z++) {
        for (int32_t y = FIRST - 1; y <= LAST; y++) {
            /* Bit x of `on_side` is set where the sample lies on a lower side. Bit x of `crossed`
             * is set where the sample differs from the one before it along that axis. */
            const uint64_t row = mesher->open[z][y];
            const uint64_t on_side =
                y < FIRST || z < FIRST ? (2ULL << LAST) - (1U << (FIRST - 1)) : 1U << (FIRST - 1);
            const uint64_t crossed[3] = {(row ^ row << 1) & ~(1ULL << (FIRST - 1)),
                                         y < FIRST ? 0 : row ^ mesher->open[z][y - 1],
                                         z < FIRST ? 0 : row ^ mesher->open[z - 1][y]};
            for (uint8_t axis = 0; axis < 3; axis++) {
                for (uint64_t left = crossed[axis] & on_side; left; left &= left - 1) {
                    const ug_dual_quad quad = {
                        .sample = {(uint8_t)ug_lowest_bit(left), (uint8_t)y, (uint8_t)z},
                        .axis = axis};
                    if (!keep_if_owned(mesher, quad)) {
                        return false;
                    }
                }
            }
        }
    }
    return true;
}

/* Returns the vertex of a seam cell, as the mean of the vertices of its eight octants. The cell's
 * own corners may all agree although the surface crosses a finer edge on its side, but then one of
 * the octants has a sheet. */
static ug_dual_vertex vertex_of_halves(const ug_dual_table *table, const ug_seam_cell *cell,
                                       const float *densities)
{
    float samples[SEAM_SAMPLES], count = 0;
    for (int i = 0; i < SEAM_SAMPLES; i++) {
        samples[i] = -densities[i];
    }
    ug_dual_vertex sum = {0}, part;
    for (int32_t i = 0; i < 8; i++) {
        const int32_t corner[3] = {i & 1, i >> 1 & 1, i >> 2};
        if (merge_sheets(table, samples + corner[0] + 3 * corner[1] + 9 * corner[2], 3, 9, corner,
                         &part)) {
            sum = (ug_dual_vertex){ug_add(sum.position, part.position),
                                   ug_add(sum.normal, part.normal)};
            count++;
        }
    }
    UG_ASSERT(count > 0);
    const ug_vec3 within = ug_without_rounding_offset(
        ug_move(ug_v3(UG_ROUNDING_OFFSET, UG_ROUNDING_OFFSET, UG_ROUNDING_OFFSET), sum.position,
                0.5F / count));
    const ug_vec3 corner = {(float)cell->corner[0], (float)cell->corner[1], (float)cell->corner[2]};
    return (ug_dual_vertex){ug_move(corner, within, (float)cell->width), ug_normalize(sum.normal)};
}

/* Samples the field in the seam cells, a batch at a time, and computes their vertices. */
static bool place_seam_vertices(ug_mesher *mesher)
{
    ug_sampler *sampler = &mesher->sampler;
    for (size_t first = 0; first < mesher->seam_cells.count; first += SEAM_BATCH) {
        const ug_seam_cell *cells = mesher->seam_cells.items + first;
        const uint32_t count = (uint32_t)UG_MIN(mesher->seam_cells.count - first, SEAM_BATCH);
        for (uint32_t i = 0; i < count; i++) {
            for (int axis = 0, stride = 1; axis < 3; axis++, stride *= 3) {
                /* The positions come from the integer lattice, so every chunk gets the same
                 * bits. */
                double places[3];
                for (int32_t j = 0; j < 3; j++) {
                    const int32_t half_cells = 2 * cells[i].corner[axis] + j * cells[i].width;
                    places[j] = (double)ug_chunk_lattice(mesher->plan, axis, half_cells)
                              * mesher->def->cell_size;
                }
                for (int j = 0; j < SEAM_SAMPLES; j++) {
                    sampler->at[axis][i * SEAM_SAMPLES + j] = places[j / stride % 3];
                }
            }
        }
        const float *densities = ug_sample_places(sampler, count * SEAM_SAMPLES);
        if (!ug_samples_check(mesher->build, sampler)) {
            return false;
        }
        for (uint32_t i = 0; i < count; i++) {
            mesher->dual.vertices.items[cells[i].vertex] =
                vertex_of_halves(mesher->table, &cells[i], densities + i * SEAM_SAMPLES);
        }
    }
    return true;
}

/* Moves a vertex in one of the view's outermost cells onto the view's side, which makes the border
 * flat. */
static void snap_to_border(const ug_chunk_plan *plan, int32_t width, ug_vec3 *position)
{
    float *parts[3] = {&position->x, &position->y, &position->z};
    for (int axis = 0; axis < 3; axis++) {
        const int x = axis == 0, y = axis == 1, z = axis == 2;
        if (plan->around[1 - z][1 - y][1 - x] == UG_NEIGHBOUR_ABSENT
            && *parts[axis] < (float)width) {
            *parts[axis] = 0;
        } else if (plan->around[1 + z][1 + y][1 + x] == UG_NEIGHBOUR_ABSENT
                   && *parts[axis] > (float)(UG_CHUNK_CELLS - width)) {
            *parts[axis] = UG_CHUNK_CELLS;
        }
    }
}

bool ug_chunk_sew(ug_mesher *mesher)
{
    ug_dual_mesh *dual = &mesher->dual;
    const size_t marched = dual->quads.count;
    memset(mesher->seam_vertices, 0, sizeof mesher->seam_vertices);
    /* The list of quads is filtered in place. */
    dual->quads.count = mesher->seam_cells.count = 0;
    for (size_t i = 0; i < marched; i++) {
        if (is_well_inside(&dual->quads.items[i])) {
            dual->quads.items[dual->quads.count++] = dual->quads.items[i];
        } else if (!keep_if_owned(mesher, dual->quads.items[i])) {
            return false;
        }
    }
    if (!add_lower_sides(mesher) || !place_seam_vertices(mesher)) {
        return false;
    }
    for (size_t i = 0; i < mesher->seam_cells.count; i++) {
        const ug_seam_cell *cell = &mesher->seam_cells.items[i];
        snap_to_border(mesher->plan, cell->width, &dual->vertices.items[cell->vertex].position);
    }
    for (size_t i = 0; i < dual->vertices.count; i++) {
        snap_to_border(mesher->plan, 1, &dual->vertices.items[i].position);
    }
    return true;
}
