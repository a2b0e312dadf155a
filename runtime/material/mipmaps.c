/* Mipmaps by a box filter, for engines that take a texture's levels from their caller. */
#include "core/build.h"

#include <math.h>
#include <string.h>

#define ALPHA_CUTOFF 128

static uint8_t mean(unsigned a, unsigned b, unsigned c, unsigned d, bool is_srgb)
{
    /* Squaring is near enough to the sRGB curve for the mean of neighbours. */
    return is_srgb ? (uint8_t)(((unsigned)sqrtf((float)(a * a + b * b + c * c + d * d)) + 1) / 2)
                   : (uint8_t)((a + b + c + d + 2) / 4);
}

static void halve(const ug_image *from, const ug_image *to, bool is_srgb)
{
    const size_t right = from->width > 1, down = from->height > 1 ? from->width : 0;
    for (size_t y = 0; y < to->height; y++) {
        for (size_t x = 0; x < to->width; x++) {
            const ug_color *corner = &from->pixels[2 * (y * from->width + x)];
            const ug_color a = corner[0], b = corner[right], c = corner[down],
                           d = corner[down + right];
            to->pixels[y * to->width + x] =
                (ug_color){mean(a.r, b.r, c.r, d.r, is_srgb), mean(a.g, b.g, c.g, d.g, is_srgb),
                           mean(a.b, b.b, c.b, d.b, is_srgb), mean(a.a, b.a, c.a, d.a, false)};
        }
    }
}

static size_t area(const ug_image *image)
{
    return (size_t)image->width * image->height;
}

static double coverage_of(const ug_image *image)
{
    size_t solid = 0;
    for (size_t i = 0; i < area(image); i++) {
        solid += image->pixels[i].a >= ALPHA_CUTOFF;
    }
    return (double)solid / (double)area(image);
}

/* Scales alpha up until `share` of the pixels pass the cutoff (Castano, Computing Alpha Mipmaps,
 * 2010). */
static void keep_coverage(const ug_image *image, double share)
{
    const size_t count = area(image);
    size_t histogram[256] = {0};
    for (size_t i = 0; i < count; i++) {
        histogram[image->pixels[i].a]++;
    }
    int cut = 255;
    for (size_t passed = histogram[cut]; cut > 1 && (double)passed < share * (double)count;) {
        passed += histogram[--cut];
    }
    for (size_t i = 0; cut < ALPHA_CUTOFF && i < count; i++) {
        image->pixels[i].a = (uint8_t)UG_MIN(image->pixels[i].a * ALPHA_CUTOFF / cut, 255);
    }
}

static ug_image next_level(const ug_image *level)
{
    return (ug_image){level->pixels ? level->pixels + area(level) : NULL,
                      UG_MAX(level->width / 2, 1), UG_MAX(level->height / 2, 1)};
}

size_t ug_make_mipmaps(const ug_image *image, uint32_t flags, ug_color *pixels)
{
    if (!image || !image->pixels || area(image) == 0) {
        return 0;
    }
    const ug_image first = {pixels, image->width, image->height};
    size_t count = area(image);
    if (pixels) {
        memcpy(pixels, image->pixels, count * sizeof *pixels);
    }
    for (ug_image level = first; area(&level) > 1;) {
        const ug_image half = next_level(&level);
        if (pixels) {
            halve(&level, &half, flags & UG_MIPMAP_SRGB);
        }
        count += area(&half);
        level = half;
    }
    /* This comes last, so that no level inherits the scaling of the one before it. */
    if (pixels && (flags & UG_MIPMAP_CUTOUT)) {
        const double share = coverage_of(image);
        for (ug_image level = first; area(&level) > 1;) {
            level = next_level(&level);
            keep_coverage(&level, share);
        }
    }
    return count;
}
