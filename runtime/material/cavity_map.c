/* A texel's cavity is how far it lies below the blurred height map, taken as a slope over the
 * blur's radius. That is a cheap stand-in for the share of the sky that its neighbours hide. */
#include "material/cavity_map.h"

#define BLUR_RADIUS 5 /* texels of the half-sized map */

/* A hollow with this slope or more gets only MIN_OCCLUSION of the ambient light. */
#define DEEPEST_SLOPE 0.3F
#define MIN_OCCLUSION 0.45F

/* A bump with this slope or more has its roughness multiplied by WORN_ROUGHNESS. */
#define PROUDEST_SLOPE 0.12F
#define WORN_ROUGHNESS 0.85F

/* Box-blurs each row, wrapping around, and writes it as a column. So two calls blur both ways. */
static void blur_and_transpose(const float *from, float *to, uint32_t size)
{
    for (uint32_t y = 0; y < size; y++) {
        const float *row = from + (size_t)y * size;
        float sum = 0;
        for (uint32_t i = 0; i <= 2 * BLUR_RADIUS; i++) {
            sum += row[(size + i - BLUR_RADIUS) % size];
        }
        for (uint32_t x = 0; x < size; x++) {
            to[(size_t)x * size + y] = sum / (2 * BLUR_RADIUS + 1);
            sum += row[(x + BLUR_RADIUS + 1) % size] - row[(size + x - BLUR_RADIUS) % size];
        }
    }
}

bool ug_paint_cavity_map(ug_build *build, const float *heights, uint32_t size, ug_image *orm)
{
    UG_ASSERT(size % 2 == 0 && size / 2 > BLUR_RADIUS);
    const uint32_t half = size / 2;
    const size_t count = (size_t)half * half;
    float *reduced = UG_SCRATCH(build, float, 3 * count);
    if (!reduced || !ug_image_alloc(build, orm, half, half)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const float *corner = heights + i / half * 2 * size + i % half * 2;
        reduced[i] = (corner[0] + corner[1] + corner[size] + corner[size + 1]) / 4;
    }
    float *blurred = reduced + count, *between = blurred + count;
    blur_and_transpose(reduced, between, half);
    blur_and_transpose(between, blurred, half);
    for (size_t i = 0; i < count; i++) {
        const float slope = (blurred[i] - reduced[i]) * (float)half / BLUR_RADIUS;
        const float occlusion = ug_mix(1, MIN_OCCLUSION, ug_smoothstep(0, DEEPEST_SLOPE, slope));
        const float roughness = ug_mix(1, WORN_ROUGHNESS, ug_smoothstep(0, PROUDEST_SLOPE, -slope));
        orm->pixels[i] = ug_to_pixel(ug_v3(occlusion, roughness, 1), 1);
    }
    ug_scratch_free(build, reduced);
    return true;
}
