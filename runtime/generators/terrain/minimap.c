/* Draws the minimap of a streamed terrain, seen from above: rock at the viewer's height is dark,
 * and the ground below is the lighter the nearer it is. */
#include "generators/terrain/stream.h"
#include "material/texture.h"

/* The image is drawn in square blocks of pixels, and the field is sampled in level layers. */
enum { BLOCK = 32, LAYERS = 16 };

static ug_color shade(ug_vec3 rock, float depth)
{
    const ug_vec3 pale = ug_lerp(rock, ug_v3(1, 1, 1), 0.45F);
    return ug_to_pixel(depth <= 0 ? ug_scale(rock, 0.3F)
                                  : ug_lerp(pale, ug_v3(0.3F, 0.42F, 0.5F), ug_min(depth, 1)),
                       1);
}

/* Finds the depth of the first rock under each of the sampler's points, from 0 at `top` to 1 at
 * `range` metres below it. A depth above 1 means that there is none. */
static void find_depths(ug_sampler *sampler, double top, double range, float *depths)
{
    const uint32_t count = sampler->lanes.count;
    float above[BLOCK * BLOCK];
    uint32_t left = count;
    for (uint32_t i = 0; i < count; i++) {
        depths[i] = 2;
        above[i] = -1;
    }
    for (int layer = 0; layer <= LAYERS && left > 0; layer++) {
        const float *densities = ug_sample_layer(sampler, top - range * layer / LAYERS);
        for (uint32_t i = 0; i < count; i++) {
            if (depths[i] > 1 && densities[i] >= 0) {
                depths[i] = ((float)layer - densities[i] / (densities[i] - above[i])) / LAYERS;
                left--;
            }
            above[i] = densities[i];
        }
    }
}

bool ug_terrain_draw_map(ug_terrain *terrain, ug_point center, float metres_per_pixel,
                         const ug_image *image, ug_error *error)
{
    if (!terrain || !image || !image->pixels || UG_MAX(image->width, image->height) > 16384
        || !ug_is_within_reach(center)
        || !(metres_per_pixel >= 1e-3F && metres_per_pixel <= 1e4F)) {
        return ug_set_error(error, UG_ERROR_ARGUMENT,
                            "a map needs a terrain, an image of up to 16384 pixels a side, and "
                            "0.001 to 10000 metres a pixel");
    }
    /* Pixels stay on a grid of the world, so that a minimap that follows the player does not
     * shimmer. */
    const int64_t left = (int64_t)round(center.x / metres_per_pixel) - image->width / 2;
    const int64_t top = (int64_t)round(center.z / metres_per_pixel) - image->height / 2;
    const ug_vec3 rock = ug_ground_material_with_defaults(terrain->context.def->look.rock).color;
    const double range = 0.125 * metres_per_pixel * UG_MAX(image->width, image->height);
    for (uint32_t row = 0; row < image->height; row += BLOCK) {
        for (uint32_t column = 0; column < image->width; column += BLOCK) {
            const uint32_t size[2] = {UG_MIN(BLOCK, image->width - column),
                                      UG_MIN(BLOCK, image->height - row)};
            float depths[BLOCK * BLOCK];
            ug_sample_grid(&terrain->probe.sampler, (int64_t[]){left + column, top + row}, size, 1,
                           metres_per_pixel);
            find_depths(&terrain->probe.sampler, center.y, range, depths);
            for (uint32_t i = 0; i < terrain->probe.sampler.lanes.count; i++) {
                image->pixels[(size_t)(row + i / size[0]) * image->width + column + i % size[0]] =
                    shade(rock, depths[i]);
            }
        }
    }
    return true;
}
